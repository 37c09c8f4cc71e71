#pragma once

#include "importers/paragraph_file.h"
#include "importers/strings/string_table.h"

// A StringTable as a document. Each string is one segment with its key as the context, and each plural gets
// the forms that the target language needs.

namespace precedent::importers {

class KeyedFile : public ParagraphFile {
 public:
  /// The forms that `to` needs and the file lacks become segments. Without `to`, write() copies them from the
  /// form for "other".
  KeyedFile(Format format, StringTable table, const std::string& to, EntryCollector& collector);

  Format format() const override { return format_; }
  bool fill(size_t segment, Pretranslation translation) override;
  void write(const std::string& to, const ByteSink& sink) const override;

  /// For an added form, it is the string that it is copied from.
  const KeyedString& string_of(const DocumentSegment& segment) const {
    return table_.strings[origins_[segment.paragraph].string];
  }

 private:
  struct Origin {
    size_t string = 0;
    bool added = false;
  };
  struct Plural {
    size_t model = 0;                       ///< The string that added forms are copied from.
    std::map<std::string, size_t> present;  ///< The paragraphs of the forms, by category.
    std::map<std::string, size_t> added;
  };

  std::string category_of(const KeyedString& form) const;
  std::vector<std::string> missing_forms(const Plural& plural, const std::string& to) const;
  size_t add_string(Origin origin, std::string key);
  std::optional<std::string> new_value(size_t paragraph) const;
  void add_forms(const Plural& plural, const std::string& to, std::vector<TextEdit>& edits) const;

  Format format_;
  StringTable table_;
  bool knows_target_;
  std::vector<Origin> origins_;            ///< By paragraph.
  std::map<std::string, Plural> plurals_;  ///< By the start of their keys.
};

}  // namespace precedent::importers
