#include "alignment/casing.h"

#include <unordered_map>

#include "base/hash.h"
#include "text/brackets.h"
#include "text/scripts.h"
#include "text/sentence_breaks.h"

namespace precedent::alignment {
namespace {

/// One use of a form inside a sentence counts as this many at the start, where a capital says little.
constexpr uint64_t kInsideWeight = 1000;

/// Calls `visit(words, ids, position)` for each target word that has case.
template <typename Visit>
void for_each_cased_word(const CorpusSide& target, const Visit& visit) {
  const Vocabulary& vocabulary = target.vocabulary();
  std::vector<bool> cased(vocabulary.size());
  for (WordId id = 0; id < vocabulary.size(); ++id)
    cased[id] = text::first_letter_case(vocabulary.word(id)) != text::LetterCase::kNone;
  std::vector<std::string_view> words;
  for (size_t pair = 0; pair < target.size(); ++pair) {
    const auto ids = target.sentence(pair);
    words.clear();
    for (const WordId id : ids) words.push_back(vocabulary.word(id));
    for (size_t i = 0; i < ids.size(); ++i)
      if (cased[ids[i]]) visit(words, ids, i);
  }
}

text::LetterCase sentence_case(const CorpusSide& side, size_t pair) {
  for (const WordId id : side.sentence(pair)) {
    const std::string_view word = side.vocabulary().word(id);
    if (text::script_of_word(word) != text::Script::kSymbol) return text::first_letter_case(word);
  }
  return text::LetterCase::kNone;
}

/// For each case that a source can start with, and for phrases and sentences: whether most of its
/// translations start with a capital.
std::array<bool, 6> learn_first_capitals(const Corpus& corpus) {
  std::array<int64_t, 6> votes{};
  for (size_t pair = 0; pair < corpus.size(); ++pair) {
    const text::LetterCase target = sentence_case(corpus.target(), pair);
    const auto source = corpus.source().sentence(pair);
    if (target == text::LetterCase::kNone || source.empty()) continue;
    const bool is_sentence = text::ends_sentence(corpus.source().vocabulary().word(source.back()));
    votes[2 * static_cast<size_t>(sentence_case(corpus.source(), pair)) + (is_sentence ? 1 : 0)] +=
        target == text::LetterCase::kUpper ? 1 : -1;
  }
  std::array<bool, 6> capitals{};
  for (size_t i = 0; i < votes.size(); ++i) {
    const int64_t lead = votes[i] != 0 || i % 2 == 1 ? votes[i] : votes[i + 1];
    capitals[i] = lead != 0 ? lead > 0 : i / 2 != static_cast<size_t>(text::LetterCase::kLower);
  }
  return capitals;
}

/// By word: whether it is the whole of an entry, with a capital that is its own. That is so if its source has
/// a small letter, or if the memory does not give every such word a capital, or gives many words one.
std::vector<bool> find_own_capitals(const Corpus& corpus, std::span<const uint64_t> weights) {
  const Vocabulary& vocabulary = corpus.target().vocabulary();
  const auto is_capital = [&](WordId id) {
    return text::first_letter_case(vocabulary.word(id)) == text::LetterCase::kUpper;
  };
  std::array<size_t, 2> inside{};
  for (WordId id = 0; id < vocabulary.size(); ++id)
    inside[is_capital(id) ? 1 : 0] += weights[id] >= kInsideWeight ? 1 : 0;
  std::array<size_t, 2> alone{};
  for (size_t pair = 0; pair < corpus.size(); ++pair)
    if (const auto words = corpus.target().sentence(pair); words.size() == 1)
      ++alone[is_capital(words[0]) ? 1 : 0];
  const bool telling = 4 * alone[0] >= alone[1] || 2 * inside[1] >= inside[0];
  std::vector<bool> own(vocabulary.size());
  for (size_t pair = 0; pair < corpus.size(); ++pair)
    if (const auto words = corpus.target().sentence(pair); words.size() == 1)
      own[words[0]] =
          own[words[0]] || telling || sentence_case(corpus.source(), pair) == text::LetterCase::kLower;
  return own;
}

}  // namespace

bool starts_sentence(std::span<const std::string_view> words, size_t position) {
  while (position > 0) {
    const std::string_view word = words[--position];
    // A mark that stands alone in quotes or brackets, as in "?", is only being named.
    if (text::ends_sentence(word)) return position == 0 || !text::is_enclosed(words, position);
    if (word == "," || text::script_of_word(word) != text::Script::kSymbol) return false;
  }
  return true;
}

std::string truecased(const language::Word& first) {
  const bool keeps_capital = first.pos == language::Pos::kPropn || first.pos == language::Pos::kUnknown ||
                             first.form == "I" || text::has_inner_capital(first.form);
  return keeps_capital ? first.form : text::uncapitalised(first.form);
}

Truecaser::Truecaser(const CorpusSide& side)
    : vocabulary_(side.vocabulary()), inner_counts_(vocabulary_.size()) {
  for (size_t pair = 0; pair < side.size(); ++pair) {
    const std::span<const WordId> words = side.sentence(pair);
    for (size_t i = 1; i < words.size(); ++i) ++inner_counts_[words[i]];
  }
}

uint32_t Truecaser::inner_count(std::string_view form) const {
  const WordId id = vocabulary_.find(form);
  return id == kUnknownWord ? 0 : inner_counts_[id];
}

void Truecaser::apply(language::Sentence& sentence) const {
  if (sentence.words.empty()) return;
  language::Word& first = sentence.words[0];
  std::string small = text::uncapitalised(first.form);
  const uint32_t as_small = inner_count(small);
  const uint32_t as_written = inner_count(first.form);
  if (as_small > as_written) {
    first.form = std::move(small);
  } else if (as_small == as_written && small.size() > 1) {  // A lone letter may be a label, as in "X axis".
    first.form = truecased(first);
  }
}

Recaser::Recaser(const Corpus& corpus) : capital_(learn_first_capitals(corpus)) {
  const Vocabulary& vocabulary = corpus.target().vocabulary();
  std::vector<uint64_t> keys(vocabulary.size());
  for (WordId id = 0; id < vocabulary.size(); ++id) keys[id] = hash64(text::lower_case(vocabulary.word(id)));

  // The usual form of each word is its commonest one.
  std::vector<uint64_t> weights(vocabulary.size());
  for_each_cased_word(corpus.target(), [&](const auto& words, auto ids, size_t i) {
    weights[ids[i]] += starts_sentence(words, i) ? 1 : kInsideWeight;
  });
  std::unordered_map<uint64_t, WordId> usual;
  for (WordId id = 0; id < vocabulary.size(); ++id) {
    WordId& best = usual.try_emplace(keys[id], id).first->second;
    if (weights[id] > weights[best]) best = id;
  }

  const std::vector<bool> own_capitals = find_own_capitals(corpus, weights);
  KeyMap<uint32_t> choices;
  for (WordId id = 0; id < vocabulary.size(); ++id) {
    const std::string_view form = vocabulary.word(id);
    if (usual[keys[id]] != id || hash64(form) == keys[id]) continue;
    const bool only_at_start = weights[id] < kInsideWeight && !own_capitals[id] && form != "I" &&
                               text::capitalised(text::lower_case(form)) == form;
    if (!only_at_start) choices[keys[id]] = forms_.intern(form) + 1;
  }
  choices_ = KeyTable(std::move(choices));
}

Recaser::Recaser(PackedReader& in)
    : forms_(Vocabulary::read(in)), choices_(in), capital_(in.value<std::array<bool, 6>>()) {}

void Recaser::write(PackedWriter& out) const {
  forms_.write(out);
  choices_.write(out);
  out.value(capital_);
}

std::string_view Recaser::spell(std::string_view word) const {
  const uint32_t choice = choices_[hash64(word)];
  return choice == 0 ? word : forms_.word(choice - 1);
}

}  // namespace precedent::alignment
