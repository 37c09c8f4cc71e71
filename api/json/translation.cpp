#include "api/json/translation.h"

#include <nlohmann/json.hpp>

#include "api/json/queries.h"
#include "api/json/spans.h"
#include "base/ranges.h"
#include "base/timestamp.h"

namespace precedent::api {
namespace {

Json describe_origins(const translation::TranslateRequest& request, const translation::Answer& answer) {
  const SpanWriter in_query(request.query.text);
  const SpanWriter in_answer(answer.translation.text);
  Json spans = Json::array();
  for (const translation::Origin& origin : answer.origins) {
    const bool is_term = origin.kind == translation::Origin::Kind::kTerm;
    Json span = {{"target", in_answer(origin.target)},
                 {"source", in_query(origin.source)},
                 {"origin", translation::origin_name(origin.kind)},
                 {"examples", is_term ? Json::array() : Json(origin.examples)}};
    if (is_term) span["terms"] = origin.examples;
    if (!origin.detail.empty()) span["detail"] = origin.detail;
    spans.push_back(std::move(span));
  }
  return spans;
}

Json describe_answer(const translation::TranslateRequest& request, const translation::Answer& answer,
                     bool tags) {
  Json described = {
      {"translation", text::write_segment(answer.translation, tags)},
      {"method", answer.method},
      {"agreeing_methods", answer.agreeing_methods},
      {"confidence", rounded(answer.confidence, 3)},
      {"examples", answer.examples},
      {"warnings", describe_warnings(answer.warnings, request.query.text, answer.translation.text)}};
  if (!request.features || !answer.decoder_score) return described;
  described["decoder_score"] = rounded(answer.decoder_score->total, 3);
  Json& features = described["features"];
  for (size_t i = 0; i < decoder::kFeatureCount; ++i) {
    features[std::string(decoder::feature_name(static_cast<decoder::Feature>(i)))] =
        rounded(answer.decoder_score->features.values[i], 3);
  }
  return described;
}

Json describe_quality(const training::Quality& quality, int decimals = 2) {
  return {{"chrf", rounded(quality.chrf, decimals)},
          {"bleu", rounded(quality.bleu, decimals)},
          {"cased_chrf", rounded(quality.cased_chrf, decimals)}};
}

Json describe_group(const training::ScoredGroup& group) {
  Json described = {{"name", group.name}, {"sentences", group.sentences}};
  described.update(describe_quality(group.quality));
  described["confidence"] = rounded(group.confidence, 3);
  if (group.baseline) described["baseline"] = describe_quality(*group.baseline);
  return described;
}

}  // namespace

Json describe_warnings(const checks::Warnings& warnings, std::string_view source, std::string_view target) {
  if (warnings.empty()) return Json::array();
  const SpanWriter in_source(source);
  const SpanWriter in_target(target);
  return mapped(warnings, [&](const checks::Warning& warning) {
    Json described = {{"kind", checks::warning_name(warning.kind)}};
    if (warning.source) described["source"] = in_source(*warning.source);
    if (warning.target) described["target"] = in_target(*warning.target);
    described["message"] = warning.message;
    return described;
  });
}

Json describe_translation(const translation::TranslateRequest& request,
                          const translation::Translation& translation, bool tags, bool with_prompt) {
  Json described = {{"query", text::write_segment(request.query, tags)}};
  described.update(describe_answer(request, translation.best, tags));
  described["match"] = translation.match_score;
  described["spans"] = describe_origins(request, translation.best);
  described["links"] =
      describe_links(translation.best.links, request.query.text, translation.best.translation.text);
  Json alternatives = Json::array();
  for (const translation::Answer& answer : translation.alternatives) {
    alternatives.push_back(describe_answer(request, answer, tags));
    alternatives.back()["spans"] = describe_origins(request, answer);
  }
  described["alternatives"] = std::move(alternatives);
  if (!translation.best.role_orders.empty()) described["role_orders"] = translation.best.role_orders;
  if (!translation.note.empty()) described["note"] = translation.note;
  if (with_prompt && !translation.prompt.empty()) described["prompt"] = translation.prompt;
  if (translation.timed_out) described["timed_out"] = true;
  return described;
}

Json describe_training(const schema::TrainReport& report) {
  return {{"pairs", report.pairs},
          {"tuning_pairs", report.tuning_pairs},
          {"chunks", report.chunks},
          {"units", report.units},
          {"dev_bleu", rounded(report.dev_bleu, 2)},
          {"dev_chrf", rounded(report.dev_chrf, 2)},
          {"parts_off", report.parts_off},
          {"seconds", rounded(report.seconds, 1)},
          {"notes", report.notes}};
}

Json describe_model(const training::ModelState& state) {
  Json described = {{"from", state.from},
                    {"to", state.to},
                    {"trained_at", format_timestamp(state.trained_at)},
                    {"changes_since", state.changes_since}};
  described.update(describe_training(state.report));
  return described;
}

Json describe_evaluation(const training::Evaluation& evaluation) {
  Json described = describe_group(evaluation.all);
  described.erase("name");
  if (evaluation.p_value) described["p_value"] = describe_quality(*evaluation.p_value, 3);
  described["milliseconds"] = rounded(evaluation.milliseconds, 2);
  described["methods"] = mapped(evaluation.methods, describe_group);
  described["bands"] = mapped(evaluation.bands, describe_group);
  described["quintiles"] = mapped(evaluation.quintiles, describe_group);
  return described;
}

Schema warnings_schema() {
  return shape::list(shape::object("Warning", {{"kind", shape::text()},
                                               {"source?", span_schema()},
                                               {"target?", span_schema()},
                                               {"message", shape::text()}}))
      .described("Reasons to doubt the translation");
}

Schema translation_schema() {
  const Schema origin = shape::object("Origin", {{"target", span_schema()},
                                                 {"source", span_schema()},
                                                 {"origin", shape::text()},
                                                 {"examples", shape::list(shape::integer())},
                                                 {"terms?", shape::list(shape::integer())},
                                                 {"detail?", shape::text()}});
  const shape::Members answer = {
      {"translation", shape::text()},
      {"method", shape::text("none if there is no answer")},
      {"agreeing_methods",
       shape::list(shape::text()).described("The others whose first choice is the same text")},
      {"confidence", shape::real("The expected chrF, from 0 to 1")},
      {"examples", shape::list(shape::integer()).described("The entries that it came from")},
      {"warnings", warnings_schema()},
      {"decoder_score?", shape::real()},
      {"features?", shape::map(shape::real())},
      {"spans", shape::list(origin)}};
  return shape::object("Translation",
                       shape::Members{query_id_member(), {"query", shape::text()}} + answer +
                           shape::Members{{"match", shape::integer("The score of the closest entry")},
                                          {"links", shape::list(link_schema())},
                                          {"alternatives", shape::list(shape::object("Alternative", answer))},
                                          {"role_orders?", shape::list(shape::text())},
                                          {"note?", shape::text()},
                                          {"timed_out?", shape::flag()},
                                          {"memory", shape::text()}});
}

namespace {

shape::Members training_members() {
  return {{"pairs", shape::integer()},
          {"tuning_pairs", shape::integer()},
          {"chunks", shape::integer()},
          {"units", shape::integer()},
          {"dev_bleu", shape::real()},
          {"dev_chrf", shape::real()},
          {"parts_off", shape::list(shape::text())},
          {"seconds", shape::real()},
          {"notes", shape::list(shape::text())}};
}

}  // namespace

Schema training_schema() { return shape::object("TrainingReport", training_members()); }

Schema model_schema() {
  return shape::object("Model", shape::Members{{"from", shape::text()},
                                               {"to", shape::text()},
                                               {"trained_at", shape::time()},
                                               {"changes_since", shape::integer()}} +
                                    training_members());
}

}  // namespace precedent::api
