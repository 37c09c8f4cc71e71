// Writes a Word paragraph's translation as runs.

#include <fmt/core.h>

#include <array>
#include <utility>
#include "base/ranges.h"
#include "base/strings.h"
#include "importers/prose/docx_paragraph.h"
#include "importers/xml/output.h"
#include "text/language_tag.h"

namespace precedent::importers {
namespace {

/// Word keeps a language for each of three kinds of script.
std::string_view language_attribute(const std::string& language) {
  const std::string script = text::script_of(language);
  if (contains(std::array{"Hans", "Hant", "Jpan", "Kore"}, script)) return "eastAsia";
  return contains(std::array{"Arab", "Hebr", "Thai", "Deva"}, script) ? "bidi" : "val";
}

}  // namespace

std::string DocxParagraph::run_start(size_t format, const std::string& language) const {
  std::string mark = language.empty() ? ""
                                      : fmt::format(R"(<{0}lang {0}{1}="{2}"/>)", prefix_,
                                                    language_attribute(language), xml_escape(language));
  std::string properties;
  for (const auto& [name, xml] : formats_[format]) {
    // The schema has the language before these, and before the extensions of later versions.
    if (name == "eastAsianLayout" || name == "specVanish" || name == "oMath" ||
        !xml.starts_with("<" + prefix_))
      properties += std::exchange(mark, "");
    if (name != "lang" || language.empty()) properties += xml;
  }
  properties += mark;
  return fmt::format("<{}r>", prefix_) +
         (properties.empty() ? "" : fmt::format("<{0}rPr>{1}</{0}rPr>", prefix_, properties));
}

std::string DocxParagraph::run_content(std::string_view text) const {
  constexpr std::pair<std::string_view, std::string_view> kElements[] = {
      {"\t", "tab"}, {"\r\n", "br"}, {"\n", "br"}, {"‑", "noBreakHyphen"}};
  std::string xml;
  XmlOutput out([&](std::string_view bytes) { xml += bytes; });
  size_t begin = 0;
  const auto write_up_to = [&](size_t end) {
    if (end > begin) out.element(prefix_ + "t", {{"xml:space", "preserve"}}, text.substr(begin, end - begin));
  };
  for (size_t at = 0; at < text.size();) {
    const auto* element =
        find_first(kElements, [&](const auto& one) { return text.substr(at).starts_with(one.first); });
    if (element == nullptr) {
      ++at;
      continue;
    }
    write_up_to(at);
    out.empty(prefix_ + std::string(element->second), {});
    begin = at += element->first.size();
  }
  write_up_to(text.size());
  out.flush();
  return xml;
}

std::string DocxParagraph::write(const std::vector<Inline>& items, const std::string& language,
                                 const std::function<std::string(text::Span)>& copy) const {
  const std::string run_end = fmt::format("</{}r>", prefix_);
  std::string xml;
  std::string text;
  std::vector<size_t> formats{format_};
  const auto end_run = [&] {
    if (!text.empty())
      xml += run_start(formats.back(), language) + run_content(std::exchange(text, "")) + run_end;
  };
  for (const Inline& item : items) {
    if (item.kind == Inline::Kind::kText) {
      text += item.text;
      continue;
    }
    end_run();
    const Code& code = codes_[item.code];
    for (const Piece& piece : item.kind == Inline::Kind::kClose ? code.close : code.open)
      xml += piece.format ? run_start(*piece.format, "") + copy(piece.bytes) + run_end : copy(piece.bytes);
    if (item.kind == Inline::Kind::kOpen) formats.push_back(code.format);
    if (item.kind == Inline::Kind::kClose) formats.pop_back();
  }
  end_run();
  return xml;
}

}  // namespace precedent::importers
