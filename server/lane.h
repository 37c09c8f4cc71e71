#pragma once

#include <cstddef>
#include <cstdint>

namespace precedent::server {

/// Each lane has its own threads and queue, so that one kind of work never waits behind another.
enum class Lane : uint8_t {
  kQuick,  ///< Answered from memory and the index.
  kStore,  ///< Waits for PostgreSQL.
  kLong,   ///< Translation and whole files; runs at a lower priority.
};
constexpr size_t kLaneCount = 3;

}  // namespace precedent::server
