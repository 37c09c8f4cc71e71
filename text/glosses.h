#pragma once

#include <string>
#include <string_view>
#include <vector>

// What the words of a few closed classes mean, in terms that all languages share: へ and "nach" are both
// "to", and 星期六 and "Samstag" both the seventh day. A memory of a handful of examples has no counts to
// show this.

namespace precedent::text {

struct Glosses {
  /// The word lists give those of function words, and CLDR the rest.
  enum class Kind : uint8_t { kNone, kFunction, kNumber, kDay, kPlace, kLanguage };

  Kind kind = Kind::kNone;
  std::vector<std::string> meanings;

  bool shares_meaning(const Glosses& other) const;
};

/// Case and width do not matter. The first call for a language takes some tens of milliseconds, and the
/// result lives as long as the program.
const Glosses& glosses_of(std::string_view language, std::string_view word);

}  // namespace precedent::text
