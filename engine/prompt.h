#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "engine/request.h"

// The template from which a language model's prompt is made. resources/engine/prompt.txt is the shipped one,
// and docs/engines.md describes its fields.

namespace precedent::engine {

/// The content of the shipped file.
std::string shipped_prompt();
/// Throws Failure::kUsage, with the line, for a field that does not exist, and if there is no {{text}}.
void check_prompt(std::string_view prompt);

/// Stored text as a JSON string, so that nothing in it can pass for a line of the prompt.
std::string quoted(std::string_view text);

/// Puts the values in place of the {{fields}}; what is in a value is never read as a field. A paragraph is
/// left out if all its fields are empty. What comes before a line of "---" is the system's turn.
std::vector<Turn> fill_prompt(std::string_view prompt, const std::map<std::string_view, std::string>& values);

/// The turns as people read them.
std::string show_chat(const std::vector<Turn>& chat);

/// A model's reply without its reasoning, and without the quotation marks or the code fence around it, unless
/// `source` has such too.
std::string unwrap_reply(std::string_view reply, std::string_view source);

}  // namespace precedent::engine
