#include "tests/support/server.h"

namespace precedent::api {
namespace {

using test::eventually;
using test::IsRefused;
using test::ServerTest;

class SearchRoutes : public ServerTest {
 protected:
  SearchRoutes() { add("demo", "Print the selected table now.", "立即打印选定的表格。"); }

  Json ask(const std::string& route, const std::string& fields) {
    return post("/v1/memories/demo/" + route, R"({"from":"en","to":"zh",)" + fields + "}");
  }
};

TEST_F(SearchRoutes, AWriteIsFoundByTheNextRequestAndAfterARestart) {
  const Json id = ask("entries", R"("source":"Close 2 windows.","target":"关闭 2 个窗口。")")["id"];
  const std::string query = R"("query":"Close 2 windows.")";
  EXPECT_EQ(ask("lookup", query)["matches"][0]["id"], id);
  stop();
  EXPECT_EQ(ask("lookup", query)["matches"][0]["score"], 100);
  http("DELETE", "/v1/memories/demo/entries/" + id.dump());
  EXPECT_EQ(ask("lookup", query)["matches"].size(), 0);
}

TEST_F(SearchRoutes, LookupTakesOptionsAndBatches) {
  const std::string near = R"("query":"Print the selected page now.")";
  EXPECT_EQ(ask("lookup", near + R"(,"metric":"edit","exhaustive":true)")["matches"][0]["score"], 83);
  EXPECT_EQ(ask("lookup", near + R"(,"min":99)")["matches"].size(), 0);
  EXPECT_EQ(ask("lookup", near + R"(,"properties":{"client":"acme"})")["matches"].size(), 0);
  Json results = ask("lookup", R"("queries":["nothing","Print the selected table now.",""])")["results"];
  EXPECT_EQ(results[0]["matches"].size(), 0);
  EXPECT_EQ(results[1]["matches"][0]["score"], 100);
  EXPECT_EQ(results[2]["query"], "");

  const std::string path = "/v1/memories/demo/lookup";
  EXPECT_THAT(http("POST", path, R"({"from":"en"})"), IsRefused(400, "either 'query' or 'queries'"));
  EXPECT_THAT(http("POST", path, R"({"from":"fi","query":"a"})"), IsRefused(404, "en, zh"));
  EXPECT_THAT(http("POST", path, R"({"from":"en","query":"a","metric":"x"})"), IsRefused(400, "tm, edit"));
  EXPECT_THAT(http("POST", path, R"({"from":"en","queries":["a","<"],"tags":true})"),
              IsRefused(400, "queries[1]"));
}

TEST_F(SearchRoutes, EachQueryOfABatchMayHaveAnIdAndAContext) {
  ask("entries", R"("source":"Open","target":"打开","context":{"key":"verb"})");
  ask("entries", R"("source":"Open","target":"营业中","context":{"key":"state"})");
  const std::string queries =
      R"("context":{"key":"state"},"queries":[{"id":"a","query":"Open","context":{"key":"verb"}},{"id":7,"query":"Open"},"Open"])";
  Json results = ask("lookup", queries)["results"];
  EXPECT_EQ(results[0]["id"], "a");
  EXPECT_EQ(results[0]["matches"][0]["target"], "打开");
  EXPECT_EQ(results[1]["id"], 7);
  EXPECT_EQ(results[1]["matches"][0]["target"], "营业中");
  EXPECT_FALSE(results[2].contains("id"));
  results = ask("translate", queries)["results"];
  EXPECT_EQ(results[0]["translation"], "打开");
  EXPECT_EQ(results[1]["id"], 7);
  EXPECT_THAT(
      http("POST", "/v1/memories/demo/lookup", R"({"from":"en","queries":["a",{"query":"b","key":"c"}]})"),
      IsRefused(400, "queries[1]: a query has no field 'key'"));
}

TEST_F(SearchRoutes, SimilarEntriesComePageByPage) {
  std::vector<Json> ids;
  for (const std::string number : {"1", "2", "3"})
    ids.push_back(ask("entries", R"("source":"Zebra )" + number + R"(","target":"斑马")")["id"]);
  const auto page = [&](const std::string& fields) {
    return await_job(ask("similar", R"("min":99,)" + fields))["result"];
  };
  Json first = page(R"("limit":1)");
  EXPECT_EQ(first["similar"].size(), 2);
  EXPECT_EQ(first["similar"][1], (Json{{"entries", {ids[0], ids[2]}}, {"score", 99}}));
  Json second = page(R"("after":)" + first["next"].dump());
  EXPECT_EQ(second["similar"].size(), 1);
  EXPECT_FALSE(second.contains("next"));
  EXPECT_EQ(page(R"("groups":true)")["similar"][0]["entries"], Json(ids));
}

TEST_F(SearchRoutes, AnErrorSpellsOptionsAsFieldsAndLeavesUsersTextAlone) {
  add("a --from b", "Save.", "保存。");
  EXPECT_THAT(http("POST", "/v1/memories/a%20--from%20b/lookup", R"({"query":"Save."})"),
              IsRefused(400, R"(give 'from' and 'to'; memory "a --from b" has)"));
}

TEST_F(SearchRoutes, SeveralMemoriesAreOnlyThoseThatTheKeyMayRead) {
  add("secret", "Print the selected table now.", "机密");
  const std::string body = R"({"from":"en","to":"zh","query":"Print the selected table now.")";
  EXPECT_EQ(post("/v1/lookup", body + "}")["matches"].size(), 2);
  key = make_key("limited", {.memories = {{"demo", Right::kRead}}});
  EXPECT_EQ(post("/v1/lookup", body + "}")["matches"].size(), 1);
  for (const std::string name : {"secret", "absent", ""}) {
    EXPECT_EQ(http("POST", "/v1/lookup", body + R"(,"memories":[")" + name + "\"]}").status, 403);
  }
}

TEST_F(SearchRoutes, ConcordanceAndTermsWorkOnBothPorts) {
  ask("terms", R"("source":"table","target":"表格")");
  EXPECT_EQ(ask("terms/find", R"("query":"A table")")["terms"][0]["target"], "表格");
  const std::string params = R"({"from":"en","query":"表格","side":"target"})";
  Json over_tcp = connect_tcp().call("concordance", params)["result"];
  EXPECT_EQ(over_tcp["hits"][0]["target_spans"].dump(), "[[7,9]]");
  EXPECT_EQ(over_tcp, post("/v1/memories/demo/concordance", params));
}

TEST_F(SearchRoutes, ReadyMeansThatLookupsNeedNoDatabase) {
  {
    const schema::Transaction blocker = block_entries();
    EXPECT_THAT(http("GET", "/ready"), IsRefused(503, "caches"));
    EXPECT_EQ(get("/health")["status"], "starting");
    EXPECT_THAT(log(), testing::Not(testing::HasSubstr("/ready")));
  }
  ASSERT_TRUE(eventually([&] { return http("GET", "/ready").status == 200; }));
  EXPECT_EQ(get("/health")["status"], "ok");
  const schema::Transaction blocker = block_entries();
  EXPECT_EQ(ask("lookup", R"("query":"Print the selected table now.")")["matches"].size(), 1);
}

}  // namespace
}  // namespace precedent::api
