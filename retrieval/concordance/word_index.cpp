#include "retrieval/concordance/word_index.h"

#include <algorithm>
#include <cstring>
#include <map>
#include <utility>

#include "base/hash.h"
#include "base/key_table.h"
#include "base/ranges.h"
#include "base/varint.h"
#include "text/language_tag.h"

namespace precedent::retrieval {
namespace {

constexpr size_t kRecordsPerBlock = 16;
constexpr size_t kFewestIndexedRecords = 1000;
/// One index serves all the languages of a shard.
const std::string kEveryLanguage = "all";

/// A bit for each block.
using Blocks = std::vector<uint64_t>;

uint64_t language_seed(std::string_view language) { return hash64(text::primary_language(language)); }
uint64_t author_term(const std::string& author) { return hash64(author, 1); }
uint64_t property_term(const text::Property& property) {
  return hash64(property.value, hash64(property.name, 2));
}

class WordIndexBuilder {
 public:
  explicit WordIndexBuilder(size_t records) : lists_(std::bit_ceil(records / 4 + 1)) {}

  /// The blocks must come in order, counted from 1.
  void add(const text::Entry& entry, uint32_t block) {
    if (block > ends_.size()) ends_.push_back(posted_.size());
    add_metadata(entry.metadata);
    for (const text::Variant& variant : entry.variants) {
      add_metadata(variant.metadata);
      add_text(variant.segment.text, language_seed(variant.language));
    }
    ends_.back() = posted_.size();
  }

  /// Each list is the gaps between its blocks.
  void write(PackedWriter& writer) {
    std::vector<uint32_t> starts{0};
    for (List& list : lists_) {
      starts.push_back(starts.back() + list.bytes);
      list = {0, starts[starts.size() - 2]};
    }
    std::string bytes(starts.back(), '\0');
    for (size_t block = 1, i = 0; block <= ends_.size(); ++block) {
      for (; i < ends_[block - 1]; ++i) {
        if (i + 2 * kAhead < posted_.size()) __builtin_prefetch(&lists_[posted_[i + 2 * kAhead]]);
        if (i + kAhead < posted_.size()) __builtin_prefetch(&bytes[lists_[posted_[i + kAhead]].bytes]);
        List& list = lists_[posted_[i]];
        list.bytes =
            put_varint(&bytes[list.bytes], block - std::exchange(list.last_block, block)) - bytes.data();
      }
    }
    writer.array(starts);
    writer.bytes(bytes);
    writer.bytes(words_);
  }

 private:
  static constexpr size_t kAhead = 16;

  struct List {
    uint32_t last_block = 0;
    uint32_t bytes = 0;  ///< First its size, and then where it goes on.
  };

  void post(uint64_t term) {
    const uint32_t number = term & (lists_.size() - 1);
    List& list = lists_[number];
    if (list.last_block == ends_.size()) return;
    list.bytes += varint_size(ends_.size() - std::exchange(list.last_block, ends_.size()));
    posted_.push_back(number);
  }

  void add_metadata(const text::Metadata& metadata) {
    if (!metadata.created_by.empty()) post(author_term(metadata.created_by));
    if (!metadata.changed_by.empty()) post(author_term(metadata.changed_by));
    for (const text::Property& property : metadata.properties) post(property_term(property));
  }

  void add_text(std::string_view text, uint64_t seed) {
    tokens_.clear();
    text::append_tokens(text, text::Span::at(0, text.size()), tokens_);
    terms_.clear();
    uint64_t previous = 0;
    for (const text::Token& token : tokens_) {
      const uint64_t key = text::search_key(token);
      terms_.push_back(mix(seed, key));
      if (&token != tokens_.data()) terms_.push_back(mix(seed, neighbours_term(previous, key)));
      previous = key;
      if (std::exchange(listed_[key], 1) == 0) words_.append(text::fold(token.span.of(text))) += '\n';
    }
    for (const uint64_t term : terms_) __builtin_prefetch(&lists_[term & (lists_.size() - 1)]);
    for (const uint64_t term : terms_) post(term);
  }

  std::vector<List> lists_;
  std::vector<uint32_t> posted_;  ///< The lists that each block is in.
  std::vector<size_t> ends_;      ///< Of each block's part of them.
  KeyMap<uint8_t> listed_;
  std::string words_ = "\n";
  std::vector<text::Token> tokens_;
  std::vector<uint64_t> terms_;
};

class WordIndex {
 public:
  static constexpr PackedFormat kFormat{"words", 3};

  static void write(PackedWriter& writer, const Shard& shard, const std::string& /*language*/) {
    WordIndexBuilder builder(shard.records().size());
    text::Entry entry;
    for (size_t record = 0; record < shard.records().size(); ++record) {
      shard.read(record, entry);
      builder.add(entry, record / kRecordsPerBlock + 1);
    }
    builder.write(writer);
  }

  explicit WordIndex(PackedReader& reader)
      : starts_(reader.array<uint32_t>()), lists_(reader.bytes()), words_(reader.bytes()) {}

  /// Clears the bits of the blocks that have none of the terms.
  void narrow(Blocks& blocks, std::span<const uint64_t> terms) const {
    Blocks found(blocks.size());
    for (const uint64_t term : terms) {
      const size_t number = term & (starts_.size() - 2);
      std::string_view list = lists_.substr(starts_[number], starts_[number + 1] - starts_[number]);
      for (size_t block = -1; const std::optional<uint64_t> gap = take_varint(list);) {
        block += *gap;
        found[block / 64] |= uint64_t{1} << (block % 64);
      }
    }
    for (size_t i = 0; i < blocks.size(); ++i) blocks[i] &= found[i];
  }

  /// The keys of the words that fit. Nothing if so many do that they would narrow nothing down.
  std::optional<std::vector<uint64_t>> expand(const WordPattern& pattern) const {
    constexpr size_t kMostWords = 5000;
    WordPattern pieces = pattern;
    pieces.front().insert(0, "\n");
    pieces.back() += '\n';
    const std::string& longest = *std::ranges::max_element(pieces, {}, &std::string::size);
    if (longest == "\n" || longest.empty()) return std::nullopt;
    std::vector<uint64_t> keys;
    for (std::string_view rest = words_; keys.size() < kMostWords;) {
      const void* const found = ::memmem(rest.data(), rest.size(), longest.data(), longest.size());
      if (found == nullptr) return keys;
      const size_t at = static_cast<const char*>(found) - rest.data();
      const size_t begin = rest.rfind('\n', at) + 1;
      const std::string_view word = rest.substr(begin, rest.find('\n', begin) - begin);
      if (fits_pattern(pattern, word)) keys.push_back(hash64(word));
      rest.remove_prefix(begin + word.size());
    }
    return std::nullopt;
  }

 private:
  std::span<const uint32_t> starts_;
  std::string_view lists_;
  std::string_view words_;  ///< Each once, folded, between line feeds.
};

Blocks find_blocks(const WordIndex& index, const WordQuery& query, size_t count) {
  // More of a long phrase's terms would rule out no more.
  constexpr size_t kMostChoices = 32;
  std::vector<std::vector<uint64_t>> choices;
  for (const uint64_t key : query.terms.keys) choices.push_back({key});
  choices.resize(std::min(choices.size(), kMostChoices));
  for (size_t i = 0; i < std::min(query.terms.patterns.size(), kMostChoices); ++i)
    if (auto keys = index.expand(query.terms.patterns[i])) choices.push_back(std::move(*keys));
  Blocks blocks(count / 64 + 1);
  for (const std::string& language : query.languages) {
    Blocks own(blocks.size(), ~uint64_t{0});
    for (const std::vector<uint64_t>& keys : choices)
      index.narrow(own,
                   mapped(keys, [seed = language_seed(language)](uint64_t key) { return mix(seed, key); }));
    for (size_t i = 0; i < blocks.size(); ++i) blocks[i] |= own[i];
  }
  if (!query.filter.author.empty()) index.narrow(blocks, std::array{author_term(query.filter.author)});
  std::map<std::string_view, std::vector<uint64_t>> values;
  for (const text::Property& property : query.filter.properties)
    values[property.name].push_back(property_term(property));
  for (const auto& [name, terms] : values) index.narrow(blocks, terms);
  return blocks;
}

bool needs_word_index(const Shard& shard) {
  return !shard.stem().empty() && shard.records().size() >= kFewestIndexedRecords;
}

}  // namespace

void prepare_word_index(const Shard& shard) {
  if (needs_word_index(shard)) shard.prepare<WordIndex>(kEveryLanguage);
}

void visit_word_candidates(const Shard& shard, const WordQuery& query, size_t end,
                           const std::function<bool(size_t)>& visit) {
  const size_t count = shard.records().size() / kRecordsPerBlock + 1;
  const bool narrows = !query.terms.keys.empty() || !query.terms.patterns.empty() ||
                       !query.filter.author.empty() || !query.filter.properties.empty();
  const Blocks blocks = narrows && needs_word_index(shard)
                            ? find_blocks(shard.index<WordIndex>(kEveryLanguage), query, count)
                            : Blocks(count / 64 + 1, ~uint64_t{0});
  while (end > 0) {
    const size_t block = (end - 1) / kRecordsPerBlock;
    if ((blocks[block / 64] >> (block % 64) & 1) == 0) {
      end = block * kRecordsPerBlock;
    } else if (!visit(--end)) {
      return;
    }
  }
}

}  // namespace precedent::retrieval
