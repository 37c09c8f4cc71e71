#include "translation/cascade/polishing.h"

#include <fmt/core.h>

#include "tests/support/example_memory.h"
#include "translation/cascade/candidates.h"
#include "translation/cascade/variants.h"

namespace precedent::translation {
namespace {

using test::ExampleMemory;

/// Enough for networks. The article goes with the noun, and "zeigt" has its prefix at the end.
std::vector<training::Reference> german_pairs() {
  const std::array nouns{"table/die Tabelle", "value/der Wert", "file/die Datei", "text/der Text"};
  std::vector<training::Reference> pairs;
  for (int i = 0; i < 3200; ++i) {
    const auto noun = split(nouns.at(i % 4), '/');
    const bool shows = i / 4 % 2 == 0;
    pairs.push_back(
        {fmt::format("in {} the {} {} it.", 100 + i, noun[0], shows ? "shows" : "opens"),
         fmt::format("in {} {} {} es{}.", 100 + i, noun[1], shows ? "zeigt" : "öffnet", shows ? " an" : "")});
  }
  return pairs;
}

/// Each word of `text` is linked to the query's word at the same place, and has a rule of its own.
Candidate candidate_of(const Query& query, const PairResources& resources, const std::string& text) {
  Candidate candidate{.answer = {{text}}, .words = resources.model->analysers().target->split(text)};
  for (size_t i = 0; i < candidate.words.size(); ++i) {
    const text::Span source = query.sentence.words.at(i).span;
    candidate.answer.links.push_back({source, candidate.words[i]});
    candidate.answer.origins.push_back({Origin::Kind::kRule, candidate.words[i], source});
  }
  return candidate;
}

TEST(Networks, MendGrammarServeASecondServerAndCanBeLeftOut) {
  ExampleMemory memory("en", "de", german_pairs());
  const auto networks = [&] { return memory.service.models.pair_model(memory.pair)->networks(); };
  memory.learn({.tune = false});
  ASSERT_NE(networks(), nullptr);

  const auto polish = [&](const std::string& source, const std::string& text) {
    const PairResources resources{
        memory.service.indexes, memory.pair, memory.service.models.pair_model(memory.pair),
        memory.service.models.training_state(memory.pair), memory.service.models.fragments(memory.pair)};
    const Query query = prepare_query(resources, source, {}, language::Depth::kTags);
    const auto better = polished(query, resources, candidate_of(query, resources, text));
    return better ? better->answer.translation.text : "the same";
  };
  EXPECT_EQ(polish("in 77 the value opens it.", "in 77 die Wert öffnet es."), "in 77 der Wert öffnet es.");
  EXPECT_EQ(polish("in 77 the file shows it.", "in 77 die Datei zeigt es."), "in 77 die Datei zeigt es an.");
  EXPECT_EQ(polish("in 77 the file opens it.", "in 77 die Datei öffnet es."), "the same");
  memory.add_term({"the value", "die Wert"});
  EXPECT_EQ(polish("in 77 the value opens it.", "in 77 die Wert öffnet es."), "the same");

  const TemporaryFolder elsewhere;
  api::Service second(memory::CatalogOptions{{elsewhere.path(), memory.database.options().database_url}});
  ASSERT_NE(second.models.pair_model(memory.pair)->networks(), nullptr);
  const Answer there =
      translate(second.indexes, second.models, memory.pair, {.query = {"the text shows it."}}).best;
  const Answer here = memory.answer("the text shows it.");
  EXPECT_TRUE(there.translation.text.ends_with("Text zeigt es an.")) << there.translation.text;
  EXPECT_EQ(there.translation.text, here.translation.text);
  EXPECT_EQ(there.confidence, here.confidence);

  memory.learn({.tune = false, .networks = false});
  EXPECT_EQ(networks(), nullptr);
  memory.learn({.keep_weights = true});
  EXPECT_EQ(networks(), nullptr);
}

TEST(Variants, EveryCandidateKnowsTheNewlySavedWords) {
  ExampleMemory memory("en", "zh", ExampleMemory::sample("en-zh"));
  memory.learn();
  memory.add({"Open the gizmo.", "打开小部件。"});
  models::Models& models = memory.service.models;
  const PairResources resources{memory.service.indexes,         memory.pair,
                                models.pair_model(memory.pair), models.training_state(memory.pair),
                                models.fragments(memory.pair),  models.structure_index(memory.pair)};
  const auto candidates =
      gather_candidates(prepare_query(resources, "Print the gizmo.", {}, language::Depth::kTags), resources,
                        {.settings = resources.model->settings});
  ASSERT_GT(candidates.size(), 1);
  ASSERT_FALSE(candidates[0].recent_words.empty());
  for (const Candidate& candidate : candidates) EXPECT_EQ(candidate.recent_words, candidates[0].recent_words);
}

TEST(Variants, AVerbTakesItsOriginAndLinksToTheEndOfItsClause) {
  const std::vector<text::Span> words{{0, 4}, {5, 8}, {9, 11}, {11, 12}};
  Answer answer{
      .translation = {"dass ist es."},
      .origins = {{Origin::Kind::kRule, {0, 8}, {0, 7}, {1}}, {Origin::Kind::kRule, {9, 12}, {8, 11}, {2}}},
      .links = {{{5, 7}, words[1]}, {{8, 10}, words[2]}}};
  const Variant variant{Variant::Kind::kVerb, 1, 2};
  apply_variant(variant, words, answer);
  const std::string& text = answer.translation.text;
  EXPECT_EQ(text, "dass es ist.");
  std::string described;
  for (const Origin& origin : answer.origins)
    described += fmt::format("{}:{} ", trim(origin.target.of(text)), origin.examples[0]);
  EXPECT_EQ(described, "dass:1 es:2 ist:1 .:2 ");
  EXPECT_EQ(answer.links, (std::vector<text::SpanLink>{{{5, 7}, {8, 11}}, {{8, 10}, {5, 7}}}));
  const rescoring::LinkedTarget moved = with_variant({{"dass", "ist", "es", "."}, {{1, 1}, {2, 2}}}, variant);
  EXPECT_EQ(join(moved.words, " "), "dass es ist .");
  EXPECT_EQ(alignment::format_links(moved.links), "1-2 2-1");
}

}  // namespace
}  // namespace precedent::translation
