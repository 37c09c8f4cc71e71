#include "importers/reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/ranges.h"
#include "importers/detect.h"
#include "importers/gettext/gettext.h"
#include "importers/lines/lines.h"
#include "importers/strings/strings.h"
#include "importers/table/table.h"
#include "importers/terms/terms.h"
#include "importers/tmx/tmx.h"
#include "importers/trados/trados.h"
#include "importers/wordfast/txml.h"
#include "importers/xliff/xliff.h"
#include "text/language_tag.h"

namespace precedent::importers {
namespace {

constexpr std::array kBinaryFormats = {Format::kXlsx, Format::kMo, Format::kSdltm, Format::kSdlPackage};

[[noreturn]] void refuse_prose(const std::string& file, Format format) {
  throw UnsupportedFile(
      fmt::format("{}: this is a document in one language ({}); pair it with its translation by "
                  "`precedent align-documents`",
                  file, format_name(format)));
}

/// Only its name tells .strings or .properties from a table, or from lines of text.
Format keyed_format_or(Format otherwise, TextStream& text) {
  try {
    const Format format = detect_document_format(text);
    return is_keyed(format) ? format : otherwise;
  } catch (const UnsupportedFile&) {
    return otherwise;
  }
}

void warn_of_missing_languages(EntryCollector& collector) {
  const auto tags = mapped(collector.summary().languages, [](const auto& seen) { return seen.first; });
  for (const std::string& wanted : {collector.options().from, collector.options().to}) {
    const auto matches = [&](const std::string& tag) { return text::language_matches(wanted, tag); };
    if (wanted.empty() || tags.empty() || std::ranges::any_of(tags, matches)) continue;
    collector.warn(
        fmt::format("no unit is in {}; the file's own languages are kept: {}", wanted, join(tags, ", ")));
  }
}

}  // namespace

Reader::Reader(const Source& source, ReadOptions options)
    : name_(source.label()), options_(std::move(options)) {
  std::optional<Format> given = options_.format;
  if (options_.aligned_with && given && given != Format::kAligned && !is_keyed(*given))
    throw Error(Failure::kUsage, Option{"aligned"} +
                                     " reads plain lines or keyed strings, and cannot go with this " +
                                     Option{"format"});
  ByteStream bytes(source);
  std::optional<Format> binary = detect_binary_format(bytes);
  if (binary) binary_ = bytes.rest();
  if (binary == Format::kXlsx) binary = detect_archive_format(archive_.emplace(std::move(binary_), name_));
  if (binary == Format::kDocx) refuse_prose(name_, *binary);
  if (options_.aligned_with && binary) given = Format::kAligned;
  if (given && given != binary && (binary || contains(kBinaryFormats, *given)))
    throw Error(Failure::kBadInput, fmt::format("{}: the content is not {}", name_, format_name(*given)));
  if (binary) {
    format_ = *binary;
    return;
  }
  text_.emplace(std::move(bytes), options_);
  // Any text can be read line by line, whatever it looks like.
  if (!given && !options_.aligned_with) given = detect_text_format(*text_);
  format_ = given ? *given : keyed_format_or(options_.aligned_with ? Format::kAligned : Format::kCsv, *text_);
  if (is_prose(format_)) refuse_prose(name_, format_);
  if (format_ == Format::kCsv || format_ == Format::kTsv)
    format_ = rows_.emplace(*text_, options_).delimiter() == '\t' ? Format::kTsv : Format::kCsv;
}

void Reader::read_format(EntryCollector& collector) {
  switch (format_) {
    case Format::kTmx:
      return read_tmx(*text_, collector);
    case Format::kXliff:
      return read_xliff(*text_, collector);
    case Format::kPo:
      return read_po(*text_, collector);
    case Format::kCsv:
    case Format::kTsv:
      return read_delimited(*rows_, collector);
    case Format::kXlsx:
      return read_xlsx(*archive_, collector);
    case Format::kTbx:
      return read_tbx(*text_, collector);
    case Format::kMo:
      return read_mo(binary_, collector);
    case Format::kWordfast:
      return read_wordfast(*text_, collector);
    case Format::kCedict:
      return read_cedict(*text_, collector);
    case Format::kAligned:
      return read_aligned(*text_, collector);
    case Format::kSdltm:
      return read_sdltm(std::move(binary_), collector);
    case Format::kSdlPackage:
      return read_sdl_package(*archive_, collector);
    case Format::kMultiTerm:
      return read_multiterm(*text_, collector);
    case Format::kTxml:
      return read_txml(*text_, collector);
    default:
      return read_strings(format_, *text_, collector);
  }
}

ReadSummary Reader::read(const EntrySink& sink, const Progress& progress) {
  constexpr uint64_t kUnitsPerReport = 256;
  uint64_t units = 0;
  const auto tick = [&] {
    if (units++ % kUnitsPerReport != 0) return;
    report(progress, "Importing", text_ ? text_->bytes().position() : units,
           text_ ? text_->bytes().size() : 0);
  };
  EntryCollector collector(name_, options_, sink, tick);
  collector.summary().encoding = "UTF-8";
  read_format(collector);
  if (text_) collector.summary().encoding = text_->encoding();
  if (text_ && text_->guessed()) collector.warn(guessed_encoding_warning(*text_));
  warn_of_missing_languages(collector);
  return std::move(collector.summary());
}

}  // namespace precedent::importers
