// Writes a number with ICU, whose symbols are first changed to those that an example shows.

#include <unicode/numberformatter.h>
#include <unicode/numsys.h>

#include "base/strings.h"
#include "text/characters.h"
#include "text/values/digits.h"
#include "text/values/icu_locale.h"
#include "text/values/numbers.h"

namespace precedent::text {
namespace {

using icu::DecimalFormatSymbols;
using icu::number::LocalizedNumberFormatter;
using icu::number::Notation;
using icu::number::Precision;

/// ICU takes no more digits than this after the decimal mark.
constexpr size_t kLongestNumber = 100;

int integer_digits(const Number& number) { return static_cast<int>(number.digits.size()) + number.exponent; }

std::string format_number(const LocalizedNumberFormatter& format, const Number& number) {
  UErrorCode status = U_ZERO_ERROR;
  return to_utf8(format.formatDecimal(number.str(), status).toString(status));
}

/// Whether a language would group this number's digits. Some, as Spanish does, leave four digits together.
bool would_group(const Number& number, const Locale& locale) {
  if (integer_digits(number) != 4) return integer_digits(number) > 4;
  return format_number(icu::number::NumberFormatter::withLocale(icu_locale(locale.tag)), {false, "1000"}) !=
         "1000";
}

UNumberGroupingStrategy grouping_for(const WrittenNumber& wanted, const Locale& from, const Locale& to,
                                     const std::optional<NumberExample>& example) {
  // Spanish leaves 1234,5 together, which says nothing of how its writer would have it in English.
  const bool measured = wanted.number.exponent < 0 ||
                        (example && !(example->source.group.empty() && example->source.decimal.empty()));
  const bool grouped = !wanted.group.empty() || wanted.scale != 0 ||
                       (measured && integer_digits(wanted.number) == 4 && !would_group(wanted.number, from));
  if (!example) return grouped ? UNUM_GROUPING_AUTO : UNUM_GROUPING_OFF;
  const auto& [source, target, zero] = *example;
  if (target.group.empty()) {
    const bool declined =
        target.scale == 0 && would_group(target.number, to) && (!source.group.empty() || source.scale != 0);
    return grouped && !declined ? UNUM_GROUPING_AUTO : UNUM_GROUPING_OFF;
  }
  // A number that the query's writer chose not to group, such as a year, stays so.
  if (!grouped && !source.group.empty() && would_group(wanted.number, from)) return UNUM_GROUPING_OFF;
  return integer_digits(target.number) == 4 ? UNUM_GROUPING_ON_ALIGNED : UNUM_GROUPING_AUTO;
}

DecimalFormatSymbols symbols_for(const Locale& to, const std::optional<NumberExample>& example) {
  // Arabic digits have marks of their own.
  const char32_t zero = example ? example->zero : U'0';
  UErrorCode status = U_ZERO_ERROR;
  DecimalFormatSymbols symbols(icu_locale(to.tag, zero == U'٠'   ? "arab"
                                                  : zero == U'۰' ? "arabext"
                                                                 : "latn"),
                               status);
  if (!example) return symbols;
  const auto set = [&](DecimalFormatSymbols::ENumberFormatSymbol symbol, std::string_view mark) {
    if (!mark.empty()) symbols.setSymbol(symbol, icu::UnicodeString::fromUTF8(mark));
  };
  const WrittenNumber& shown = example->target;
  if (shown.foreign) {
    set(DecimalFormatSymbols::kDecimalSeparatorSymbol, to.decimal == '.' ? "," : ".");
    set(DecimalFormatSymbols::kGroupingSeparatorSymbol, {&to.decimal, 1});
  }
  set(DecimalFormatSymbols::kDecimalSeparatorSymbol, shown.decimal);
  set(DecimalFormatSymbols::kGroupingSeparatorSymbol, shown.group);
  set(DecimalFormatSymbols::kMinusSignSymbol, shown.sign);
  return symbols;
}

/// With a word for millions and the like. The example's own is kept if CLDR does not have it.
std::string format_scaled(LocalizedNumberFormatter format, Number number,
                          const std::optional<NumberExample>& example) {
  format = format.precision(Precision::unlimited());
  if (!example || example->target.group.empty()) format = format.grouping(UNUM_GROUPING_MIN2);
  if (!example || example->target.scale == 0)
    return format_number(format.notation(Notation::compactLong()), number);
  const WrittenNumber& shown = example->target;
  const std::string_view word = shown.scale_word.substr(skip_spaces(shown.scale_word, 0));
  for (const Notation& notation : {Notation::compactLong(), Notation::compactShort()}) {
    if (word.size() == shown.scale_word.size() ||
        format_number(format.notation(notation), shown.number).ends_with(word))
      return format_number(format.notation(notation), number);
  }
  number.exponent -= shown.scale;
  return format_number(format, number).append(shown.scale_word);
}

}  // namespace

std::string write_number(const WrittenNumber& wanted, const Locale& from, const Locale& to,
                         const std::optional<NumberExample>& example) {
  const Number& number = wanted.number;
  const char32_t zero = example ? example->zero : U'0';
  const auto is_bare = [](const WrittenNumber& one) { return one.group.empty() && one.scale == 0; };
  const bool padded = number.digits[0] == '0';
  if (is_bare(wanted) && number.exponent == 0 && !number.negative &&
      (padded || !example || (is_bare(example->target) && example->target.decimal.empty())))
    return with_digits(number.digits, zero);
  if (number.digits.size() > kLongestNumber) return with_digits(number.str(), zero);

  const LocalizedNumberFormatter format = icu::number::NumberFormatter::withLocale(icu_locale(to.tag))
                                              .symbols(symbols_for(to, example))
                                              .grouping(grouping_for(wanted, from, to, example));
  // With no example of it, ten thousands are written out in languages that count in thousands.
  bool scaled = wanted.scale != 0 && (integer_digits(number) > 6 || !to.scales().signs.empty());
  if (example && (example->source.scale != 0 || example->target.scale != 0))
    scaled = example->target.scale != 0 && (wanted.scale != 0 || example->source.scale == 0);
  if (scaled) return with_digits(format_scaled(format, number, example), zero);
  const int decimals = wanted.scale != 0 ? 0 : -number.exponent;
  // The seconds of 50′03.26″ keep their zero.
  const int width = padded && is_bare(wanted) ? std::max(integer_digits(number), 1) : 1;
  return with_digits(format_number(format.precision(Precision::minFraction(decimals))
                                       .integerWidth(icu::number::IntegerWidth::zeroFillTo(width)),
                                   number),
                     zero);
}

}  // namespace precedent::text
