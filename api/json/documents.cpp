#include "api/json/documents.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "api/json/entries.h"

namespace precedent::api {
namespace {

/// In the order of importers::Role.
const std::vector<std::string> kParagraphRoles = {"body", "heading", "list item", "cell", "aside"};

Json describe_segments(const std::vector<importers::DocumentSegment>& segments) {
  Json list = Json::array();
  for (const importers::DocumentSegment& segment : segments) {
    const text::Context& context = segment.context;
    Json& described = list.emplace_back(
        Json{{"source", text::to_markup(segment.source)},
             {"locked", segment.locked},
             {"paragraph", segment.paragraph},
             {"role", kParagraphRoles.at(static_cast<size_t>(segment.role))},
             {"context", {{"key", context.key}, {"previous", context.previous}, {"next", context.next}}}});
    if (segment.translated) described["target"] = text::to_markup(segment.target);
  }
  return list;
}

Schema document_segment_schema() {
  return shape::object("DocumentSegment",
                       {{"source", shape::text("Markup")},
                        {"target?", shape::text("If the file has one")},
                        {"locked", shape::flag()},
                        {"paragraph", shape::integer("The same for the sentences of one paragraph of prose")},
                        {"role", shape::choice(kParagraphRoles)},
                        {"context", context_schema()}});
}

}  // namespace

Json describe_document(std::string_view name, const importers::DocumentFile& file,
                       const std::vector<std::string>& warnings) {
  const std::vector<importers::DocumentSegment>& segments = file.segments();
  return {{"file", name},
          {"format", importers::format_name(file.format())},
          {"from", segments.empty() ? "" : segments[0].from},
          {"to", segments.empty() ? "" : segments[0].to},
          {"warnings", warnings},
          {"segments", describe_segments(segments)}};
}

Json describe_aligned_group(const documents::DocumentAlignment& both, const documents::AlignedGroup& group) {
  return {{"source", group.source},
          {"target", group.target},
          {"score", std::floor(1000.0 * group.score.value_or(1)) / 1000},
          {"doubtful", group.is_doubtful()},
          {"source_text", documents::joined_segments(both.source, group.source).text},
          {"target_text", documents::joined_segments(both.target, group.target).text}};
}

Json describe_document_alignment(const documents::DocumentAlignment& both) {
  Json groups = Json::array();
  for (const documents::AlignedGroup& group : both.groups)
    groups.push_back(describe_aligned_group(both, group));
  return {{"source", describe_segments(both.source.segments)},
          {"target", describe_segments(both.target.segments)},
          {"groups", std::move(groups)},
          {"warnings", both.warnings}};
}

Schema document_alignment_schema() {
  const Schema group =
      shape::object("AlignedGroup", {{"source", shape::list(shape::integer("Counted from 0"))},
                                     {"target", shape::list(shape::integer())},
                                     {"score", shape::real("The probability that it is right")},
                                     {"doubtful", shape::flag()},
                                     {"source_text", shape::text()},
                                     {"target_text", shape::text()}});
  return shape::object("DocumentAlignment", {{"source", shape::list(document_segment_schema())},
                                             {"target", shape::list(document_segment_schema())},
                                             {"groups", shape::list(group)},
                                             {"warnings", shape::list(shape::text())}});
}

Schema document_schema() {
  return shape::object("Document", {{"file", shape::text()},
                                    {"format", shape::text()},
                                    {"from", shape::text("Empty unless the file names it")},
                                    {"to", shape::text()},
                                    {"warnings", shape::list(shape::text())},
                                    {"segments", shape::list(document_segment_schema())}});
}

}  // namespace precedent::api
