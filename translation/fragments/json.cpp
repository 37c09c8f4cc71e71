#include <cmath>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "language/code_points.h"
#include "translation/analysers.h"
#include "translation/fragment_editing.h"
#include "translation/fragments.h"

namespace precedent::translation {
namespace {

std::string fragment_field_text(const Json& value, const std::string& name) {
  if (!value.is_string()) throw Error(Failure::kBadInput, "\"" + name + "\" must hold text");
  return value.get<std::string>();
}

std::optional<std::string> optional_fragment_field(const Json& body, const std::string& name) {
  if (!body.contains(name)) return std::nullopt;
  return fragment_field_text(body[name], name);
}

}  // namespace

FragmentEdit read_fragment_edit(const Json& body) {
  if (!body.is_object()) throw Error(Failure::kBadInput, "expected a JSON object");
  FragmentEdit edit{optional_fragment_field(body, "source"), optional_fragment_field(body, "target"),
                    optional_fragment_field(body, "type")};
  if (const auto status = optional_fragment_field(body, "status"))
    edit.status = alignment::parse_status(*status);
  if (body.contains("variables")) {
    if (!body["variables"].is_array())
      throw Error(Failure::kBadInput, "\"variables\" must be an array of types");
    edit.variables.emplace();
    for (const Json& type : body["variables"])
      edit.variables->push_back(fragment_field_text(type, "variables"));
  }
  return edit;
}

Json describe_fragment(const ListedFragment& fragment) {
  Json json = {{"id", fragment.id}, {"source", fragment.source}, {"target", fragment.target}};
  if (fragment.kind == FragmentKind::kUnit) {
    json["type"] = alignment::type_names(fragment.types.own);
    json["variables"] = Json::array();
    for (size_t i = 0; i < fragment.types.variable_count(); ++i)
      json["variables"].push_back(alignment::type_names(fragment.types.variables[i]));
  }
  json["status"] = alignment::status_name(fragment.status);
  json["count"] = fragment.count;
  json["examples"] = fragment.examples;
  return json;
}

Json describe_fragment_page(FragmentKind kind, const FragmentPage& page) {
  Json list = Json::array();
  for (const ListedFragment& fragment : page.fragments) list.push_back(describe_fragment(fragment));
  return {{"total", page.total}, {kind == FragmentKind::kChunk ? "chunks" : "units", std::move(list)}};
}

Json describe_chunk_matches(Service& service, const Pair& pair, std::string_view text) {
  Json list = Json::array();
  const std::shared_ptr<const Fragments> fragments = current_fragments(service, pair);
  if (fragments->chunks.empty()) return list;
  const language::Sentence sentence =
      analyser_for(service, pair.from)->analyse(text, language::Depth::kWords);
  for (const alignment::ChunkMatch& match :
       alignment::telling_matches(alignment::match_chunks(fragments->chunks, sentence, 1))) {
    const language::Span span = language::to_code_points(
        text, {sentence.words[match.words.begin].span.begin, sentence.words[match.words.end - 1].span.end});
    list.push_back({{"id", match.id},
                    {"span", {span.begin, span.end}},
                    {"source", match.source},
                    {"target", match.target},
                    {"count", match.count},
                    {"probability", std::round(match.probability * 100.0) / 100},
                    {"examples", match.examples}});
  }
  return list;
}

}  // namespace precedent::translation
