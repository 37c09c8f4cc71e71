#pragma once

#include <filesystem>
#include <string>

// Each platform finds a language's strings by the name of their file or folder. Import reads these names, as
// most of the formats do not say their language inside.

namespace precedent::importers {

/// The language of de.json, app_de.arb, messages_pt_BR.properties, de/common.json, values-pt-rBR/strings.xml
/// or de.lproj/Main.strings. Empty for a project's base file, such as values/strings.xml.
std::string language_of_string_file(const std::filesystem::path& path);

}  // namespace precedent::importers
