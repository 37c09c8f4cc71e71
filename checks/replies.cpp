#include "checks/replies.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/ranges.h"
#include "base/strings.h"
#include "checks/wrong_language.h"
#include "text/folding.h"
#include "text/language_tag.h"
#include "text/tokens.h"
#include "text/values/locale.h"
#include "text/word_lists.h"

namespace precedent::checks {
namespace {

/// Bytes of UTF-8 differ less between languages than characters do.
constexpr size_t kMostTimesAsLong = 4;
constexpr size_t kSpareBytes = 40;
/// Fewer words may be a name, which is its own translation.
constexpr size_t kFewestWordsOfEcho = 4;

size_t count_lines(std::string_view text) {
  return std::ranges::count_if(split(text, '\n'), [](std::string_view line) { return !trim(line).empty(); });
}

bool has_phrase(std::string_view folded, std::span<const std::string> phrases) {
  return std::ranges::any_of(
      phrases, [&](const std::string& phrase) { return folded.find(phrase) != std::string_view::npos; });
}

/// The folded text, with straight apostrophes as the word lists have them.
std::string plain(std::string_view text) {
  std::string folded = text::fold(text);
  for (size_t at = 0; (at = folded.find("’", at)) != std::string::npos;)
    folded.replace(at, std::string_view("’").size(), "'");
  return folded;
}

/// Whether the reply has a phrase of a word list that neither the source nor the memory accounts for. A model
/// may speak the source's language or the target's, or English.
bool speaks_of(std::string_view list, std::string_view source, std::string_view reply,
               text::LocalePair locales, std::string_view familiar) {
  const std::string said = plain(reply);
  const std::string given = plain(source);
  // Without a list for the source, its words cannot be told, and only those of other languages count.
  const auto of_source = text::word_list(locales.from.tag, list);
  if (has_phrase(given, of_source) || has_phrase(given, text::word_list("en", list))) return false;
  const auto of_target = text::word_list(locales.to.tag, list);
  if (has_phrase(said, of_target)) return !of_source.empty() && !has_phrase(plain(familiar), of_target);
  return has_phrase(said, of_source) || has_phrase(said, text::word_list("en", list));
}

/// Whether it has a label, such as "German:", and the source has no colon.
bool has_label(std::string_view source, std::string_view reply, const std::string& to) {
  const size_t colon = std::min(reply.find(':'), reply.find("："));
  if (colon == std::string_view::npos || source.find(':') != std::string_view::npos ||
      source.find("：") != std::string_view::npos)
    return false;
  const std::string name = text::language_name(std::string(text::primary_language(to)));
  return reply.substr(0, colon).find(name) != std::string_view::npos;
}

/// Whether the reply has the source's words, and so is no translation or has more than one.
bool echoes(std::string_view source, std::string_view reply) {
  const auto is_plain_word = [&](const text::Token& token) {
    return token.is_word() && text::first_letter_case(token.span.of(source)) != text::LetterCase::kUpper;
  };
  const bool is_code = source.find_first_of("=(_/\\{<") != std::string_view::npos;
  return !is_code &&
         static_cast<size_t>(std::ranges::count_if(text::tokenize(source), is_plain_word)) >=
             kFewestWordsOfEcho &&
         reply.find(trim(source.substr(0, source.find_last_not_of(" .,:;!?") + 1))) != std::string_view::npos;
}

/// Whether most of the reply's words that are not the source's are in `familiar`. It is then in that text's
/// language, whatever the detector makes of a short one.
bool shares_own_words(std::string_view reply, std::string_view familiar, std::string_view source) {
  const auto keys = [](std::string_view text) { return mapped(text::tokenize(text), &text::Token::key); };
  const std::vector<uint64_t> given = keys(source);
  const std::vector<uint64_t> known = keys(familiar);
  ptrdiff_t lead = 0;
  for (const text::Token& token : text::tokenize(reply))
    if (token.kind == text::TokenKind::kWord && !contains(given, token.key))
      lead += contains(known, token.key) ? 1 : -1;
  return lead > 0;
}

}  // namespace

std::string find_non_translation(std::string_view source, std::string_view reply, text::LocalePair locales,
                                 std::string_view familiar, bool may_chat) {
  const std::string& to = locales.to.tag;
  if (trim(reply).empty()) return "It is empty.";
  if (reply.size() > kMostTimesAsLong * source.size() + kSpareBytes) return "It is far longer than the text.";
  if (source.size() > kMostTimesAsLong * reply.size() + kSpareBytes)
    return "It is far shorter than the text.";
  if (may_chat) {
    if (speaks_of("refusals", source, reply, locales, familiar)) return "It is a refusal.";
    if (count_lines(reply) > count_lines(source) || has_label(source, reply, to) ||
        speaks_of("chatter", source, reply, locales, familiar))
      return "It has more than the translation.";
  }
  if (text::primary_language(locales.from.tag) == text::primary_language(to)) return {};
  if (echoes(source, reply)) return "It repeats the text untranslated.";
  if (shares_own_words(reply, familiar, source)) return {};
  if (const std::string found = wrong_language(reply, to, source); !found.empty())
    return fmt::format("It is in {}, not in {}.", text::language_name(found), text::language_name(to));
  return {};
}

}  // namespace precedent::checks
