#pragma once

#include <array>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "text/phrase_set.h"

// How one language writes numbers, dates and times: CLDR's data as ICU gives it, with a few words from
// resources/languages/. The readers and writers of this folder take all that they know of a language from it.

namespace precedent::text {

/// The ways to name a month or a weekday. One spelling may be several of them, as "May" is.
enum NameForm : uint8_t {
  kWide = 1,
  kAbbreviated = 2,
  kStandaloneWide = 4,  ///< Without a day beside it, which in Slavic languages is another case.
  kStandaloneAbbreviated = 8,
  kEnglishName = 16,  ///< Texts in any language have English dates.
};

/// Immutable, and safe to share between threads.
class Locale {
 public:
  /// The result lasts as long as the program. No language means English.
  static const Locale& of(std::string_view language);

  /// The names of months or of weekdays.
  struct Names {
    PhraseSet phrases;  ///< A value is the number, from 1, plus 256 times its NameForms.
    std::map<NameForm, std::vector<std::string>> spellings;
  };

  /// The words and signs for powers of ten.
  struct Scales {
    PhraseSet words;  ///< Such as "million", with its power of ten.
    /// Those that follow a number without a space, such as 万. One with a power of 0 only looks like one.
    std::vector<std::pair<std::string, int>> signs;
  };

  /// How dates and times are written.
  struct Calendar {
    bool month_first = false;
    bool year_first = false;
    bool date_order_is_certain = true;  ///< False for English without a region.
    bool dotted_dates = false;
    Names months;
    Names weekdays;
    PhraseSet date_fillers;  ///< Such as the "de" of "3 de marzo de 2024".

    bool dotted_times = false;
    bool period_first = false;
    std::array<std::string, 2> am_pm;
    PhraseSet day_periods;  ///< 1 before noon, and 2 after.
  };

  /// These and the units take milliseconds to read, so each waits for its first use. Text without digits
  /// needs none.
  const Scales& scales() const;
  const Calendar& calendar() const;

  /// The English symbol of the unit that `symbol` stands for, such as "kg" for "кг". Empty if it is no unit.
  std::string_view unit_of(std::string_view symbol) const;
  /// The other way round.
  std::string_view symbol_of(std::string_view unit) const;
  /// "one", "few", "other" and so on, for a number such as "2.5".
  std::string plural_category(std::string_view number, bool ordinal = false) const;
  /// Those that some count below a million has, in CLDR's order. "other" is always among them.
  std::vector<std::string> plural_categories(bool ordinal) const;

  std::string tag;
  char decimal = '.';
  bool groups_by_space = false;
  bool percent_first = false;  ///< As in Turkish %25.
  PhraseSet labels;            ///< Words such as "version", whose numbers are names and no quantities.

 private:
  explicit Locale(std::string_view language);
  void read_units() const;

  mutable std::once_flag scales_read_;
  mutable Scales scales_;
  mutable std::once_flag calendar_read_;
  mutable Calendar calendar_;
  mutable std::once_flag units_read_;
  mutable std::map<std::string, std::string, std::less<>> units_;
  mutable std::map<std::string, std::string, std::less<>> symbols_;
};

/// A moment in CLDR's format for a language. `style` is "short", "medium", "long" or "full" for a date, or a
/// skeleton such as "yMd" or "jmm". The parts of the moment are the year, month, day, hour, minute and
/// second.
std::string format_moment(const Locale& locale, std::string_view style, std::array<int, 6> moment);
/// The pattern that format_moment() uses, such as "dd.MM.y".
std::string moment_pattern(const Locale& locale, std::string_view style);

}  // namespace precedent::text
