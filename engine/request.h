#pragma once

#include <string>
#include <vector>

// One text to be translated by an outside engine, and what came of it, whatever the engine's protocol.

namespace precedent::engine {

/// A turn of a chat with a language model.
struct Turn {
  std::string role;  ///< system, user or assistant.
  std::string content;
};

struct Request {
  std::string from;  ///< Canonical language tags.
  std::string to;
  std::string text;
  bool has_markup = false;  ///< The text is XML, with the elements of ProtectedText.
  std::vector<Turn> chat;   ///< All that a language model is sent. It has the text.
};

struct Reply {
  std::string text;
  /// If there is no text: why, as a clause about the engine, such as "it cannot be reached".
  std::string failure;
  bool too_long = false;  ///< The failure is that the request does not fit a model's context.
};

}  // namespace precedent::engine
