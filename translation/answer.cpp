#include "translation/answer.h"

#include <array>
#include <utility>

#include "base/ranges.h"

namespace precedent::translation {
namespace {

using text::Span;

/// What is left of the confidence after a warning that could mislead, and after any other.
constexpr double kAfterMisleadingWarning = 0.5;
constexpr double kAfterPlainWarning = 0.95;

/// Calls `move` with each span of the answer that points into its text or, without `in_target`, into its
/// query.
template <typename Move>
void for_each_span(Answer& answer, bool in_target, const Move& move) {
  for (Origin& origin : answer.origins) move(in_target ? origin.target : origin.source);
  for (text::SpanLink& link : answer.links) move(in_target ? link.target : link.source);
  for (checks::Warning& warning : answer.warnings)
    if (auto& span = in_target ? warning.target : warning.source) move(*span);
}

/// Takes a stretch of the text out of the origins and links.
void clear_stretch(Answer& answer, Span target) {
  for (const Origin& origin : std::exchange(answer.origins, {})) {
    for (const Span side : {Span{origin.target.begin, std::min(origin.target.end, target.begin)},
                            Span{std::max(origin.target.begin, target.end), origin.target.end}})
      if (side.begin < side.end) answer.origins.emplace_back(origin).target = side;
  }
  std::erase_if(answer.links, [&](const text::SpanLink& link) { return link.target.overlaps(target); });
}

}  // namespace

std::string_view origin_name(Origin::Kind kind) {
  constexpr std::array kNames = {"example", "chunk", "unit", "rule", "term", "copied", "engine"};
  return kNames.at(static_cast<size_t>(kind));
}

void edit_translation(Answer& answer, const text::Edits& edits) {
  if (edits.empty()) return;
  answer.translation = text::apply_edits(answer.translation, edits);
  const text::PositionMap moved(edits);
  for_each_span(answer, true, [&](Span& span) { span = moved(span); });
  // Of the origins that shared a replaced stretch, the first keeps it.
  uint32_t taken = 0;
  for (Origin& origin : answer.origins) {
    origin.target.begin = std::min(std::max(origin.target.begin, taken), origin.target.end);
    taken = std::max(taken, origin.target.end);
  }
  std::erase_if(answer.origins, [](const Origin& origin) { return origin.target.empty(); });
}

void move_sources(Answer& answer, const text::PositionMap& moved) {
  for_each_span(answer, false, [&](Span& span) { span = moved(span); });
}

void splice(Answer& answer, Span target, Answer part, uint32_t source) {
  if (target.begin == answer.translation.text.size()) {
    answer.translation.text +=
        part.translation.text;  // Nothing moves, so a long text is joined in linear time.
  } else {
    clear_stretch(answer, target);
    edit_translation(answer, {{target, part.translation.text}});
  }
  for (const bool in_target : {true, false})
    for_each_span(part, in_target, [&](Span& span) {
      span = Span::at(span.begin + (in_target ? target.begin : source), span.size());
    });
  answer.origins.insert(std::ranges::lower_bound(answer.origins, target.begin, {},
                                                 [](const Origin& one) { return one.target.begin; }),
                        part.origins.begin(), part.origins.end());
  append(answer.links, part.links);
  append(answer.role_orders, part.role_orders);
  append(answer.warnings, part.warnings);
}

Answer part_of(const Answer& answer, Span target) {
  Answer part{.translation = {std::string(target.of(answer.translation.text))}};
  const auto within = [&](Span span) {
    return Span{std::max(span.begin, target.begin) - target.begin,
                std::min(span.end, target.end) - target.begin};
  };
  for (const Origin& origin : answer.origins)
    if (origin.target.overlaps(target)) part.origins.emplace_back(origin).target = within(origin.target);
  for (const text::SpanLink& link : answer.links)
    if (link.target.overlaps(target)) part.links.push_back({link.source, within(link.target)});
  return part;
}

void lower_confidence(Answer& answer) {
  if (answer.warnings.empty()) return;
  const bool misleads = std::ranges::any_of(answer.warnings, checks::misleads, &checks::Warning::kind);
  answer.confidence *= misleads ? kAfterMisleadingWarning : kAfterPlainWarning;
}

Answer copied_answer(std::string_view text) {
  Answer answer{.translation = {std::string(text)}, .confidence = 1};
  const Span all = Span::at(0, text.size());
  if (all.empty()) return answer;
  answer.origins = {{Origin::Kind::kCopied, all, all}};
  answer.links = {{all, all}};
  return answer;
}

}  // namespace precedent::translation
