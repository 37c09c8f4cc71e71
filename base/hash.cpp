#include "base/hash.h"

#include <xxhash.h>
#ifdef __x86_64__
#define XXH_DISPATCH_DISABLE_REPLACE
#include <xxh_x86dispatch.h>
#endif

namespace precedent {

uint64_t hash64(std::string_view bytes, uint64_t seed) {
#ifdef __x86_64__
  // The same value, by the widest vector instructions that the processor has.
  constexpr size_t kLong = 4096;
  if (bytes.size() >= kLong) return XXH3_64bits_withSeed_dispatch(bytes.data(), bytes.size(), seed);
#endif
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

}  // namespace precedent
