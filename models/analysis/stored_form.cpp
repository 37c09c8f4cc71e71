#include "models/analysis/stored_form.h"

#include <algorithm>

#include "base/hash.h"
#include "base/strings.h"
#include "base/varint.h"
#include "language/labels.h"
#include "language/tree.h"
#include "text/language_tag.h"

namespace precedent::models {
namespace {

constexpr size_t kPackedTreeVersion = 1;

class VarintReader {
 public:
  explicit VarintReader(std::string_view bytes) : rest_(bytes) {}

  /// The next number. If it is missing or not below `bound`, it is 0 and the reader has failed.
  int below(size_t bound) {
    if (const auto number = take_varint(rest_); number && *number < bound) return static_cast<int>(*number);
    failed_ = true;
    return 0;
  }
  bool succeeded() const { return !failed_ && rest_.empty(); }

 private:
  std::string_view rest_;
  bool failed_ = false;
};

}  // namespace

schema::AnalysisSet analysis_set(schema::MemoryId memory, std::string_view language) {
  return {memory, std::string(text::primary_language(language))};
}

int64_t analysed_text_hash(std::string_view text) { return static_cast<int64_t>(hash64(text)); }

// The relations' names with tabs between, a line end, then numbers.
std::string pack_tree(const language::Sentence& sentence) {
  std::vector<std::string> relations;
  std::string numbers;
  append_varint(numbers, kPackedTreeVersion);
  append_varint(numbers, sentence.words.size());
  append_varint(numbers, sentence.depth == language::Depth::kRoles ? 1 : 0);
  for (const language::Word& word : sentence.words) {
    const size_t relation = std::ranges::find(relations, word.relation) - relations.begin();
    if (relation == relations.size()) relations.push_back(word.relation);
    append_varint(numbers, word.head + 1);
    append_varint(numbers, relation);
  }
  append_varint(numbers, sentence.predicates.size());
  for (const language::Predicate& predicate : sentence.predicates) {
    append_varint(numbers, predicate.word);
    append_varint(numbers, predicate.arguments.size());
    for (const language::Argument& argument : predicate.arguments) {
      append_varint(numbers, argument.head);
      append_varint(numbers, static_cast<size_t>(argument.role));
    }
  }
  return join(relations, "\t") + "\n" + numbers;
}

bool unpack_tree(std::string_view packed, language::Sentence& sentence) {
  const size_t names_end = packed.find('\n');
  const std::vector<std::string_view> relations = split(packed.substr(0, names_end), '\t');
  VarintReader numbers(packed.substr(names_end + 1));
  const size_t words = sentence.words.size();
  if (numbers.below(INT32_MAX) != kPackedTreeVersion ||
      numbers.below(INT32_MAX) != std::ssize(sentence.words))
    return false;
  language::Sentence tree{.depth = numbers.below(2) == 1 ? language::Depth::kRoles : language::Depth::kTree};
  tree.words.resize(words);
  for (language::Word& word : tree.words) {
    word.head = numbers.below(words + 1) - 1;
    word.relation = relations[numbers.below(relations.size())];
  }
  tree.predicates.resize(numbers.below(words + 1));
  for (language::Predicate& predicate : tree.predicates) {
    predicate.word = numbers.below(words);
    predicate.arguments.resize(numbers.below(words));
    for (language::Argument& argument : predicate.arguments)
      argument = {numbers.below(words), static_cast<language::Role>(numbers.below(language::kRoleCount))};
  }
  if (!numbers.succeeded() || language::find_cycle(tree)) return false;
  for (size_t i = 0; i < words; ++i) {
    sentence.words[i].head = tree.words[i].head;
    sentence.words[i].relation = std::move(tree.words[i].relation);
  }
  sentence.predicates = std::move(tree.predicates);
  sentence.depth = tree.depth;
  return true;
}

}  // namespace precedent::models
