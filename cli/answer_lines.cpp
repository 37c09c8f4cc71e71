#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <future>
#include <optional>

#include "api/json/errors.h"
#include "base/error.h"
#include "base/files.h"
#include "base/parallel.h"
#include "base/strings.h"
#include "cli/command.h"
#include "cli/console.h"

// answer_lines() of console.h, by which `lookup`, `translate` and `parse` answer standard input.

namespace precedent::cli {
namespace {

constexpr size_t kInputBlockBytes = 1 << 19;
constexpr size_t kMaxLineBytes = 16 << 20;

// Hands out the whole lines that have arrived, so that a program that writes one and waits gets its answer.
class LineSource {
 public:
  /// The threads wait for each other after each batch, so a pipe should hold a long one. It may refuse.
  LineSource() { ::fcntl(STDIN_FILENO, F_SETPIPE_SZ, kInputBlockBytes); }

  /// Empty at the end of the input.
  std::vector<std::string> next_batch() {
    while (!ended_ && pending_.find('\n') == std::string::npos) {
      if (pending_.size() > kMaxLineBytes)
        throw Error(Failure::kTooLarge, "a line of standard input is over 16 MB");
      read_block();
    }
    if (pending_.empty()) return {};
    const size_t end = std::min(pending_.rfind('\n'), pending_.size());
    std::vector<std::string> lines;
    for (std::string_view line : split(std::string_view(pending_).substr(0, end), '\n')) {
      if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
      if (line.ends_with('\r')) line.remove_suffix(1);
      lines.emplace_back(line);
    }
    pending_.erase(0, end + 1);
    return lines;
  }

 private:
  void read_block() {
    const size_t before = pending_.size();
    const ssize_t count = ::read(STDIN_FILENO, block_.data(), block_.size());
    if (count < 0 && errno != EINTR) throw_file_error("read", "standard input");
    pending_.append(block_.data(), std::max<ssize_t>(count, 0));
    ended_ = count == 0;
    if (!returns_end_lines_) decide_line_end();
    if (returns_end_lines_.value_or(false)) turn_returns_into_line_feeds(before);
  }

  /// Lines end in a bare carriage return, as on old Macs, if most do in the first block that has any.
  /// Otherwise one inside a line is text, so that answers stay in step with the lines that other tools count.
  void decide_line_end() {
    const auto feeds = std::ranges::count(pending_, '\n');
    auto returns = std::ranges::count(pending_, '\r');
    for (size_t at = 0; (at = pending_.find("\r\n", at)) != std::string::npos; ++at) --returns;
    if (feeds + returns > 0) returns_end_lines_ = returns > feeds;
  }

  void turn_returns_into_line_feeds(size_t from) {
    size_t kept = from;
    for (const char c : pending_.substr(from)) {
      if (c != '\n' || !after_return_) pending_[kept++] = c == '\r' ? '\n' : c;
      after_return_ = c == '\r';
    }
    pending_.resize(kept);
  }

  std::vector<char> block_ = std::vector<char>(kInputBlockBytes);
  std::string pending_;
  bool ended_ = false;
  std::optional<bool> returns_end_lines_;
  bool after_return_ = false;
};

bool is_fault_of_line(const Error& error) {
  return error.failure() == Failure::kBadInput || error.failure() == Failure::kTooLarge;
}

void print_at_once(const std::vector<std::string>& lines) {
  if (!lines.empty()) print_line(join(lines, "\n"));
  if (std::fflush(stdout) != 0) throw_output_error();
}

}  // namespace

void answer_lines(const Invocation& invocation, const std::function<std::string(const std::string&)>& answer,
                  unsigned waiters) {
  LineSource source;
  size_t line_number = 0;
  size_t refused = 0;
  // With several threads, one batch is printed while the next is answered.
  const bool prints_aside = thread_count(invocation.threads) > 1;
  std::future<void> printing;
  const auto print = [&](std::vector<std::string> answers) {
    if (printing.valid()) printing.get();
    if (!prints_aside) return print_at_once(answers);
    printing = std::async(std::launch::async, print_at_once, std::move(answers));
  };
  for (auto lines = source.next_batch(); !lines.empty(); lines = source.next_batch()) {
    if (line_number == 0 && (lines[0].starts_with("\xFF\xFE") || lines[0].starts_with("\xFE\xFF")))
      throw Error(Failure::kBadInput, "standard input is UTF-16; pipe it through `iconv -f utf-16 -t utf-8`");
    std::vector<std::optional<Error>> errors(lines.size());
    std::atomic<size_t> fatal_line = lines.size();
    overlapped_for(lines.size(), invocation.threads, waiters, [&](size_t i) {
      if (i > fatal_line) return;
      try {
        lines[i] = answer(lines[i]);
      } catch (const Error& error) {
        errors[i] = error;
        if (!is_fault_of_line(error)) fatal_line = i;
      }
    });
    for (size_t i = 0; i < lines.size(); ++i) {
      ++line_number;
      if (const std::optional<Error>& error = errors[i]) {
        const std::string message = fmt::format("standard input, line {}: {}", line_number, error->what());
        if (!is_fault_of_line(*error)) {
          print({lines.begin(), lines.begin() + static_cast<ptrdiff_t>(i)});
          throw Error(error->failure(), message);
        }
        warn(message);
        lines[i] = invocation.json ? api::error_json(api::refusal_of(*error).code(), message) : "";
        ++refused;
      }
    }
    print(std::move(lines));
  }
  if (printing.valid()) printing.get();
  if (refused > 0)
    throw Error(Failure::kBadInput, fmt::format("{} of {} lines got no answer", refused, line_number));
}

}  // namespace precedent::cli
