#include <gmock/gmock.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <nlohmann/json.hpp>
#include <thread>

#include "base/strings.h"
#include "tests/support/client.h"
#include "tests/support/paths.h"
#include "tests/support/program.h"

namespace precedent::test {
namespace {

using testing::HasSubstr;

/// `precedent serve` on free ports, as a process of its own.
class ServeProcess {
 public:
  explicit ServeProcess(const TestDatabase& database, const std::string& options = "") {
    setenv("SERVE_PROGRAM", program_path().c_str(), 1);
    setenv("SERVE_DATA", database.folder().c_str(), 1);
    setenv("SERVE_DB", database.options().database_url.c_str(), 1);
    const std::string command = R"(echo $$; exec "$SERVE_PROGRAM" --data "$SERVE_DATA" --db "$SERVE_DB" )"
                                "serve --listen 127.0.0.1:0 --tcp 127.0.0.1:0 --json 2>/dev/null " +
                                options;
    output_ = popen(command.c_str(), "re");
    process_ = std::stoi(next_line());
    url_ = parse_json(next_line()).at("http");
  }
  ~ServeProcess() {
    if (output_) terminate();
  }

  Reply http(const std::string& method, const std::string& target, const std::string& body = "") const {
    return Client(url_).http(method, target, body);
  }
  /// Polls /health for up to 20 seconds.
  bool becomes(const std::string& status) const {
    for (int i = 0; i < 2000 && http("GET", "/health").json()["status"] != status; ++i) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return http("GET", "/health").json()["status"] == status;
  }
  /// Returns the wait status.
  int terminate() {
    kill(process_, SIGTERM);
    return pclose(std::exchange(output_, nullptr));
  }
  const std::string& url() const { return url_; }

 private:
  std::string next_line() {
    std::array<char, 256> line{};
    return std::fgets(line.data(), line.size(), output_) ? line.data() : "";
  }

  std::FILE* output_ = nullptr;
  pid_t process_ = 0;
  std::string url_;
};

constexpr const char* kServedEntry = R"({"from":"en","to":"zh","source":"Save it.","target":"保存。"})";
constexpr const char* kServedQuery = R"({"from":"en","to":"zh","query":"Save it."})";

TEST(Serve, ServesOnlyTheMemoriesNamedAndEndsCleanlyOnSigterm) {
  const TestDatabase database;
  run_precedent(database, {"memories", "create", "other"});
  ServeProcess server(database, "-m demo");
  EXPECT_EQ(server.http("POST", "/v1/memories/demo/entries", kServedEntry).status, 201);
  EXPECT_EQ(server.http("GET", "/v1/memories").json()["memories"].size(), 1);
  EXPECT_EQ(server.http("GET", "/v1/memories/other").status, 404);
  EXPECT_THAT(server.http("POST", "/v1/memories/other/entries", kServedEntry).body, HasSubstr("serves only"));

  const Outcome second =
      run_precedent(database, {"serve", "--listen", server.url().substr(7), "--tcp", "off"});
  EXPECT_EQ(second.status, 1);
  EXPECT_THAT(second.err, HasSubstr("already in use"));
  EXPECT_EQ(server.terminate(), 0);
}

TEST(Serve, WrongOptionsAreUsageErrors) {
  const TestDatabase database;
  for (const auto& [option, value] : std::map<std::string, std::string>{
           {"--listen", "8500"}, {"--tcp", "0.0.0.0:0"}, {"--allow-origin", "*"}, {"--tls-key", "key.pem"}}) {
    const Outcome outcome = run_precedent(database, {"serve", option, value});
    EXPECT_EQ(outcome.status, 2) << option << outcome.err;
  }
}

TEST(Serve, LookupsAndKeyChecksGoOnWhilePostgresIsAway) {
  const TestDatabase database;
  const std::string base =
      "/key/" + std::string(trim(run_precedent(database, {"keys", "add", "a", "--right", "write"}).out)) +
      "/v1/memories/demo";
  ASSERT_EQ(ServeProcess(database).http("POST", base + "/entries", kServedEntry).status, 201);
  const ServeProcess server(database);
  ASSERT_TRUE(server.becomes("ok"));

  const std::string name =
      schema::Store(database.options()).read().query("SELECT current_database()")[0].text(0);
  const TestDatabase neighbour;
  schema::Store administrator(neighbour.options());
  const auto admit = [&](const std::string& allowed) {
    schema::Transaction transaction = administrator.write();
    transaction.query("ALTER DATABASE " + name + " ALLOW_CONNECTIONS " + allowed);
    transaction.commit();
  };
  admit("false");
  administrator.write().query("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1",
                              {name});
  ASSERT_TRUE(server.becomes("degraded"));
  EXPECT_EQ(server.http("POST", base + "/lookup", kServedQuery).json()["matches"][0]["score"], 100);
  EXPECT_EQ(server.http("POST", "/key/wrong/v1/memories/demo/lookup", kServedQuery).status, 401);
  EXPECT_EQ(server.http("POST", base + "/entries", kServedEntry).status, 503);
  admit("true");
  ASSERT_TRUE(server.becomes("ok"));
  EXPECT_EQ(server.http("POST", base + "/entries", kServedEntry).status, 201);
}

TEST(Keys, AreAddedChangedListedAndRevoked) {
  const TestDatabase database;
  run_precedent(database, {"memories", "create", "demo"});
  EXPECT_THAT(run_precedent(database, {"keys", "add", "mei", "--right", "write", "-m", "demo"}).out,
              testing::MatchesRegex("prk_[0-9a-f]{48}\n"));
  EXPECT_THAT(run_precedent(database, {"keys", "add", "mei"}).err, HasSubstr("already"));
  run_precedent(database, {"keys", "grant", "mei", "--right", "read"});
  EXPECT_THAT(run_precedent(database, {"keys", "--json"}).out,
              HasSubstr(R"("name":"mei","right":"read","memories":{"demo":"write"})"));
  EXPECT_THAT(run_precedent(database, {"keys", "revoke", "li"}).err, HasSubstr("there are: mei"));
  EXPECT_THAT(run_precedent(database, {"keys", "revoke", "mei"}).err, HasSubstr("last key"));
  EXPECT_EQ(run_precedent(database, {"keys", "list", "--json"}).out, "");
}

}  // namespace
}  // namespace precedent::test
