#include "base/resources.h"

namespace precedent {

std::string_view program_version() { return PRECEDENT_VERSION; }

std::filesystem::path resource_path(std::string_view relative) {
  static const std::filesystem::path root = [] {
    const auto folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
    const auto beside = folder / "share/precedent";
    return std::filesystem::exists(beside) ? beside : folder.parent_path() / "share/precedent";
  }();
  return root / relative;
}

}  // namespace precedent
