#pragma once

#include <map>
#include <string>
#include <vector>

#include "alignment/corpus.h"
#include "base/strings.h"

namespace precedent::alignment {

inline std::vector<std::string> words(std::string_view spaced) {
  const std::vector<std::string_view> parts = split(spaced, ' ');
  return {parts.begin(), parts.end()};
}

/// From words written as form, form/TAG or form/TAG/head/relation, with heads counted from 1.
inline language::Sentence parsed(std::string_view spaced) {
  using language::Pos;
  static const std::map<std::string_view, Pos> tags = {
      {"ADJ", Pos::kAdj},   {"ADP", Pos::kAdp},     {"ADV", Pos::kAdv},  {"AUX", Pos::kAux},
      {"DET", Pos::kDet},   {"NOUN", Pos::kNoun},   {"NUM", Pos::kNum},  {"PART", Pos::kPart},
      {"PRON", Pos::kPron}, {"PUNCT", Pos::kPunct}, {"VERB", Pos::kVerb}};
  language::Sentence sentence;
  for (const std::string_view item : split(spaced, ' ')) {
    const std::vector<std::string_view> fields = split(item, '/');
    const auto begin = static_cast<uint32_t>(sentence.text.size());
    language::Word word{{begin, begin + static_cast<uint32_t>(fields[0].size())}, std::string(fields[0])};
    sentence.text += word.form + ' ';
    if (fields.size() > 1) word.pos = tags.at(fields[1]);
    if (fields.size() > 2) {
      word.head = static_cast<int>(parse_integer(fields[2]).value()) - 1;
      word.relation = fields[3];
      sentence.depth = language::Depth::kTree;
    }
    sentence.words.push_back(word);
  }
  return sentence;
}

/// From "0-0 1-2".
inline Links read_links(std::string_view text) {
  Links links;
  for (const std::string& link : words(text)) {
    links.push_back({static_cast<uint16_t>(std::stoi(link)),
                     static_cast<uint16_t>(std::stoi(link.substr(link.find('-') + 1)))});
  }
  return links;
}

}  // namespace precedent::alignment
