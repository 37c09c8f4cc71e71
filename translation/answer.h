#pragma once

#include <optional>
#include <string>
#include <vector>

#include "checks/warning.h"
#include "decoder/features.h"
#include "text/edits.h"
#include "text/entry.h"

// One translation, and the examples that each stretch of it came from. Every method makes these, and
// `translate` returns the best of them.

namespace precedent::translation {

/// A method's name, as users give it to --only. It is a view of a literal; methods/methods.cpp lists them.
using MethodName = std::string_view;

// The ones that the cascade itself has to tell apart.
inline constexpr MethodName kNoMethod = "none";
inline constexpr MethodName kMatchMethod = "match";
inline constexpr MethodName kRepairMethod = "repair";
inline constexpr MethodName kDecoderMethod = "decoder";
inline constexpr MethodName kEngineMethod = "engine";

/// Where a stretch of an answer came from.
struct Origin {
  enum class Kind : uint8_t {
    kExample,  ///< The stored translation of a whole entry, or what was kept of it.
    kChunk,
    kUnit,
    kRule,  ///< A decoder rule, extracted from `examples`.
    kTerm,
    kCopied,  ///< Carried over from the query: a number, a placeholder or an unknown word.
    kEngine,  ///< Written by the outside engine.
  };

  Kind kind = Kind::kCopied;
  text::Span target;                    ///< Bytes of the answer.
  text::Span source;                    ///< Bytes of the query.
  std::vector<text::EntryId> examples;  ///< Never empty for kExample. For kTerm, entries of the term base.
  std::string detail;                   ///< The rule, unit, chunk or term, for people to read.
};

/// example, chunk, unit, rule, term, copied or engine.
std::string_view origin_name(Origin::Kind kind);

struct DecoderScore {
  float total = 0;
  decoder::Features features;
};

struct Answer {
  text::Segment translation;
  MethodName method = kNoMethod;
  std::vector<MethodName> agreeing_methods;   ///< The others whose own first choice is the same text.
  double confidence = 0;                      ///< The expected chrF, from 0 to 1; 1 for an exact match.
  std::vector<text::EntryId> examples;        ///< The one that gave most comes first.
  std::vector<Origin> origins;                ///< In the answer's order, without overlap.
  std::vector<text::SpanLink> links;          ///< Words of the query and of the answer.
  std::vector<std::string> role_orders;       ///< The reorderings of semantic roles that were used.
  std::optional<DecoderScore> decoder_score;  ///< When it is from the decoder's chart.
  checks::Warnings warnings;
};

/// Edits an answer's text. Its tags, origins, links and warnings keep their places.
void edit_translation(Answer& answer, const text::Edits& edits);
/// Makes an answer point into another form of its query.
void move_sources(Answer& answer, const text::PositionMap& moved);
/// Puts `part` in place of a stretch of an answer's text. It translates the query from the byte `source` on.
void splice(Answer& answer, text::Span target, Answer part, uint32_t source);
/// A stretch of an answer, with the origins and links that it has there.
Answer part_of(const Answer& answer, text::Span target);
/// Takes a share off the confidence of an answer that has warnings.
void lower_confidence(Answer& answer);
/// Text that is carried over from the query unchanged, and so is its own source.
Answer copied_answer(std::string_view text);

}  // namespace precedent::translation
