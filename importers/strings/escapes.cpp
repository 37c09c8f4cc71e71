#include "importers/strings/escapes.h"

#include <fmt/core.h>
#include <unicode/utf16.h>

#include "base/strings.h"
#include "importers/xml/sanitizer.h"
#include "text/characters.h"

namespace precedent::importers {
namespace {

constexpr std::string_view kNamedControls = "\n\r\t\f";
constexpr std::string_view kControlLetters = "nrtf";
constexpr size_t kUnicodeEscapeSize = 6;

std::optional<uint16_t> escaped_unit(std::string_view rest, std::string_view letters) {
  if (rest.size() < kUnicodeEscapeSize || rest[0] != '\\' || !text::is_one_of(rest[1], letters))
    return std::nullopt;
  return parse_number<uint16_t>(rest.substr(2, 4), 16);
}

}  // namespace

size_t read_escape(std::string_view rest, std::string& out, std::string_view unicode_letters) {
  if (rest.size() < 2) return rest.size();
  if (!text::is_one_of(rest[1], unicode_letters)) {
    const size_t named = kControlLetters.find(rest[1]);
    out += named == std::string_view::npos ? rest[1] : kNamedControls[named];
    return 2;
  }
  const std::optional<uint16_t> unit = escaped_unit(rest, unicode_letters);
  if (!unit) return 0;
  const uint16_t next = escaped_unit(rest.substr(kUnicodeEscapeSize), unicode_letters).value_or(0);
  if (U16_IS_LEAD(*unit) && U16_IS_TRAIL(next)) {
    append_code_point(out, U16_GET_SUPPLEMENTARY(*unit, next));
    return 2 * kUnicodeEscapeSize;
  }
  append_code_point(out, U16_IS_SURROGATE(*unit) ? 0xFFFD : *unit);
  return kUnicodeEscapeSize;
}

std::string with_escapes(std::string_view text, const Escaping& escaping) {
  std::string out;
  const auto add_unit = [&](uint32_t unit) {
    out += fmt::format("\\{}{:04X}", escaping.unicode_letter, unit);
  };
  for (size_t at = 0; at < text.size();) {
    const char byte = text[at];
    const char32_t c = next_code_point(text, at);
    if (byte == '\\' || text::is_one_of(byte, escaping.marks)) {
      out += {'\\', byte};
    } else if (text::is_one_of(byte, escaping.named)) {
      out += {'\\', kControlLetters[kNamedControls.find(byte)]};
    } else if (c >= ' ' && is_xml_character(c) && (c < 0x7F || !escaping.ascii)) {
      append_code_point(out, c);
    } else if (c > 0xFFFF) {
      add_unit(U16_LEAD(c));
      add_unit(U16_TRAIL(c));
    } else {
      add_unit(c);
    }
  }
  return out;
}

}  // namespace precedent::importers
