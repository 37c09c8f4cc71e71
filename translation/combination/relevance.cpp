#include "translation/combination/relevance.h"

#include <set>

#include "base/ranges.h"
#include "checks/words.h"
#include "text/folding.h"
#include "text/scripts.h"

namespace precedent::translation {
namespace {

/// Below this the memory's answer is too poor to judge another by.
constexpr double kLeastConfidenceOfJudge = 0.35;

/// Of the query's distinct content words, those that the memory usually translates in one way; and those of
/// them that the reply has nothing for.
struct KnownWords {
  std::vector<uint32_t> all;
  std::vector<uint32_t> lost;
  std::vector<uint32_t> unfound;  ///< Any content words of which the reply shows no sign.
};

KnownWords find_known_words(const Subject& subject, const Wording& reply) {
  const text::Stemmer stemmer(subject.resources.pair.to);
  const auto stems = mapped(reply.folded, [&](const std::string& word) { return stemmer.stem(word); });
  const std::string whole = text::fold(reply.answer.translation.text);
  KnownWords known;
  std::set<std::string> seen;
  for (uint32_t i = 0; i < subject.query.sentence.words.size(); ++i) {
    const language::Word& word = subject.query.sentence.words[i];
    if (!checks::is_taken_for_content(word) || !text::has_letters(word.form)) continue;
    const checks::TranslationStems usual(subject.resources.model->aligner(), word.form, stemmer);
    const auto is_in_reply = [&](const std::string& stem) {
      return contains(stems, stem) ||
             (text::is_unspaced(text::script_of_word(stem)) && whole.find(stem) != std::string::npos);
    };
    const bool is_lost = std::ranges::none_of(usual.stems, is_in_reply) && usual.part_of(whole, "").empty() &&
                         !contains(reply.folded, text::fold(word.form));
    if (is_lost) known.unfound.push_back(i);
    if (!seen.insert(text::fold(word.form)).second) continue;
    if (usual.is_usually_translated()) known.all.push_back(i);
    if (usual.is_usually_translated() && is_lost) known.lost.push_back(i);
  }
  return known;
}

}  // namespace

std::string find_irrelevance(const Subject& subject, const Wording& reply) {
  if (subject.resources.model == nullptr || subject.own.empty()) return {};
  const KnownWords known = find_known_words(subject, reply);
  const std::string& text = reply.answer.translation.text;
  const auto is_repeated = [&](const RelatedExample& example) {
    return example.target == text &&
           std::ranges::any_of(known.unfound, [&](uint32_t word) { return !contains(example.shared, word); });
  };
  const Answer& own = subject.own.front().answer;
  if (text != own.translation.text && std::ranges::any_of(subject.related, is_repeated))
    return "It is the translation of another text.";
  const size_t kept = known.all.size() - known.lost.size();
  if (own.confidence >= kLeastConfidenceOfJudge && kept <= 1 && known.lost.size() >= 3 + 2 * kept)
    return "It has few of the text's words.";
  return {};
}

}  // namespace precedent::translation
