#include "alignment/fragments/casing.h"

#include <unicode/uchar.h>

#include "base/strings.h"

namespace precedent::alignment {
namespace {

std::string with_small_initial(std::string_view word) {
  size_t rest = 0;
  std::string small;
  append_code_point(small, u_tolower(static_cast<UChar32>(next_code_point(word, rest))));
  return small += word.substr(rest);
}

bool has_later_capital(std::string_view word) {
  size_t offset = 0;
  next_code_point(word, offset);
  while (offset < word.size()) {
    if (u_isupper(static_cast<UChar32>(next_code_point(word, offset))) != 0) return true;
  }
  return false;
}

}  // namespace

InnerCasing::InnerCasing(const CorpusSide& side)
    : vocabulary_(side.vocabulary()), inner_counts_(vocabulary_.size()) {
  for (size_t pair = 0; pair < side.size(); ++pair) {
    const std::span<const WordId> words = side.sentence(pair);
    for (size_t i = 1; i < words.size(); ++i) ++inner_counts_[words[i]];
  }
}

void InnerCasing::apply(language::Sentence& sentence) const {
  if (sentence.words.empty() || sentence.words[0].form.empty()) return;
  language::Word& first = sentence.words[0];
  const auto inner_count = [this](std::string_view word) {
    const WordId id = vocabulary_.find(word);
    return id == kUnknownWord ? 0 : inner_counts_[id];
  };
  std::string small = with_small_initial(first.form);
  const uint32_t as_small = inner_count(small);
  const uint32_t as_written = inner_count(first.form);
  const bool common = first.pos != language::Pos::kPropn && first.pos != language::Pos::kUnknown &&
                      small.size() > 1 && !has_later_capital(first.form);
  if (as_small > as_written || (as_small == as_written && common)) first.form = std::move(small);
}

}  // namespace precedent::alignment
