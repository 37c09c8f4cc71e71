#pragma once

#include <span>
#include <string>

#include "alignment/casing.h"
#include "decoder/model.h"
#include "decoder/text/case_model.h"
#include "decoder/text/spacing.h"

// Makes finished text of target words, with the case and spacing of the memory's targets. It is the last step
// of a translation, since rules and the language model work in lower case.

namespace precedent::decoder {

struct OutputWord {
  enum class Case : uint8_t {
    kOpen,    ///< To be decided.
    kCopied,  ///< The source's, which stays unless the memory has the word.
    kGiven,   ///< An example's or a term's.
  };

  std::string_view text;
  Case letter_case = Case::kGiven;
  std::span<const uint32_t> source;  ///< The source words that it is linked to.
};

class Typography {
 public:
  /// `target_texts` has the text of each pair, or is empty.
  Typography(const alignment::Corpus& corpus, std::span<const std::string> target_texts,
             std::string_view language);
  explicit Typography(PackedReader& in) : language_(in.bytes()), recaser_(in), cases_(in), spacing_(in) {}
  void write(PackedWriter& out) const;

  const alignment::Recaser& recaser() const { return recaser_; }
  /// Words that repeat their source keep the spacing between them.
  FinishedText finish(const language::Sentence& source, std::span<const OutputWord> words) const;

 private:
  std::string language_;
  alignment::Recaser recaser_;
  CaseModel cases_;
  Spacing spacing_;
};

}  // namespace precedent::decoder
