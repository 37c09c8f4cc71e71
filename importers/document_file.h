#pragma once

#include <memory>
#include <string>
#include <vector>

#include "importers/source.h"
#include "text/entry.h"

// A file to be translated, in any format: segments out, targets in. documents/ uses it to analyse, check,
// align and pretranslate. Unlike Reader, it keeps the whole file, and writes back all that it does not fill
// as it was.

namespace precedent::importers {

/// What a paragraph is in its document. An aside stands outside the flow, as a header or a footnote does.
enum class Role : uint8_t { kBody, kHeading, kListItem, kCell, kAside };

/// One source segment of the document, which may be given a translation.
struct DocumentSegment {
  text::Segment source;
  text::Context context;
  std::string from;  ///< Canonical; empty when the file does not say.
  std::string to;
  bool translated = false;
  bool locked = false;               ///< Marked as not to be translated or changed.
  std::vector<text::Span> verbatim;  ///< Stretches of the source that the translation must repeat.
  text::Segment target;              ///< If it is translated.
  size_t paragraph = 0;              ///< The sentences of a paragraph of prose have the same.
  Role role = Role::kBody;
};

struct Pretranslation {
  text::Segment target;  ///< Its tags are matched with the source's by kind and id.
  std::string method;    ///< Empty for what a translator has written.
  std::string origin;    ///< The memory and entries that it came from, for people to read.
  int score = 0;         ///< Of the closest match.
  bool exact = false;    ///< Anything else is marked as needing review.
  std::vector<std::string> warnings;
  bool noted = true;  ///< Whether a note beside it gives the origin and warnings, where the format has notes.
  text::Entry
      entry;  ///< Of an exact match, for a format that needs more of it, as gettext does its plural forms.
};

class DocumentFile {
 public:
  /// Throws UnsupportedFile unless is_document() holds for its format.
  static std::unique_ptr<DocumentFile> open(const Source& source, const ReadOptions& options);
  virtual ~DocumentFile() = default;

  virtual Format format() const = 0;
  const std::vector<DocumentSegment>& segments() const { return segments_; }
  /// What a user should know of how it was read.
  const std::vector<std::string>& warnings() const { return warnings_; }
  /// Sets the translation of the segment with this index, and returns whether it still counts as exact.
  /// It does not if it breaks a rule of the format, as when its tags or printf directives differ from
  /// the source's.
  virtual bool fill(size_t segment, Pretranslation translation) = 0;
  /// `to` is written into a file that names no target language.
  virtual void write(const std::string& to, const ByteSink& sink) const = 0;

 protected:
  std::vector<DocumentSegment> segments_;

 private:
  std::vector<std::string> warnings_;
};

/// The note left beside a filled segment: "Precedent: repair, score 85, from help 7, 12".
std::string describe_origin(const Pretranslation& translation);

/// `target` with exactly the tags of `source`: unknown and repeated ones are dropped, and missing ones added.
/// Pairs that nest in the source nest in the result.
text::Segment with_tags_of(const text::Segment& source, text::Segment target);

/// For a target from another file, which numbers its tags in its own order. Each gets the id of the source's
/// tag with the same code, or else of one with the same name.
text::Segment with_ids_of(const text::Segment& source, text::Segment target);

}  // namespace precedent::importers
