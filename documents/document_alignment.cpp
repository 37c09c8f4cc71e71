#include "documents/document_alignment.h"

#include <fmt/core.h>

#include <map>

#include "base/ranges.h"
#include "base/strings.h"
#include "importers/detect.h"
#include "importers/text/language_names.h"
#include "importers/text/text_stream.h"
#include "text/doubtful.h"
#include "text/language_tag.h"
#include "text/sentence_breaks.h"

namespace precedent::documents {
namespace {

Document read_lines(const importers::Source& source, const importers::ReadOptions& options) {
  importers::ByteStream bytes(source);
  if (importers::detect_binary_format(bytes))
    throw Error(Failure::kUsage,
                source.label() + " is not plain text, as it must be with " + Option{"lines"});
  importers::TextStream text(std::move(bytes), options);
  Document document{.name = source.label()};
  text.read_checked_lines([&](std::string_view line) {
    document.segments.push_back({.source = {std::string(trim(line))}, .paragraph = document.segments.size()});
  });
  if (text.guessed()) document.warnings.push_back(importers::guessed_encoding_warning(text));
  std::string_view previous;
  text::Context* before = nullptr;
  for (DocumentSegment& segment : document.segments) {
    if (segment.source.text.empty()) continue;
    if (before != nullptr) before->next = segment.source.text;
    segment.context.previous = std::exchange(previous, segment.source.text);
    before = &segment.context;
  }
  return document;
}

alignment::Block block_ended_by(const std::vector<DocumentSegment>& segments, size_t i) {
  using alignment::Block;
  // In the order of importers::Role.
  constexpr Block kBlocks[] = {Block::kParagraph, Block::kHeading, Block::kListItem, Block::kCell,
                               Block::kAside};
  const bool goes_on = i + 1 < segments.size() && segments[i + 1].paragraph == segments[i].paragraph;
  return goes_on ? Block::kNothing : kBlocks[static_cast<size_t>(segments[i].role)];
}

/// Leaves out blank lines, and lists the numbers of the others.
alignment::SentenceList sentences_of(const Document& document, std::vector<size_t>& numbers) {
  alignment::SentenceList list{document.from};
  for (size_t i = 0; i < document.segments.size(); ++i) {
    if (trim(document.segments[i].source.text).empty()) continue;
    numbers.push_back(i);
    list.sentences.push_back({document.segments[i].source, block_ended_by(document.segments, i)});
  }
  return list;
}

std::vector<AlignedGroup> groups_by_text(const DocumentAlignment& both,
                                         const std::vector<alignment::KnownTranslation>& known,
                                         const JobOptions& job) {
  std::array<std::vector<size_t>, 2> numbers;
  const alignment::SentenceList source = sentences_of(both.source, numbers[0]);
  const alignment::SentenceList target = sentences_of(both.target, numbers[1]);
  std::vector<AlignedGroup> groups;
  std::array<size_t, 2> next{};
  const auto add_blank_lines = [&](size_t side, size_t end) {
    for (; next[side] < end; ++next[side])
      (side == 0 ? groups.emplace_back().source : groups.emplace_back().target) = {next[side]};
  };
  const auto take = [&](size_t side, text::Span run) {
    std::vector<size_t> taken;
    if (run.empty()) return taken;
    add_blank_lines(side, numbers[side][run.begin]);
    while (next[side] <= numbers[side][run.end - 1]) taken.push_back(next[side]++);
    return taken;
  };
  for (const alignment::SentenceGroup& found : alignment::align_sentences(source, target, known, job)) {
    AlignedGroup group{take(0, found.source), take(1, found.target), found.score};
    groups.push_back(std::move(group));
  }
  add_blank_lines(0, both.source.segments.size());
  add_blank_lines(1, both.target.segments.size());
  return groups;
}

std::vector<AlignedGroup> groups_by_key(const DocumentAlignment& both) {
  std::map<std::string_view, size_t> targets;
  for (size_t j = 0; j < both.target.segments.size(); ++j) targets[both.target.segments[j].context.key] = j;
  std::vector<AlignedGroup> groups;
  std::vector<bool> paired(both.target.segments.size());
  for (size_t i = 0; i < both.source.segments.size(); ++i) {
    groups.push_back({{i}});
    const size_t* const j = find_value(targets, both.source.segments[i].context.key);
    if (j == nullptr || paired[*j]) continue;
    paired[*j] = true;
    groups.back().target = {*j};
  }
  for (size_t j = 0; j < paired.size(); ++j)
    if (!paired[j]) groups.push_back({{}, {j}});
  return groups;
}

}  // namespace

bool AlignedGroup::is_doubtful() const { return is_pair() && score.value_or(1) < alignment::kLeastSureScore; }

DocumentAlignment read_two_documents(const importers::Source& source, const importers::Source& target,
                                     const importers::ReadOptions& options, bool lines) {
  const std::string from = importers::given_language(options.from);
  const std::string to = importers::given_language(options.to);
  if (from.empty() || to.empty() || from == to)
    throw Error(Failure::kUsage,
                Message("give the documents' two languages with ") + Option{"from"} + " and " + Option{"to"});
  DocumentAlignment both;
  const auto read = [&](const importers::Source& file, const std::string& language) {
    importers::ReadOptions own = options;
    own.from = language;
    own.to = language == to ? "" : to;
    Document document = lines ? read_lines(file, own) : read_document(file, own);
    if (is_bilingual(document.format)) {
      throw Error(Failure::kUsage,
                  fmt::format("{} is {}, which has its own place for translations; import it instead",
                              document.name, importers::format_name(document.format)));
    }
    document.from = language;
    for (const std::string& warning : document.warnings)
      both.warnings.push_back(
          warning.find(document.name) == std::string::npos ? document.name + ": " + warning : warning);
    append(both.warnings, language_warnings(document.name, document.segments, language));
    return document;
  };
  both.source = read(source, from);
  both.target = read(target, to);
  return both;
}

void align_documents(DocumentAlignment& both, const std::optional<MemoryLexicon>& lexicon,
                     const JobOptions& job) {
  if (importers::is_keyed(both.source.format) && both.source.format == both.target.format) {
    both.groups = groups_by_key(both);
  } else {
    std::vector<alignment::KnownTranslation> known;
    if (lexicon) known = known_translations(*lexicon, both.source, both.target, both.warnings);
    both.groups = groups_by_text(both, known, job);
  }
  const auto is_sure = [](const AlignedGroup& group) { return group.is_pair() && !group.is_doubtful(); };
  if (std::ranges::none_of(both.groups, is_sure))
    both.warnings.push_back(fmt::format("no pair is sure; check that {} is a translation of {}",
                                        both.target.name, both.source.name));
}

text::Segment joined_segments(const Document& document, const std::vector<size_t>& numbers) {
  text::Segment joined;
  size_t ids = 0;
  for (const size_t number : numbers) {
    const text::Segment& part = document.segments[number].source;
    if (!joined.text.empty() && !part.text.empty() && !text::ends_without_space(joined.text))
      joined.text += ' ';
    std::map<std::string_view, size_t> new_ids;
    for (const text::InlineTag& tag : part.tags) {
      const auto [id, is_new] = new_ids.emplace(tag.id, ids + 1);
      ids += is_new;
      joined.tags.push_back(tag);
      joined.tags.back().id = std::to_string(id->second);
      joined.tags.back().offset += joined.text.size();
    }
    joined.text += part.text;
  }
  return joined;
}

text::Entry aligned_entry(const DocumentAlignment& both, const AlignedGroup& group) {
  const text::Segment source = joined_segments(both.source, group.source);
  text::Entry entry =
      text::make_entry(both.source.from, source, both.target.from,
                       importers::with_ids_of(source, joined_segments(both.target, group.target)));
  entry.context = both.source.segments[group.source.front()].context;
  entry.context.next = both.source.segments[group.source.back()].context.next;
  if (group.score)
    entry.metadata.properties.push_back({"alignment-score", fmt::format("{:.2f}", *group.score)});
  if (group.is_doubtful()) entry.metadata.properties.push_back(text::doubtful_mark());
  return entry;
}

std::vector<text::Entry> aligned_entries(const DocumentAlignment& both) {
  std::array taken = {std::vector<bool>(both.source.segments.size()),
                      std::vector<bool>(both.target.segments.size())};
  std::vector<text::Entry> entries;
  for (const AlignedGroup& group : both.groups) {
    for (const size_t side : {0, 1}) {
      for (const size_t number : side == 0 ? group.source : group.target) {
        if (number >= taken[side].size() || taken[side][number]) {
          throw Error(Failure::kBadInput, fmt::format("{} has no segment {}, or two groups name it",
                                                      (side == 0 ? both.source : both.target).name, number));
        }
        taken[side][number] = true;
      }
    }
    if (group.is_pair()) entries.push_back(aligned_entry(both, group));
  }
  return entries;
}

}  // namespace precedent::documents
