#include "tests/support/reply_schema.h"
#include "tests/support/server.h"

// MCP over HTTP. tests/clients runs the official SDKs against both transports.

namespace precedent::api {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Mcp : public test::ServerTest {
 protected:
  Mcp() { add("help", "Do not print 2 pages.", "2 Seiten nicht drucken.", "en", "de"); }

  Json rpc(const std::string& method, const Json& params = Json::object()) {
    return post("/mcp", Json{{"jsonrpc", "2.0"}, {"id", 1}, {"method", method}, {"params", params}}.dump());
  }
  Json tools() {
    Json by_name;
    const Json listed = rpc("tools/list")["result"]["tools"];
    for (const Json& tool : listed) by_name[tool["name"].get<std::string>()] = tool;
    return by_name;
  }
  Json attempt(const std::string& name, const Json& arguments) {
    return rpc("tools/call", {{"name", name}, {"arguments", arguments}})["result"];
  }
  /// What a tool gives, which must fit its two schemas.
  Json use(const std::string& name, const Json& arguments) {
    const Json result = attempt(name, arguments);
    EXPECT_EQ(result["isError"], false) << result;
    EXPECT_EQ(parse_json(result["content"][0]["text"].get<std::string>()), result["structuredContent"]);
    EXPECT_EQ(test::schema_faults(tools()[name]["inputSchema"], arguments), "");
    EXPECT_EQ(test::schema_faults(tools()[name]["outputSchema"], result["structuredContent"]), "");
    return result["structuredContent"];
  }
  std::vector<std::string> warned(const std::string& source, const std::string& target) {
    const Json verdict = post("/v1/memories/help/check-translation",
                              Json{{"from", "en"}, {"source", source}, {"target", target}}.dump());
    std::vector<std::string> kinds;
    for (const Json& warning : verdict["warnings"]) kinds.push_back(warning["kind"]);
    return kinds;
  }
};

TEST_F(Mcp, AgreesOnAVersionAndAnswersOnlyRequests) {
  EXPECT_EQ(rpc("initialize", {{"protocolVersion", "2025-03-26"}})["result"]["protocolVersion"],
            "2025-03-26");
  EXPECT_EQ(rpc("initialize", {{"protocolVersion", "2999-01-01"}})["result"]["protocolVersion"],
            "2025-11-25");
  EXPECT_EQ(http("POST", "/mcp", R"({"jsonrpc":"2.0","method":"notifications/initialized"})").status, 202);
  EXPECT_EQ(
      post("/mcp", R"([{"jsonrpc":"2.0","id":"a","method":"ping"},{"jsonrpc":"2.0","method":"x"}])").dump(),
      R"([{"jsonrpc":"2.0","id":"a","result":{}}])");
  EXPECT_EQ(rpc("resources/list")["error"]["code"], -32601);
  EXPECT_EQ(rpc("tools/call", {{"name", "delete"}})["error"]["code"], -32602);
  EXPECT_EQ(http("POST", "/mcp", "{").json()["error"]["code"], -32700);
  EXPECT_EQ(http("POST", "/mcp", "{}", {"MCP-Protocol-Version: 1999-01-01"}).status, 400);
  EXPECT_EQ(http("GET", "/mcp").status, 405);
  EXPECT_EQ(http("POST", "/mcp", "{}", {"Origin: http://example.org"}).status, 403);
}

TEST_F(Mcp, EachToolTakesAndGivesWhatItDeclares) {
  post("/v1/memories/help/terms", R"({"from":"en","to":"de","source":"page","target":"Seite"})");
  const Json query = {{"from", "en"}, {"query", "Do not print 3 pages."}};
  EXPECT_EQ(use("memories", Json::object())["memories"][0]["name"], "help");
  EXPECT_EQ(use("lookup", query)["matches"][0]["score"], 99);
  EXPECT_EQ(use("translate", query)["translation"], "3 Seiten nicht drucken.");
  EXPECT_EQ(use("find_terms", query)["terms"][0]["target"], "Seite");
  EXPECT_EQ(use("concordance", {{"memory", "help"}, {"from", "en"}, {"query", "print"}})["hits"].size(), 1);
  const Json pair = {
      {"from", "en"}, {"to", "de"}, {"source", "Turn the page."}, {"target", "Blatt umdrehen."}};
  EXPECT_EQ(use("check", pair)["warnings"][0]["kind"], "term");
  const int64_t id = use("add", pair)["id"];
  EXPECT_EQ(get("/v1/memories/help/entries/" + std::to_string(id))["created_by"], "assistant");
  const Json failed = attempt("lookup", {{"from", "en"}, {"text", "a"}});
  EXPECT_EQ(failed["isError"], true);
  EXPECT_THAT(failed["content"][0]["text"], HasSubstr("unknown field 'text'"));
}

TEST_F(Mcp, CheckFindsEachKindOfFault) {
  EXPECT_THAT(warned("Do not print 3 pages.", "3 Seiten nicht drucken."), IsEmpty());
  EXPECT_THAT(warned("Do not save.", "Speichern."), ElementsAre("negation"));
  EXPECT_THAT(warned("Do not delete 2 pages.", "2 Seiten nicht drucken."), ElementsAre("stale"));
  EXPECT_THAT(warned("Wait 15 minutes.", "Ein paar Minuten warten."), ElementsAre("number"));
  EXPECT_THAT(warned("Open %s.", "Öffnen."), ElementsAre("placeholder"));
  EXPECT_THAT(warned("Close the window first.", "Close the window first."), ElementsAre("untranslated"));
}

TEST_F(Mcp, CheckFindsDirectivesThatChangedPlacesWithoutNumbers) {
  EXPECT_THAT(warned("Copy %s to %d", "Nach %d %s kopieren"), ElementsAre("placeholder"));
  EXPECT_THAT(warned("Copy %s to %d", "Nach %2$d %1$s kopieren"), IsEmpty());
}

TEST_F(Mcp, ASaveInAPlainLanguageJoinsTheOnlyScript) {
  for (const char* stored : {"zh-TW", "zh-Hant"}) {
    add("taiwan", std::string("Save ") + stored, "儲存", "en", stored);
    const Json saved = use(
        "add", {{"memory", "taiwan"}, {"from", "en"}, {"to", "zh"}, {"source", stored}, {"target", "結束"}});
    EXPECT_EQ(get("/v1/memories/taiwan/entries/" + saved["id"].dump())["to"], stored);
  }
}

TEST_F(Mcp, AMisspeltNameMakesNoMemory) {
  const Json pair = {{"memory", "halp"}, {"from", "en"}, {"to", "de"}, {"source", "No"}, {"target", "Nein"}};
  EXPECT_THAT(attempt("add", pair)["content"][0]["text"], HasSubstr("there is no memory 'halp'"));
  EXPECT_EQ(use("memories", Json::object())["memories"].size(), 1);
}

TEST_F(Mcp, AKeyHasItsRightsAndNoMore) {
  add("secret", "Yes", "Ja", "en", "de");
  const std::string reader = make_key("reader", {.memories = {{"help", Right::kRead}}});
  const std::string mixed =
      make_key("mixed", {.memories = {{"help", Right::kRead}, {"secret", Right::kWrite}}});
  EXPECT_EQ(http("POST", "/mcp", "{}").status, 401);
  const Json pair = {{"memory", "help"}, {"from", "en"}, {"to", "de"}, {"source", "No"}, {"target", "Nein"}};
  key = reader;
  EXPECT_FALSE(tools().contains("add"));
  EXPECT_EQ(attempt("add", pair)["isError"], true);
  EXPECT_EQ(use("memories", Json::object())["memories"].size(), 1);
  EXPECT_EQ(attempt("lookup", {{"memory", "secret"}, {"from", "en"}, {"query", "Yes"}})["isError"], true);
  key = mixed;
  EXPECT_TRUE(tools().contains("add"));
  EXPECT_THAT(attempt("add", pair)["content"][0]["text"], HasSubstr("no write right"));
  EXPECT_EQ(get("/v1/memories/help")["entries"], 1);
}

}  // namespace
}  // namespace precedent::api
