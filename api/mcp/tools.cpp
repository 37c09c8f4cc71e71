#include "api/mcp/tools.h"

#include <array>
#include <nlohmann/json.hpp>

#include "api/routes/routes.h"

namespace precedent::api {
namespace {

constexpr std::array<Tool, 7> kTools = {{
    {"memories", "List memories",
     "Lists the translation memories with their languages. Call it first, to learn what to give as memory, "
     "from and to."},
    {"lookup", "Find matches",
     "Finds stored translations of sentences like this one, with scores, and the terms in it. Use it before "
     "you "
     "translate a sentence: reuse a match of 100, and follow the wording of weaker ones."},
    {"concordance", "Search for a phrase",
     "Finds the stored sentences that contain a word or phrase. Use it to see how that was translated "
     "before."},
    {"find_terms", "Find terms",
     "Finds the glossary's terms in a text, with the translations that are approved and those that are "
     "forbidden. "
     "Use it for a long text; lookup gives the terms of one sentence."},
    {"translate", "Translate from the memory",
     "Drafts a translation from the memory, with a confidence, warnings and the examples it came from. "
     "Use it "
     "when lookup has no match of 100, and review the draft."},
    {"check", "Check a translation",
     "Checks your own translation for lost negation, numbers, placeholders, markup, words and terms. Use it "
     "before "
     "you give or save one. No warnings means that none of these faults was found."},
    {"add", "Save a translation",
     "Saves a source and its target, which others will then get as a match of 100. Use it only for a "
     "translation "
     "that the user has accepted."},
}};

}  // namespace

std::span<const Tool> all_tools() { return kTools; }

Json describe_tool(const Tool& tool, const Route& route, bool has_engine) {
  Fields fields = route.fields;
  if (route.path.find("{name}") != std::string::npos)
    fields.insert(fields.begin(),
                  {"memory", Type::kText, "The memory's name; may be left out when there is only one"});
  Json output = route.reply.json.value_or(Schema()).json();
  output["type"] = "object";
  const bool writes = route.right >= Right::kWrite;
  const bool sends_text = has_engine && tool.name == "translate";
  return {{"name", tool.name},
          {"title", tool.title},
          {"description", std::string(tool.description) +
                              (sends_text ? " It may send the text and examples to an outside engine." : "")},
          {"inputSchema", fields_schema(fields, false).json()},
          {"outputSchema", output},
          {"annotations",
           {{"readOnlyHint", !writes},
            {"destructiveHint", false},
            {"idempotentHint", true},
            {"openWorldHint", sends_text}}}};
}

Routes tool_routes(Jobs& jobs) {
  Routes routes;
  add_memory_routes(routes);
  add_entry_routes(routes);
  add_search_routes(routes);
  add_translation_routes(routes, jobs);
  add_curation_routes(routes);
  return routes;
}

}  // namespace precedent::api
