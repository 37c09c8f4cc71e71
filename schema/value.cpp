#include <fmt/core.h>

#include "base/error.h"
#include "base/strings.h"
#include "schema/transaction.h"

namespace precedent::schema {
namespace {

std::string_view storable(std::string_view text) {
  if (text.find('\0') != std::string_view::npos)
    throw Error(Failure::kBadInput, "the text holds a NUL character");
  if (const size_t bad = find_invalid_utf8(text); bad != std::string_view::npos) {
    throw Error(Failure::kBadInput, fmt::format("the text is not UTF-8 at byte {}", bad + 1));
  }
  return text;
}

}  // namespace

Value::Value(std::string_view text) : text_(storable(text)) {}

Value::Value(double number) : text_(fmt::format("{}", number)) {}

Value::Value(Bytes bytes) : text_("\\x") {
  text_->reserve(2 + 2 * bytes.data.size());
  for (const unsigned char byte : bytes.data) {
    *text_ += "0123456789abcdef"[byte / 16];
    *text_ += "0123456789abcdef"[byte % 16];
  }
}

Value::Value(const std::vector<int64_t>& array) : text_("{") {
  for (const int64_t number : array)
    text_->append(text_->size() > 1 ? "," : "").append(std::to_string(number));
  *text_ += '}';
}

Value::Value(const std::vector<std::string>& array) : text_("{") {
  for (const std::string& element : array) {
    text_->append(text_->size() > 1 ? ",\"" : "\"");
    for (const char c : storable(element)) text_->append(c == '"' || c == '\\' ? "\\" : "") += c;
    *text_ += '"';
  }
  *text_ += '}';
}

int64_t Rows::Row::integer(int column) const { return parse_integer(view(column)).value_or(0); }

double Rows::Row::real(int column) const { return std::strtod(text(column).c_str(), nullptr); }

std::string Rows::Row::bytes(int column) const {
  const std::string_view hex = view(column);
  const auto digit = [](char c) { return c <= '9' ? c - '0' : c - 'a' + 10; };
  std::string decoded;
  decoded.reserve(hex.size() / 2);
  for (size_t i = 2; i + 1 < hex.size(); i += 2)
    decoded += static_cast<char>(digit(hex[i]) * 16 + digit(hex[i + 1]));
  return decoded;
}

}  // namespace precedent::schema
