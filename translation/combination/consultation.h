#pragma once

#include <filesystem>

#include "engine/engine.h"
#include "translation/cascade/candidate_checker.h"
#include "translation/combination/related_examples.h"
#include "translation/combination/wording.h"

// Asks the engine for one segment, and makes a checked and aligned candidate of its reply. A reply with a
// fault gets one more try: a language model is told the fault, and another engine that has lost a tag is sent
// the bare text.

namespace precedent::translation {

/// One segment, and all that the memory has on it.
struct Subject {
  const PairResources& resources;  ///< With no model, for a large memory that is untrained.
  const models::PairAnalysers& analysers;
  const text::Segment& segment;
  const text::Context& context;
  const Query& query;
  std::span<const RelatedExample> related;
  std::span<const Wording> own;  ///< The memory's own answers, best first.
};

struct Consultation {
  std::optional<Wording> wording;
  std::string failure;  ///< Why there is none, as a clause about the engine.
  std::string prompt;
};

Consultation consult(engine::Engine& engine, const std::filesystem::path& cache_folder, Deadline deadline,
                     const Subject& subject, CandidateChecker& checker);

}  // namespace precedent::translation
