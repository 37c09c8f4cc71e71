#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <optional>

#include "base/error.h"
#include "base/files.h"
#include "base/parallel.h"
#include "base/strings.h"
#include "cli/console.h"

namespace precedent::cli {
namespace {

constexpr size_t kInputBlockBytes = 1 << 17;
constexpr size_t kMaxLineBytes = 16 << 20;

// Hands out the whole lines that have arrived, so that a program that writes one and waits gets its answer.
class LineSource {
 public:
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
    pending_.resize(before + kInputBlockBytes);
    const ssize_t count = ::read(STDIN_FILENO, pending_.data() + before, kInputBlockBytes);
    if (count < 0 && errno != EINTR) throw_file_error("read", "standard input");
    pending_.resize(before + std::max<ssize_t>(count, 0));
    ended_ = count == 0;
  }

  std::string pending_;
  bool ended_ = false;
};

}  // namespace

void answer_lines(int threads, const std::function<std::string(const std::string&)>& answer) {
  LineSource source;
  size_t line_number = 0;
  for (auto lines = source.next_batch(); !lines.empty(); lines = source.next_batch()) {
    std::vector<std::optional<Error>> errors(lines.size());
    std::atomic<size_t> first_error = lines.size();
    parallel_for(lines.size(), threads, [&](size_t i, unsigned) {
      if (i > first_error) return;
      try {
        lines[i] = answer(lines[i]);
      } catch (const Error& error) {
        errors[i] = error;
        first_error = i;
      }
    });
    for (size_t i = 0; i < lines.size(); ++i) {
      ++line_number;
      if (errors[i]) {
        throw Error(errors[i]->failure(),
                    "standard input, line " + std::to_string(line_number) + ": " + errors[i]->what());
      }
      print_line(lines[i]);
    }
    if (std::fflush(stdout) != 0) throw_output_error();
  }
}

}  // namespace precedent::cli
