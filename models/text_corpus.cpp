#include "models/text_corpus.h"

#include <algorithm>

#include "base/ranges.h"
#include "models/analysis/entries.h"
#include "models/link_elimination.h"
#include "models/link_mending.h"
#include "schema/entries.h"
#include "text/language_tag.h"
#include "text/terms.h"

namespace precedent::models {
namespace {

using text::Span;

constexpr size_t kSplitBatch = 4096;
constexpr size_t kMostParsedWords = 1'500'000;
/// With more, the counts seldom make the faults that mend_links() looks for, and tagging would take long.
constexpr size_t kMostMendedPairs = 100'000;
constexpr size_t kLongestParsedExample = 100;

/// A sentence's words are stretches of its text with only white space between them, so each is the next
/// occurrence of its string.
std::vector<Span> locate_words(const alignment::CorpusSide& side, size_t pair, std::string_view text) {
  std::vector<Span> spans;
  uint32_t end = 0;
  for (const alignment::WordId id : side.sentence(pair)) {
    const std::string_view word = side.vocabulary().word(id);
    const auto begin = static_cast<uint32_t>(text.find(word, end));
    end = begin + word.size();
    spans.push_back({begin, end});
  }
  return spans;
}

std::vector<std::string> split_words(const language::Analyser& analyser, std::string_view text) {
  return word_strings(text, analyser.split(text));
}

}  // namespace

TextCorpus TextCorpus::split(std::vector<TextPair> pairs, const PairAnalysers& analysers,
                             const JobOptions& job) {
  TextCorpus result;
  for (size_t first = 0; first < pairs.size(); first += kSplitBatch) {
    report(job.progress, "Splitting into words", first, pairs.size());
    std::vector<alignment::DictionaryPair> words(std::min(kSplitBatch, pairs.size() - first));
    parallel_for(words.size(), job.threads, [&](size_t i, unsigned) {
      words[i] = {split_words(*analysers.source, pairs[first + i].source),
                  split_words(*analysers.target, pairs[first + i].target)};
    });
    for (size_t i = 0; i < words.size(); ++i) {
      if (words[i].source.empty() || words[i].target.empty()) continue;
      TextPair& pair = pairs[first + i];
      result.corpus.add(pair.id, words[i].source, words[i].target);
      result.sources.push_back(std::move(pair.source));
      result.targets.push_back(std::move(pair.target));
    }
  }
  return result;
}

std::vector<Span> TextCorpus::source_words(size_t pair) const {
  return locate_words(corpus.source(), pair, sources[pair]);
}

std::vector<Span> TextCorpus::target_words(size_t pair) const {
  return locate_words(corpus.target(), pair, targets[pair]);
}

AlignedPair TextCorpus::analysed(size_t pair, const PairAnalysers& analysers, language::Depth depth) const {
  return {corpus.entry(pair),
          analyse_words(*analysers.source, sources[pair], source_words(pair), depth),
          analyse_words(*analysers.target, targets[pair], target_words(pair), depth),
          {corpus.links(pair).begin(), corpus.links(pair).end()}};
}

alignment::WordAligner TextCorpus::align(std::span<const alignment::DictionaryPair> dictionary,
                                         const PairAnalysers& analysers, const JobOptions& job) {
  auto aligner = alignment::WordAligner::train(corpus, {dictionary, job.threads, job.progress});
  if (aligner.is_small()) {
    std::vector<AlignedPair> pairs =
        mapped(indices(size()), [&](size_t i) { return analysed(i, analysers, language::Depth::kTree); });
    link_by_elimination(pairs, dictionary, analysers);
    set_cutting_links(mapped(pairs, span_links_of));
    return alignment::WordAligner::train(corpus,
                                         {.dictionary = dictionary, .threads = 1, .keep_links = true});
  }
  if (size() > kMostMendedPairs) return aligner;
  std::vector<alignment::Links> links(size());
  parallel_for_with_progress(size(), job, "Mending links", [&](size_t i) {
    AlignedPair pair = analysed(i, analysers, language::Depth::kTags);
    mend_links(pair, aligner, analysers);
    links[i] = std::move(pair.links);
  });
  corpus.set_links(links);
  return aligner;
}

void TextCorpus::set_cutting_links(const std::vector<std::vector<text::SpanLink>>& links) {
  alignment::Corpus cut;
  for (size_t i = 0; i < size(); ++i) {
    const std::vector<Span> source = cut_at_links(source_words(i), links[i], &text::SpanLink::source);
    const std::vector<Span> target = cut_at_links(target_words(i), links[i], &text::SpanLink::target);
    cut.add(corpus.entry(i), word_strings(sources[i], source), word_strings(targets[i], target),
            to_word_links(links[i], source, target));
  }
  corpus = std::move(cut);
}

std::vector<schema::StoredLinks> TextCorpus::stored_links() const {
  std::vector<schema::StoredLinks> rows;
  rows.reserve(size());
  for (size_t i = 0; i < size(); ++i) {
    rows.push_back({corpus.entry(i), schema::texts_hash(sources[i], targets[i]),
                    schema::encode_links(to_span_links(corpus.links(i), source_words(i), target_words(i)))});
  }
  return rows;
}

void TextCorpus::apply_corrections(const TrainingState& training) {
  if (training.corrections.empty()) return;
  std::vector<alignment::Links> links(size());
  for (size_t i = 0; i < size(); ++i) {
    if (const auto corrected = training.corrected_links(corpus.entry(i), sources[i], targets[i])) {
      links[i] = to_word_links(*corrected, source_words(i), target_words(i));
    } else {
      links[i].assign(corpus.links(i).begin(), corpus.links(i).end());
    }
  }
  corpus.set_links(links);
}

void TextCorpus::parse(Analysers& analysers, const memory::Pair& pair, const JobOptions& job) {
  std::vector<size_t> chosen;
  for (size_t i = 0; i < size(); i += corpus.source().words().size() / kMostParsedWords + 1)
    if (corpus.source().sentence(i).size() <= kLongestParsedExample) chosen.push_back(i);

  for (size_t first = 0; first < chosen.size(); first += kSplitBatch) {
    report(job.progress, "Parsing", first, chosen.size());
    const auto batch = std::span(chosen).subspan(first, std::min(kSplitBatch, chosen.size() - first));
    std::vector<EntryText> texts;
    for (const size_t i : batch) texts.push_back({corpus.entry(i), sources[i]});
    const std::vector<language::Sentence> parsed =
        analyse_entries(analysers, pair.memory, pair.from, texts, language::Depth::kRoles, job.threads);
    for (size_t i = 0; i < batch.size(); ++i) {
      // An attached analysis that splits the text in another way does not fit the links.
      if (parsed[i].depth >= language::Depth::kTree && word_spans(parsed[i]) == source_words(batch[i]))
        corpus.source().set_syntax(batch[i], alignment::syntax_of(parsed[i]));
    }
  }
}

TextCorpus TextCorpus::without(const std::vector<text::EntryId>& entries) const {
  TextCorpus rest;
  for (size_t i = 0; i < size(); ++i) {
    if (std::ranges::binary_search(entries, corpus.entry(i))) continue;
    const size_t added = rest.corpus.add(corpus.entry(i), corpus.source().strings(i),
                                         corpus.target().strings(i), corpus.links(i));
    if (const auto syntax = corpus.source().syntax(i); !syntax.empty())
      rest.corpus.source().set_syntax(added, syntax);
    rest.sources.push_back(sources[i]);
    rest.targets.push_back(targets[i]);
  }
  return rest;
}

std::vector<alignment::DictionaryPair> read_dictionary(schema::Transaction& transaction,
                                                       const memory::Pair& pair,
                                                       const PairAnalysers& analysers) {
  std::vector<alignment::DictionaryPair> dictionary;
  schema::scan_entries(transaction, pair.memory.terms.id, [&](text::Entry&& entry) {
    const auto terms_in = [&](const std::string& language, const language::Analyser& analyser) {
      std::vector<std::vector<std::string>> terms;
      for (const text::Variant& variant : entry.variants) {
        if (!text::language_matches(language, variant.language) ||
            text::term_status(entry, variant) == text::TermStatus::kForbidden)
          continue;
        for (const std::string_view term : text::synonyms_in(variant.segment.text))
          terms.push_back(split_words(analyser, term));
      }
      return terms;
    };
    const auto targets = terms_in(pair.to, *analysers.target);
    for (const std::vector<std::string>& source : terms_in(pair.from, *analysers.source))
      for (const std::vector<std::string>& target : targets) dictionary.push_back({source, target});
  });
  return dictionary;
}

}  // namespace precedent::models
