#include "text/values.h"

#include <gmock/gmock.h>

#include <random>

namespace precedent::text {
namespace {

std::vector<Value> values_of(std::string_view text, std::string_view language = "en") {
  return read_values(text, Locale::of(language));
}

/// The first value of `text`, written for `to`. An example is a source and its translation.
Rendering rendering_of(std::string_view from, std::string_view to, std::string_view text,
                       std::vector<std::string_view> example = {}) {
  const Value wanted = values_of(text, from).at(0);
  if (example.empty()) return write_value(wanted, Locale::of(from), Locale::of(to));
  const Value source = values_of(example[0], from).at(0);
  const Value target = values_of(example[1], to).at(0);
  return write_value(wanted, Locale::of(from), Locale::of(to), ValueExample{source, target});
}
std::string written(std::string_view from, std::string_view to, std::string_view text,
                    std::vector<std::string_view> example = {}) {
  return rendering_of(from, to, text, std::move(example)).text;
}

bool are_same_value(std::string_view a, std::string_view b) {
  return same_value(values_of(a).at(0), values_of(b).at(0));
}

TEST(Values, TheNumberOfAClauseKeepsItsSpelling) {
  EXPECT_EQ(written("en", "fr", "as in (1.1)(a)"), "1.1");
  EXPECT_EQ(written("en", "fr", "as in (a)(1.1)"), "1.1");
  EXPECT_EQ(written("en", "fr", "the mean (1.1) of it"), "1,1");
}

TEST(Values, NumbersAreTheSameInAnyDigitsAndGrouping) {
  EXPECT_TRUE(are_same_value("1,000.5", "１.000,٥"));
  EXPECT_TRUE(are_same_value("1,000", "1000"));
  EXPECT_TRUE(are_same_value("07", "7"));
  EXPECT_FALSE(are_same_value("2.5", "25"));
  EXPECT_FALSE(are_same_value("0.005", "5"));
  EXPECT_FALSE(are_same_value("0.5", "0.05"));
}

TEST(Values, DatesAreTheSameIfAnyReadingIs) {
  EXPECT_TRUE(are_same_value("3/4/2024", "2024-04-03"));
  EXPECT_TRUE(are_same_value("3/4/2024", "March 4, 2024"));
  EXPECT_FALSE(are_same_value("2024-03-04", "2024-04-03"));
}

TEST(Values, ADirectiveMayGainItsNumberButNotChangeIt) {
  EXPECT_TRUE(are_same_value("%s", "%2$s"));
  EXPECT_FALSE(are_same_value("%1$s", "%2$s"));
  EXPECT_FALSE(are_same_value("%s", "%1$d"));
  for (const char* next : {"%s", "%5.2f", "%ld", "%@", "{}"})
    EXPECT_TRUE(values_of(next).at(0).takes_next_argument) << next;
  for (const char* named : {"%1$s", "%(name)s", "%PRODUCT", "%1", "%%", "{0}"})
    EXPECT_FALSE(values_of(named).at(0).takes_next_argument) << named;
}

TEST(Values, WithNoExampleAreWrittenAsCldrHasThem) {
  EXPECT_EQ(written("en", "de", "-1,234.5"), "-1.234,5");
  EXPECT_EQ(written("de", "en", "1.500"), "1,500");
  EXPECT_EQ(written("es", "en", "1234,5"), "1,234.5");
  EXPECT_EQ(written("en", "de", "in 2024"), "2024");
  EXPECT_EQ(written("en", "fr", "03.26"), "03,26");
  EXPECT_EQ(written("en", "fr", "0.05"), "0,05");
  EXPECT_EQ(written("ja", "en", "1億2000万"), "120 million");
  EXPECT_EQ(written("en", "ja", "12 million"), "1200万");
  EXPECT_EQ(written("he", "en", "3 מיליון"), "3 million");
  EXPECT_EQ(written("en", "ru", "March 2, 2025"), "2 марта 2025 г.");
  EXPECT_EQ(written("hu", "en", "2025. március"), "March 2025");
  EXPECT_EQ(written("hu", "en", "2025. március 2., vasárnap"), "Sunday, March 2, 2025");
  EXPECT_EQ(written("he", "en", "2 במרץ 2025"), "March 2, 2025");
  EXPECT_EQ(written("en", "de", "4:45 PM"), "16:45");
}

TEST(Values, AreWrittenAsAnExampleShows) {
  EXPECT_EQ(written("en", "de", "12,345.6", {"1,000.5", "1'000.5"}), "12'345.6");
  EXPECT_EQ(written("en", "de", "12,345", {"10,000", "10000"}), "12345");
  EXPECT_EQ(written("en", "ar", "35", {"12", "١٢"}), "٣٥");
  EXPECT_EQ(written("en", "de", "March 2, 2025", {"November 30, 2024", "2024-11-30"}), "2025-03-02");
  EXPECT_EQ(written("en", "zh", "2025-03-02", {"2024-01-31", "2024 年 1 月 31 日"}), "2025 年 3 月 2 日");
  EXPECT_EQ(written("de", "en", "02.03.2025", {"31.01.2024", "Jan 31st, 2024"}), "Mar 2nd, 2025");
  EXPECT_EQ(written("en", "fr", "12:05 AM", {"3:30 PM", "15 h 30"}), "0 h 05");
}

TEST(Values, ThatNameSomethingAreCopied) {
  for (const char* text :
       {"version 3.4", "See section 3.4", "It needs Python 3.4", "3.4 Scope", "(3.4) The court"})
    EXPECT_EQ(written("en", "de", text), "3.4") << text;
  for (const char* text : {"add 3.4", "Add 3.4 ml", "the mean (3.4)", "About 3.4%"})
    EXPECT_EQ(written("en", "de", text), "3,4") << text;
}

TEST(Values, ThatCanBeReadInTwoWaysComeWithADoubt) {
  EXPECT_THAT(rendering_of("en", "de", "3/4/2024").doubt, testing::HasSubstr("month first"));
  EXPECT_EQ(rendering_of("en-GB", "de", "3/4/2024").doubt, "");
  EXPECT_EQ(rendering_of("en", "de", "3/14/2024").doubt, "");
  EXPECT_NE(rendering_of("fr", "en", "1.500").doubt, "");
}

TEST(Values, KeepTheirValueInEveryLanguage) {
  std::mt19937 random(1);
  for (const char* language :
       {"de", "de-CH", "fr", "es", "pt-PT", "pl", "ru", "tr", "ar", "hi", "ja", "zh", "ko"}) {
    for (int trial = 0; trial < 30; ++trial) {
      const auto pick = [&](unsigned least, unsigned count) {
        return std::to_string(least + random() % count);
      };
      for (const std::string& text :
           {"-" + pick(1, 999) + "," + pick(100, 900) + "." + pick(1, 9),
            pick(1, 12) + "/" + pick(13, 15) + "/" + pick(1990, 50),
            "April " + pick(1, 30) + ", " + pick(1990, 50), pick(1, 999) + " million"}) {
        const std::string there = written("en-US", language, text);
        EXPECT_TRUE(same_value(values_of(text).at(0), values_of(there, language).at(0)))
            << text << " as " << there;
      }
    }
  }
}

TEST(Values, MatchingByBucketEqualsComparingEveryTwo) {
  std::mt19937 random(1);
  const auto any_text = [&] {
    constexpr std::array kValues = {"1",    "01",       "1.5",        "15",         "%s",        "%1$s",
                                    "%2$s", "3/4/2024", "2024-04-03", "2024-03-04", "2024-02-06"};
    std::string text;
    for (size_t i = random() % 8; i > 0; --i) text.append(kValues[random() % kValues.size()]).append(" ; ");
    return text;
  };
  for (int trial = 0; trial < 500; ++trial) {
    const std::string a = any_text();
    const std::string b = any_text();
    std::vector<Value> others = values_of(b);
    std::vector<Span> expected;
    for (const Value& value : values_of(a)) {
      const auto same = std::find_if(others.begin(), others.end(),
                                     [&](const Value& other) { return same_value(value, other); });
      same == others.end() ? expected.push_back(value.span) : void(others.erase(same));
    }
    std::vector<Span> found;
    for (const Value& value : unmatched_values(values_of(a), values_of(b))) found.push_back(value.span);
    ASSERT_EQ(found, expected) << a << " against " << b;
  }
}

}  // namespace
}  // namespace precedent::text
