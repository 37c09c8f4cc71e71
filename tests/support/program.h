#pragma once

#include <string>
#include <vector>

#include "tests/support/database.h"

namespace precedent::test {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs any program, found on PATH, to its end.
Outcome run_command(const std::vector<std::string>& command, const std::string& input = "");
/// Runs the built `precedent` on the test's database.
Outcome run_precedent(const TestDatabase& database, std::vector<std::string> arguments,
                      const std::string& input = "");

}  // namespace precedent::test
