#include "translation/combination/expectation.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <set>

#include "base/files.h"
#include "base/hash.h"
#include "base/ranges.h"
#include "base/resources.h"
#include "base/strings.h"
#include "similarity/consensus.h"
#include "text/code_points.h"
#include "text/folding.h"
#include "translation/cascade/fitting.h"

namespace precedent::translation {
namespace {

using WordId = Evidence::WordId;

constexpr size_t kLongestGram = 6;
/// Shorter n-grams of a wrong word are mostly in the reference too, by chance.
constexpr size_t kShortestTellingGram = 4;
/// How much a translation's own length counts against that of the reference. In chrF it is 0.2, which would
/// pay for saying a thing in both wordings.
constexpr double kOwnLengthShare = 0.5;
constexpr double kNewlySavedProbability = 0.98;
/// What it costs to move a weight from its default, against the characters that are judged.
constexpr double kCombinationShrinkage = 10;
constexpr double kGreatestHandicap = 0.08;
/// Language models and DeepL write sound sentences. What stands behind LibreTranslate's protocol varies.
constexpr double kHandicapAgainstFluentEngine = 0.05;
constexpr std::string_view kLinePrefix = "combination ";

double logistic(const std::vector<double>& weights, const std::vector<double>& features) {
  return 1 / (1 + std::exp(-std::inner_product(features.begin(), features.end(), weights.begin(), 0.0)));
}

/// Of the character n-grams that start in a word of this length, how many end in it too, averaged over n. The
/// rest belong to the junction after it.
double inner_grams(size_t length) {
  const auto orders = static_cast<double>(std::min(length, kLongestGram));
  return orders * (static_cast<double>(length) - (orders - 1) / 2) / kLongestGram;
}

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  for (size_t at = 0; at < text.size();)
    if (const char32_t character = next_code_point(text, at); character > ' ') characters += character;
  return characters;
}

/// The share of the n-grams of `first` that the reference has `times` times or, with a `second`, of those
/// that cross into that.
double share_found(const std::u32string& reference, const std::string& first, const std::string& second,
                   size_t times) {
  const std::u32string text = characters_of(first + second);
  const size_t border = characters_of(first).size();
  double found = 0;
  double all = 0;
  for (size_t begin = 0; begin < border; ++begin) {
    for (size_t end =
             std::max(begin + std::min(kShortestTellingGram, text.size()), second.empty() ? 0 : border + 1);
         end <= std::min(text.size(), begin + kLongestGram); ++end) {
      size_t count = 0;
      for (size_t at = 0;
           count < times && (at = reference.find(&text[begin], at, end - begin)) != std::string::npos; ++at)
        ++count;
      found += count == times ? 1 : 0;
      ++all;
    }
  }
  return found / std::max(all, 1.0);
}

/// Its chrF less the memory's.
double lead_of_engine(std::span<const JudgedEvidence> pairs) {
  double lead = 0;
  double length = 0;
  for (const JudgedEvidence& pair : pairs) {
    const similarity::CharacterGrams reference(text::fold(pair.reference));
    similarity::Consensus judge;
    judge.add(reference, 1);
    const auto chrf = [&](const std::vector<WordId>& words) {
      const auto texts = mapped(words, [&](WordId word) { return pair.evidence->text(word); });
      return judge.agreement(similarity::CharacterGrams(join(texts, " ")));
    };
    lead += (chrf(pair.answers[0]) - chrf(pair.answers[1])) * static_cast<double>(reference.characters());
    length += static_cast<double>(reference.characters());
  }
  return lead / std::max(length, 1.0);
}

}  // namespace

CombinationWeights::CombinationWeights()
    : words_(Evidence::kWordFeatures), junctions_(Evidence::kJunctionFeatures) {
  static const std::string defaults = read_file(resource_path("engine/weights.txt"));
  read(defaults);
}

CombinationWeights CombinationWeights::learn(std::span<const JudgedEvidence> pairs) const {
  CombinationWeights learnt = *this;
  for (const bool of_junctions : {false, true}) {
    std::vector<Outcome> outcomes;
    for (const JudgedEvidence& pair : pairs) {
      const Evidence& evidence = *pair.evidence;
      Expectation expectation(evidence, learnt);
      const std::u32string reference = characters_of(text::fold(pair.reference));
      std::set<std::pair<WordId, size_t>> seen;
      for (const std::vector<WordId>& words : pair.answers) {
        std::map<WordId, size_t> uses;
        for (size_t i = 0; i < words.size(); ++i) {
          const std::string& text = evidence.text(words[i]);
          const size_t length = text::count_code_points(text);
          if (const size_t use = ++uses[words[i]]; !of_junctions && seen.emplace(words[i], use).second)
            outcomes.push_back({evidence.word_features(words[i], use), share_found(reference, text, "", use),
                                inner_grams(length)});
          if (!of_junctions || i + 1 == words.size() || !seen.emplace(words[i], words[i + 1]).second)
            continue;
          outcomes.push_back(
              {evidence.junction_features(words[i], words[i + 1], expectation.of_word(words[i], 1),
                                          expectation.of_word(words[i + 1], 1)),
               share_found(reference, text, evidence.text(words[i + 1]), 1),
               static_cast<double>(length) - inner_grams(length)});
        }
      }
    }
    std::vector<double>& weights = of_junctions ? learnt.junctions_ : learnt.words_;
    weights = fit_logistic(outcomes, weights, kCombinationShrinkage);
  }
  learnt.handicap_ = {std::clamp(lead_of_engine(pairs), 0.0, kGreatestHandicap)};
  return learnt;
}

bool CombinationWeights::is_engine_far_better() const { return handicap() > kHandicapAgainstFluentEngine; }

std::string CombinationWeights::format(std::string_view engine) const {
  return fmt::format("{0}of engine {1:x}\n{0}words {2:.4f}\n{0}junctions {3:.4f}\n{0}handicap {4:.4f}\n",
                     kLinePrefix, hash64(engine), fmt::join(words_, " "), fmt::join(junctions_, " "),
                     handicap());
}

/// A line of another length is from a version with other features, and is passed over.
void CombinationWeights::read(std::string_view lines) {
  for (const std::string_view line : split(lines, '\n')) {
    const std::vector<std::string_view> fields = split(line, ' ');
    const std::string_view name = fields.size() > 1 ? fields[1] : "";
    std::vector<double>& weights = name == "words" ? words_ : name == "junctions" ? junctions_ : handicap_;
    if (!line.starts_with(kLinePrefix) || fields.size() != 2 + weights.size()) continue;
    for (size_t i = 0; i < weights.size(); ++i)
      weights[i] = parse_number<double>(fields[2 + i]).value_or(weights[i]);
  }
}

CombinationWeights CombinationWeights::parse(std::string_view text, const engine::Settings& engine) {
  CombinationWeights weights;
  if (engine.kind != engine::Kind::kLibreTranslate) weights.handicap_ = {kHandicapAgainstFluentEngine};
  if (text.find(fmt::format("{}of engine {:x}\n", kLinePrefix, hash64(engine.name()))) !=
      std::string_view::npos)
    weights.read(text);
  return weights;
}

std::string CombinationWeights::lines_in(std::string_view text) {
  return std::string(text.substr(std::min(text.find(kLinePrefix), text.size())));
}

double Expectation::of_word(WordId word, size_t use) {
  double& known = words_[mix(word, use)];
  if (known == 0)
    known = evidence_.is_newly_saved(word) && use == 1
                ? kNewlySavedProbability
                : logistic(weights_.words_, evidence_.word_features(word, use));
  return known;
}

double Expectation::of_junction(WordId first, WordId second) {
  double& known = junctions_[mix(first, second)];
  if (known == 0)
    known = logistic(weights_.junctions_,
                     evidence_.junction_features(first, second, of_word(first, 1), of_word(second, 1)));
  return known;
}

double Expectation::chrf(std::span<const WordId> words) {
  std::ranges::fill(uses_, 0);
  double matched = 0;
  double written = 0;
  for (size_t i = 0; i < words.size(); ++i) {
    const size_t length = text::count_code_points(evidence_.text(words[i]));
    uses_.resize(std::max<size_t>(uses_.size(), words[i] + 1));
    const double probability = of_word(words[i], ++uses_[words[i]]);
    matched += inner_grams(length) * probability +
               (static_cast<double>(length) - inner_grams(length)) *
                   (i + 1 < words.size() ? of_junction(words[i], words[i + 1]) : probability);
    written += static_cast<double>(length);
  }
  return std::min(1.0, matched / std::max(1.0, kOwnLengthShare * written +
                                                   (1 - kOwnLengthShare) * evidence_.expected_length()));
}

}  // namespace precedent::translation
