#pragma once

#include <filesystem>
#include <iosfwd>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "alignment/corpus.h"
#include "base/packed.h"
#include "decoder/translation.h"

// The way in to the decoder: a hierarchical phrase-based translator (Chiang 2007) that takes its rules
// straight from aligned sentence pairs. models/ builds and stores a Model, and translation/ calls it.

namespace precedent::decoder {

/// A file that holds a Model should include this version in its own, so that it goes stale when this changes.
inline constexpr PackedFormat kModelFormat{"decoder", 5};

struct BuildOptions {
  std::string source_language;
  std::string target_language;
  /// The target text of each pair, from which spacing is learnt. May be empty.
  std::span<const std::string> target_texts;
  /// More target sentences for the language model, split into words.
  std::span<const std::vector<std::string>> extra_target;
  /// When set, this ARPA file is the language model. Chinese and Japanese must be split into characters.
  std::filesystem::path arpa;
  unsigned span_limit = 10;  ///< The most source words under an ordinary rule; at most 16.
  unsigned threads = 0;
  Progress progress;
};

/// Text put together from words, and the bytes of each word in it.
struct FinishedText {
  std::string text;
  std::vector<text::Span> words;
};

/// How often a source and a target word stand in the examples, and how often in the same one, linked or not.
struct CoOccurrence {
  size_t source = 0;
  size_t target = 0;
  float both = 0;
};

struct ModelData;

/// Everything that translation from one language to another needs. All calls are safe from any thread, also
/// during a change: a translation sees the examples as they were when it began.
class Model {
 public:
  /// The corpus holds the analysers' word forms and their links. Pairs that also have source syntax give long
  /// rules, treelets and roles. The corpus may be empty, and is not needed afterwards.
  static Model build(const alignment::Corpus& corpus, const BuildOptions& options);
  /// Writes the model as built, without later changes.
  void write(PackedWriter& out) const;
  /// Uses the reader's memory in place.
  static Model read(PackedReader& in);

  Model(Model&&) noexcept;
  Model& operator=(Model&&) noexcept;
  ~Model();

  /// Makes a pair an example, in place of any earlier one of that entry. Some microseconds, amortised.
  /// A `recent` pair, such as a translator's correction, outweighs older examples; a bulk import should not.
  void add(text::EntryId entry, const language::Sentence& source, const language::Sentence& target,
           std::span<const alignment::Link> links, bool recent = true);
  /// No rule is taken from the entry any more. Unknown entries are ignored.
  void retire(text::EntryId entry);

  /// Whether some example that is not retired has this source word.
  bool knows(std::string_view source_word) const;
  /// Among the examples that it was built with, by a sample of the rarer word's. A few microseconds.
  CoOccurrence co_occurrence(std::string_view source_word, std::string_view target_word) const;
  /// How often the examples' targets have these words in a row, in any case and with any numbers.
  size_t target_count(std::initializer_list<std::string_view> phrase) const;

  /// The other words of the trained targets that have its stem, in lower case, the commonest first.
  std::vector<std::string> other_forms(std::string_view target_word) const;
  /// Those of `endings` that often come later in a trained target with `target_word`, before a mark or the
  /// end.
  std::vector<std::string> later_words(std::string_view target_word,
                                       std::span<const std::string> endings) const;

  /// Distinct translations, best first; always at least one. Those of each frame follow, in the same way.
  /// `source` may have any length, and be analysed to any depth. The code is in search/decode.cpp.
  std::vector<Translation> translate(const language::Sentence& source, const DecodeOptions& options) const;

  /// Whether the targets are mostly Chinese or Japanese.
  bool writes_characters() const;
  /// Good enough for a memory that is too small to tune.
  Settings default_settings() const;
  /// How deep translate() needs its input analysed to use `parts`.
  language::Depth depth_needed(Parts parts) const;

  /// Makes a sentence of words that the chart did not choose. It is spaced as the memory's targets are, and
  /// mended where the `step` of `links` changes. Case is kept, except that the first word gets a capital if
  /// `source` calls for one.
  Translation finish(const language::Sentence& source, std::span<const std::string> words,
                     std::vector<TargetWord> links) const;
  void write_arpa(std::ostream& out) const;

  const ModelData& data() const { return *data_; }

 private:
  explicit Model(std::unique_ptr<ModelData> data);

  std::unique_ptr<ModelData> data_;
};

}  // namespace precedent::decoder
