#pragma once

#include <optional>
#include <string>
#include <vector>

#include "memory/indexes.h"
#include "memory/pair.h"
#include "models/models.h"
#include "training/train.h"
#include "translation/answer.h"
#include "translation/translate.h"

// The evaluate command: translates test pairs, and scores the output by chrF (Popović 2015) and BLEU
// (Papineni et al. 2002). Two runs are compared by the paired bootstrap (Koehn 2004).

namespace precedent::training {

/// What one setting made of each test pair.
struct TestRun {
  std::vector<std::string> outputs;
  /// This and the next two are empty for outputs that were read from a file.
  std::vector<translation::MethodName> methods;
  std::vector<int> match_scores;
  std::vector<double> confidences;
  double milliseconds = 0;  ///< Of processor time, for each sentence, once the model is loaded.
  std::string note;
};

/// Translates each source with the options of `setting`, whose own query is ignored.
TestRun run_test(memory::Indexes& indexes, models::Models& models, const memory::Pair& pair,
                 const std::vector<Reference>& test, const translation::TranslateRequest& setting,
                 unsigned threads = 0, const Progress& progress = {});

/// From 0 to 100, over a whole group of sentences.
struct Quality {
  double chrf = 0;
  double bleu = 0;
  double cased_chrf = 0;  ///< The other two ignore case.
};

struct ScoredGroup {
  std::string name;
  size_t sentences = 0;
  Quality quality;
  std::optional<Quality> baseline;  ///< On the same sentences.
  double confidence = 0;            ///< The mean.
};

struct Evaluation {
  ScoredGroup all;
  std::vector<ScoredGroup> methods;    ///< Groups without a sentence are left out of these three.
  std::vector<ScoredGroup> bands;      ///< By the score of the best match; the last is "70 and up".
  std::vector<ScoredGroup> quintiles;  ///< By rising confidence.
  /// For each metric, the share of paired resamplings in which the run does not beat the baseline.
  std::optional<Quality> p_value;
  double milliseconds = 0;
};

/// `baseline` may be null. Throws Failure::kBadInput unless it has an output for each pair.
Evaluation evaluate(const std::vector<Reference>& test, const TestRun& run,
                    const TestRun* baseline = nullptr);

}  // namespace precedent::training
