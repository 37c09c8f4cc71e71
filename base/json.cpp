#include "base/json.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/error.h"

namespace precedent {
namespace {

constexpr size_t kMaxNesting = 64;
constexpr size_t kMaxMembers = 1000;

// Copying and printing a document recurse, and an ordered object finds a key by scanning, so both depth and
// width are bounded before a document is built.
void check_shape(std::string_view text) {
  std::vector<size_t> members = {0};  // Of each open array or object.
  bool quoted = false;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') quoted = !quoted;
    if (quoted) {
      if (c == '\\') ++i;
      continue;
    }
    if (c == '[' || c == '{') members.push_back(0);
    if ((c == ']' || c == '}') && members.size() > 1) members.pop_back();
    if (members.size() > kMaxNesting + 1) {
      throw Error(Failure::kBadInput,
                  fmt::format("JSON is nested deeper than {} levels at byte {}", kMaxNesting, i + 1));
    }
    if (c == ':' && ++members.back() > kMaxMembers) {
      throw Error(Failure::kBadInput,
                  fmt::format("a JSON object has more than {} members at byte {}", kMaxMembers, i + 1));
    }
  }
}

}  // namespace

Json parse_json(std::string_view text) {
  check_shape(text);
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
