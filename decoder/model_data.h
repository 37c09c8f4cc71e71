#pragma once

#include <future>

#include "decoder/examples/compounds.h"
#include "decoder/examples/related_words.h"
#include "decoder/examples/store.h"
#include "decoder/lm/class_model.h"
#include "decoder/lm/target_model.h"
#include "decoder/order/order_costs.h"
#include "decoder/text/polarities.h"
#include "decoder/text/typography.h"

// The parts of a Model, in the order of its file. The grammar and the search read them.

namespace precedent::decoder {

struct ModelData {
  ModelData(const alignment::Corpus& corpus, const EncodedCorpus& encoded, const BuildOptions& options);
  explicit ModelData(PackedReader& in);
  void write(PackedWriter& out) const;

  /// In any case. A number or a piece of code is its class word.
  WordId target_id(std::string_view word) const;
  /// How often the examples' targets have these words in a row.
  size_t target_count(std::initializer_list<std::string_view> phrase) const;

  std::string source_language;
  std::string target_language;
  bool converts_kanji;  ///< From Japanese to Simplified Chinese.
  bool has_syntax;
  Words source_words;
  Words target_words;
  ExampleStore examples;
  TargetModel target;
  ClassModel classes;
  OrderModels order;
  Typography typography;
  RelatedWords related{source_words, examples.snapshot()->built().source(), source_language};
  RelatedWords related_targets{target_words, examples.snapshot()->built().target(), target_language};
  Compounds source_compounds{source_words, examples.snapshot()->built().source(), source_language};
  Compounds target_compounds{target_words, examples.snapshot()->built().target(), target_language};
  WordPolarities source_polarities{source_words, source_language};
  WordPolarities target_polarities{target_words, target_language};

 private:
  /// The models of word order are learnt beside the rest, if there is a thread for them.
  ModelData(const alignment::Corpus& corpus, const EncodedCorpus& encoded, const BuildOptions& options,
            std::future<OrderModels> learnt_order);
};

}  // namespace precedent::decoder
