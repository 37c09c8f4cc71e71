#include "api/json/documents.h"

#include <nlohmann/json.hpp>

#include "api/json/entries.h"

namespace precedent::api {
namespace {

/// In the order of importers::Role.
const std::vector<std::string> kParagraphRoles = {"body", "heading", "list item", "cell", "aside"};

}  // namespace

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

Schema document_segment_schema() {
  return shape::object("DocumentSegment",
                       {{"source", shape::text("Markup")},
                        {"target?", shape::text("If the file has one")},
                        {"locked", shape::flag()},
                        {"paragraph", shape::integer("The same for the sentences of one paragraph of prose")},
                        {"role", shape::choice(kParagraphRoles)},
                        {"context", context_schema()}});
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
