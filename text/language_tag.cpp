#include "text/language_tag.h"

#include <unicode/locid.h>
#include <unicode/uloc.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "base/error.h"
#include "base/ranges.h"
#include "base/strings.h"

namespace precedent::text {
namespace {

constexpr size_t kMaxTagLength = 64;

// ISO 639-2's bibliographic codes and the two-letter codes that were withdrawn, which ICU does not map.
const std::map<std::string_view, std::string_view> kLanguageAliases = {
    {"alb", "sq"}, {"arm", "hy"}, {"baq", "eu"}, {"bur", "my"}, {"chi", "zh"}, {"cmn", "zh"},
    {"cze", "cs"}, {"dut", "nl"}, {"fre", "fr"}, {"geo", "ka"}, {"ger", "de"}, {"gre", "el"},
    {"ice", "is"}, {"in", "id"},  {"iw", "he"},  {"ji", "yi"},  {"mac", "mk"}, {"mao", "mi"},
    {"may", "ms"}, {"per", "fa"}, {"rum", "ro"}, {"slo", "sk"}, {"tib", "bo"}, {"wel", "cy"}};

bool all_letters(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char c) { return std::isalpha(c) != 0; });
}

std::string shortest_code(const std::string& code) {
  if (const auto* alias = find_value(kLanguageAliases, code)) return std::string(*alias);
  if (code.size() != 3) return code;
  char shorter[ULOC_LANG_CAPACITY] = {};
  UErrorCode status = U_ZERO_ERROR;
  return uloc_getLanguage(code.c_str(), shorter, sizeof shorter, &status) == 2 ? shorter : code;
}

struct TagParts {
  std::string script;  // Written or implied.
  std::string region;
  std::string rest;
};

const TagParts& parts_of(std::string_view tag) {
  thread_local std::map<std::string, TagParts, std::less<>> known;
  if (const auto found = known.find(tag); found != known.end()) return found->second;
  TagParts parts;
  const auto subtags = split(tag, '-');
  size_t next = 1;
  if (next < subtags.size() && subtags[next].size() == 4 && all_letters(subtags[next]))
    parts.script = subtags[next++];
  if (next < subtags.size() && (subtags[next].size() == 2 || subtags[next].size() == 3))
    parts.region = subtags[next++];
  for (; next < subtags.size(); ++next) parts.rest.append("-").append(subtags[next]);
  if (parts.script.empty()) {
    char likely[ULOC_FULLNAME_CAPACITY] = {};
    char script[ULOC_SCRIPT_CAPACITY] = {};
    UErrorCode status = U_ZERO_ERROR;
    uloc_addLikelySubtags((std::string(subtags[0]) + "_" + parts.region).c_str(), likely, sizeof likely,
                          &status);
    uloc_getScript(likely, script, sizeof script, &status);
    parts.script = script;
  }
  // Requests can name any tag, so the cache is bounded.
  if (known.size() >= 4096) known.clear();
  return known.emplace(tag, std::move(parts)).first->second;
}

bool agree(const std::string& a, const std::string& b) { return a.empty() || b.empty() || a == b; }

}  // namespace

std::optional<std::string> try_canonical_language(std::string_view tag) {
  std::string spelt = ascii_lower(trim(tag));
  if (spelt.size() > kMaxTagLength) return std::nullopt;
  std::ranges::replace(spelt, '_', '-');
  std::string canonical;
  bool in_extension = false;
  for (const std::string_view view : split(spelt, '-')) {
    std::string subtag(view);
    const bool alphanumeric = std::ranges::all_of(view, [](unsigned char c) { return std::isalnum(c); });
    if (subtag.empty() || subtag.size() > 8 || !alphanumeric) return std::nullopt;
    in_extension = in_extension || subtag.size() == 1;
    if (canonical.empty()) {
      const bool private_use = (subtag == "x" || subtag == "i") && spelt.size() > 1;
      if (!private_use && (!all_letters(subtag) || subtag.size() < 2 || subtag.size() > 3))
        return std::nullopt;
      canonical = shortest_code(subtag);
      continue;
    }
    if (!in_extension && all_letters(subtag) && (subtag.size() == 2 || subtag.size() == 4)) {
      subtag[0] = static_cast<char>(std::toupper(subtag[0]));
      if (subtag.size() == 2) subtag[1] = static_cast<char>(std::toupper(subtag[1]));
    }
    canonical += "-" + subtag;
  }
  return canonical;
}

std::string canonical_language(std::string_view tag) {
  if (auto canonical = try_canonical_language(tag)) return std::move(*canonical);
  throw Error(Failure::kBadInput, "\"" + std::string(tag.substr(0, kMaxTagLength)) +
                                      "\" is not a language tag; use one such as en, zh-CN or ja");
}

std::string_view primary_language(std::string_view tag) { return tag.substr(0, tag.find('-')); }

std::string_view individual_language(std::string_view tag) {
  return primary_language(tag) == "no" ? "nb" : primary_language(tag);
}

std::string script_of(std::string_view tag) { return parts_of(tag).script; }

std::string language_name(const std::string& tag) {
  icu::UnicodeString name;
  std::string text;
  return icu::Locale(tag.c_str()).getDisplayName(icu::Locale::getEnglish(), name).toUTF8String(text);
}

bool language_matches(std::string_view wanted, std::string_view stored) {
  if (wanted == stored) return true;
  const std::string_view primary = individual_language(wanted);
  if (primary != individual_language(stored) || primary.size() == 1) return false;
  const TagParts a = parts_of(wanted);
  const TagParts& b = parts_of(stored);
  return agree(a.script, b.script) && agree(a.region, b.region) && agree(a.rest, b.rest);
}

std::optional<size_t> best_language(std::string_view wanted, const std::vector<std::string_view>& stored) {
  auto found = std::ranges::find(stored, wanted);
  if (found == stored.end()) {
    found = std::ranges::find_if(stored, [&](auto tag) { return language_matches(wanted, tag); });
  }
  if (found == stored.end()) return std::nullopt;
  return found - stored.begin();
}

}  // namespace precedent::text
