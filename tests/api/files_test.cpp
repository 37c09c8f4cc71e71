#include "api/jobs.h"
#include "tests/support/server.h"

namespace precedent::api {
namespace {

using test::Client;
using test::eventually;
using test::IsRefused;
using test::Reply;
using test::ServerTest;

using FileRoutes = ServerTest;
using testing::HasSubstr;

constexpr const char* kImport = "/v1/memories/demo/import?from=en&to=zh&filename=a.tsv";
constexpr const char* kTable = "Save the file.\t保存文件。\nOpen the file.\t打开文件。\n";
constexpr const char* kCatalog =
    "msgid \"\"\nmsgstr \"Language: zh\\n\"\n\nmsgid \"Save the file.\"\nmsgstr \"\"\n";

TEST_F(FileRoutes, ImportIsAJobAndExportADownload) {
  Reply started = http("POST", kImport, kTable);
  ASSERT_EQ(started.status, 202);
  EXPECT_EQ(started.headers["location"], "/v1/jobs/" + started.json()["id"].get<std::string>());
  Json job = await_job(started.json());
  EXPECT_EQ(job["state"], "done");
  EXPECT_EQ(job["result"]["added"], 2);
  EXPECT_EQ(job["result"]["file"], "a.tsv");

  Reply file = http("GET", "/v1/memories/demo/export");
  EXPECT_THAT(file.body, HasSubstr("<seg>打开文件。</seg>"));
  EXPECT_EQ(file.headers["content-disposition"], "attachment; filename*=UTF-8''demo.tmx");
  EXPECT_EQ(parse_json(file.headers["precedent-report"])["written"], 2);
  EXPECT_THAT(http("GET", "/v1/memories/demo/export?from=fi&to=zh"), IsRefused(404, "fi"));
  EXPECT_THAT(http("POST", "/v1/memories/demo/lookup?query=a"), IsRefused(400, "give 'from' and 'to'"));
  // An option is spelt as a field, and users' text that looks like one is left alone.
  EXPECT_THAT(http("POST", "/v1/memories/demo/lookup?query=a&from=en&to=zh&since=a%20--skip-bad"),
              IsRefused(400, "a --skip-bad"));
  const std::string german =
      "<xliff version='1.2'><file source-language='de' target-language='zh'><body>"
      "<trans-unit id='1'><source>Datei</source></trans-unit></body></file></xliff>";
  EXPECT_THAT(http("POST", "/v1/memories/demo/analyze?from=en&to=zh", german),
              IsRefused(400, "is from de, not en"));
}

TEST_F(FileRoutes, AFileLargerThanABodyGoesInAndOutWhole) {
  options.limits.body_bytes = kKibibyte;
  std::string table;
  for (int i = 0; i < 3000; ++i)
    table += "Line " + std::to_string(i) + " " + std::string(100, 'a') + "\t行\n";
  EXPECT_EQ(await_job(post(kImport, table))["result"]["added"], 3000);
  Client client = connect_http();
  client.start("GET", "/v1/memories/demo/export");
  client.start("GET", "/health");
  EXPECT_THAT(client.read_reply().body, testing::EndsWith("</tmx>\n"));
  EXPECT_EQ(client.read_reply().status, 200);
}

TEST_F(FileRoutes, ADryRunOrABadFileLeavesNothing) {
  const std::string form =
      "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"form.tsv\"\r\n\r\n" +
      std::string(kTable) + "\r\n--b--\r\n";
  Json preview = await_job(http("POST", "/v1/memories/demo/import?from=en&to=zh&dry_run", form,
                                {"Content-Type: multipart/form-data; boundary=b"})
                               .json())["result"];
  EXPECT_EQ(preview["file"], "form.tsv");
  EXPECT_EQ(preview["sample"].size(), 2);
  Json failed = await_job(post("/v1/memories/demo/import?filename=b.tmx", "<tmx><body><tu>"));
  EXPECT_EQ(failed["state"], "failed");
  EXPECT_THAT(failed["error"]["message"], HasSubstr("b.tmx"));
  EXPECT_EQ(get("/v1/memories")["memories"].size(), 0);
}

TEST_F(FileRoutes, JobsWaitTheirTurnAndCanBeCancelled) {
  options.limits.waiting_jobs = 1;
  add("demo", "Print.", "打印。");
  schema::Transaction blocker = block_entries();
  std::vector<Json> jobs;
  for (int i = 0; i < 3; ++i) {
    jobs.push_back(post(kImport, kTable));
    const std::string path = "/v1/jobs/" + jobs.back()["id"].get<std::string>();
    ASSERT_TRUE(eventually([&] { return get(path)["state"] == (i < 2 ? "running" : "queued"); }));
  }
  EXPECT_THAT(http("POST", kImport, kTable), IsRefused(429, "too many jobs"));
  EXPECT_EQ(http("DELETE", "/v1/jobs/" + jobs[2]["id"].get<std::string>()).json()["state"], "cancelled");
  blocker.commit();
  EXPECT_EQ(await_job(jobs[0])["state"], "done");
  EXPECT_EQ(await_job(jobs[1])["state"], "done");
  EXPECT_EQ(await_job(jobs[2])["state"], "cancelled");
}

TEST(Jobs, ARunningJobShowsItsProgressAndStopsWhenCancelled) {
  const Log log([](std::string_view) {});
  Jobs jobs(4, log);
  const auto endless = [](const Progress& progress) -> Json {
    while (true) {
      report(progress, "working", 1, 2);
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  };
  const std::string id = jobs.start("train", "demo", 0, endless).id;
  jobs.start("train", "left for the destructor", 0, endless);
  ASSERT_TRUE(eventually([&] { return jobs.find(id).stage == "working"; }));
  EXPECT_EQ(describe_job(jobs.cancel(id))["progress"].dump(), R"({"stage":"working","done":1,"total":2})");
  EXPECT_TRUE(eventually([&] { return jobs.find(id).state == Job::State::kCancelled; }));
}

TEST_F(FileRoutes, JobsAndUploadsNeedTheirMemorysRight) {
  add("other", "Print.", "打印。");
  const std::string path = "/v1/jobs/" + await_job(post(kImport, kTable))["id"].get<std::string>();
  key = make_key("stranger", {.memories = {{"other", Right::kWrite}}});
  EXPECT_EQ(get("/v1/jobs")["jobs"].size(), 0);
  EXPECT_EQ(http("GET", path).status, 403);
  key = make_key("reader", {Right::kRead});
  EXPECT_EQ(http("GET", path).status, 200);
  EXPECT_EQ(http("DELETE", path).status, 403);

  Client client = connect_http();
  client.send(
      "POST /v1/memories/demo/import HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000000000\r\n\r\n");
  EXPECT_EQ(client.read_reply().status, 401);
}

TEST_F(FileRoutes, ADocumentIsAnalysedAndFilled) {
  add("demo", "Save the file.", "保存文件。");
  EXPECT_EQ(post("/v1/memories/demo/analyze?from=en", kCatalog)["total"]["words"], 3);
  EXPECT_THAT(http("POST", "/v1/memories/demo/analyze?from=en&format=csv", kCatalog).body,
              HasSubstr("100,1,3"));
  Reply filled = http("POST", "/v1/memories/demo/pretranslate?from=en&filename=a%0D%0Ab.po", kCatalog);
  EXPECT_THAT(filled.body, HasSubstr("msgstr \"保存文件。\""));
  EXPECT_THAT(filled.headers["content-disposition"], testing::EndsWith("a%0D%0Ab.po"));
  EXPECT_EQ(parse_json(filled.headers["precedent-report"])["filled"], 1);
}

/// "<p>One <b>two</b>. Three." in base64.
constexpr const char* kBundledPage = R"({"name":"a.html","content":"PHA+T25lIDxiPnR3bzwvYj4uIFRocmVlLg==")";

TEST_F(FileRoutes, ADocumentGivesSegmentsAndTakesTargets) {
  Json document = post("/v1/documents/segments?from=en&filename=a.html", "<p>One <b>two</b>. Three.");
  EXPECT_EQ(document["segments"][0]["source"], R"(One <g id="1">two</g>.)");
  EXPECT_EQ(document["segments"][1]["context"]["previous"], "One two.");
  const auto write = [&](const std::string& targets) {
    return http("POST", "/v1/documents/write?from=en&to=de",
                std::string(R"({"files":[)") + kBundledPage + R"(,"targets":[)" + targets + "]}]}");
  };
  EXPECT_EQ(write(R"({"segment":0,"target":"<g id=\"1\">Zwei</g> &lt; eins."})").body,
            "<p><b>Zwei</b> &lt; eins. Three.");
  EXPECT_THAT(write(R"({"segment":2,"target":"x"})"), IsRefused(400, "no segment 2"));
  EXPECT_EQ(write(R"({"segment":"x"})").status, 400);
  EXPECT_THAT(http("POST", "/v1/documents/write", R"({"files":[{"name":"a","content":"!"}]})"),
              IsRefused(400, "base64"));
}

TEST_F(FileRoutes, APluralHasASegmentForEachFormOfTheTarget) {
  const std::string strings = R"({"n_one":"{{count}} file","n_other":"{{count}} files"})";
  EXPECT_EQ(post("/v1/documents/segments?from=en&to=ru&filename=en.json", strings)["segments"].size(), 4);
}

TEST_F(FileRoutes, TwoDocumentsAreAlignedAndTheCorrectedPairsStored) {
  // "Eins zwei. Drei."
  const std::string files = std::string(R"({"files":[)") + kBundledPage +
                            R"(},{"name":"b.txt","content":"RWlucyB6d2VpLiBEcmVpLg=="}])";
  Json both = post("/v1/documents/align?from=en&to=de", files + "}");
  EXPECT_EQ(both["groups"].size(), 2);
  EXPECT_EQ(both["groups"][1]["target_text"], "Drei.");
  EXPECT_EQ(http("POST", "/v1/documents/align?from=en&to=de&memory=none", files + "}").status, 404);
  const std::string path = "/v1/memories/old/import-alignment?from=en&to=de";
  const auto with = [&](const std::string& groups) { return files + R"(,"groups":[)" + groups + "]}"; };
  EXPECT_THAT(http("POST", path, with(R"({"source":[2],"target":[0]})")), IsRefused(400, "no segment 2"));
  EXPECT_THAT(http("POST", path, with(R"({"source":[0,0],"target":[0]})")), IsRefused(400, "two groups"));
  EXPECT_EQ(
      post(path, with(R"({"source":[0],"target":[0]},{"source":[1],"target":[1],"score":0.5})"))["added"], 2);
  const auto best = [&](const std::string& query) {
    return post("/v1/memories/old/lookup",
                Json{{"from", "en"}, {"to", "de"}, {"query", query}}.dump())["matches"][0];
  };
  EXPECT_EQ(best("Three.")["score"], 90);
  EXPECT_EQ(best("One two.")["score"], 99) << "only its tag is missing";
}

TEST_F(FileRoutes, SeveralFilesAreQuotedForTogether) {
  add("demo", "Save the file.", "保存文件。");
  const std::string bundle = std::string(R"({"files":[)") + kBundledPage + "}," + kBundledPage + "}]}";
  const std::string path = "/v1/memories/demo/analyze?from=en&bundle=true&rate=2&discounts=repetitions%3D50";
  EXPECT_EQ(post(path, bundle)["total"]["price"], 9);
  EXPECT_THAT(http("POST", path + "&format=xlsx", bundle).body, testing::StartsWith("PK"));
}

}  // namespace
}  // namespace precedent::api
