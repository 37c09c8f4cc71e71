#include "models/compound_links.h"

#include "base/ranges.h"
#include "checks/linked_pair.h"
#include "language/function_words.h"
#include "text/characters.h"

namespace precedent::models {
namespace {

using alignment::Link;

/// In bytes. A shorter part is too often an accident of spelling.
constexpr size_t kShortestPart = 4;
constexpr size_t kShortestRest = 3;
constexpr size_t kLongestCompound = 48;
/// In words, as from "name" to "file" in "name of the file".
constexpr int kWidestPhrase = 3;
constexpr float kLeastShareOfPart = 0.05F;

/// Sees a pair with the compounds as its target.
class CompoundLinker {
 public:
  CompoundLinker(const AlignedPair& pair, const alignment::WordAligner& aligner, bool in_target)
      : aligner_(aligner),
        in_target_(in_target),
        words_((in_target ? pair.source : pair.target).words),
        compounds_((in_target ? pair.target : pair.source).words),
        links_(in_target ? pair.links : alignment::reverse_links(pair.links)),
        ids_(mapped(words_, [this](const auto& word) { return id_of(word.form, false); })),
        parts_(mapped(compounds_, [this](const auto& word) { return known_parts(word.form); })) {}

  alignment::Links link() && {
    // The list grows, so a compound of three words gets them all.
    for (size_t i = 0; i < links_.size(); ++i) {
      const Link known = links_[i];
      const int last = std::min<int>(known.source + kWidestPhrase, std::ssize(words_) - 1);
      for (int word = std::max(known.source - kWidestPhrase, 0); word <= last; ++word) {
        const Link link{static_cast<uint16_t>(word), known.target};
        if (contains(links_, link) || !translates_part(link) || has_translation(link.source)) continue;
        links_.push_back(link);
        joined_.push_back(link);
      }
    }
    // The other links of such a word were guesses.
    std::erase_if(links_, [&](Link link) {
      return !contains(joined_, link) && std::ranges::count(joined_, link.source, &Link::source) > 0 &&
             !translates_part(link);
    });
    sort_unique(links_);
    return in_target_ ? links_ : alignment::reverse_links(links_);
  }

 private:
  alignment::WordId id_of(std::string_view form, bool of_compounds) const {
    return of_compounds == in_target_ ? aligner_.target_id(form) : aligner_.source_id(form);
  }

  /// As if the compounds were in the target.
  alignment::LexicalProbability probability(alignment::WordId word, alignment::WordId other) const {
    if (in_target_) return aligner_.probability(word, other);
    const alignment::LexicalProbability found = aligner_.probability(other, word);
    return {found.source_given_target, found.target_given_source};
  }

  /// The words of the lexicon that `form` has as parts.
  std::vector<alignment::WordId> known_parts(std::string_view form) const {
    std::vector<alignment::WordId> parts;
    const auto starts_character = [&](size_t at) { return (text::byte_at(form, at) & 0xc0) != 0x80; };
    for (size_t size = kShortestPart; size + kShortestRest <= form.size() && form.size() <= kLongestCompound;
         ++size)
      for (size_t begin = 0; begin + size <= form.size(); ++begin)
        if (starts_character(begin) && starts_character(begin + size))
          parts.push_back(id_of(form.substr(begin, size), true));
    std::erase(parts, alignment::kUnknownWord);
    return parts;
  }

  bool translates_part(Link link) const {
    return !language::is_function_word(words_[link.source]) &&
           std::ranges::any_of(parts_[link.target], [&](alignment::WordId part) {
             return probability(ids_[link.source], part).target_given_source >= kLeastShareOfPart;
           });
  }

  bool has_translation(uint16_t word) const {
    return std::ranges::any_of(links_, [&](Link link) {
      return link.source == word &&
             (translates_part(link) ||
              probability(ids_[word], id_of(compounds_[link.target].form, true)).source_given_target >=
                  checks::kFirm);
    });
  }

  const alignment::WordAligner& aligner_;
  const bool in_target_;
  const std::vector<language::Word>& words_;
  const std::vector<language::Word>& compounds_;
  alignment::Links links_;
  const std::vector<alignment::WordId> ids_;
  const std::vector<std::vector<alignment::WordId>> parts_;
  alignment::Links joined_;  ///< The links that were added.
};

}  // namespace

void link_compounds(AlignedPair& pair, const alignment::WordAligner& aligner, bool in_target) {
  pair.links = CompoundLinker(pair, aligner, in_target).link();
}

}  // namespace precedent::models
