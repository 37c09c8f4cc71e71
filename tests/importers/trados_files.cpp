#include "tests/importers/trados_files.h"

#include <fmt/core.h>
#include <sqlite3.h>

#include "base/files.h"
#include "base/strings.h"

namespace precedent::importers {
namespace {

constexpr const char* kSdltmTables = R"(
  CREATE TABLE translation_memories(id INTEGER PRIMARY KEY, source_language TEXT, target_language TEXT);
  INSERT INTO translation_memories VALUES (1, 'en-US', 'de-DE');
  CREATE TABLE translation_units(id INTEGER PRIMARY KEY, source_hash INTEGER, source_segment TEXT,
    target_segment TEXT, creation_date DATETIME, creation_user TEXT, change_date DATETIME, change_user TEXT,
    last_used_date DATETIME, usage_counter INT, flags INT);
  CREATE TABLE translation_unit_contexts(translation_unit_id INT, left_source_context INTEGER);
  CREATE TABLE attributes(id INTEGER PRIMARY KEY, name TEXT, type INT);
  CREATE TABLE string_attributes(translation_unit_id INT, attribute_id INT, value TEXT);
  CREATE TABLE numeric_attributes(translation_unit_id INT, attribute_id INT, value INT);
  CREATE TABLE date_attributes(translation_unit_id INT, attribute_id INT, value DATETIME);
  CREATE TABLE picklist_values(id INTEGER PRIMARY KEY, attribute_id INT, value TEXT);
  CREATE TABLE picklist_attributes(translation_unit_id INT, picklist_value_id INT);
)";

std::string segment_literal(const std::string& elements, const std::string& language) {
  std::string literal = "'<Segment><Elements>";
  for (const char c : elements) literal.append(c == '\'' ? 2 : 1, c);
  return literal + "</Elements><CultureName>" + language + "</CultureName></Segment>'";
}

}  // namespace

std::string database_of(const std::string& sql) {
  const Source file = file_of("");
  sqlite3* connection = nullptr;
  sqlite3_open(file.path.c_str(), &connection);
  const std::string all = "PRAGMA synchronous = OFF;" + sql;
  EXPECT_EQ(sqlite3_exec(connection, all.c_str(), nullptr, nullptr, nullptr), SQLITE_OK)
      << sqlite3_errmsg(connection);
  sqlite3_close(connection);
  return read_file(file.path);
}

std::string sdltm_of(const std::string& sql, const std::string& pragmas) {
  return database_of(pragmas + "BEGIN;" + kSdltmTables + sql + ";COMMIT");
}

std::string sdltm_unit(int id, const std::string& source, const std::string& target) {
  return fmt::format(
      "INSERT INTO translation_units(id, source_hash, source_segment, target_segment) VALUES ({}, {}, {}, "
      "{});",
      id, 100 + id, segment_literal(source, "en-US"), segment_literal(target, "de-DE"));
}

std::string sdltm_text(const std::string& text) {
  return "<Text><Value>" + xml_escape(text) + "</Value></Text>";
}

std::string sdltm_tag(const std::string& type, int anchor, int twin, const std::string& more) {
  return fmt::format("<Tag><Type>{}</Type><Anchor>{}</Anchor><AlignmentAnchor>{}</AlignmentAnchor>{}</Tag>",
                     type, anchor, twin, more);
}

std::string random_phrase(std::mt19937& random) {
  static const std::vector<std::string> kPieces = {"valve", "Größe", "阀门", "صمام", "😀",  " ",    "&",
                                                   "<b>",   "]]>",   "'",    "\"",   "\t", "&lt;", "12"};
  std::string phrase = "a";
  for (size_t left = random() % 6; left > 0; --left) phrase += kPieces[random() % kPieces.size()];
  return phrase + "z";
}

}  // namespace precedent::importers
