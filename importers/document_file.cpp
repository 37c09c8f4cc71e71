#include "importers/document_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/strings.h"
#include "importers/detect.h"
#include "importers/gettext/gettext.h"
#include "importers/prose/prose.h"
#include "importers/strings/strings.h"
#include "importers/xliff/xliff.h"
#include "importers/xml/inline_codes.h"
#include "text/markup/html.h"

namespace precedent::importers {
namespace {

using TagKey = std::pair<text::InlineTag::Kind, std::string_view>;

/// Whether the paired tags of `source` are well nested in `tags`: each opens before it closes, and two pairs
/// overlap only if they overlap in `source` too.
bool nests_as_in(const text::Segment& source, const std::vector<text::InlineTag>& tags) {
  const std::vector<size_t> partners = tag_partners(source.tags);
  std::map<std::string_view, text::Span> pairs;  // In tags, not bytes.
  for (uint32_t i = 0; i < partners.size(); ++i) {
    if (partners[i] > i) pairs[source.tags[i].id] = {i, static_cast<uint32_t>(partners[i])};
  }
  std::vector<text::Span> open;
  for (const text::InlineTag& tag : tags) {
    const auto found = pairs.find(tag.id);
    if (tag.kind == text::InlineTag::Kind::kStandalone || found == pairs.end()) continue;
    const text::Span pair = found->second;
    if (tag.kind == text::InlineTag::Kind::kOpen) {
      open.push_back(pair);
      continue;
    }
    const auto opening = std::ranges::find(open, pair);
    const auto crosses_in_source = [&](text::Span other) {
      return pair.overlaps(other) && !pair.contains(other) && !other.contains(pair);
    };
    if (opening == open.end() || !std::all_of(opening + 1, open.end(), crosses_in_source)) return false;
    open.erase(opening);
  }
  return true;
}

[[noreturn]] void refuse_as_document(const std::string& file, Format format) {
  throw UnsupportedFile(
      fmt::format("{}: this is {}, which holds no text to translate; the formats that do are {}", file,
                  format_name(format), join(document_formats(), ", ")));
}

std::unique_ptr<DocumentFile> open_text_document(TextStream& text, EntryCollector& collector) {
  const std::optional<Format> given = collector.options().format;
  switch (const Format format = given ? *given : detect_document_format(text)) {
    case Format::kXliff:
      return open_xliff(text, collector);
    case Format::kPo:
      return open_po(text, collector);
    case Format::kHtml:
      return open_html(text, collector);
    case Format::kMarkdown:
      return open_markdown(text, collector);
    case Format::kText:
      return open_plain_text(text, collector);
    case Format::kDocx:
      collector.fail(Failure::kBadInput, "the content is not docx");
    default:
      if (!is_document(format)) refuse_as_document(collector.file(), format);
      return open_strings(format, text, collector);
  }
}

}  // namespace

std::unique_ptr<DocumentFile> DocumentFile::open(const Source& source, const ReadOptions& options) {
  ByteStream bytes(source);
  EntryCollector collector(source.label(), options, {});
  std::unique_ptr<DocumentFile> file;
  if (const std::optional<Format> binary = detect_binary_format(bytes)) {
    if (binary != Format::kXlsx) refuse_as_document(source.label(), *binary);
    auto archive = std::make_unique<ZipArchive>(bytes.rest(), source.label());
    const Format format = detect_archive_format(*archive);
    if (format != Format::kDocx) refuse_as_document(source.label(), format);
    file = open_docx(std::move(archive), collector);
  } else {
    TextStream text(std::move(bytes), options);
    file = open_text_document(text, collector);
    if (text.guessed()) collector.warn(guessed_encoding_warning(text));
  }
  file->warnings_ = std::move(collector.summary().warnings);
  return file;
}

std::string describe_origin(const Pretranslation& translation) {
  std::string note = fmt::format("Precedent: {}, score {}, from {}", translation.method, translation.score,
                                 translation.origin);
  for (const std::string& warning : translation.warnings)
    note += (&warning == translation.warnings.data() ? ". " : " ") + warning;
  std::ranges::replace_if(
      note, [](unsigned char c) { return c < ' '; }, ' ');
  return note;
}

text::Segment with_tags_of(const text::Segment& source, text::Segment target) {
  std::map<TagKey, int> unused;
  for (const text::InlineTag& tag : source.tags) ++unused[{tag.kind, tag.id}];
  const auto take = [&](const text::InlineTag& tag) {
    const auto left = unused.find({tag.kind, tag.id});
    return left != unused.end() && left->second-- > 0;
  };
  std::vector<text::InlineTag> tags;
  std::ranges::copy_if(target.tags, std::back_inserter(tags), take);
  size_t leading = 0;
  for (text::InlineTag tag : source.tags) {
    if (!take(tag)) continue;
    const bool leads = tag.offset == 0;
    tag.offset = leads ? 0 : target.text.size();
    tags.insert(leads ? tags.begin() + leading++ : tags.end(), std::move(tag));
  }
  if (!nests_as_in(source, tags)) {
    // Keep the positions, but put the tags in the source's order, which is valid by definition.
    for (size_t i = 0; i < tags.size(); ++i)
      tags[i] = {source.tags[i].kind, tags[i].offset, source.tags[i].id};
  }
  target.tags = std::move(tags);
  return target;
}

text::Segment with_ids_of(const text::Segment& source, text::Segment target) {
  std::map<std::string, std::string> ids;
  std::set<std::string> taken;
  for (const bool by_name : {false, true}) {
    const auto likeness = [&](const text::InlineTag& tag) {
      return std::pair(tag.kind, by_name ? text::element_name(tag.native) : tag.native);
    };
    std::multimap<std::pair<text::InlineTag::Kind, std::string>, std::string> unused;
    for (const text::InlineTag& tag : source.tags)
      if (tag.kind != text::InlineTag::Kind::kClose && !taken.contains(tag.id))
        unused.emplace(likeness(tag), tag.id);
    for (const text::InlineTag& tag : target.tags) {
      const auto twin = unused.lower_bound(likeness(tag));
      if (ids.contains(tag.id) || twin == unused.end() || twin->first != likeness(tag)) continue;
      taken.insert(ids[tag.id] = twin->second);
      unused.erase(twin);
    }
  }
  for (text::InlineTag& tag : target.tags)
    tag.id = ids.emplace(tag.id, std::to_string(source.tags.size() + ids.size() + 1)).first->second;
  return target;
}

}  // namespace precedent::importers
