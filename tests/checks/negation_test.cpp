#include "checks/negation.h"

#include <gtest/gtest.h>

#include "base/ranges.h"
#include "text/values/locale.h"

namespace precedent::checks {
namespace {

struct Texts {
  std::string_view source;
  std::string_view target;
};

/// Whether a translation from English is warned of, when it was made from `example`.
bool is_warned(const char* language, Texts answer, Texts example) {
  const alignment::WordAligner lexicon;
  const auto linked = [&](Texts texts) {
    const auto words = [](std::string_view text) { return mapped(text::tokenize(text), &text::Token::span); };
    LinkedPair pair(lexicon, {text::Locale::of("en"), text::Locale::of(language)}, texts.source,
                    words(texts.source));
    pair.set_target(texts.target, words(texts.target), {});
    return pair;
  };
  const LinkedPair stored = linked(example);
  return NegationCheck("en", language).find(linked(answer), &stored).has_value();
}

TEST(Negation, ThatMakesAPhraseWithTheNextWordMustStillShow) {
  const Texts example{"It is only shown here.", "Es erscheint nur hier."};
  EXPECT_TRUE(is_warned("de", {"It is not only shown here.", example.target}, example));
  EXPECT_FALSE(is_warned("de", {"It is not only shown here.", "Es erscheint nicht nur hier."}, example));
}

TEST(Negation, IsNotShownByAWordThatTheExampleHadAlready) {
  const Texts example{"Unless it is late, days are counted.",
                      "À moins qu’il soit tard, les jours comptent, sauf un."};
  const std::string_view query = "Unless it is late, days are not counted.";
  EXPECT_TRUE(is_warned("fr", {query, "Moins tard, les jours comptent."}, example));
  EXPECT_FALSE(
      is_warned("fr", {query, "À moins qu’il soit tard, les jours ne comptent pas, sauf un."}, example));
}

TEST(Negation, MustNotLeaveItsFirstHalfBehind) {
  const Texts example{"It does not grow by more than that.", "Il ne grandit pas de plus que cela."};
  EXPECT_TRUE(
      is_warned("fr", {"It does grow by more than that.", "Il ne grandit de plus que cela."}, example));
  EXPECT_FALSE(is_warned("fr", {"It does grow by more than that.", "Il grandit de plus que cela."}, example));
}

}  // namespace
}  // namespace precedent::checks
