#include "models/compound_links.h"

#include <gtest/gtest.h>

#include "base/ranges.h"
#include "base/strings.h"

namespace precedent::models {
namespace {

std::vector<std::string> words_of(std::string_view text) {
  return mapped(split(text, ' '), [](std::string_view word) { return std::string(word); });
}

/// The links of an English and a German text after mending, as "english=german".
std::string mended(std::string_view english, std::string_view german, alignment::Links links,
                   bool to_german) {
  alignment::Corpus corpus;
  for (const auto& [en, de] :
       {std::pair("context", "Kontext"), {"menu", "Menü"}, {"name", "Name"}, {"file", "Datei"}}) {
    for (int i = 0; i < 5; ++i)
      corpus.add(corpus.size() + 1, words_of(to_german ? en : de), words_of(to_german ? de : en),
                 alignment::Links{{0, 0}});
  }
  const auto aligner = alignment::WordAligner::train(corpus, {.threads = 1, .keep_links = true});
  const auto analysed = [](const char* language, std::string_view text) {
    return language::builtin_analyser(language)->analyse(text, language::Depth::kTags);
  };
  const language::Sentence en = analysed("en", english);
  const language::Sentence de = analysed("de", german);
  AlignedPair pair =
      to_german ? AlignedPair{0, en, de, links} : AlignedPair{0, de, en, alignment::reverse_links(links)};
  link_compounds(pair, aligner, to_german);
  links = to_german ? pair.links : alignment::reverse_links(pair.links);
  return join(
      mapped(links, [&](auto link) { return en.words[link.source].form + "=" + de.words[link.target].form; }),
      " ");
}

TEST(CompoundLinks, ReachEachWordThatAPartTranslatesInEitherDirection) {
  for (const bool to_german : {true, false}) {
    EXPECT_EQ(mended("the context menu", "das Kontextmenü", {{0, 0}, {1, 0}, {2, 1}}, to_german),
              "the=das context=Kontextmenü menu=Kontextmenü");
    EXPECT_EQ(mended("name of the file", "Dateiname", {{3, 0}}, to_german), "name=Dateiname file=Dateiname");
  }
}

TEST(CompoundLinks, PassOverAWordThatHasItsOwnTranslationOrIsNoPart) {
  EXPECT_EQ(mended("context or menu", "Kontext oder Kontextmenü", {{0, 0}, {2, 2}}, true),
            "context=Kontext menu=Kontextmenü");
  EXPECT_EQ(mended("file menu", "Kontextmenü", {{1, 0}}, true), "menu=Kontextmenü");
}

}  // namespace
}  // namespace precedent::models
