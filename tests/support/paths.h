#pragma once

#include <filesystem>

#include "base/resources.h"

namespace precedent::test {

/// A file of the checkout, such as "tests/importers/fixtures/a.tmx".
inline std::filesystem::path source_path(std::string_view relative) {
  return std::filesystem::canonical(resource_path("")).parent_path() / relative;
}

inline std::filesystem::path program_path() {
  return resource_path("").parent_path().parent_path().parent_path() / "precedent";
}

}  // namespace precedent::test
