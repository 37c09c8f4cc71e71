#pragma once

#include <cstdlib>
#include <string_view>

// The switch for code that has a copy with vector instructions beside its plain twin.

namespace precedent {

/// False if the environment has PRECEDENT_SIMD=off.
inline bool may_use_simd() {
  const char* setting = std::getenv("PRECEDENT_SIMD");
  return setting == nullptr || std::string_view(setting) != "off";
}

}  // namespace precedent
