#include <gtest/gtest.h>

#include "base/files.h"
#include "tests/fuzz/targets.h"
#include "tests/support/paths.h"

namespace precedent::test {
namespace {

TEST(FuzzInputs, SeedsAndPastFindingsKeepEveryInvariant) {
  int replayed = 0;
  for (const auto& target : std::filesystem::directory_iterator(source_path("tests/fuzz/inputs"))) {
    for (const auto& input : std::filesystem::directory_iterator(target)) {
      EXPECT_NO_THROW(run_fuzz_target(target.path().filename().string(), read_file(input))) << input.path();
      ++replayed;
    }
  }
  EXPECT_GT(replayed, 0);
}

}  // namespace
}  // namespace precedent::test
