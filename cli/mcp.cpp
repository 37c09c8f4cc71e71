#include "api/mcp/mcp.h"

#include <iostream>
#include <nlohmann/json.hpp>

#include "api/json/errors.h"
#include "api/mcp/tools.h"
#include "base/strings.h"
#include "cli/command.h"
#include "cli/console.h"

// `precedent mcp`: answers an AI assistant on standard input and output, until that input ends.

namespace precedent::cli {
namespace {

class Mcp : public Command {
  void declare(Arguments& arguments) override {
    arguments.texts("-m,--memory", memories_, "Offer only this memory; may be repeated");
    arguments.flag("--write", write_, "Also offer the tool add, which saves translations");
  }

  bool uses_engine() const override { return true; }

  void run(Invocation& invocation) override {
    invocation.options.memories = memories_;
    api::Service& service = invocation.service();
    const api::Log log({});
    api::Jobs jobs(0, log);
    api::Router router;
    router.add(api::tool_routes(jobs));
    const api::McpPeer peer{router, service, api::Caller::local(), write_};
    for (std::string line; std::getline(std::cin, line);) {
      if (trim(line).empty()) continue;
      std::string reply;
      try {
        reply = api::answer_mcp(peer, line);
      } catch (const api::Refusal& refusal) {
        reply = api::rpc_error_json({}, refusal);
      }
      if (!reply.empty()) print_line(reply);
      if (std::fflush(stdout) != 0) throw_output_error();
    }
  }

  std::vector<std::string> memories_;
  bool write_ = false;
};

const Register<Mcp> kMcp("mcp", "Answer an AI assistant by the Model Context Protocol, on standard input");

}  // namespace
}  // namespace precedent::cli
