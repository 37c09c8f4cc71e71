#pragma once

#include <string>
#include <string_view>

// The backslash escapes that JSON, Android, Apple and Java have in common.

namespace precedent::importers {

/// Decodes the escape that `rest` starts with, and returns its size: \n, \r, \t, \f, a \uXXXX or a surrogate
/// pair of those, or any other character as itself. Returns 0 if a \u is malformed. `unicode_letters` are
/// those that may stand for the u.
size_t read_escape(std::string_view rest, std::string& out, std::string_view unicode_letters = "u");

struct Escaping {
  std::string_view marks;             ///< What takes a backslash, besides the backslash.
  bool ascii = false;                 ///< All other characters are written as \uXXXX.
  std::string_view named = "\n\r\t";  ///< The control characters that are written with a letter.
  char unicode_letter = 'u';
};

/// The result has no control character, and nothing that XML forbids.
std::string with_escapes(std::string_view text, const Escaping& escaping);

}  // namespace precedent::importers
