#pragma once

#include <functional>
#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "base/json.h"
#include "base/progress.h"

// The commands' standard input and output. Results go to standard output, and warnings and progress to
// standard error, so that results can be piped.

namespace precedent::cli {

class Invocation;

/// Writes a line of results to standard output. Throws when that fails, as on a full disk.
void print_line(std::string_view line);
/// Prints what a describe function of api/ has made, for --json.
inline void print_json(const Json& object) { print_line(dump_json(object)); }
/// Throws for a failed write to standard output: quietly, as Failure::kCancelled, if its reader has gone.
[[noreturn]] void throw_output_error();
/// Writes "warning: ..." to standard error.
void warn(std::string_view message);
/// Users' text for one field of a line: tabs, line breaks and other control characters become spaces.
std::string one_line(std::string_view text);
/// As in "en 12, zh 10".
std::string listed_counts(const std::map<std::string, int64_t>& counts);
/// Prints rows in columns, aligned by display width.
void print_table(const std::vector<std::vector<std::string>>& rows);

/// Draws a bar on standard error when that is a terminal, and otherwise names each stage once.
/// The bar is wiped when the last copy is destroyed.
Progress console_progress();

/// Reads standard input a line at a time, calls `answer` for each on several threads, and prints the
/// answers in order, a line end after each. It holds a bounded number of lines, and answers without waiting
/// for more input. A byte-order mark and carriage returns are dropped. A bad line is named and gets an empty
/// answer or an error object, and the call fails at the end. `waiters` is as for overlapped_for().
void answer_lines(const Invocation& invocation, const std::function<std::string(const std::string&)>& answer,
                  unsigned waiters = 0);

}  // namespace precedent::cli
