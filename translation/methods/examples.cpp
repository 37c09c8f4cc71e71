// Chen and Chen's recursive translation by example. The structurally closest examples give the trunk, if they
// are close enough in meaning, and each run of words that stands for one of an example's is analysed in the
// same way, depth first. Where no example fits, the last word is set apart and the rest is tried. The decoder
// chooses among these rules, and translates the words that none keeps.

#include <algorithm>
#include <bit>
#include <set>
#include <tuple>

#include "alignment/casing.h"
#include "base/ranges.h"
#include "decoder/syntax/tree.h"
#include "language/function_words.h"
#include "text/characters.h"
#include "text/sentence_breaks.h"
#include "text/tokens.h"
#include "translation/methods/example_rule.h"
#include "translation/methods/method.h"

namespace precedent::translation {
namespace {

using similarity::Node;
using similarity::NodeKind;
using similarity::Structure;
using text::Span;

constexpr size_t kMostExamplesTried = 3;  ///< For one run.

struct Breadth {
  size_t candidates_of_key;
  size_t comparisons_of_run;
  size_t runs;
};
constexpr Breadth kWideSearch{1500, 60, 16};
constexpr Breadth kNarrowSearch{400, 8, 6};

/// An example, or its end, and how it fits a run of the query.
struct Trunk {
  const models::IndexedExample* example = nullptr;
  Structure nodes;
  similarity::StructureSimilarity likeness;
};

Span node_words(Structure nodes) {
  return nodes.empty() ? Span{} : Span{nodes.front().begin, nodes.back().end};
}

bool means_the_same(const Node& input, const Node& example) {
  if (input.wording == example.wording) return true;
  if (input.kind != example.kind) return false;
  if (input.kind == NodeKind::kParticle) return input.group != 0 && input.group == example.group;
  return input.kind == NodeKind::kPredicate && input.lemma == example.lemma &&
         input.negated == example.negated;
}

bool same_closing(const language::Sentence& a, size_t from_a, const language::Sentence& b, size_t from_b) {
  return std::equal(a.words.begin() + from_a, a.words.end(), b.words.begin() + from_b, b.words.end(),
                    [](const auto& x, const auto& y) { return text::fold(x.form) == text::fold(y.form); });
}

/// Whether the path pairs each of the example's predicates and particles with the same one. Then its sense is
/// that of the input's, however far apart their nouns' classes are.
bool has_all_keys(Structure input, const Trunk& trunk) {
  const auto matched = std::ranges::count_if(trunk.likeness.path.heads, [&](similarity::Cell head) {
    return trunk.nodes[head.column].is_key() && means_the_same(input[head.row], trunk.nodes[head.column]);
  });
  return matched > 0 && matched == std::ranges::count_if(trunk.nodes, &Node::is_key);
}

/// Each noun but the root with all that depends on it, less any preposition or particle at its ends.
std::vector<Span> noun_phrases(const language::Sentence& sentence) {
  const std::vector<language::Word>& words = sentence.words;
  std::vector<Span> phrases;
  if (sentence.depth < language::Depth::kTree) return phrases;
  const decoder::Tree tree(alignment::syntax_of(sentence));
  for (size_t noun = 0; noun < words.size(); ++noun)
    if (words[noun].head >= 0 &&
        language::has_pos(words[noun], {language::Pos::kNoun, language::Pos::kPropn}))
      phrases.push_back({tree.core(noun).begin, tree.core(noun).end});
  return phrases;
}

class Decomposer {
 public:
  Decomposer(const PairResources& resources, const Query& query)
      : resources_(resources),
        query_(query),
        breadth_(resources.calls_for_wide_search() ? kWideSearch : kNarrowSearch),
        table_(resources.structures->structure_analyser().table()),
        structure_(resources.structures->structure_analyser().structure(query.sentence)),
        examples_(resources.structures->candidates(structure_, breadth_.candidates_of_key)) {
    std::erase_if(examples_,
                  [&](const models::IndexedExample& example) { return resources.is_held_out(example.id); });
  }

  /// Frames for the whole sentence, and rules for what lies in their gaps.
  std::vector<ProposedRule> run() {
    analyse(structure_, true);
    // There, the gaps of another method's frame may have no other translation than from an example.
    if (resources_.model->aligner().is_small())
      for (const Span phrase : noun_phrases(query_.sentence)) analyse(nodes_within(phrase), false);
    return std::move(rules_);
  }

 private:
  void analyse(Structure run, bool outermost) {
    if (!outermost && !run.empty() && ends_adverbial(run.front(), nullptr)) return;
    std::vector<Span> gaps;
    for (; run.size() > 1 && runs_.size() < breadth_.runs;
         run = without_virtual_ends(run.first(run.size() - 1))) {
      if (std::ranges::none_of(run, &Node::is_key) || !runs_.insert(node_words(run)).second) return;
      const size_t before = rules_.size();
      for (const Trunk& trunk : closest_examples(run, outermost)) {
        for (ProposedRule& rule : adapt(run, trunk, outermost)) {
          const std::vector<Span> open = rule.rule.gaps();
          const auto kept = static_cast<float>(rule.rule.own_words().size());
          rule.rule.features[decoder::Feature::kTrunks] = 1;
          rule.rule.features[decoder::Feature::kTrunkWords] += kept;
          if (outermost) make_frame(rule, kept * trunk.likeness.semantic);
          if (std::ranges::any_of(rules_,
                                  [&](const ProposedRule& other) { return is_same_rule(other, rule); }))
            continue;
          append(gaps, open);
          rules_.push_back(std::move(rule));
        }
      }
      if (rules_.size() > before) break;
    }
    for (const Span gap : gaps) analyse(nodes_within(gap), false);
  }

  /// The words that were set apart follow the trunk.
  void make_frame(ProposedRule& trunk, double kept_words) const {
    const auto length = static_cast<uint32_t>(query_.sentence.words.size());
    decoder::SuppliedRule& rule = trunk.rule;
    if (rule.source.end < length) rule.target.push_back({"", {rule.source.end, length}});
    rule.source = {0, length};
    rule.use = decoder::SuppliedRule::Use::kFrame;
    Features& features = trunk.frame_features.emplace();
    features["examples"] = 1;
    features["examples_kept"] = kept_words / length;
  }

  static Structure without_virtual_ends(Structure run) {
    if (!run.empty() && run.front().is_virtual()) run = run.subspan(1);
    return !run.empty() && run.back().is_virtual() ? run.first(run.size() - 1) : run;
  }

  Structure nodes_within(Span words) const {
    const auto first =
        std::ranges::partition_point(structure_, [&](const Node& node) { return node.begin < words.begin; });
    return without_virtual_ends({first, std::partition_point(first, structure_.end(), [&](const Node& node) {
                                   return node.end <= words.end;
                                 })});
  }

  bool ends_adverbial(const Node& node, const Node* before) const {
    return table_.postpositions != 0 && node.kind == NodeKind::kParticle && !node.is_virtual() &&
           (before == nullptr || !before->tied);
  }

  /// An example without its first phrase, which is how one with a subject serves a clause without.
  Structure without_first_phrase(Structure nodes) const {
    for (size_t i = 1; i + 2 < nodes.size(); ++i)
      if (ends_adverbial(nodes[i], &nodes[i - 1])) return nodes.subspan(i + 1);
    return {};
  }

  /// The examples worth a full comparison: those that could be accepted, by a cheap upper bound, and
  /// that share the most predicates and particles with the run.
  std::vector<Trunk> promising_examples(Structure run) const {
    const similarity::StructureSignature signature = similarity::structure_signature(run);
    std::vector<std::pair<int, Trunk>> found;
    const auto consider = [&](const models::IndexedExample& example, Structure nodes,
                              const similarity::StructureSignature& other) {
      const bool lacks_key = (other.keys & ~signature.keys) != 0 || other.keys == 0;
      if (nodes.size() < 2 ||
          (lacks_key && 100 * similarity::semantic_bound(signature, other) <= table_.threshold_percent))
        return;
      const int promise = 8 * std::popcount(signature.keys & other.keys) -
                          4 * std::popcount(other.keys & ~signature.keys) -
                          std::abs(static_cast<int>(nodes.size()) - static_cast<int>(run.size()));
      found.push_back({promise, {&example, nodes}});
    };
    for (const models::IndexedExample& example : examples_) {
      consider(example, example.structure, example.signature);
      if (table_.postpositions == 0 || example.structure.empty() ||
          example.structure.back().lemma != run.back().lemma)
        continue;
      const Structure rest = without_first_phrase(example.structure);
      consider(example, rest, similarity::structure_signature(rest));
    }
    const size_t count = std::min(found.size(), breadth_.comparisons_of_run);
    std::partial_sort(found.begin(), found.begin() + count, found.end(), [](const auto& a, const auto& b) {
      return std::pair(a.first, a.second.example->id) > std::pair(b.first, b.second.example->id);
    });
    std::vector<Trunk> trunks;
    for (size_t i = 0; i < count; ++i) trunks.push_back(std::move(found[i].second));
    return trunks;
  }

  std::vector<Trunk> closest_examples(Structure run, bool outermost) const {
    std::vector<Trunk> trunks = promising_examples(run);
    // A phrase gives no trunk for a sentence, as its gaps would swallow the main verb.
    const auto is_phrase = [](const Trunk& trunk) {
      const std::string_view source = trunk.example->source;
      return !text::ends_sentence(source.substr(text::previous_character(source, source.size())));
    };
    if (outermost && text::ends_sentence(query_.sentence.words.back().form) &&
        !std::ranges::all_of(trunks, is_phrase))
      std::erase_if(trunks, is_phrase);
    for (Trunk& trunk : trunks) trunk.likeness = similarity::compare_structures(run, trunk.nodes, table_);
    const auto rank = [](const Trunk& trunk) {
      return std::tuple(trunk.likeness.path.value, trunk.likeness.semantic,
                        trunk.nodes.size() == trunk.example->structure.size(), trunk.example->id);
    };
    std::ranges::sort(trunks, std::greater(), rank);
    if (trunks.size() > kMostExamplesTried) trunks.resize(kMostExamplesTried);
    std::erase_if(trunks, [&](const Trunk& trunk) {
      return 100 * trunk.likeness.semantic <= table_.threshold_percent && !has_all_keys(run, trunk);
    });
    return trunks;
  }

  /// The leading nodes of a run that modify the predicate, not the run's head: those up to its last case
  /// particle, unless a predicate follows that.
  Structure adverbial_part(Structure run) const {
    for (size_t end = run.size() - 1; end > 0 && run[end - 1].kind != NodeKind::kPredicate; --end)
      if (ends_adverbial(run[end - 1], end > 1 ? &run[end - 2] : nullptr)) return run.first(end);
    return {};
  }

  AdaptationPlan plan(Structure run, const Trunk& trunk) const {
    AdaptationPlan plan{{node_words(trunk.nodes), node_words(run)}};
    size_t first_row = 0;
    for (const similarity::Cell head : trunk.likeness.path.heads) {
      const Structure rows = run.subspan(first_row, head.row + 1 - first_row);
      const Structure columns = trunk.nodes.subspan(head.column);
      const Structure adverbial = adverbial_part(rows);
      if (!adverbial.empty()) {
        const bool has_particle = columns.size() > 1 && columns[1].kind == NodeKind::kParticle;
        plan.lifted.push_back({node_words(columns.first(has_particle ? 2 : 1)), node_words(adverbial)});
      }
      const bool stands_alone = rows.size() == adverbial.size() + 1;
      if ((stands_alone || rows.back().is_key()) && means_the_same(rows.back(), columns.front()))
        plan.kept.push_back({node_words(columns.first(1)), node_words(rows.last(1))});
      else if (head.row + 1 < std::ssize(run) && columns.size() > 1)
        plan.kept.push_back({Span::at(columns.front().end, 0), Span::at(rows.back().end, 0)});
      first_row = head.row + 1;
    }
    return plan;
  }

  /// The plan counts the analyser's words, of which the links may have cut some in two. False if it does not
  /// fit.
  bool renumber_example_words(const language::Sentence& example, AdaptationPlan& plan) const {
    const std::vector<Span> whole_words = resources_.model->analysers().source->split(example.text);
    if (plan.whole.example.end > whole_words.size()) return false;
    const auto renumber = [&](uint32_t& word) {
      const uint32_t byte = word < whole_words.size() ? whole_words[word].begin : example.text.size();
      word = std::ranges::count_if(example.words,
                                   [&](const language::Word& one) { return one.span.begin < byte; });
    };
    const auto renumber_part = [&](Correspondence& part) {
      renumber(part.example.begin);
      renumber(part.example.end);
    };
    renumber_part(plan.whole);
    std::ranges::for_each(plan.kept, renumber_part);
    std::ranges::for_each(plan.lifted, renumber_part);
    return true;
  }

  std::vector<ProposedRule> adapt(Structure run, const Trunk& trunk, bool outermost) const {
    const Example& example = query_.example(
        resources_,
        {trunk.example->id, std::string(trunk.example->source), std::string(trunk.example->target)});
    AdaptationPlan made = plan(run, trunk);
    Correspondence& whole = made.whole;
    if (std::ranges::all_of(made.kept, &Span::empty, &Correspondence::query) ||
        !renumber_example_words(example.source, made))
      return {};
    const auto query_end = static_cast<uint32_t>(query_.sentence.words.size());
    if (outermost && &run.back() == &structure_.back() && whole.query.end < query_end &&
        same_closing(example.source, whole.example.end, query_.sentence, whole.query.end)) {
      made.kept.push_back({{whole.example.end, static_cast<uint32_t>(example.source.words.size())},
                           {whole.query.end, query_end}});
      whole = {{whole.example.begin, made.kept.back().example.end}, {whole.query.begin, query_end}};
    }
    std::vector<ProposedRule> rules;
    for (const AdaptationPlan& each : {made, widened_to_phrases(made, query_.sentence)})
      if (auto rule = adapt_example(resources_, example, query_, each))
        drop_opening_capital(example, rules.emplace_back(std::move(*rule)).rule);
    return rules;
  }

  /// The decoder gives the capital back if the word comes first after all.
  static void drop_opening_capital(const models::AlignedPair& example, decoder::SuppliedRule& rule) {
    const language::Word& first = example.target.words.front();
    const auto symbol = std::ranges::find_if(rule.target, [](const auto& one) { return !one.word.empty(); });
    if (symbol != rule.target.end() && symbol->word == first.form) symbol->word = alignment::truecased(first);
  }

  const PairResources& resources_;
  const Query& query_;
  const Breadth breadth_;
  const similarity::WordTable& table_;
  const std::vector<Node> structure_;
  std::vector<models::IndexedExample> examples_;
  std::set<Span> runs_;  ///< Those that have been looked up.
  std::vector<ProposedRule> rules_;
};

std::vector<ProposedRule> offer_examples(const Query& query, const PairResources& resources) {
  return Decomposer(resources, query).run();
}

}  // namespace

Method examples_method() {
  return {.name = "examples",
          .offer = offer_examples,
          .features = {{"examples", -0.05, 0}, {"examples_kept", 0.2, 0.1}},
          .stored_answers = StoredAnswers::kExact,
          .uses_structures = true};
}

}  // namespace precedent::translation
