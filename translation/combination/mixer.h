#pragma once

#include "translation/combination/expectation.h"
#include "translation/translate.h"

// The work on one segment that has no markup left but inline tags: it asks the engine, lets the chart use the
// pieces of its answer, mixes the answers, checks the results, and ranks them.

namespace precedent::translation {

/// How many of the memory's own answers are wanted. Words that most of them have are the likelier.
inline constexpr int kOwnAnswersMixed = 16;

class Mixer {
 public:
  /// All arguments but `own`, the memory's answers, must outlive it.
  Mixer(models::Models& models, const PairResources& resources, const TranslateRequest& request,
        const text::Segment& segment, std::vector<Answer> own);

  const Consultation& consult(Deadline deadline);
  /// Best first. consult() must have given a wording.
  std::vector<Answer> answers();
  /// Nothing unless there are answers to mix.
  std::optional<JudgedEvidence> judged(std::string reference);

 private:
  Subject subject() const {
    return {resources_, analysers_, segment_, request_.context, query_, related_, own_};
  }
  Wording wording_of(Answer answer) const;
  bool can_mix() const;
  /// The cascade's answers when the chart has the engine's pieces too.
  std::vector<Wording> answers_with_pieces() const;
  std::vector<Substitution> substitutions_for(const Wording& base,
                                              std::span<const Wording> with_pieces) const;
  /// The stretches of the query whose term or approved wording `base` lacks.
  std::vector<text::Span> unmet_requirements(const Wording& base) const;
  Wording checked_mixture(const Wording& base, const std::vector<Substitution>& chosen);
  std::vector<Answer> mixed_answers();
  /// The answer with the least wins.
  std::pair<Faults, double> demerit(const Answer& answer) const;

  models::Models& models_;
  const PairResources& resources_;
  const TranslateRequest& request_;
  const text::Segment& segment_;
  const models::PairAnalysers analysers_;
  const alignment::WordAligner lexicon_;
  const Query query_;
  CandidateChecker checker_;
  const CombinationWeights weights_;
  std::vector<RelatedExample> related_;
  std::vector<Wording> own_;
  Consultation consultation_;
};

}  // namespace precedent::translation
