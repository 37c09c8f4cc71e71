#include "translation/combination/prompt_fields.h"

#include "alignment/chunks/matches.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "engine/prompt.h"
#include "text/language_tag.h"
#include "text/values/locale.h"

namespace precedent::translation {
namespace {

constexpr size_t kMostShownChunks = 12;
constexpr size_t kMostShownTranslations = 4;     ///< Of one term.
constexpr size_t kLongestShownNeighbour = 1000;  ///< Bytes.

std::string quoted_pair(std::string_view source, std::span<const std::string> targets) {
  return engine::quoted(source) + " -> " +
         join(mapped(targets.first(std::min(targets.size(), kMostShownTranslations)), engine::quoted),
              " or ");
}

std::string quoted_neighbour(const std::string& text) {
  return text.empty() || text.size() > kLongestShownNeighbour ? "" : engine::quoted(text);
}

std::vector<std::string> chunk_lines(const PairResources& resources, const Query& query,
                                     std::span<const RelatedExample> shown) {
  std::vector<std::string> lines;
  if (resources.fragments == nullptr) return lines;
  std::vector<bool> covered(query.sentence.words.size());
  for (const RelatedExample& example : shown)
    for (const uint32_t word : example.shared) covered[word] = true;
  for (const RequiredTerm& term : query.terms)
    std::fill(covered.begin() + term.words.begin, covered.begin() + term.words.end, true);
  for (const alignment::ChunkMatch& chunk : alignment::informative_matches(
           alignment::match_chunks(resources.fragments->chunks, query.sentence, 1))) {
    const bool is_needed =
        std::count(covered.begin() + chunk.words.begin, covered.begin() + chunk.words.end, false) > 0;
    if (is_needed && !chunk.approved && lines.size() < kMostShownChunks)
      append_missing(lines, {quoted_pair(chunk.source, {&chunk.target, 1})});
  }
  return lines;
}

}  // namespace

std::map<std::string_view, std::string> prompt_fields(const PairResources& resources, const Query& query,
                                                      const engine::ProtectedText& text,
                                                      const text::Context& context,
                                                      std::span<const RelatedExample> shown) {
  std::vector<std::string> terms;
  std::vector<std::string> forbidden;
  for (const checks::TermRule& rule : query.term_check.rules()) {
    const std::string_view source = rule.source.of(query.sentence.text);
    if (!rule.approved.empty()) append_missing(terms, {quoted_pair(source, rule.approved)});
    if (!rule.forbidden.empty()) append_missing(forbidden, {quoted_pair(source, rule.forbidden)});
  }
  for (const ProposedRule& approved : query.approved_rules) {
    const std::string& detail = approved.detail;
    const size_t arrow = detail.find(" -> ");
    append_missing(
        terms, {engine::quoted(detail.substr(0, arrow)) + " -> " + engine::quoted(detail.substr(arrow + 4))});
  }
  const auto examples = mapped(shown, [](const RelatedExample& example) {
    return quoted_pair(example.source, {&example.target, 1});
  });
  return {{"from", text::language_name(resources.pair.locales().from.tag)},
          {"to", text::language_name(resources.pair.locales().to.tag)},
          {"text", engine::quoted(text.text())},
          {"markup", text.elements()},
          {"examples", join(examples, "\n")},
          {"chunks", join(chunk_lines(resources, query, shown), "\n")},
          {"terms", join(terms, "\n")},
          {"forbidden", join(forbidden, "\n")},
          {"previous", quoted_neighbour(context.previous)},
          {"next", quoted_neighbour(context.next)}};
}

}  // namespace precedent::translation
