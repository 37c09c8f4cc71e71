#include <atomic>
#include <csignal>
#include <cstdio>

#include "api/json/reports.h"
#include "base/error.h"
#include "base/ranges.h"
#include "cli/command.h"
#include "cli/console.h"
#include "server/server.h"

// `precedent serve`: runs the server until a signal stops it.

namespace precedent::cli {
namespace {

/// While it lives, SIGTERM or SIGINT stops the server gently. A second one ends the process.
class StopOnSignal {
 public:
  explicit StopOnSignal(server::Server& server) {
    running_ = &server;
    set_handlers([](int) {
      set_handlers(SIG_DFL);
      if (server::Server* running = running_) running->stop();
    });
  }
  StopOnSignal(const StopOnSignal&) = delete;
  StopOnSignal& operator=(const StopOnSignal&) = delete;
  ~StopOnSignal() { running_ = nullptr; }

 private:
  static void set_handlers(void (*handler)(int)) {
    std::signal(SIGTERM, handler);
    std::signal(SIGINT, handler);
  }

  static inline std::atomic<server::Server*> running_ = nullptr;
};

void print_addresses(server::Server& server, bool json) {
  if (json) {
    print_json(api::describe_addresses(server.url(), server.tcp_address()));
  } else {
    print_line("Workbench and HTTP API: " + server.url());
    if (!server.tcp_address().empty()) print_line("JSON-RPC over TCP:      " + server.tcp_address());
    if (server.needs_keys()) print_line("Requests need a key; see `precedent keys`.");
  }
  std::fflush(stdout);
}

class Serve : public Command {
  void declare(Arguments& arguments) override {
    arguments.text("--listen", options_.listen, "The HTTP address; port 0 picks a free one");
    arguments.text("--tcp", options_.tcp, "The JSON-RPC address, or 'off'; 127.0.0.1:8501 by default");
    arguments.texts("-m,--memory", memories_, "Serve only this memory; may be repeated");
    arguments.text("--tls-cert", certificate_, "A PEM certificate, with its chain, for both ports");
    arguments.text("--tls-key", private_key_, "Its PEM key");
    arguments.flag("--require-key", options_.require_key, "Ask for a key even while the store has none");
    arguments.texts("--allow-origin", options_.allowed_origins, "Let pages of this origin call the API");
    arguments.texts("--allow-host", options_.allowed_hosts,
                    "Another name for localhost, when there are no keys");
    arguments.number("--min-confidence", options_.floor.min_confidence, 0, 1,
                     "CAT protocols without a score get no weaker translation; 0.1, or 0.8 for Weblate");
    arguments.flag("--send-warned", options_.floor.sends_warned,
                   "Give those protocols translations that have a warning, too");
    arguments.choice("--no-match", no_match_, {"auto", "empty", "source"},
                     "What those protocols get instead");
    arguments.number("--max-connections", connections_, 1, 1'000'000, "On both ports together");
    arguments.number("--max-body", body_mebibytes_, 1, 1024, "MiB in a JSON body or TCP line");
    arguments.number("--max-upload", upload_mebibytes_, 1, 1'000'000, "MiB in an uploaded file");
    arguments.flag("--log-requests", options_.log_requests, "Log every request, not just failures");
  }

  bool uses_engine() const override { return true; }

  void run(Invocation& invocation) override {
    if (certificate_.empty() && !private_key_.empty())
      throw Error(Failure::kUsage, "--tls-key needs --tls-cert");
    if (options_.tcp == "off") options_.tcp = "";
    options_.tls = {certificate_, private_key_};
    if (no_match_ != "auto")
      options_.floor.no_match = no_match_ == "empty" ? api::NoMatch::kEmpty : api::NoMatch::kSource;
    options_.threads = invocation.threads;
    options_.limits.connections = connections_;
    options_.limits.body_bytes = body_mebibytes_ * api::kMebibyte;
    options_.limits.upload_bytes = upload_mebibytes_ * api::kMebibyte;
    invocation.options.memories = memories_;

    api::Service& service = invocation.service();
    for (const std::string& name : memories_) {
      if (!contains(mapped(service.catalog.current()->memories, &schema::Memory::name), name))
        warn("there is no memory named '" + one_line(name) + "' yet");
    }
    server::Server server(service, options_);
    const StopOnSignal stop_on_signal(server);
    print_addresses(server, invocation.json);
    server.run();
  }

  server::ServerOptions options_;
  std::vector<std::string> memories_;
  std::string certificate_;
  std::string private_key_;
  std::string no_match_ = "auto";
  int connections_ = static_cast<int>(options_.limits.connections);
  int body_mebibytes_ = static_cast<int>(options_.limits.body_bytes / api::kMebibyte);
  int upload_mebibytes_ = static_cast<int>(options_.limits.upload_bytes / api::kMebibyte);
};

const Register<Serve> kServe("serve", "Serve the workbench, the HTTP and TCP APIs, and CAT tools");

}  // namespace
}  // namespace precedent::cli
