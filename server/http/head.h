#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace precedent::server {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

/// A request line and its headers.
struct HttpHead {
  std::string method;
  std::string path;   ///< Still percent-encoded, so that %2F is not a separator.
  std::string query;  ///< Likewise.
  bool version_1_0 = false;
  NamedTexts headers;  ///< Names are in lower case.

  /// Empty when absent. `name` is in lower case.
  std::string_view header(std::string_view name) const;
  bool keep_alive() const;
};

/// `text` runs through the blank line. Throws Failure::kBadInput.
HttpHead parse_head(std::string_view text);
/// With its line end.
std::string status_line(int status);

/// A % that starts no escape stands for itself. Throws Failure::kBadInput unless the result is UTF-8.
std::string percent_decode(std::string_view text, bool plus_is_space);
std::string percent_encode(std::string_view text);
/// Reads a query string or an URL-encoded form.
NamedTexts parse_form(std::string_view text);

}  // namespace precedent::server
