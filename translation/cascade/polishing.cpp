#include "translation/cascade/polishing.h"

#include "base/ranges.h"
#include "decoder/fluency.h"
#include "translation/cascade/network_features.h"
#include "translation/cascade/variants.h"

namespace precedent::translation {
namespace {

using rescoring::Direction;
using rescoring::LinkedTarget;

// What each model's natural logarithm counts for. They are in proportion to the reranker's untrained weights.
constexpr float kNgramWeight = 0.29F;
constexpr float kClassWeight = 0.37F;
constexpr rescoring::JointScore kForwardWeights{0.41F, 0.56F};
constexpr rescoring::JointScore kInverseWeights{0.5F, 0.27F};
/// By Variant::Kind: how much better it must score, as no rule vouches for it.
constexpr std::array kVariantMargins{0.7F, 0.0F, 0.7F};
/// Changes this near each other were judged without each other, so only the better is made.
constexpr uint32_t kVariantDistance = 2;

/// Each model costs more than the one before, and sees only the variants that may still win.
class VariantJudge {
 public:
  VariantJudge(const Query& query, LinkedTarget target, const std::vector<Variant>& variants)
      : source_(models::word_strings(query.sentence)), target_(std::move(target)) {
    for (const Variant& variant : variants)
      judged_.push_back(
          {variant, with_variant(target_, variant), -kVariantMargins.at(static_cast<size_t>(variant.kind))});
  }

  void score_fluency(const decoder::Model& model) {
    decoder::FluencyScorer scorer(model);
    const auto score = [&](const LinkedTarget& target) {
      const std::vector<std::string_view> words(target.words.begin(), target.words.end());
      return kNgramWeight * scorer.log_probability(words, true) +
             kClassWeight * scorer.class_log_probability(words);
    };
    const float before = score(target_);
    for (Judged& one : judged_) one.gain += score(one.target) - before;
  }

  void score(const rescoring::JointModels& networks, Direction direction, rescoring::JointScore weights) {
    if (judged_.empty()) return;
    std::vector<LinkedTarget> targets = mapped(judged_, &Judged::target);
    targets.push_back(target_);
    const auto scores = networks.score(direction, source_, targets);
    for (size_t i = 0; i < judged_.size(); ++i)
      judged_[i].gain += weights.words * (scores[i].words - scores.back().words) +
                         weights.order * (scores[i].order - scores.back().order);
  }

  void keep(size_t most, float least_gain) {
    std::erase_if(judged_, [&](const Judged& one) { return one.gain <= least_gain; });
    std::ranges::stable_sort(judged_, std::greater(), &Judged::gain);
    if (judged_.size() > most) judged_.resize(most);
  }

  /// From the end of the sentence to its start.
  std::vector<Variant> winners() const {
    std::vector<Variant> chosen;
    for (const Judged& one : judged_) {
      const auto clashes = [&](const Variant& other) {
        return (one.variant.word <= other.end + kVariantDistance &&
                other.word <= one.variant.end + kVariantDistance) ||
               (other.kind == Variant::Kind::kPrefix && other.text == one.variant.text);
      };
      if (std::ranges::none_of(chosen, clashes)) chosen.push_back(one.variant);
    }
    std::ranges::sort(chosen, std::greater(), &Variant::word);
    return chosen;
  }

 private:
  struct Judged {
    Variant variant;
    LinkedTarget target;
    float gain = 0;
  };

  std::vector<std::string> source_;
  LinkedTarget target_;
  std::vector<Judged> judged_;
};

}  // namespace

std::optional<Candidate> polished(const Query& query, const PairResources& resources,
                                  const Candidate& candidate) {
  const rescoring::JointModels* networks = resources.model->networks();
  if (networks == nullptr) return std::nullopt;
  const LinkedTarget target = linked_target(query, candidate);
  VariantJudge judge(query, target, list_variants(query, resources, candidate, target));
  judge.score_fluency(resources.model->decoder());
  judge.keep(24, -3);
  judge.score(*networks, Direction::kTargetGivenSource, kForwardWeights);
  judge.keep(6, -0.5F);
  judge.score(*networks, Direction::kSourceGivenTarget, kInverseWeights);
  judge.keep(6, 0);
  const std::vector<Variant> winners = judge.winners();
  if (winners.empty()) return std::nullopt;

  Candidate better = candidate;
  for (const Variant& variant : winners) apply_variant(variant, candidate.words, better.answer);
  better.words = resources.model->analysers().target->split(better.answer.translation.text);
  better.answer.agreeing_methods.clear();
  return better;
}

}  // namespace precedent::translation
