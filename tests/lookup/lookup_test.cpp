#include <nlohmann/json.hpp>
#include <random>

#include "api/json/lookup.h"
#include "base/json.h"
#include "base/strings.h"
#include "tests/lookup/lookup_fixture.h"
#include "tests/support/errors.h"

namespace precedent::lookup {
namespace {

using test::LookupFixture;

using Lookup = LookupFixture;
using similarity::Metric;
using testing::ElementsAre;
using testing::IsEmpty;

template <typename Match>
std::vector<int> match_scores(const std::vector<Match>& matches) {
  std::vector<int> scores;
  scores.reserve(matches.size());
  for (const Match& match : matches) scores.push_back(match.score);
  return scores;
}

std::string random_prose(unsigned seed, size_t characters) {
  std::mt19937 random(seed);
  std::string text;
  while (text.size() < characters) {
    for (size_t letters = 2 + random() % 3; letters > 0; --letters)
      text += static_cast<char>('a' + random() % 8);
    text += ' ';
  }
  return text + "end";
}

TEST_F(Lookup, ExplainsAndAdaptsAMatch) {
  text::Entry entry = entry_of("Delete 3 files from USB.", "从 USB 删除 3 个文件。");
  entry.metadata = {1706693400, 0,           "ann",
                    "",         {"checked"}, {{"client", "a"}, {"client", "b"}, {"area", "it"}}};
  add_all({entry});
  const LookupResult result = lookup(service_.indexes, service_.models, {pair()},
                                     {{"Delete 12 files from 磁盘."}}, {Metric::kTm, 50});
  const Json match = parse_json(api::lookup_json(result, false))["matches"].at(0);
  EXPECT_EQ(match["score"], 59);
  EXPECT_EQ(dump_json(match["penalties"]),
            R"([{"reason":"words","points":40},{"reason":"numbers","points":1}])");
  EXPECT_EQ(match["adapted"], "从 USB 删除 12 个文件。");
  EXPECT_EQ(dump_json(match["differences"]),
            R"([{"query":[7,9],"source":[7,8]},{"query":[21,23],"source":[20,23]}])");
  EXPECT_EQ(dump_json(match["affected"]), "[[2,5],[9,10]]");
  EXPECT_EQ(dump_json(match["properties"]), R"({"area":"it","client":["a","b"]})");
  EXPECT_EQ(match["author"], "ann");
}

TEST_F(Lookup, OrdersByScoreThenContextThenRecency) {
  std::vector<text::Entry> entries = {entry_of("Open", "old"), entry_of("Open", "new"),
                                      entry_of("Open", "menu"), entry_of("open", "lower")};
  entries[0].metadata.created_at = 200;
  entries[1].metadata.created_at = 300;
  entries[2].metadata.created_at = 100;
  entries[2].context.key = "menu";
  add_all(entries);
  const auto ranking = [&](const memory::LookupQuery& query) {
    std::vector<std::string> ranked;
    for (const memory::Match& match : memory::find_matches(service_.indexes, {pair()}, query))
      ranked.push_back(std::to_string(match.score) + " " + match.target.text);
    return join(ranked, ", ");
  };
  EXPECT_EQ(ranking({{"Open"}}), "100 new, 100 old, 100 menu, 99 lower");
  EXPECT_EQ(ranking({{"Open"}, {"menu"}}), "101 menu, 100 new, 100 old, 99 lower");
  EXPECT_EQ(ranking({{"Open!"}, {"menu"}}), "99 menu, 99 new, 99 old, 98 lower");
}

TEST_F(Lookup, SearchesSeveralMemoriesWithTheirPenalties) {
  add("Save the file", "保存文件");
  memory::create_memory(service_.catalog, "vendor");
  add_all({entry_of("Save the file", "存储文件")}, "vendor");
  memory::update_memory(service_.catalog, service_.catalog.memory("vendor"), std::nullopt, 7);
  const auto found = lookup(service_.indexes, service_.models,
                            memory::resolve_pairs(service_.catalog, {"*"}, "en", "zh"), {{"Save the file"}})
                         .matches;
  ASSERT_THAT(match_scores(found), ElementsAre(100, 93));
  EXPECT_EQ(found[1].memory, "vendor");
  EXPECT_THAT(found[1].penalties, ElementsAre(similarity::Penalty{similarity::Reason::kMemory, 7}));
  EXPECT_EQ(memory::resolve_pairs(service_.catalog, {"vendor", "main", "main"}, "zh", "").size(), 2);
}

TEST_F(Lookup, UsesAnyTwoLanguagesAndNeverAThird) {
  text::Entry three = entry_of("Close", "关闭");
  three.variants.insert(three.variants.begin(), {"de-DE", {"Schließen"}});
  add_all({three, entry_of("Quit", "退出")});
  EXPECT_EQ(
      lookup(service_.indexes, service_.models, {pair("zh", "de")}, {{"关闭"}}).matches.at(0).target.text,
      "Schließen");
  EXPECT_THAT(lookup(service_.indexes, service_.models, {pair("en", "de")}, {{"Quit"}}).matches, IsEmpty());
}

TEST_F(Lookup, SeesEachWriteAtOnceAndFromAnotherService) {
  const text::EntryId id = add("one two three", "一");
  const memory::Pair kept = pair();
  service_.indexes.prepare(kept.memory, memory::Directions::kAll);
  add("one two three four", "二");
  EXPECT_THAT(match_scores(memory::find_matches(service_.indexes, {kept}, {{"one two three"}})),
              ElementsAre(100, 75));
  memory::edit_entries(service_.catalog, kept.memory.segments.id, {},
                       [&](auto&, schema::EntryWriter& writer) { writer.remove(id); });
  api::Service other({database_.options()});
  EXPECT_THAT(match_scores(memory::find_matches(other.indexes, {kept}, {{"one two three"}})),
              ElementsAre(75));
  memory::delete_memory(service_.catalog, service_.catalog.memory("main"));
  EXPECT_THAT([&] { memory::find_matches(service_.indexes, {kept}, {{"one"}}); },
              test::Fails(Failure::kNotFound, "deleted"));
}

TEST_F(Lookup, MatchesAVeryLongSegmentButNoUnrelatedOne) {
  const std::string text = random_prose(1, 18000);
  add(text, "长");
  EXPECT_THAT(match_scores(matches(text)), ElementsAre(100));
  EXPECT_THAT(match_scores(matches(text + " not")), ElementsAre(94));
  EXPECT_THAT(match_scores(matches(text + " not", {Metric::kEdit})), ElementsAre(99));
  EXPECT_THAT(matches(random_prose(2, 18000), {Metric::kTm, 30}), IsEmpty());
}

TEST_F(Lookup, TreatsSyntaxAndPunctuationAsText) {
  for (const char* text : {R"(say "a\" AND (b* OR -c:')", "a/b%2Fc", "?!…", "%s", "<&>", "\u00A0"}) {
    add(text, "符号");
    for (const Metric metric : {Metric::kTm, Metric::kEdit}) {
      const std::vector<lookup::ExplainedMatch> found = matches(text, {metric, 100});
      ASSERT_EQ(found.size(), 1) << text;
      EXPECT_EQ(found[0].source.text, text);
      EXPECT_THAT(found[0].penalties, IsEmpty());
    }
  }
  EXPECT_THAT(matches("", {Metric::kTm, 0}), IsEmpty());
}

TEST_F(Lookup, FindsATagHeavyString) {
  add("Click the Save button now", "现在单击保存按钮");
  const auto query = text::from_markup(
      R"(<g id="1"><g id="2">Click</g> <x id="3"/>the <g id="4">Sa</g>ve<x id="5"/> <g id="6">button</g> here</g>)");
  EXPECT_THAT(match_scores(lookup(service_.indexes, service_.models, {pair()}, {query}).matches),
              ElementsAre(79));
}

TEST_F(Lookup, PicksTheBestAmongThousandsOfNearTwins) {
  std::vector<text::Entry> entries;
  entries.reserve(3000);
  for (int i = 0; i < 3000; ++i) entries.push_back(entry_of("Page " + std::to_string(i), std::to_string(i)));
  add_all(entries);
  for (int i = 0; i < 3000; i += 37) {
    const std::vector<lookup::ExplainedMatch> found =
        matches("Page " + std::to_string(i), {Metric::kTm, 70, 2});
    ASSERT_THAT(match_scores(found), ElementsAre(100, 99));
    EXPECT_EQ(found[0].target.text, std::to_string(i));
    EXPECT_EQ(found[1].target.text, "2999");
  }
}

TEST_F(Lookup, RefusesRequestsOutOfRange) {
  add("a", "b");
  EXPECT_THAT([&] { matches("a", {Metric::kTm, 102}); }, test::Fails(Failure::kUsage, "min"));
  EXPECT_THAT([&] { matches("a", {Metric::kTm, 70, 0}); }, test::Fails(Failure::kUsage, "limit"));
  EXPECT_THAT([&] { matches(std::string(memory::kLongestQuery + 1, 'a')); }, test::Fails(Failure::kTooLarge));
}

TEST_F(Lookup, RecognisesTermsInSpacedAndUnspacedText) {
  add("a", "b");
  std::vector<text::Entry> terms = {entry_of("hard disk", "硬盘"), entry_of("disk", "盘"),
                                    entry_of("hard", "硬"), entry_of("two", "两"), entry_of("disc", "碟")};
  terms[0].variants.push_back({"en", {"HDD"}});
  terms[0].variants.push_back({"zh", {"硬碟"}});
  terms[2].metadata.properties = {{"kind", "dictionary"}};
  terms[3].metadata.properties = {{"status", "rejected"}};
  terms[4].variants[1].language = "ja";
  add_all(terms, "main", schema::Kind::kTerms);
  const auto found = [&](const memory::Pair& direction, const std::string& text) {
    std::vector<std::string> listed;
    for (const memory::TermHit& term : lookup(service_.indexes, service_.models, {direction}, {{text}}).terms)
      listed.push_back(std::string(term.span.of(text)) + "=" + join(term.targets, "/"));
    return join(listed, " ");
  };
  EXPECT_EQ(found(pair(), "Two Hard disks, a disc, hdd, HDD, hard"),
            "Hard disks=硬盘/硬碟 disks=盘 HDD=硬盘/硬碟 hard=硬");
  EXPECT_EQ(found(pair("zh", "en"), "这块硬盘坏了"), "硬盘=hard disk/HDD 盘=disk");
}

}  // namespace
}  // namespace precedent::lookup
