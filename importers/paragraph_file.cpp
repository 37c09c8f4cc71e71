#include "importers/paragraph_file.h"

#include <span>
#include "base/ranges.h"
#include "base/strings.h"
#include "text/characters.h"
#include "text/scripts.h"
#include "text/sentence_breaks.h"

namespace precedent::importers {
namespace {

using Item = Inline::Kind;
using TagKind = text::InlineTag::Kind;

/// What an item counts as when sentences are looked for.
std::string_view shadow_of(const Inline& item) {
  if (item.kind == Item::kText) return item.text;
  return item.kind == Item::kWord ? "X" : item.kind == Item::kBreak ? "\n" : "";
}

/// Cuts the texts of `content` at the ends of the sentences, and turns their spans from bytes into items.
std::vector<Inline> cut_at_sentences(const std::vector<Inline>& content, std::vector<text::Span>& sentences) {
  std::vector<Inline> items;
  auto sentence = sentences.begin();
  text::Span found;
  uint32_t at = 0;
  for (const Inline& item : content) {
    const uint32_t start = at;
    const uint32_t end = start + shadow_of(item).size();
    if (start == end && item.kind != Item::kText) items.push_back(item);
    while (at < end) {
      const bool more = sentence != sentences.end();
      if (more && at == sentence->begin) found.begin = items.size();
      const uint32_t next =
          !more ? end : std::min(end, at < sentence->begin ? sentence->begin : sentence->end);
      items.push_back(item.kind == Item::kText ? Inline{Item::kText, item.text.substr(at - start, next - at)}
                                               : item);
      at = next;
      if (more && at == sentence->end) *sentence++ = {found.begin, static_cast<uint32_t>(items.size())};
    }
  }
  return items;
}

bool has_words_to_translate(std::span<const Inline> items) {
  return std::ranges::any_of(items, [](const Inline& item) {
    return item.kind == Item::kText && text::script_of_word(item.text) != text::Script::kSymbol;
  });
}

/// Collects a paragraph's translation, and joins again the pairs that were cut at the ends of sentences.
class Assembly {
 public:
  /// An item `is_made` if the paragraph did not have it at this place.
  void add(Inline item, bool is_made = false) {
    const bool undoes =
        !items_.empty() && items_.back().code == item.code &&
        ((items_.back().kind == Item::kOpen && item.kind == Item::kClose && (is_made || made_.back())) ||
         (items_.back().kind == Item::kClose && item.kind == Item::kOpen));
    if (undoes) {
      items_.pop_back();
      made_.pop_back();
      return;
    }
    items_.push_back(std::move(item));
    made_.push_back(is_made);
  }
  std::vector<Inline> take() { return std::move(items_); }

 private:
  std::vector<Inline> items_;
  std::vector<bool> made_;
};

}  // namespace

ParagraphFile::ParagraphFile(const EntryCollector& collector) : language_(collector.options().from) {
  if (const std::optional<Source>& srx = collector.options().srx) rules_.emplace(*srx, language_);
}

std::vector<text::Span> ParagraphFile::find_sentences(std::string_view text, bool whole) const {
  std::vector<text::Span> sentences;
  for (size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    // A tab sets a heading's number or a page's apart. A user's rules decide that for themselves.
    end = whole ? text.size() : std::min(text.find_first_of(rules_ ? "\n" : "\n\t", begin), text.size());
    const std::string_view line = text.substr(begin, end - begin);
    for (text::Span span : whole    ? std::vector{text::Span::at(0, line.size())}
                           : rules_ ? rules_->split(line)
                                    : text::split_sentences(line, language_)) {
      span = text::without_outer_space(line, span);
      if (!span.empty()) sentences.push_back(text::Span::at(begin + span.begin, span.size()));
    }
  }
  return sentences;
}

size_t ParagraphFile::add_paragraph(const Paragraph& paragraph) {
  std::string shadow;
  for (const Inline& item : paragraph.content) shadow += shadow_of(item);
  std::vector<text::Span> spans = find_sentences(shadow, paragraph.whole);
  CutParagraph cut{cut_at_sentences(paragraph.content, spans)};
  for (const Inline& item : cut.content)
    if (item.kind == Item::kClose) cut.closers.emplace(item.code, item);
  std::vector<Inline> open;
  size_t at = 0;
  // Returns how many pairs stay open all the way.
  const auto walk_to = [&](size_t end) {
    size_t fewest = open.size();
    for (; at < end; ++at) {
      if (cut.content[at].kind == Item::kOpen) open.push_back(cut.content[at]);
      if (cut.content[at].kind == Item::kClose) open.pop_back();
      fewest = std::min(fewest, open.size());
    }
    return static_cast<ptrdiff_t>(fewest);
  };
  for (const text::Span span : spans) {
    if (!has_words_to_translate(std::span(cut.content).subspan(span.begin, span.size()))) continue;
    walk_to(span.begin);
    const std::vector<Inline> before = open;
    const ptrdiff_t around = walk_to(span.end);
    Sentence sentence{
        segments_.size(), span, {before.begin() + around, before.end()}, {open.begin() + around, open.end()}};
    add_segment(paragraph, cut, sentence);
    cut.sentences.push_back(std::move(sentence));
  }
  if (cut.sentences.empty()) cut = {};
  paragraphs_.push_back(std::move(cut));
  return paragraphs_.size() - 1;
}

void ParagraphFile::add_segment(const Paragraph& paragraph, const CutParagraph& cut, Sentence& sentence) {
  DocumentSegment segment{
      .context = {paragraph.key}, .paragraph = paragraphs_.size(), .role = paragraph.role};
  std::vector<std::string> open_ids;
  size_t ids = 0;
  const auto add = [&](const Inline& item) {
    if (item.kind == Item::kText) segment.source.text += item.text;
    if (item.kind == Item::kText || item.kind >= Item::kBefore) return;
    const TagKind kind = item.kind == Item::kOpen    ? TagKind::kOpen
                         : item.kind == Item::kClose ? TagKind::kClose
                                                     : TagKind::kStandalone;
    const std::string id = kind == TagKind::kClose ? open_ids.back() : std::to_string(++ids);
    if (kind == TagKind::kOpen) open_ids.push_back(id);
    if (kind == TagKind::kClose) open_ids.pop_back();
    segment.source.tags.push_back({kind, static_cast<uint32_t>(segment.source.text.size()), id, item.text});
    sentence.tags.push_back(item);
  };
  std::ranges::for_each(sentence.opened, add);
  std::ranges::for_each(std::span(cut.content).subspan(sentence.items.begin, sentence.items.size()), add);
  for (size_t i = sentence.left_open.size(); i-- > 0;) add(cut.closers.at(sentence.left_open[i].code));

  const bool in_flow = paragraph.role != Role::kAside;
  const size_t previous = in_flow                 ? last_in_flow_
                          : cut.sentences.empty() ? SIZE_MAX
                                                  : cut.sentences.back().segment;
  if (paragraph.key.empty() && previous != SIZE_MAX) {
    segment.context.previous = segments_[previous].source.text;
    segments_[previous].context.next = segment.source.text;
  }
  if (in_flow) last_in_flow_ = segments_.size();
  segments_.push_back(std::move(segment));
}

bool ParagraphFile::fill(size_t segment, Pretranslation translation) {
  text::Segment placed = with_tags_of(segments_.at(segment).source, translation.target);
  const bool exact = translation.exact && text::to_markup(placed) == text::to_markup(translation.target);
  targets_.insert_or_assign(segment, std::move(placed));
  return exact;
}

bool ParagraphFile::is_wholly_filled(size_t paragraph) const {
  return std::ranges::all_of(paragraphs_[paragraph].sentences,
                             [&](const Sentence& one) { return targets_.contains(one.segment); });
}

std::vector<Inline> ParagraphFile::translated_items(const CutParagraph& paragraph,
                                                    const Sentence& sentence) const {
  const text::Segment& source = segments_[sentence.segment].source;
  const text::Segment& target = targets_.at(sentence.segment);
  std::map<std::pair<TagKind, std::string_view>, const Inline*> codes;
  for (size_t i = 0; i < source.tags.size(); ++i)
    codes[{source.tags[i].kind, source.tags[i].id}] = &sentence.tags[i];
  std::vector<Inline> items;
  const auto add_those = [&](Item kind) {
    for (size_t i = sentence.items.begin; i < sentence.items.end; ++i)
      if (paragraph.content[i].kind == kind) items.push_back(paragraph.content[i]);
  };
  size_t written = 0;
  const auto write_up_to = [&](size_t end) {
    if (end > written) items.push_back({Item::kText, target.text.substr(written, end - written)});
    written = end;
  };
  add_those(Item::kBefore);
  for (const text::InlineTag& tag : target.tags) {
    write_up_to(tag.offset);
    items.push_back(*codes.at({tag.kind, tag.id}));
  }
  write_up_to(target.text.size());
  add_those(Item::kAfter);
  return items;
}

std::optional<std::vector<Inline>> ParagraphFile::translation_of(size_t paragraph) const {
  const CutParagraph& cut = paragraphs_[paragraph];
  Assembly assembly;
  size_t at = 0;
  const Sentence* last = nullptr;
  // Chinese and Japanese have no space between sentences, and other languages need one.
  const auto copy_up_to = [&](size_t end) {
    const bool was_spaced =
        last == nullptr || !text::ends_without_space(segments_[last->segment].source.text);
    const bool is_spaced = last == nullptr || !text::ends_without_space(targets_.at(last->segment).text);
    const Sentence* next = last == nullptr || last == &cut.sentences.back() ? nullptr : last + 1;
    bool fitted = next == nullptr || was_spaced == is_spaced;
    for (; at < end; ++at) {
      const Inline& item = cut.content[at];
      const bool ends_gap = !fitted && (!shadow_of(item).empty() || item.kind == Item::kOpen);
      fitted = fitted || ends_gap;
      if (ends_gap && !is_spaced && item.kind == Item::kText && item.text == " ") continue;
      if (ends_gap && is_spaced && (item.kind == Item::kOpen || at == next->items.begin))
        assembly.add({Item::kText, " "});
      assembly.add(item);
    }
    if (!fitted && is_spaced) assembly.add({Item::kText, " "});
  };
  for (const Sentence& sentence : cut.sentences) {
    if (!targets_.contains(sentence.segment)) continue;
    copy_up_to(sentence.items.begin);
    for (size_t i = sentence.opened.size(); i-- > 0;)
      assembly.add(cut.closers.at(sentence.opened[i].code), true);
    for (Inline& item : translated_items(cut, sentence)) assembly.add(std::move(item));
    for (const Inline& open : sentence.left_open) assembly.add(open, true);
    at = sentence.items.end;
    last = &sentence;
  }
  if (last == nullptr) return std::nullopt;
  copy_up_to(cut.content.size());
  return assembly.take();
}

}  // namespace precedent::importers
