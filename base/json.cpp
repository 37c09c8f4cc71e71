#include "base/json.h"

#include <nlohmann/json.hpp>

#include "base/error.h"

namespace precedent {
namespace {

constexpr int kMaxNesting = 64;

// Copying and printing a document recurse, so depth is bounded before one is built.
void check_nesting(std::string_view text) {
  int depth = 0;
  bool quoted = false;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') {
      quoted = !quoted;
    } else if (quoted) {
      if (c == '\\') ++i;
    } else if (c == ']' || c == '}') {
      --depth;
    } else if ((c == '[' || c == '{') && ++depth > kMaxNesting) {
      throw Error(Failure::kBadInput, "JSON is nested deeper than " + std::to_string(kMaxNesting) +
                                          " levels at byte " + std::to_string(i + 1));
    }
  }
}

}  // namespace

Json parse_json(std::string_view text) {
  check_nesting(text);
  try {
    return Json::parse(text);
  } catch (const Json::exception& error) {
    // The library's message starts with its own code and ends with raw input.
    std::string_view cause = error.what();
    cause.remove_prefix(cause.find("] ") + 2);
    throw Error(Failure::kBadInput,
                "malformed JSON: " + std::string(cause.substr(0, cause.find("; last read"))));
  }
}

std::string dump_json(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  size_t plain = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto c = static_cast<unsigned char>(text[i]);
    if (c >= 0x20 && c != '"' && c != '\\') continue;
    out.append(text.substr(plain, i - plain)) += '\\';
    plain = i + 1;
    if (c >= 0x20) {
      out += text[i];
    } else if (c == '\n' || c == '\t') {
      out += c == '\n' ? 'n' : 't';
    } else {
      out.append(c < 16 ? "u000" : "u001") += "0123456789abcdef"[c % 16];
    }
  }
  out.append(text.substr(plain)) += '"';
}

}  // namespace precedent
