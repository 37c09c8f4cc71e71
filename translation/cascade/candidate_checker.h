#pragma once

#include <map>

#include "checks/verifier.h"
#include "translation/methods/query.h"

// Runs the checks on the candidates of one query, whichever method or engine made them, and counts what they
// find.

namespace precedent::translation {

/// The fewer the better, compared in this order.
struct Faults {
  bool empty = false;
  ptrdiff_t misleading = 0;
  ptrdiff_t unapproved = 0;  ///< Approved chunks and units that it does not use.
  ptrdiff_t plain = 0;
  auto operator<=>(const Faults&) const = default;
};

bool has_engine_text(const Answer& answer);
ptrdiff_t count_unapproved(const Query& query, const Answer& answer);

class CandidateChecker {
 public:
  /// The arguments must outlive it. `resources` needs a model only if the query has matches.
  CandidateChecker(const Query& query, const PairResources& resources, const alignment::WordAligner& lexicon);

  /// What is known of the outside engine's reply.
  struct EngineFacts {
    bool saw_examples = false;    ///< If not, it cannot have kept an example's word.
    bool has_lone_marks = false;  ///< Its reply does, in the memory's style.
  };
  void set_engine(EngineFacts facts) { engine_ = facts; }

  /// Gives the answer its warnings. `words` are those of its text.
  Faults check(Answer& answer, const std::vector<text::Span>& words);
  /// By the warnings that it has.
  Faults count_faults(const Answer& answer) const;

 private:
  /// The best match unless it is weak, and the one that the answer was made from.
  std::vector<const checks::LinkedPair*> examples_of(const Answer& answer);
  const checks::LinkedPair& linked(const memory::Match& match);

  const Query& query_;
  const PairResources& resources_;
  checks::Verifier verifier_;
  std::map<text::EntryId, checks::LinkedPair> examples_;
  bool balanced_ = false;  ///< Whether brackets and quotation marks must pair up.
  EngineFacts engine_;
};

}  // namespace precedent::translation
