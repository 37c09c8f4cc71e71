#include "lookup/marking.h"

#include <algorithm>

#include "base/ranges.h"
#include "lookup/marker_alignment.h"
#include "text/characters.h"
#include "text/code_points.h"
#include "text/markers.h"
#include "text/markup/placeholders.h"

namespace precedent::lookup {
namespace {

using text::InlineTag;
using text::Placeable;
using text::Segment;
using text::Span;

/// The signs with which placeholders and markup begin. A marker never stands for plain words.
constexpr std::string_view kSigns = "%$<{}[]()&:`\\#@*_";

/// The size of the first `count` code points, or 0 if there are fewer.
size_t size_of_code_points(std::string_view text, size_t count) {
  size_t size = 0;
  for (; count > 0 && size < text.size(); --count) size += text::character_at(text, size).bytes;
  return count == 0 ? size : 0;
}

/// Reads a source as the query's text with something in the place of each marker.
class PatternFitter {
 public:
  PatternFitter(const Segment& query, const Segment& source, const std::vector<Placeable>& placeables,
                bool may_go_on)
      : query_(query), source_(source), placeables_(placeables), may_go_on_(may_go_on) {}

  std::optional<Marking> fit() {
    Marking marking{.exact = true};
    if (!has_literal(0, 0)) return std::nullopt;
    at_ = literal(0).size();
    for (size_t i = 0; i < query_.tags.size(); ++i) {
      const text::Hidden hidden = text::hidden_by(query_.tags[i]);
      const std::optional<Referent> referent = referent_of(i, hidden);
      if (!referent) return std::nullopt;
      if (hidden.length != 0 && !referent->tag)
        marking.exact &= text::count_code_points(referent->span.of(source_.text)) == hidden.length;
      marking.referents.push_back(referent);
      at_ = referent->span.end + literal(i + 1).size();
    }
    return keeps_pairs(marking) ? std::optional(std::move(marking)) : std::nullopt;
  }

 private:
  /// Of nested tags, the first that fits may be half of another pair.
  bool keeps_pairs(const Marking& marking) const {
    const std::vector<size_t> stored = text::closing_tags(source_.tags);
    const std::vector<size_t> asked = text::closing_tags(query_.tags);
    return std::ranges::all_of(indices(asked.size()), [&](size_t i) {
      const std::optional<size_t> opening = marking.referents[i]->tag;
      return asked[i] == i || !opening || stored[*opening] == *opening ||
             stored[*opening] == marking.referents[asked[i]]->tag;
    });
  }

  /// The query's text before a marker, or after the last.
  std::string_view literal(size_t marker) const {
    const std::vector<InlineTag>& tags = query_.tags;
    const auto end = static_cast<uint32_t>(marker < tags.size() ? tags[marker].offset : query_.text.size());
    return Span{marker == 0 ? 0 : tags[marker - 1].offset, end}.of(query_.text);
  }

  bool has_literal(size_t marker, size_t offset) const {
    const std::string_view rest = std::string_view(source_.text).substr(offset);
    return marker == query_.tags.size() && !may_go_on_ ? rest == literal(marker)
                                                       : rest.starts_with(literal(marker));
  }

  std::optional<Referent> referent_of(size_t marker, const text::Hidden& hidden) {
    const std::vector<InlineTag>& tags = source_.tags;
    while (next_tag_ < tags.size() && tags[next_tag_].offset < at_) ++next_tag_;
    if (next_tag_ < tags.size() && tags[next_tag_].offset == at_ && has_literal(marker + 1, at_) &&
        !kinds_clash(tags[next_tag_].kind, query_.tags[marker].kind))
      return Referent{Span::at(at_, 0), next_tag_++};
    for (const size_t size : possible_sizes(hidden))
      if (size > 0 && has_literal(marker + 1, at_ + size)) return Referent{Span::at(at_, size)};
    return std::nullopt;
  }

  /// The likeliest first. Tools know placeholders that find_placeables() does not, such as %% and <file>.
  std::vector<size_t> possible_sizes(const text::Hidden& hidden) const {
    const std::string_view rest = std::string_view(source_.text).substr(at_);
    const auto next =
        std::ranges::partition_point(placeables_, [&](const Placeable& one) { return one.span.begin < at_; });
    const Placeable* here = next != placeables_.end() && next->span.begin == at_ ? &*next : nullptr;
    if (!hidden.value.empty()) {
      return {here != nullptr && text::is_typed_value(here->kind) ? here->span.size() : 0,
              rest.starts_with(hidden.value) ? hidden.value.size() : 0};
    }
    if (rest.empty() || !text::is_one_of(rest[0], kSigns)) return {};
    std::vector<size_t> sizes = {size_of_code_points(rest, hidden.length),
                                 here != nullptr && may_be_hidden(here->kind) ? here->span.size() : 0};
    if (rest[0] == '%') sizes.push_back(text::read_directive(rest).value_or(text::Directive()).size);
    if (rest[0] == '%' || text::byte_at(rest, 1) == rest[0]) sizes.push_back(size_of_code_points(rest, 2));
    for (const std::string_view brackets : {"<>", "{}", "&;"})
      if (rest[0] == brackets[0]) sizes.push_back(rest.substr(0, kLongestBracketed).find(brackets[1]) + 1);
    return sizes;
  }

  const Segment& query_;
  const Segment& source_;
  const std::vector<Placeable>& placeables_;
  const bool may_go_on_;  ///< Whether the source may have more text after the query's.
  size_t at_ = 0;
  size_t next_tag_ = 0;
};

}  // namespace

Marking find_marking(const Segment& query, const Segment& source, const text::Locale& locale) {
  const similarity::SurfaceText stored(source.text, locale);
  if (auto fitted = PatternFitter(query, source, stored.placeables, false).fit()) return std::move(*fitted);
  return align_markers(query, source, stored, locale);
}

std::optional<Marking> find_marking_of_start(const Segment& query, const Segment& source,
                                             const text::Locale& locale) {
  return PatternFitter(query, source, similarity::SurfaceText(source.text, locale).placeables, true).fit();
}

}  // namespace precedent::lookup
