#pragma once

#include <span>

#include "engine/http_calls.h"
#include "engine/request.h"
#include "engine/settings.h"

// How each kind of engine is asked, and what its replies and errors mean: OpenAI's chat completions,
// LibreTranslate's /translate, and DeepL's /v2/translate.

namespace precedent::engine {

inline constexpr const char* kCutOff = "its reply was cut off";

/// How many texts one call may carry. DeepL takes 50, and LibreTranslate as many as its operator allows.
size_t most_texts_of_call(Kind kind);
/// And how many bytes of text, unless it is a single one. DeepL takes 128 KiB of JSON.
inline constexpr size_t kMostBytesOfCall = 20'000;

/// The requests agree in all but their texts. `bare` leaves out the options that some language models refuse.
HttpRequest make_call(const Settings& settings, std::span<const Request* const> requests, bool bare);

/// What came of a call.
struct Outcome {
  enum class Verdict : uint8_t {
    kAnswered,
    kPassing,      ///< The engine is busy or away. The same call may work soon.
    kLasting,      ///< It is broken, or no engine of this kind.
    kBarred,       ///< The key or the quota will let no call through.
    kRefusedText,  ///< It objects to this request: its size, its languages or its content.
    kRefusedOption,
  };

  Verdict verdict = Verdict::kAnswered;
  std::vector<Reply> replies;  ///< One for each text, if it answered.
  std::string failure;         ///< As in a Reply. It never has the key.
  bool too_long = false;       ///< As in Reply.
};

Outcome read_outcome(const Settings& settings, const HttpReply& reply, size_t texts);

}  // namespace precedent::engine
