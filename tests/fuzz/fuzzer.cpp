// libFuzzer's entry point. scripts/fuzz names the target in FUZZ_TARGET.
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const char* const target = std::getenv("FUZZ_TARGET");
  precedent::test::run_fuzz_target(target == nullptr ? "file" : target,
                                   {reinterpret_cast<const char*>(data), size});
  return 0;
}
