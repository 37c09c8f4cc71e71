#include "schema/right.h"

#include <array>

namespace precedent::schema {
namespace {

constexpr std::array<std::string_view, 4> kRightNames = {"none", "read", "write", "admin"};

}  // namespace

std::string_view right_name(Right right) { return kRightNames[static_cast<size_t>(right)]; }

std::optional<Right> parse_right(std::string_view name) {
  for (size_t i = 0; i < kRightNames.size(); ++i) {
    if (kRightNames[i] == name) return static_cast<Right>(i);
  }
  return std::nullopt;
}

}  // namespace precedent::schema
