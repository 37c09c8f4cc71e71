#include "importers/strings/file_names.h"

#include <algorithm>

#include "base/strings.h"
#include "importers/text/language_names.h"

namespace precedent::importers {
namespace {

/// A code that is also a word, such as "id" or "no", counts only if `trusts_codes`.
std::string language_of_part(std::string_view part, bool trusts_codes) {
  const std::optional<NamedLanguage> named = language_of_label(part);
  return named && (named->certain || (trusts_codes && part.size() == 2)) ? named->tag : "";
}

/// From what follows "values": -de, -pt-rBR, -mcc310-de-land or -b+sr+Latn.
std::string language_of_qualifiers(std::string_view qualifiers) {
  const std::vector<std::string_view> parts = split(qualifiers, '-');
  for (size_t i = 0; i < parts.size(); ++i) {
    std::string tag(parts[i]);
    if (tag.starts_with("b+")) {
      std::ranges::replace(tag, '+', '-');
      return find_language(tag.substr(2)).value_or("");
    }
    if (tag.size() != 2 && tag != "fil") continue;
    if (i + 1 < parts.size() && parts[i + 1].size() == 3 && parts[i + 1].starts_with('r'))
      tag.append("-").append(parts[i + 1].substr(1));
    if (const auto language = find_language(tag)) return *language;
  }
  return {};
}

/// The longest end of a name that is a language, so that pt_BR is not taken for Breton.
std::string language_at_end(std::string_view name, bool trusts_codes) {
  for (;;) {
    if (std::string tag = language_of_part(name, trusts_codes); !tag.empty()) return tag;
    const size_t mark = name.find_first_of("_-.");
    if (mark == std::string_view::npos) return {};
    name.remove_prefix(mark + 1);
  }
}

}  // namespace

std::string language_of_string_file(const std::filesystem::path& path) {
  const std::filesystem::path folder = path.parent_path().filename();
  if (folder.extension() == ".lproj")
    return folder.stem() == "Base" ? "" : find_language(folder.stem().string()).value_or("");
  const std::string parent = folder;
  if (parent == "values" || parent.starts_with("values-")) return language_of_qualifiers(parent);
  const std::string name =
      path.extension() == ".gz" || path.extension() == ".xz" ? path.stem().stem() : path.stem();
  for (const bool trusts_codes : {false, true}) {
    if (std::string tag = language_at_end(name, trusts_codes); !tag.empty()) return tag;
    if (std::string tag = language_of_part(parent, trusts_codes); !tag.empty()) return tag;
  }
  return {};
}

}  // namespace precedent::importers
