#include "text/elision.h"

#include "base/ranges.h"
#include "text/folding.h"
#include "text/word_lists.h"

namespace precedent::text {

size_t elision_size(std::string_view word) {
  constexpr std::string_view kCurly = "’";
  const size_t apostrophe = std::min(word.find('\''), word.find(kCurly));
  if (apostrophe == std::string_view::npos) return 0;
  static const std::vector<std::string> elided = words_of_all_languages("elided");
  if (!contains(elided, lower_case(word.substr(0, apostrophe)))) return 0;
  return apostrophe + (word[apostrophe] == '\'' ? 1 : kCurly.size());
}

}  // namespace precedent::text
