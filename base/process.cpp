#include "base/process.h"

#include <fcntl.h>
#include <grp.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "base/files.h"

namespace precedent {
namespace {

constexpr int kChildDescriptors = 10;
constexpr int kCannotStart = 127;

std::vector<char*> pointers_to(const std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (const std::string& word : words) pointers.push_back(const_cast<char*>(word.c_str()));
  return pointers;
}

// Runs between fork and exec in a process that may have threads, so it must not allocate.
[[noreturn]] void become(const ChildProgram& program, char** arguments, char** environment) {
  std::array<int, kChildDescriptors> sources{};
  sources.fill(-1);
  sources[0] = sources[1] = sources[2] = ::open("/dev/null", O_RDWR);
  for (const auto& [number, source] : program.descriptors) sources[number] = source;
  // Moved out of the way first, as one's number may be another's source.
  for (int& source : sources)
    source = source < 0 ? source : ::fcntl(source, F_DUPFD_CLOEXEC, kChildDescriptors);
  for (int number = 0; number < kChildDescriptors; ++number) {
    sources[number] < 0 ? ::close(number) : ::dup2(sources[number], number);
  }
  ::closefrom(kChildDescriptors);

  sigset_t none;
  sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
  const auto& account = program.account;
  if (account &&
      (::setgroups(0, nullptr) != 0 || ::setgid(account->group) != 0 || ::setuid(account->user) != 0)) {
    ::_exit(kCannotStart);
  }
  if (::chdir("/") == 0) ::execve(arguments[0], arguments, environment);
  ::_exit(kCannotStart);
}

int launch(const ChildProgram& program, bool detached) {
  std::vector<char*> arguments = pointers_to(program.command);
  arguments.push_back(nullptr);
  std::vector<char*> environment = pointers_to(program.environment);
  for (char** variable = environ; *variable != nullptr; ++variable) environment.push_back(*variable);
  environment.push_back(nullptr);

  const pid_t child = ::fork();
  if (child < 0) throw_file_error("start", program.command[0]);
  if (child == 0) {
    if (detached && (::setsid() < 0 || ::fork() != 0)) ::_exit(0);
    become(program, arguments.data(), environment.data());
  }
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

}  // namespace

int run_program(const ChildProgram& program) { return launch(program, false); }

void start_detached(const ChildProgram& program) { launch(program, true); }

}  // namespace precedent
