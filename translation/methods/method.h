#pragma once

#include "decoder/translation.h"
#include "translation/methods/features.h"
#include "translation/methods/query.h"

// The shape that every method of translation has. From a query and the memory's resources it makes rules for
// the one chart that the decoder fills, or whole candidates of its own. To add one, write a file that defines
// a function returning its Method, and name the function in methods.cpp.

namespace precedent::translation {

struct Candidate {
  Answer answer;  ///< The cascade fills in its method, confidence and tags.
  Features features;
  /// Its weight among the chart's translations, against 1 for the best; 0 if it is not from the chart.
  double posterior = 0;
  /// The words that the chart's best took from entries saved since training. Candidates that lack them are
  /// marked down, and polishing leaves them alone.
  std::vector<std::string> recent_words;
  std::vector<text::Span> words;  ///< Of its text. The cascade fills them in.
};

/// How one sentence is to be searched.
struct SearchOptions {
  std::optional<MethodName> only;  ///< The method that runs alone, if one does.
  decoder::Settings settings;
  Deadline deadline;  ///< Once it has passed, only the decoder runs.
  size_t wanted = 1;  ///< The number of answers that the user will see.

  bool runs(MethodName method) const { return only ? method == *only : !deadline.passed(); }
};

/// When a method runs alone, a stored translation may still answer first: never, if it is an exact match, or
/// also if it differs only in values that can be adapted.
enum class StoredAnswers : uint8_t { kNone, kExact, kExactOrAdapted };

struct Method {
  MethodName name;
  // Either of the next two may be null. They are called from many threads.
  /// Rules for the chart. The translations that fill a frame among them are this method's candidates.
  std::vector<ProposedRule> (*offer)(const Query&, const PairResources&) = nullptr;
  /// Candidates that it makes without the chart, best first.
  std::vector<Candidate> (*propose)(const Query&, const PairResources&) = nullptr;
  std::vector<FeatureInfo> features;  ///< Its own, which are 0 for the candidates of other methods.
  StoredAnswers stored_answers = StoredAnswers::kNone;
  bool uses_structures = false;  ///< Whether that index is loaded when it runs alone.
};

/// In the order that users see them in.
const std::vector<Method>& all_methods();
/// Null if there is none of that name.
const Method* find_method(std::string_view name);

}  // namespace precedent::translation
