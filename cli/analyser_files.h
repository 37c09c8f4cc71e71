#pragma once

#include <string>
#include <vector>

#include "cli/command.h"
#include "language/classes/thesaurus.h"
#include "language/conllu.h"

// What the `analyser` commands share. Files may be packed or in any encoding, and "-" is standard input.
namespace precedent::cli {

/// Empty for an empty path.
language::NamedText read_named_text(const std::string& path);
std::vector<language::ConlluSentence> read_conllu_file(const std::string& path);

/// A command that needs --lang.
class AnalyserCommand : public Command {
 protected:
  void declare_language(Arguments& arguments);
  std::string language_tag() const;

 private:
  std::string language_;
};

}  // namespace precedent::cli
