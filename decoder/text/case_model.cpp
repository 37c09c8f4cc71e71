#include "decoder/text/case_model.h"

#include <cmath>

#include "base/hash.h"
#include "base/ranges.h"
#include "text/code_points.h"
#include "text/scripts.h"
#include "text/sentence_breaks.h"

namespace precedent::decoder {
namespace {

constexpr size_t kMostCaseTrainingWords = 2'000'000;
constexpr float kCaseLearningRate = 0.2F;
/// The log-odds that one clue is worth until the memory shows otherwise.
constexpr float kCaseClue = 4;
/// Two words in capitals may be two acronyms, so a text in capitals needs this many letters.
constexpr size_t kFewestShoutedLetters = 8;

float logit(float probability) { return std::log(probability / (1 - probability)); }

/// The log-odds of `yes` in `all`, smoothed towards those of the prior.
float with_counts(float prior, uint32_t yes, uint32_t all) {
  constexpr float kPriorUses = 0.5F;
  const float expected = 1 / (1 + std::exp(-std::clamp(prior, -8.0F, 8.0F)));
  return std::clamp(logit((yes + kPriorUses * expected) / (all + kPriorUses)), -8.0F, 8.0F);
}

uint64_t band_of(uint32_t count) { return std::min<uint64_t>(std::bit_width(count), 5); }

/// A word is counted by itself, and with the source form that it translates.
std::array<uint64_t, 2> count_keys(const CaseContext& at) {
  const uint64_t word = at.words[at.position];
  return {
      word,
      mix(word, at.linked < 0 ? 0 : mix(at.source.forms[at.linked], uint64_t(at.source.shapes[at.linked])))};
}

}  // namespace

WordShape shape_of(std::string_view word) {
  const text::LetterCase first = text::first_letter_case(word);
  if (first == text::LetterCase::kNone) return WordShape::kNone;
  if (!text::has_inner_capital(word))
    return first == text::LetterCase::kUpper ? WordShape::kCapital : WordShape::kLower;
  return text::upper_case(word, "") == word ? WordShape::kUpper : WordShape::kMixed;
}

SourceCase::SourceCase(std::span<const std::string_view> words) : shapes(mapped(words, shape_of)) {
  size_t shouted = 0;
  for (size_t i = 0; i < words.size(); ++i) {
    forms.push_back(hash64(words[i]));
    lower_forms.push_back(shapes[i] == WordShape::kLower ? forms.back() : hash64(text::lower_case(words[i])));
    if (shapes[i] == WordShape::kUpper) shouted += text::count_code_points(words[i]);
  }
  const bool has_small_letters = std::ranges::any_of(indices(words.size()), [&](size_t i) {
    return shapes[i] == WordShape::kLower || shapes[i] == WordShape::kMixed ||
           (shapes[i] == WordShape::kCapital && text::count_code_points(words[i]) > 1);
  });
  for (size_t i = 0; i < words.size(); ++i)
    if (shapes[i] == WordShape::kCapital && alignment::starts_sentence(words, i))
      shapes[i] = WordShape::kOpening;
  const auto count = [&](WordShape shape) { return std::ranges::count(shapes, shape); };
  if (!has_small_letters && count(WordShape::kUpper) > 1 && shouted >= kFewestShoutedLetters) {
    style = Style::kAllCapitals;
  } else if (words.empty() || !text::ends_sentence(words.back())) {
    style = count(WordShape::kCapital) >= std::max<ptrdiff_t>(1, count(WordShape::kLower)) ? Style::kTitle
                                                                                           : Style::kPhrase;
  }
}

/// One of two: has the word a capital? If so, has it only capitals?
struct CaseModel::Question {
  /// `counts` are those of count_keys().
  Question(WordShape least, const CaseContext& at, const std::array<ShapeCounts, 2>& counts,
           bool capitalises_nouns) {
    const bool of_capital = least == WordShape::kCapital;
    const auto yes = [&](size_t k) { return counts[k][2] + (of_capital ? counts[k][1] : 0); };
    const auto no = [&](size_t k) { return counts[k][of_capital ? 0 : 1]; };
    const auto shape_at = [&](int i) {
      return at.linked < 0 || size_t(i) >= at.source.shapes.size() ? WordShape::kNone : at.source.shapes[i];
    };
    const auto neighbour = [&](int offset) {
      return at.position + offset < at.words.size() ? at.words[at.position + offset] : 0;
    };
    const WordShape source = shape_at(at.linked);
    const bool alike = at.linked >= 0 && at.source.lower_forms[at.linked] == neighbour(0);

    float clue = 0;
    if (source == WordShape::kUpper || (alike && of_capital && source == WordShape::kCapital)) {
      clue = source == WordShape::kUpper ? 1.5F * kCaseClue : kCaseClue;
    } else if (alike && source != WordShape::kMixed && source != WordShape::kOpening) {
      clue = of_capital && capitalises_nouns ? 0 : -kCaseClue;
    }
    const bool usually = at.usual == WordShape::kUpper || (of_capital && at.usual == WordShape::kCapital);
    prior = with_counts(usually ? 2 : -2, yes(0), yes(0) + no(0)) + clue;
    prior = with_counts(prior, yes(1), yes(1) + no(1));
    if (of_capital && at.follows_stop) prior = std::max(prior, kCaseClue);

    const auto add = [&](auto... values) {
      uint64_t key = mix(size, static_cast<uint64_t>(least) + (at.follows_stop ? 8 : 0));
      ((key = mix(key, static_cast<uint64_t>(values))), ...);
      features.at(size++) = key;
    };
    const int side = prior > 0 ? 1 : 0;
    add(band_of(yes(0)), band_of(no(0)), source, alike);
    add(band_of(yes(1)), band_of(no(1)), source);
    add(source, at.source.style, side);
    add(source, shape_at(at.linked - 1), shape_at(at.linked + 1), side);
    add(source, at.previous, at.source.style, side);
    add(neighbour(0), source);
    add(neighbour(0), at.source.style);
    add(neighbour(-1), source, side);
    add(neighbour(-1), neighbour(0));
    add(neighbour(-2), neighbour(-1), side);
    add(neighbour(-2), neighbour(-1), neighbour(0));
    add(neighbour(0), neighbour(1));
    add(neighbour(1), side);
  }

  float prior = 0;  ///< Log-odds, by the counts and the source.
  std::array<uint64_t, 13> features{};
  size_t size = 0;
};

struct CaseModel::Learnt {
  bool capitalises_nouns = false;
  KeyMap<ShapeCounts> counts;
  Classifier::Learner learner;

  /// A word is counted only after it has been learnt from, so the counts that the classifier sees are as
  /// incomplete as they will be for a new sentence.
  void add(const CaseContext& at, WordShape shape) {
    const auto keys = count_keys(at);
    const std::array seen{counts.find(keys[0]), counts.find(keys[1])};
    for (const WordShape least : {WordShape::kCapital, WordShape::kUpper}) {
      const Question question(least, at, seen, capitalises_nouns);
      learner.learn(question.features, shape >= least, question.prior);
      if (shape < least) break;
    }
    if (!at.follows_stop)
      for (const uint64_t key : keys) ++counts[key][static_cast<size_t>(shape)];
  }
};

CaseModel::Learnt CaseModel::learn(const alignment::Corpus& corpus, const alignment::Recaser& recaser,
                                   bool capitalises_nouns) {
  struct Form {
    uint64_t lower = 0;
    WordShape shape = WordShape::kNone;
    WordShape usual = WordShape::kNone;
  };
  const alignment::Vocabulary& vocabulary = corpus.target().vocabulary();
  const auto forms = mapped(indices<alignment::WordId>(vocabulary.size()), [&](alignment::WordId id) {
    const std::string lower = text::lower_case(vocabulary.word(id));
    return Form{hash64(lower), shape_of(vocabulary.word(id)), shape_of(recaser.spell(lower))};
  });
  const auto words_of = [](const alignment::CorpusSide& side, size_t pair) {
    return mapped(side.sentence(pair), [&](alignment::WordId id) { return side.vocabulary().word(id); });
  };
  Learnt learnt{capitalises_nouns, {}, {corpus.target().words().size(), kCaseLearningRate}};
  size_t seen = 0;
  for (const size_t pair : scattered_order(corpus.size())) {
    const auto ids = corpus.target().sentence(pair);
    if ((seen += ids.size()) > kMostCaseTrainingWords) break;
    const SourceCase source(words_of(corpus.source(), pair));
    if (source.style == SourceCase::Style::kAllCapitals) continue;
    const std::vector<std::string_view> words = words_of(corpus.target(), pair);
    const std::vector<uint64_t> hashes = mapped(ids, [&](alignment::WordId id) { return forms[id].lower; });
    std::vector<int> linked(ids.size(), -1);
    for (const alignment::Link link : corpus.links(pair))
      if (linked[link.target] < 0) linked[link.target] = link.source;
    for (size_t i = first_word(words) + 1; i < ids.size(); ++i) {
      const Form& form = forms[ids[i]];
      if (form.shape > WordShape::kUpper || form.usual > WordShape::kUpper) continue;
      learnt.add({source, hashes, i, linked[i], form.usual, forms[ids[i - 1]].shape,
                  alignment::starts_sentence(words, i)},
                 form.shape);
    }
  }
  return learnt;
}

CaseModel::CaseModel(const alignment::Corpus& corpus, const alignment::Recaser& recaser,
                     bool capitalises_nouns)
    : CaseModel(learn(corpus, recaser, capitalises_nouns)) {}

CaseModel::CaseModel(Learnt learnt)
    : capitalises_nouns_(learnt.capitalises_nouns),
      counts_(std::move(learnt.counts)),
      classifier_(learnt.learner) {}

CaseModel::CaseModel(PackedReader& in) : capitalises_nouns_(in.value<bool>()), counts_(in), classifier_(in) {}

void CaseModel::write(PackedWriter& out) const {
  out.value(capitalises_nouns_);
  counts_.write(out);
  classifier_.write(out);
}

WordShape CaseModel::choose(const CaseContext& context) const {
  const auto keys = count_keys(context);
  const auto holds = [&](WordShape least) {
    const Question question(least, context, {counts_[keys[0]], counts_[keys[1]]}, capitalises_nouns_);
    return question.prior + classifier_.log_odds(question.features) > 0;
  };
  if (!holds(WordShape::kCapital)) return WordShape::kLower;
  return holds(WordShape::kUpper) ? WordShape::kUpper : WordShape::kCapital;
}

size_t first_word(std::span<const std::string_view> words) {
  const auto is_word = [](std::string_view word) {
    return text::script_of_word(word) != text::Script::kSymbol;
  };
  return std::ranges::find_if(words, is_word) - words.begin();
}

}  // namespace precedent::decoder
