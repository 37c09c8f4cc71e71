#include "engine/prompt.h"

#include <fmt/core.h>

#include <array>
#include <functional>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/files.h"
#include "base/json.h"
#include "base/ranges.h"
#include "base/resources.h"
#include "base/strings.h"

namespace precedent::engine {
namespace {

constexpr std::array<std::string_view, 10> kPromptFields{
    "from", "to", "text", "markup", "examples", "terms", "forbidden", "chunks", "previous", "next"};

std::string replace_fields(std::string_view line,
                           const std::function<std::string(std::string_view)>& value_of) {
  std::string filled;
  for (size_t open = 0; (open = line.find("{{")) != std::string_view::npos;) {
    const size_t close = line.find("}}", open);
    if (close == std::string_view::npos) break;
    filled.append(line.substr(0, open)).append(value_of(line.substr(open + 2, close - open - 2)));
    line.remove_prefix(close + 2);
  }
  return filled.append(line);
}

bool is_enclosed(std::string_view text, std::string_view open, std::string_view close) {
  return text.size() >= open.size() + close.size() && text.starts_with(open) && text.ends_with(close);
}

}  // namespace

std::string shipped_prompt() { return read_file(resource_path("engine/prompt.txt")); }

void check_prompt(std::string_view prompt) {
  size_t number = 0;
  for (const std::string_view line : split(prompt, '\n')) {
    ++number;
    replace_fields(line, [&](std::string_view field) -> std::string {
      if (contains(kPromptFields, field)) return {};
      throw Error(Failure::kUsage,
                  fmt::format("the prompt, line {}: there is no field {{{{{}}}}}; the fields are {}", number,
                              field, join({kPromptFields.begin(), kPromptFields.end()}, ", ")));
    });
  }
  if (prompt.find("{{text}}") == std::string_view::npos)
    throw Error(Failure::kUsage, "the prompt has no {{text}}, where the text to be translated goes");
}

std::string quoted(std::string_view text) {
  std::string string;
  append_json_string(string, text);
  return string;
}

std::vector<Turn> fill_prompt(std::string_view prompt,
                              const std::map<std::string_view, std::string>& values) {
  std::vector<Turn> chat{{"user"}};
  std::string paragraph;
  bool has_field = false;
  bool has_value = false;
  const auto end_paragraph = [&] {
    std::string& content = chat.back().content;
    if (!paragraph.empty() && has_field == has_value) content += (content.empty() ? "" : "\n\n") + paragraph;
    paragraph.clear();
    has_field = has_value = false;
  };
  for (const std::string_view line : split(prompt, '\n')) {
    const bool ends_system = line == "---" && chat.size() == 1;
    if (ends_system || trim(line).empty()) {
      end_paragraph();
      if (ends_system) chat = {{"system", chat[0].content}, {"user"}};
      continue;
    }
    paragraph += (paragraph.empty() ? "" : "\n") + replace_fields(line, [&](std::string_view field) {
                   const std::string* value = find_value(values, field);
                   has_field = true;
                   has_value = has_value || (value != nullptr && !value->empty());
                   return value != nullptr ? *value : "";
                 });
  }
  end_paragraph();
  return chat;
}

std::string show_chat(const std::vector<Turn>& chat) {
  return join(mapped(chat, [](const Turn& turn) { return "[" + turn.role + "]\n" + turn.content; }), "\n");
}

std::string unwrap_reply(std::string_view reply, std::string_view source) {
  constexpr std::string_view kEndOfReasoning = "</think>";
  constexpr std::string_view kFence = "```";
  if (const size_t end = reply.rfind(kEndOfReasoning); end != std::string_view::npos)
    reply.remove_prefix(end + kEndOfReasoning.size());
  reply = trim(reply);
  // A server with the wrong template leaves the model's end mark in, such as <|im_end|>.
  if (const size_t mark = reply.rfind("<|");
      reply.ends_with("|>") && mark != std::string_view::npos && source.find("<|") == std::string_view::npos)
    reply = trim(reply.substr(0, mark));
  source = trim(source);
  if (const size_t line_end = reply.find('\n');
      is_enclosed(reply, kFence, kFence) && !source.starts_with(kFence) && line_end != std::string_view::npos)
    reply = trim(reply.substr(line_end, reply.size() - kFence.size() - line_end));
  if (!is_enclosed(reply, "\"", "\"")) return std::string(reply);
  // The text was given as a JSON string, so a model may answer with one.
  const Json string = Json::parse(reply, nullptr, false);
  const bool source_is_quoted = is_enclosed(source, "\"", "\"");
  if (string.is_string() &&
      (!source_is_quoted || is_enclosed(string.get_ref<const std::string&>(), "\"", "\"")))
    return string.get<std::string>();
  const bool may_be_own = source.starts_with('"') || source.ends_with('"');
  return std::string(may_be_own ? reply : reply.substr(1, reply.size() - 2));
}

}  // namespace precedent::engine
