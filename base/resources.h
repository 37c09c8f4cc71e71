#pragma once

#include <filesystem>
#include <string_view>

namespace precedent {

std::string_view program_version();

/// Where a file of the project's resources/ folder is, in a build tree or an installation.
std::filesystem::path resource_path(std::string_view relative);

}  // namespace precedent
