#include "base/error.h"
#include "language/analyser_parts.h"
#include "language/model_bytes.h"
#include "language/parsing/syntax_model.h"
#include "language/roles/role_labeller.h"

namespace precedent::language {

std::string train_syntax(std::string_view language, const std::vector<Sentence>& sentences,
                         std::string_view word_list, const Progress& progress) {
  if (sentences.empty()) throw Error(Failure::kBadInput, "there are no sentences to learn from");
  return model_bytes(SyntaxModel(language, sentences, word_list, progress));
}

std::string train_roles(std::vector<Sentence> sentences, const Analyser& analyser, const NamedText& rules) {
  std::erase_if(sentences, [](const Sentence& sentence) { return sentence.depth < Depth::kRoles; });
  if (sentences.empty() && rules.text.empty())
    throw Error(Failure::kBadInput,
                "no sentence has roles: mark them in the last column, as Role=V and Role=S:4");
  for (Sentence& sentence : sentences) analyser.deepen(sentence, Depth::kTags);
  return model_bytes(RoleLabeller(sentences, rules.text, rules.name));
}

}  // namespace precedent::language
