#include "alignment/fragments/fragment.h"

#include <algorithm>

#include "alignment/fragments/pattern.h"
#include "base/error.h"
#include "base/strings.h"
#include "text/elision.h"

namespace precedent::alignment {
namespace {

constexpr std::array<std::string_view, 3> kStatusNames{"proposed", "approved", "rejected"};
constexpr std::array<std::string_view, kUnitTypeCount> kTypeNames{
    "person", "place", "time", "thing", "number", "quality", "circumstance", "action", "clause", "sentence"};

size_t index_of_name(std::span<const std::string_view> names, std::string_view name,
                     const std::string& what) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return found - names.begin();
  throw Error(Failure::kBadInput, "unknown " + what + " \"" + std::string(name) + "\"; choose from " +
                                      join({names.begin(), names.end()}, ", "));
}

void rename_variables(std::string& text, const std::array<int, kMaxVariables>& names) {
  for (const FormItem& item : read_form(text)) {
    if (item.is_variable())
      text[item.word.data() - text.data() + 1] = variable_name(names.at(item.variable))[1];
  }
}

/// An elided word counts as one with the next. Curators' decisions are stored by id, so an id must not depend
/// on whether the analyser parts the two.
uint64_t exact_key(uint64_t key, const Form& form) {
  const std::vector<FormItem> items = read_form(form.words);
  std::string word;
  for (size_t i = 0; i < items.size(); ++i) {
    word += items[i].word;
    if (text::elision_size(items[i].word) == items[i].word.size() && i + 1 < items.size() &&
        !items[i + 1].is_variable())
      continue;
    key = items[i].is_variable() ? extend_key(key, kVariableSymbol + items[i].variable)
                                 : extend_key(key, exact_symbols(word));
    word.clear();
  }
  return extend_key(key, kEmptyKey);
}

}  // namespace

std::string_view status_name(FragmentStatus status) { return kStatusNames.at(static_cast<size_t>(status)); }

FragmentStatus parse_status(std::string_view name) {
  return static_cast<FragmentStatus>(index_of_name(kStatusNames, name, "status"));
}

std::string type_names(TypeSet types) {
  if (types == kAnyType) return "any";
  std::vector<std::string> names;
  for (size_t type = 0; type < kUnitTypeCount; ++type) {
    if ((types >> type & 1U) != 0) names.emplace_back(kTypeNames[type]);
  }
  return join(names, "|");
}

TypeSet parse_types(std::string_view names) {
  if (trim(names) == "any") return kAnyType;
  TypeSet types = 0;
  for (const std::string_view name : split(names, '|')) {
    types |= type_bit(static_cast<UnitType>(index_of_name(kTypeNames, trim(name), "type")));
  }
  return types;
}

size_t UnitTypes::variable_count() const { return std::ranges::find(variables, 0) - variables.begin(); }

Fragment reversed(Fragment fragment) {
  std::swap(fragment.source, fragment.target);
  std::swap(fragment.lexical.source_given_target, fragment.lexical.target_given_source);
  number_variables(fragment);
  return fragment;
}

void number_variables(Fragment& fragment) {
  if (fragment.types.variable_count() < 2) return;
  std::array<int, kMaxVariables> names{};
  const UnitTypes before = fragment.types;
  int next = 0;
  for (const FormItem& item : read_form(fragment.source.words)) {
    if (!item.is_variable()) continue;
    fragment.types.variables.at(next) = before.variables.at(item.variable);
    names.at(item.variable) = next++;
  }
  for (Form* form : {&fragment.source, &fragment.target}) {
    rename_variables(form->text, names);
    rename_variables(form->words, names);
  }
}

FragmentId fragment_id(const Fragment& fragment) {
  const uint64_t key = exact_key(exact_key(kEmptyKey, fragment.source), fragment.target);
  return static_cast<FragmentId>(key >> 11U | 1U);
}

}  // namespace precedent::alignment
