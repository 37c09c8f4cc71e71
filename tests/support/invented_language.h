#pragma once

#include <string>

#include "base/hash.h"
#include "base/strings.h"
#include "language/sentence.h"

namespace precedent::test {

/// A verb-final language in private-use characters, without spaces: (time) subject (adjective) object
/// particle verb. Nouns have two characters, and each seed gives one fully analysed sentence.
inline language::Sentence invented_sentence(uint64_t seed) {
  using language::Pos;
  using language::Role;
  language::Sentence sentence{.depth = language::Depth::kRoles};
  const auto pick = [&](uint64_t among) { return static_cast<char32_t>((seed = mix(seed, among)) % among); };
  const auto add = [&](std::u32string_view letters, Pos pos, const char* relation, int head) {
    std::string form;
    for (const char32_t letter : letters) append_code_point(form, 0xe000 + letter);
    const auto begin = static_cast<uint32_t>(sentence.text.size());
    sentence.text += form;
    sentence.words.push_back(
        {{begin, static_cast<uint32_t>(sentence.text.size())}, form, form, pos, "", "", head, relation});
  };
  const auto noun = [&] {
    const char32_t which = pick(8);
    return std::u32string{0x10 + which, 0x20 + which % 3};
  };
  const int subject = static_cast<int>(pick(2));
  const int object = subject + 1 + static_cast<int>(pick(2));
  const int verb = object + 2;
  if (subject == 1) add(std::u32string{0x30 + pick(2)}, Pos::kAdv, "advmod", verb);
  add(noun(), Pos::kNoun, "nsubj", verb);
  if (object == subject + 2) add(std::u32string{0x40 + pick(3)}, Pos::kAdj, "amod", object);
  add(noun(), Pos::kNoun, "obj", verb);
  add(U"\x50", Pos::kAdp, "case", object);
  add(std::u32string{0x60 + pick(4)}, Pos::kVerb, "root", language::Word::kRoot);
  // The shipped table would say QT, S and O, so these can come only from training.
  sentence.predicates = {{verb, {{subject, Role::kExperiencer}, {object, Role::kTheme}}}};
  if (subject == 1)
    sentence.predicates[0].arguments.insert(sentence.predicates[0].arguments.begin(), {0, Role::kTime});
  return sentence;
}

}  // namespace precedent::test
