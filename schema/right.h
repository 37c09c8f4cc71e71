#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace precedent::schema {

/// What a key may do with a memory. Each includes those before it.
enum class Right : uint8_t {
  kNone,
  kRead,   ///< Look up, translate, browse, export.
  kWrite,  ///< Change entries, terms, units and alignments; import; train.
  kAdmin,  ///< Rename and delete it. Held on every memory, it also manages keys.
};

/// "none", "read", "write" or "admin".
std::string_view right_name(Right right);
std::optional<Right> parse_right(std::string_view name);

}  // namespace precedent::schema
