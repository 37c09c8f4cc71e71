#pragma once

#include "importers/document_file.h"
#include "importers/strings/saved_text.h"
#include "importers/xml/node.h"

// Qt Linguist's .ts, which holds each source with its translation. Import and QtFile read it through
// parse_qt().

namespace precedent::importers {

/// The <translation> of a plain message, or a <numerusform>.
struct QtForm {
  std::string text;
  XmlNode element;  ///< Without its children.
};

struct QtMessage {
  std::string key;  ///< Its id, or else its context's name and any disambiguation, as in "Dialog|verb".
  std::string source;
  std::vector<std::string> notes;
  bool numerus = false;
  bool unfinished = false;
  bool obsolete = false;  ///< Or vanished.
  Place place;
  /// Without its children. If the message has none, this has no name and no size, and says where one belongs.
  XmlNode translation;
  std::vector<QtForm> forms;

  std::string key_of(size_t form) const { return numerus ? key + "[" + std::to_string(form) + "]" : key; }
};

struct QtCatalog {
  SavedText file;
  XmlNode root;
  std::string from;  ///< Canonical; empty when the file does not say.
  std::string to;
  std::vector<QtMessage> messages;
};

QtCatalog parse_qt(TextStream& text, EntryCollector& collector);
void read_qt(TextStream& text, EntryCollector& collector);
std::unique_ptr<DocumentFile> open_qt(TextStream& text, EntryCollector& collector);

}  // namespace precedent::importers
