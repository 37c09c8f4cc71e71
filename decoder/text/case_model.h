#pragma once

#include <array>

#include "alignment/casing.h"
#include "decoder/support/classifier.h"

// Decides which target words have capitals, as the memory's translators did: by the word, its neighbours, and
// the case of the source word that it translates. So "Insert" in a menu path and "insert" can give "Einfügen"
// and "einfügen", and "server" gives "Server". Typography applies it.

namespace precedent::decoder {

enum class WordShape : uint8_t {
  kLower,
  kCapital,
  kUpper,    ///< All capitals, of two letters or more.
  kMixed,    ///< As "iPhone".
  kOpening,  ///< A capital at the start of a source sentence, which says little.
  kNone,     ///< It has no case, or there is no such word.
};
WordShape shape_of(std::string_view word);
/// The position of the first that is not a symbol, or else their number.
size_t first_word(std::span<const std::string_view> words);

/// How a source is written, word by word and as a whole.
struct SourceCase {
  enum class Style : uint8_t { kSentence, kPhrase, kTitle, kAllCapitals };

  explicit SourceCase(std::span<const std::string_view> words);

  std::vector<WordShape> shapes;
  std::vector<uint64_t> forms;  ///< Hashes, with case and without.
  std::vector<uint64_t> lower_forms;
  Style style = Style::kSentence;
};

/// A target word in its sentence.
struct CaseContext {
  const SourceCase& source;
  std::span<const uint64_t> words;  ///< The hashes of the sentence's words, in lower case.
  size_t position = 0;
  int linked = -1;  ///< The first source word that it translates.
  WordShape usual = WordShape::kLower;
  WordShape previous = WordShape::kNone;
  bool follows_stop = false;  ///< It seems to start a second sentence.
};

class CaseModel {
 public:
  CaseModel(const alignment::Corpus& corpus, const alignment::Recaser& recaser, bool capitalises_nouns);
  explicit CaseModel(PackedReader& in);
  void write(PackedWriter& out) const;

  /// Whether the memory has the word inside a sentence. `word` is a hash, as in CaseContext.
  bool knows(uint64_t word) const { return counts_[word] != ShapeCounts{}; }
  bool capitalises_nouns() const { return capitalises_nouns_; }
  /// kLower, kCapital or kUpper.
  WordShape choose(const CaseContext& context) const;

 private:
  /// Of kLower, kCapital and kUpper.
  using ShapeCounts = std::array<uint32_t, 3>;
  struct Question;
  struct Learnt;

  explicit CaseModel(Learnt learnt);
  static Learnt learn(const alignment::Corpus& corpus, const alignment::Recaser& recaser,
                      bool capitalises_nouns);

  bool capitalises_nouns_;
  KeyTable<ShapeCounts> counts_;  ///< By word, and by word and source form.
  Classifier classifier_;
};

}  // namespace precedent::decoder
