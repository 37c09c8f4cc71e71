#pragma once

#include <string_view>

namespace precedent::test {

/// Feeds `input` to the parsers behind a target, which is named as a folder of inputs/ is. A refusal by Error
/// is a right answer; a broken invariant throws std::logic_error.
void run_fuzz_target(std::string_view target, std::string_view input);

}  // namespace precedent::test
