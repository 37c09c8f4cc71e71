#include "decoder/model_data.h"

#include "base/parallel.h"
#include "text/language_tag.h"

namespace precedent::decoder {
namespace {

bool japanese_to_simplified(const BuildOptions& options) {
  return text::primary_language(options.source_language) == "ja" &&
         text::primary_language(options.target_language) == "zh" &&
         text::script_of(options.target_language) == "Hans";
}

ExampleStore index_examples(const EncodedCorpus& corpus, const BuildOptions& options) {
  report(options.progress, "Indexing examples");
  const unsigned span_limit = std::clamp<unsigned>(options.span_limit, 1, SuffixArray::kMaxPhrase);
  const LinkCounts counts(corpus.pairs);
  return {Shard(corpus.pairs, counts, true, span_limit), counts, span_limit};
}

TargetModel learn_target(const EncodedCorpus& corpus, const BuildOptions& options) {
  report(options.progress, "Learning the language model");
  return {corpus, options};
}

OrderModels await_order(std::future<OrderModels> order, const BuildOptions& options) {
  report(options.progress, "Learning word order");
  return order.get();
}

}  // namespace

ModelData::ModelData(const alignment::Corpus& corpus, const EncodedCorpus& encoded,
                     const BuildOptions& options)
    : ModelData(corpus, encoded, options,
                std::async(thread_count(options.threads) > 1 ? std::launch::async : std::launch::deferred,
                           [&] { return OrderModels(encoded.pairs); })) {}

ModelData::ModelData(const alignment::Corpus& corpus, const EncodedCorpus& encoded,
                     const BuildOptions& options, std::future<OrderModels> learnt_order)
    : source_language(options.source_language),
      target_language(options.target_language),
      converts_kanji(japanese_to_simplified(options)),
      has_syntax(
          std::ranges::any_of(encoded.pairs, [](const EncodedPair& pair) { return !pair.syntax.empty(); })),
      source_words(encoded.source_words),
      target_words(encoded.target_words),
      examples(index_examples(encoded, options)),
      target(learn_target(encoded, options)),
      classes(encoded),
      order(await_order(std::move(learnt_order), options)),
      typography(corpus, options.target_texts, options.target_language) {}

ModelData::ModelData(PackedReader& in)
    : source_language(in.bytes()),
      target_language(in.bytes()),
      converts_kanji(in.value<bool>()),
      has_syntax(in.value<bool>()),
      source_words(alignment::Vocabulary::read(in)),
      target_words(alignment::Vocabulary::read(in)),
      examples(in),
      target(in),
      classes(in),
      order(in),
      typography(in) {}

WordId ModelData::target_id(std::string_view word) const {
  const WordClass type = word_class(word);
  if (type == WordClass::kNumber) return kAnyNumber;
  return type == WordClass::kCode ? kAnyCode : target_words.find(text::lower_case(word));
}

size_t ModelData::target_count(std::initializer_list<std::string_view> phrase) const {
  const auto snapshot = examples.snapshot();
  size_t count = 0;
  for (const Snapshot::Part& part : snapshot->parts) {
    const SuffixArray& index = part.shard->target();
    SuffixArray::Matches matches = index.find(target_id(*phrase.begin()));
    for (size_t length = 1; length < phrase.size() && !matches.empty(); ++length)
      matches = index.narrow(matches, length, target_id(phrase.begin()[length]));
    count += matches.size();
  }
  return count;
}

void ModelData::write(PackedWriter& out) const {
  out.bytes(source_language);
  out.bytes(target_language);
  out.value(converts_kanji);
  out.value(has_syntax);
  source_words.built().write(out);
  target_words.built().write(out);
  examples.write(out);
  target.write(out);
  classes.write(out);
  order.write(out);
  typography.write(out);
}

}  // namespace precedent::decoder
