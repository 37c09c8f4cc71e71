#include "decoder/search/raw_translation.h"

#include <bit>

#include "base/ranges.h"
#include "base/strings.h"
#include "decoder/order/word_pairs.h"
#include "language/labels.h"
#include "text/brackets.h"
#include "text/folding.h"

namespace precedent::decoder {
namespace {

std::string role_sequence(std::span<const RoleFrame::Member> members) {
  std::vector<std::string> labels;
  for (const RoleFrame::Member& member : members) labels.emplace_back(language::role_name(member.role));
  return join(labels, " ");
}

bool is_worth_listing(const Rule& rule) {
  const bool plain_join = rule.kind == RuleKind::kJoin || rule.kind == RuleKind::kAttachment;
  return rule.kind != RuleKind::kGlue && (!plain_join || !rule.swaps.empty());
}

}  // namespace

std::vector<size_t> RawTranslation::unpaired_marks() const {
  return text::unpaired_marks(mapped(words, [](const Word& word) { return std::string_view(word.text); }));
}

void RawTranslation::insert_word(size_t position, std::string text) {
  Word word{
      .text = std::move(text), .rule = words[position].rule, .links = {.step = words[position].links.step}};
  words.insert(words.begin() + static_cast<ptrdiff_t>(position), std::move(word));
  for (Step& step : steps) {
    if (step.target.begin > position) ++step.target.begin;
    if (step.target.end > position) ++step.target.end;
  }
}

void RawTranslation::drop_word(size_t position) {
  words.erase(words.begin() + static_cast<ptrdiff_t>(position));
  for (Step& step : steps) {
    if (step.target.begin > position) --step.target.begin;
    if (step.target.end > position) --step.target.end;
  }
}

void DerivationReader::append(const Derivation& derivation, RawTranslation& raw) const {
  const size_t first_word = raw.words.size();
  raw.features += order_.in_order();
  append_step(derivation, raw);
  if (options_.explain && options_.settings.parts.roles && input_.tree && !model_.order.roles.empty())
    explain_roles(first_word, raw);
}

void DerivationReader::append_step(const Derivation& derivation, RawTranslation& raw) const {
  const Hypothesis& hypothesis = *derivation.hypothesis;
  if (hypothesis.cube == nullptr) return;
  const Rule& rule = hypothesis.rule();
  const Edge& edge = *hypothesis.cube->edge;
  raw.features += rule.features;
  raw.features[Feature::kLanguageModel] += hypothesis.lm_change;
  raw.features[Feature::kBrokenSubtrees] += edge.broken ? 1 : 0;
  if (!rule.swaps.empty()) {
    const auto symbols = edge.symbols();
    for (const Rule::Swap swap : rule.swaps)
      order_.add_swap(symbols[swap.first], symbols[swap.second], raw.features);
  }

  const int step = options_.explain && is_worth_listing(rule) ? static_cast<int>(raw.steps.size()) : -1;
  const auto first_word = static_cast<uint32_t>(raw.words.size());
  if (step >= 0) {
    const bool treelet = rule.kind == RuleKind::kPhrase && input_.tree && options_.settings.parts.treelets &&
                         !options_.settings.parts.phrases;
    raw.steps.push_back({treelet ? RuleKind::kTreelet : rule.kind,
                         input_.words_of(edge.range),
                         {},
                         describe(rule, edge),
                         {rule.examples.begin(), rule.examples.end()},
                         rule.supplied != nullptr ? rule.supplied->tag : 0});
  }
  const bool supplied = rule.kind == RuleKind::kSupplied;
  const bool fixed =
      supplied && (rule.supplied->is_forced() || rule.supplied->use == SuppliedRule::Use::kOffered);
  for (size_t i = 0; i < rule.target.size(); ++i) {
    const TargetSymbol& symbol = rule.target[i];
    if (symbol.kind == TargetSymbol::Kind::kGap) {
      append_step(*derivation.children[symbol.word], raw);
      continue;
    }
    const std::string_view text = symbol_text(symbol, edge, input_, model_);
    const bool number = symbol.kind == TargetSymbol::Kind::kCopy && symbol.word == kAnyNumber;
    const bool follows = i > 0 && rule.target[i - 1].kind != TargetSymbol::Kind::kGap;
    const OutputWord::Case letter_case = symbol.kind == TargetSymbol::Kind::kWord ? OutputWord::Case::kOpen
                                         : symbol.kind == TargetSymbol::Kind::kLiteral
                                             ? OutputWord::Case::kGiven
                                             : OutputWord::Case::kCopied;
    raw.words.push_back({number ? text::fold_width(text) : std::string(text),
                         letter_case,
                         supplied,
                         fixed,
                         follows ? raw.words.back().rule : static_cast<int>(raw.words.size()),
                         {{}, linked_words(rule, i, edge), step}});
  }
  if (step >= 0) raw.steps[step].target = {first_word, static_cast<uint32_t>(raw.words.size())};
}

std::vector<uint32_t> DerivationReader::linked_words(const Rule& rule, size_t symbol,
                                                     const Edge& edge) const {
  std::vector<uint32_t> words;
  if (rule.kind == RuleKind::kSupplied) {
    text::Span source = rule.supplied->target[symbol].source;
    if (source.empty() && edge.gaps.empty() && !rule.supplied->is_of_example())
      source = rule.supplied->source;
    const size_t end = std::min<size_t>(source.end, input_.sentence.words.size());
    for (uint32_t word = source.begin; word < end; ++word) words.push_back(word);
    return words;
  }
  const auto symbols = edge.symbols();
  for (unsigned links = rule.target[symbol].links; links != 0; links &= links - 1) {
    const uint32_t word = input_.tokens[symbols[std::countr_zero(links)].begin].origin;
    if (words.empty() || words.back() != word) words.push_back(word);
  }
  return words;
}

std::string DerivationReader::describe(const Rule& rule, const Edge& edge) const {
  const auto variable = [](size_t gap) { return "X" + std::to_string(gap + 1); };
  std::vector<std::string> symbols;
  for (size_t position = edge.range.begin, gap = 0; position < edge.range.end;) {
    const bool at_gap = gap < edge.gaps.size() && edge.gaps[gap].begin == position;
    symbols.push_back(at_gap ? variable(gap) : std::string(input_.tokens[position].text));
    position = at_gap ? edge.gaps[gap++].end : position + 1;
  }
  symbols.emplace_back("->");
  for (const TargetSymbol& symbol : rule.target) {
    const bool gap = symbol.kind == TargetSymbol::Kind::kGap;
    symbols.push_back(gap ? variable(symbol.word) : std::string(symbol_text(symbol, edge, input_, model_)));
  }
  return join(symbols, " ");
}

void DerivationReader::explain_roles(size_t first_word, RawTranslation& raw) const {
  alignment::Links links;
  for (size_t j = first_word; j < raw.words.size(); ++j) {
    for (const uint32_t word : raw.words[j].links.source) {
      if (!input_.extent.contains({word, word + 1})) continue;
      links.push_back({static_cast<uint16_t>(input_.tokens_of({word, word + 1}).end - 1),
                       static_cast<uint16_t>(j - first_word)});
    }
  }
  const std::vector<float> positions = target_positions(links, input_.size(), &*input_.tree);
  for (RoleFrame& frame : role_frames(*input_.tree)) {
    std::vector<RoleFrame::Member>& members = frame.members;
    std::erase_if(members, [&](const RoleFrame::Member& member) { return positions[member.word] < 0; });
    if (members.size() < 2) continue;
    RoleOrder order{input_.tokens[frame.predicate].origin, role_sequence(members), {}, 1};
    for (auto first = members.begin(); first != members.end(); ++first) {
      for (auto second = first + 1; second != members.end(); ++second) {
        const float swap = model_.order.roles.swap_probability(first->role, second->role, frame,
                                                               input_.words[frame.predicate]);
        order.probability *= positions[first->word] > positions[second->word] ? swap : 1 - swap;
      }
    }
    std::ranges::stable_sort(members,
                             [&](auto& a, auto& b) { return positions[a.word] < positions[b.word]; });
    order.target_order = role_sequence(members);
    raw.role_orders.push_back(std::move(order));
  }
}

}  // namespace precedent::decoder
