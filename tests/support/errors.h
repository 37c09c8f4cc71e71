#pragma once

#include <gmock/gmock.h>

#include "base/error.h"

namespace precedent::test {

/// EXPECT_THAT([&] { ... }, Fails(Failure::kBadInput, "line 3"));
inline auto Fails(Failure failure, const std::string& part_of_message = "") {
  return testing::Throws<Error>(
      testing::AllOf(testing::Property(&Error::failure, failure),
                     testing::Property(&Error::what, testing::HasSubstr(part_of_message))));
}

}  // namespace precedent::test
