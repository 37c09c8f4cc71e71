#pragma once

#include <random>
#include <string>
#include <vector>

#include "tests/importers/support.h"

// Builds the files of Trados and Wordfast, for the tests of their readers.

namespace precedent::importers {

/// The bytes of the SQLite database that `sql` makes.
std::string database_of(const std::string& sql);
/// A memory from en-US to de-DE, after `sql` has run on it.
std::string sdltm_of(const std::string& sql, const std::string& pragmas = "");
/// SQL that adds a unit, whose sides are lists of <Text> and <Tag>. The hash of its source is 100 + `id`.
std::string sdltm_unit(int id, const std::string& source, const std::string& target);
std::string sdltm_text(const std::string& text);
std::string sdltm_tag(const std::string& type, int anchor, int twin, const std::string& more = "");

/// Words in several scripts, and characters that XML and SQL must escape. It has a letter at each end.
std::string random_phrase(std::mt19937& random);

}  // namespace precedent::importers
