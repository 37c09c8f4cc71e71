#include "translation/combination/house_marks.h"

#include "base/ranges.h"
#include "base/strings.h"
#include "text/characters.h"

namespace precedent::translation {
namespace {

using text::Span;

/// A mark that the memory's answer may only have copied must be this many times as common as the engine's.
constexpr size_t kTimesAsUsual = 3;

/// What gives the apostrophes after letters the shape that the memory prefers in French or English.
text::Edits apostrophes_of_memory(const models::PairModel& model, std::string_view text) {
  const auto uses = [&](const std::string& mark) {
    size_t count = 0;
    for (const std::string& word : {"l" + mark, "d" + mark, mark + "s"})
      count += model.decoder().co_occurrence("", word).target;
    return count;
  };
  const size_t curly = uses("’");
  const size_t straight = uses("'");
  const std::string_view wanted = curly > straight ? "’" : "'";
  const std::string_view other = curly > straight ? "'" : "’";
  text::Edits edits;
  for (size_t at = 0; curly != straight && (at = text.find(other, at + 1)) != std::string_view::npos;) {
    const auto is_letter = [&](size_t place) {
      return place < text.size() && text::character_at(text, place).type == text::CharacterClass::kLetter;
    };
    if (is_letter(text::previous_character(text, at)) && is_letter(at + other.size()))
      edits.push_back({Span::at(at, other.size()), std::string(wanted)});
  }
  return edits;
}

bool is_space_at(std::string_view text, size_t offset) {
  return offset < text.size() && text::character_at(text, offset).type == text::CharacterClass::kSpace;
}

/// An opening mark without its space.
std::string_view bare(std::string_view mark) {
  size_t end = 0;
  next_code_point(mark, end);
  return mark.substr(0, end);
}

/// The double quotation marks, each with the space on its inner side. None unless they come in pairs.
std::vector<Span> quotes_in(std::string_view text) {
  std::vector<Span> quotes;
  for (size_t end = 0; end < text.size();) {
    const auto begin = static_cast<uint32_t>(end);
    if (std::u32string_view(U"\"„“”«»「」").find(next_code_point(text, end)) == std::u32string_view::npos)
      continue;
    const bool opens = quotes.size() % 2 == 0;
    Span quote{begin, static_cast<uint32_t>(end)};
    if (opens && is_space_at(text, end)) next_code_point(text, end), quote.end = end;
    if (!opens && begin > quotes.back().end && is_space_at(text, text::previous_character(text, begin)))
      quote.begin = text::previous_character(text, begin);
    quotes.push_back(quote);
  }
  return quotes.size() % 2 == 0 ? quotes : std::vector<Span>();
}

/// Those with a space on each side. Between digits or operands, one may be a minus.
std::vector<Span> dashes_in(std::string_view text) {
  std::vector<Span> dashes;
  for (size_t end = 0; text.find('=') == std::string_view::npos && end < text.size();) {
    const auto begin = static_cast<uint32_t>(end);
    const char32_t character = next_code_point(text, end);
    if (std::u32string_view(U"-–—").find(character) != std::u32string_view::npos && begin > 0 &&
        is_space_at(text, text::previous_character(text, begin)) && is_space_at(text, end) &&
        !text::is_ascii_digit(text::byte_at(text, end + 1)))
      dashes.push_back({begin, static_cast<uint32_t>(end)});
  }
  return dashes;
}

/// Gives the reply's marks of one kind the forms that they have in the memory's own answer. `period` is how
/// many different ones follow each other.
text::Edits follow_own_answer(const Subject& subject, std::string_view reply,
                              std::vector<Span> (*find)(std::string_view), size_t period) {
  const std::string_view own = subject.own.front().answer.translation.text;
  const std::vector<Span> shown = find(own);
  const std::vector<Span> written = find(reply);
  for (size_t i = period; i < shown.size(); ++i)
    if (shown[i].of(own) != shown[i % period].of(own)) return {};
  const auto uses = [&](std::string_view mark) {
    return subject.resources.model->decoder().target_count({bare(mark)});
  };
  text::Edits edits;
  for (size_t first = 0; !shown.empty() && first < written.size(); first += period) {
    const std::string_view opening = bare(shown[0].of(own));
    const bool may_be_copy = subject.segment.text.find(opening) != std::string::npos;
    if (uses(opening) <= (may_be_copy ? kTimesAsUsual * uses(written[first].of(reply)) : 0)) continue;
    for (size_t i = 0; i < period; ++i) edits.push_back({written[first + i], std::string(shown[i].of(own))});
  }
  return edits;
}

}  // namespace

text::Edits edits_to_house_marks(const Subject& subject, std::string_view reply) {
  text::Edits edits = apostrophes_of_memory(*subject.resources.model, reply);
  if (!subject.own.empty()) {
    append(edits, follow_own_answer(subject, reply, quotes_in, 2));
    append(edits, follow_own_answer(subject, reply, dashes_in, 1));
  }
  std::ranges::sort(edits, {}, &text::Edit::span);
  return edits;
}

bool has_lone_brackets(const models::PairModel& model) {
  constexpr size_t kOneIn = 20;
  const size_t opened = model.decoder().target_count({"("});
  return model.decoder().target_count({")"}) > opened + opened / kOneIn;
}

}  // namespace precedent::translation
