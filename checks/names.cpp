#include "checks/names.h"

#include <fmt/core.h>

#include "alignment/words/spelling.h"
#include "base/ranges.h"
#include "text/scripts.h"

namespace precedent::checks {
namespace {

constexpr uint32_t kMostUsesOfRareName = 10;
constexpr size_t kRivalsOfName = 6;
/// Counts of links are expectations, and so seldom whole.
constexpr float kPartOfLink = 0.45F;

bool look_alike(std::string_view a, std::string_view b) {
  return alignment::cognate_score(alignment::spelling_of(a), alignment::spelling_of(b)) > 0 ||
         alignment::stem_of(a) == alignment::stem_of(b);
}

}  // namespace

std::vector<std::string> rival_translations(const alignment::WordAligner& lexicon, std::string_view name) {
  const alignment::WordId id = lexicon.source_id(name);
  const uint32_t uses = lexicon.source_frequency(id);
  if (uses < 2 || uses > kMostUsesOfRareName || lexicon.is_small()) return {};
  std::vector<std::string> rivals;
  for (alignment::WordTranslation& one : lexicon.translations(name, kRivalsOfName)) {
    const float links = lexicon.link_count(id, lexicon.target_id(one.word));
    if (links < kPartOfLink) break;
    const auto is_its_form = [&](const std::string& other) { return look_alike(one.word, other); };
    if (links > static_cast<float>(uses) / 2 + kPartOfLink || std::ranges::any_of(rivals, is_its_form))
      return {};
    if (text::has_letters(one.word)) rivals.push_back(std::move(one.word));
  }
  if (rivals.size() < 2) rivals.clear();
  return rivals;
}

std::optional<Warning> disputed_name_warning(const LinkedPair& pair, size_t word,
                                             const std::vector<std::string>& rivals) {
  const auto is_used = [&](const std::string& rival) { return contains(pair.target.folded, rival); };
  const auto used = std::ranges::find_if(rivals, is_used);
  const auto other = std::ranges::find_if_not(rivals, is_used);
  if (used == rivals.end() || other == rivals.end() || look_alike(*used, pair.source.folded[word]))
    return std::nullopt;
  const text::Span source = pair.source.words[word];
  const text::Span target =
      pair.target.words[std::ranges::find(pair.target.folded, *used) - pair.target.folded.begin()];
  return Warning{WarningKind::kStale,
                 fmt::format("The memory does not agree on \"{}\": it has \"{}\", and also \"{}\".",
                             source.of(pair.source.text), target.of(pair.target.text), *other),
                 source, target};
}

}  // namespace precedent::checks
