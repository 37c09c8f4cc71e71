#pragma once

#include <string>

#include "schema/entries.h"

namespace precedent::schema {

/// An entry as the `body` columns hold it. This is a stored format: add to it, never change it.
///
///   {"variants":[{"language":"en","text":"Hi","tags":[[kind,offset,"id","native",PAIRS]],METADATA}],
///    "key":"","previous":"","next":"",METADATA}
///
/// METADATA is created_at, changed_at, created_by, changed_by, notes, properties and attributes; PAIRS is
/// [["name","value"]]. Empty members are left out.
std::string encode_entry(const Entry& entry);
/// From a row that starts with id, version and body.
Entry decode_entry(const Rows::Row& row);

/// Equal for two entries exactly when one duplicates the other: it spells out their context, and their
/// variants' languages, text and tags, in any order of variants. Stored fingerprints depend on it.
std::string entry_identity(const Entry& entry);

}  // namespace precedent::schema
