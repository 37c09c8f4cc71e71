#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "base/progress.h"
#include "decoder/features.h"
#include "memory/indexes.h"
#include "memory/pair.h"
#include "models/models.h"
#include "text/entry.h"
#include "translation/answer.h"

// The way in to translation, for the commands, the API and pre-translation. A request goes through cascade/,
// which chooses among the candidates of methods/.

namespace precedent::engine {
class Engine;
}

namespace precedent::translation {

/// "match", then the methods of the cascade.
std::vector<std::string> method_names();
/// Throws Failure::kUsage, listing the names.
MethodName parse_method(std::string_view name);

using decoder::Parts;

/// long-rules, treelets, roles, gaps, phrases and order.
const std::vector<std::string>& part_names();
/// Every part but those named. Throws Failure::kUsage for an unknown name.
Parts parts_without(const std::vector<std::string>& names);
Parts common_parts(const Parts& a, const Parts& b);

struct TranslateRequest {
  text::Segment query;
  text::Context context;
  std::optional<MethodName> only;
  std::vector<text::Span>
      verbatim;  ///< Stretches of the query to be copied, such as XLIFF's protected text. In order.
  Parts parts;
  int alternatives = 3;  ///< The most to return.
  /// When it passes, the searches narrow and what is left of the text is translated phrase by phrase.
  std::chrono::milliseconds time_limit{10'000};
  /// How long that may go on. What is then still left is copied, with a warning.
  std::chrono::milliseconds overtime{500};
  /// Unlike `time_limit`, this also counts the loading of models, and can be shared between requests. Once it
  /// has passed, only stored translations are given.
  Deadline deadline;
  bool features = false;             ///< Whether the reply shows the decoder's scores.
  engine::Engine* engine = nullptr;  ///< The operator's, if there is one.
  /// The engine is waited for until then, and no longer than `time_limit` allows.
  Deadline engine_deadline;
  /// For a whole file: wait as long as the engine's own time-outs allow, whatever `time_limit` is.
  bool waits_for_engine = false;
};

/// How many more texts a loop should have under way, to keep the engine busy. 0 if there is none.
unsigned waiters_for(const engine::Engine* engine);

struct Translation {
  Answer best;                       ///< Empty, with kNoMethod, when no method has an answer.
  std::vector<Answer> alternatives;  ///< Distinct from `best` and each other, by falling confidence.
  int match_score = 0;               ///< The `tm` score of the closest entry that was found; 0 for none.
  std::string note;                  ///< What is missing, such as training or the engine; usually empty.
  bool timed_out = false;
  bool stored =
      false;  ///< Every sentence of `best` is a stored translation, with at most its values and tags changed.
  std::string prompt;  ///< What a language model was sent, if one was asked.
};

/// Safe to call from many threads. Throws Failure::kTooLarge past 100,000 bytes.
Translation translate(memory::Indexes& indexes, models::Models& models, const memory::Pair& pair,
                      const TranslateRequest& request);
/// The most confident answer of several memories, one without warnings first. `chosen`, if given, receives
/// its index in `pairs`.
Translation translate(memory::Indexes& indexes, models::Models& models,
                      const std::vector<memory::Pair>& pairs, const TranslateRequest& request,
                      size_t* chosen = nullptr);

}  // namespace precedent::translation
