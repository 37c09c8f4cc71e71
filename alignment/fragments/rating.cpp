#include "alignment/fragments/rating.h"

#include <algorithm>
#include <cmath>

#include "alignment/fragments/pattern.h"
#include "base/key_table.h"
#include "base/ranges.h"
#include "text/scripts.h"

namespace precedent::alignment {
namespace {

/// What the fragments say of the forms and words of one language.
class SideCounts {
 public:
  struct Summary {
    float share = 0;        ///< Of the examples of all fragments with this form.
    float words = 0;        ///< With letters.
    float marks = 0;        ///< Other words: punctuation and numbers.
    float information = 0;  ///< The sum of the words' rarities, each from 0 to 1.
  };

  SideCounts(std::span<const Fragment> fragments, Form Fragment::*side)
      : fragments_(fragments), side_(side), forms_(count_forms(fragments, side)) {
    for (const Fragment& fragment : fragments) {
      const auto count = static_cast<float>(fragment.examples.size());
      for (const FormItem& item : read_form((fragment.*side).words)) words_[hash64(item.word)] += count;
      total_ += count;
    }
  }

  Summary of(size_t index) const {
    const Fragment& fragment = fragments_[index];
    // A word is as good as a function word if it is in this share of the fragments, and rare at a hundredth
    // of that.
    constexpr float kCommonShare = 0.05F;
    Summary summary{static_cast<float>(fragment.examples.size()) /
                    static_cast<float>(std::max(forms_[index], 1U))};
    for (const FormItem& item : read_form((fragment.*side_).words)) {
      if (item.is_variable()) continue;
      if (!text::has_letters(item.word)) {
        ++summary.marks;
        continue;
      }
      ++summary.words;
      const float rarity =
          std::log10(kCommonShare * total_ / std::max(words_.find(hash64(item.word)), 1.0F)) / 2;
      summary.information += std::clamp(rarity, 0.05F, 1.0F);
    }
    return summary;
  }

 private:
  std::span<const Fragment> fragments_;
  Form Fragment::*side_;
  std::vector<uint32_t> forms_;
  KeyMap<float> words_;
  float total_ = 0;
};

float confidence_of(const Fragment& fragment, const SideCounts::Summary& source,
                    const SideCounts::Summary& target) {
  const float forward = fragment.lexical.target_given_source / std::max(target.words + target.marks, 1.0F);
  const float backward = fragment.lexical.source_given_target / std::max(source.words + source.marks, 1.0F);
  const float count = std::log(static_cast<float>(std::max<size_t>(fragment.examples.size(), 1)));
  const float shares = std::log(std::max(source.share * target.share, 1e-6F));
  // Fitted by logistic regression to 400 model-labelled chunks and units of Tatoeba, Chinese to English.
  const float odds = 2.63F + 0.5F * count + 0.35F * forward + 0.25F * backward + 0.34F * shares;
  return 1 / (1 + std::exp(-odds));
}

float usefulness_of(const Fragment& fragment, const SideCounts::Summary& source,
                    const SideCounts::Summary& target) {
  const bool phrase = std::min(source.words, target.words) > 1;
  const float shape = phrase                                     ? 1
                      : fragment.types.variable_count() > 0      ? 0.7F
                      : std::max(source.words, target.words) > 1 ? 0.5F
                                                                 : 0.2F;
  const float plain =
      source.marks + target.marks > 0 || fragment.source.text == fragment.target.text ? 0.2F : 1;
  return shape * plain * std::min({source.information, target.information, 1.5F}) *
         std::log(1 + static_cast<float>(fragment.examples.size()));
}

}  // namespace

std::vector<uint32_t> count_forms(std::span<const Fragment> fragments, Form Fragment::*side) {
  std::vector<uint64_t> keys;
  KeyMap<uint32_t> totals;
  for (const Fragment& fragment : fragments) {
    keys.push_back(extend_key(kEmptyKey, form_symbols((fragment.*side).words)));
    totals[keys.back()] += fragment.examples.size();
  }
  return mapped(keys, [&totals](uint64_t key) { return totals.find(key); });
}

std::vector<FragmentRating> rate_fragments(std::span<const Fragment> fragments) {
  const SideCounts sources(fragments, &Fragment::source);
  const SideCounts targets(fragments, &Fragment::target);
  return mapped(indices(fragments.size()), [&](size_t i) {
    const Fragment& fragment = fragments[i];
    const SideCounts::Summary source = sources.of(i);
    const SideCounts::Summary target = targets.of(i);
    return FragmentRating{confidence_of(fragment, source, target), usefulness_of(fragment, source, target)};
  });
}

}  // namespace precedent::alignment
