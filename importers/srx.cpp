#include "importers/srx.h"

#include <fmt/core.h>
#include <unicode/regex.h>

#include <map>

#include <utility>
#include "base/ranges.h"
#include "base/strings.h"
#include "importers/xml/parser.h"

namespace precedent::importers {

struct SrxRules::Rule {
  bool breaks = true;
  std::shared_ptr<icu::RegexMatcher> before;
  std::shared_ptr<icu::RegexMatcher> after;
  uint64_t line = 0;
};

namespace {

/// In ICU's steps, of about a millisecond, for one search.
constexpr int kLongestSrxSearch = 2000;

std::shared_ptr<icu::RegexMatcher> compile_srx_pattern(std::string_view pattern, uint32_t flags,
                                                       const EntryCollector& collector, const Place& place) {
  UErrorCode status = U_ZERO_ERROR;
  auto matcher = std::make_shared<icu::RegexMatcher>(
      icu::UnicodeString::fromUTF8({pattern.data(), static_cast<int32_t>(pattern.size())}), flags, status);
  if (U_FAILURE(status))
    collector.fail(Failure::kBadInput,
                   fmt::format("\"{}\" is no regular expression ({})", pattern, u_errorName(status)), place);
  matcher->setTimeLimit(kLongestSrxSearch, status);
  return matcher;
}

}  // namespace

SrxRules::SrxRules(const Source& source, const std::string& language) : name_(source.label()) {
  if (language.empty())
    throw Error(Failure::kUsage,
                "segmentation rules need the document's language; give it with " + Option{"from"});
  EntryCollector collector(name_, {}, {});
  TextStream text(ByteStream(source), {});
  if (xml_root_name(text.peek(size_t{1} << 16)) != "srx")
    collector.fail(Failure::kBadInput, "this is not an SRX file");
  std::map<std::string, std::vector<XmlNode>> groups;
  std::vector<std::string> chosen;
  std::string group;
  bool cascades = false;
  XmlWalk walk{{"rule", "languagemap"}};
  walk.open = [&](const XmlNode& node) {
    if (node.name == "header") cascades = node.attribute("cascade") == "yes";
    if (node.name == "languagerule") groups.try_emplace(group = node.attribute("languagerulename"));
  };
  walk.unit = [&](const XmlNode& node) {
    if (node.name == "rule") return groups[group].push_back(node);
    const icu::UnicodeString tag = icu::UnicodeString::fromUTF8(language);
    const auto pattern = compile_srx_pattern(node.attribute("languagepattern"), UREGEX_CASE_INSENSITIVE,
                                             collector, node.place());
    UErrorCode status = U_ZERO_ERROR;
    if (pattern->reset(tag).matches(status) != 0 && (cascades || chosen.empty()))
      chosen.emplace_back(node.attribute("languagerulename"));
  };
  walk_xml(text, collector, walk);
  if (chosen.empty())
    collector.fail(Failure::kBadInput, fmt::format("it maps no rules to the language {}", language));

  auto rules = std::make_shared<std::vector<Rule>>();
  for (const std::string& name : chosen) {
    if (!groups.contains(name))
      collector.fail(Failure::kBadInput, fmt::format("it has no rules called \"{}\"", name));
    for (const XmlNode& rule : groups[name]) {
      const auto side = [&](std::string_view element) {
        const XmlNode* const pattern = rule.child(element);
        return compile_srx_pattern("(?:" + (pattern != nullptr ? pattern->all_text() : "") + ")", 0,
                                   collector, rule.place());
      };
      rules->push_back({rule.attribute("break") != "no", side("beforebreak"), side("afterbreak"), rule.line});
    }
  }
  rules_ = std::move(rules);
}

std::vector<text::Span> SrxRules::split(std::string_view line) const {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUTextPointer text(
      utext_openUTF8(nullptr, line.data(), static_cast<int64_t>(line.size()), &status));
  std::map<int64_t, bool> decided;
  for (const Rule& rule : *rules_) {
    rule.before->reset(text.getAlias());
    rule.after->reset(text.getAlias()).useTransparentBounds(1).useAnchoringBounds(0);
    // Matches may overlap, as those of "\w\.\w\." do, so each search starts just after the last one's start.
    for (size_t from = 0; from < line.size() && rule.before->find(static_cast<int64_t>(from), status) != 0;) {
      const int64_t place = rule.before->end64(status);
      if (!decided.contains(place) && rule.after->lookingAt(place, status) != 0) decided[place] = rule.breaks;
      from = rule.before->start64(status);
      if (from < line.size()) next_code_point(line, from);
    }
    if (U_FAILURE(status))
      throw Error(Failure::kBadInput,
                  fmt::format("{}, line {}: the rule takes too long to match", name_, rule.line));
  }
  std::vector<text::Span> pieces;
  uint32_t begin = 0;
  decided[static_cast<int64_t>(line.size())] = true;
  for (const auto& [place, breaks] : decided) {
    if (breaks) pieces.push_back({std::exchange(begin, place), static_cast<uint32_t>(place)});
  }
  return pieces;
}

}  // namespace precedent::importers
