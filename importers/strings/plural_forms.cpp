#include "importers/strings/plural_forms.h"

#include "base/ranges.h"
#include "base/strings.h"
#include "importers/gettext/plural_rule.h"
#include "text/language_tag.h"
#include "text/values/locale.h"

namespace precedent::importers {

bool is_plural_category(std::string_view name) {
  constexpr std::string_view kCategories[] = {"zero", "one", "two", "few", "many", "other"};
  return contains(kCategories, name);
}

std::vector<std::string> needed_forms(PluralForm::Naming naming, std::string_view language) {
  if (naming != PluralForm::Naming::kNumbered)
    return text::Locale::of(language).plural_categories(naming == PluralForm::Naming::kOrdinal);
  const size_t count = PluralRule::parse(usual_plural_forms(language)).value_or(PluralRule()).forms;
  if (count == 2) return {"plural"};
  return mapped(indices(count), [](size_t form) { return std::to_string(form); });
}

size_t qt_form_count(std::string_view language) {
  constexpr std::pair<size_t, std::string_view> kLanguagesByCount[] = {
      {1, "bi bo dz fa fj gn hu id ja jv ko ms my na om su th tr tt vi yo za zh"},
      {3, "be bs cs dv ga gv hr ik iu lt lv mi mk pl ro ru sa se sk sm sr uk"},
      {4, "gd mt sl"},
      {5, "cy"},
      {6, "ar"}};
  for (const auto& [count, languages] : kLanguagesByCount) {
    if (contains(split(languages, ' '), text::primary_language(language))) return count;
  }
  return 2;
}

}  // namespace precedent::importers
