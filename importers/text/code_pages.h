#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace precedent::importers {

/// The legacy encodings in which `sample` reads as text of some language: one when it can be told, several
/// when the sample leaves it open, none when nothing fits. `languages`, canonical tags, are those expected.
std::vector<std::string> likely_code_pages(std::string_view sample,
                                           const std::vector<std::string>& languages);

}  // namespace precedent::importers
