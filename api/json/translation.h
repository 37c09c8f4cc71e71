#pragma once

#include "api/json/schema.h"
#include "base/json.h"
#include "schema/models.h"
#include "training/evaluate.h"

// Translations, and the reports of training and evaluation, as JSON. The routes and the command line share
// them.

namespace precedent::api {

/// query, translation, method, confidence, examples, match, spans, links and alternatives; role_orders, note
/// and timed_out where there are any. Texts are markup when `tags` is set.
Json describe_translation(const translation::TranslateRequest& request,
                          const translation::Translation& translation, bool tags, bool with_prompt = false);

Json describe_training(const schema::TrainReport& report);

/// from, to, trained_at, changes_since, and the fields of describe_training().
Json describe_model(const training::ModelState& state);

/// sentences, chrf, bleu, confidence, milliseconds, methods, bands and quintiles; with a baseline, that and
/// p_value.
Json describe_evaluation(const training::Evaluation& evaluation);

Json describe_warnings(const checks::Warnings& warnings, std::string_view source, std::string_view target);

// The shapes of what these write.

Schema warnings_schema();
/// With the `memory` that the route adds.
Schema translation_schema();
Schema training_schema();
Schema model_schema();

}  // namespace precedent::api
