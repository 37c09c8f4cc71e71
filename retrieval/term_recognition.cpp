#include "retrieval/term_recognition.h"

#include <algorithm>
#include <tuple>
#include <unordered_set>

#include "base/hash.h"
#include "base/key_table.h"
#include "base/ranges.h"
#include "text/characters.h"
#include "text/code_points.h"
#include "text/language_tag.h"
#include "text/markup/markup.h"
#include "text/placeables.h"
#include "text/terms.h"
#include "text/tokens.h"
#include "text/word_lists.h"

namespace precedent::retrieval {
namespace {

constexpr size_t kLongestAcronym = 6;
/// In bytes. It bounds the recursion.
constexpr size_t kLongestTerm = 2000;

uint64_t stem_key(const text::Stemmer& stemmer, std::string_view text, const text::Token& token) {
  return token.is_word() ? stemmer.key(text, token) : text::search_key(token);
}

/// Maps the hash of a term's stems to its record, variant and synonym. The hash of each of its prefixes is
/// there too, so that a search stops as soon as no term goes on.
struct TermStemIndex {
  static constexpr PackedFormat kFormat{"terms", 2};
  static constexpr uint64_t kPrefix = UINT64_MAX;

  static void write(PackedWriter& writer, const Shard& shard, const std::string& language) {
    const text::Stemmer stemmer(language);
    std::vector<KeyMultimap::Item> slots;
    std::unordered_set<uint64_t> prefixes;
    text::Entry entry;
    for (uint64_t record = 0; record < shard.records().size(); ++record) {
      shard.read(record, entry);
      for (uint64_t variant = 0; variant < entry.variants.size(); ++variant) {
        if (!text::language_matches(language, entry.variants[variant].language)) continue;
        uint64_t synonym = 0;
        for (const std::string_view term : text::synonyms_in(entry.variants[variant].segment.text)) {
          uint64_t hash = 0;
          for (const text::Token& token : text::tokenize(term)) {
            if (hash != 0 && prefixes.insert(hash).second) slots.push_back({hash, kPrefix});
            hash = mix(hash, stem_key(stemmer, term, token));
          }
          if (hash != 0 && std::max(variant, synonym) <= UINT16_MAX)
            slots.push_back({hash, record << 32 | variant << 16 | synonym++});
        }
      }
    }
    KeyMultimap::write(writer, slots);
  }

  explicit TermStemIndex(PackedReader& reader) : table(reader) {}

  KeyMultimap table;
};

/// The ways to read one token of a text: whole and, in some languages, as another form or without a prefix or
/// a particle.
using TokenReadings = std::vector<text::Token>;

TokenReadings readings_of(std::string_view text, text::Token token, const std::string& language,
                          const text::Stemmer& stemmer) {
  TokenReadings readings;
  const auto add = [&](text::Span span) {
    const text::Token part{span, span == token.span ? token.key : hash64(text::fold(span.of(text))),
                           token.kind};
    readings.push_back({span, stem_key(stemmer, text, part), token.kind});
  };
  add(token.span);
  const std::string_view word = token.span.of(text);
  for (const std::string& form :
       token.kind == text::TokenKind::kWord ? text::base_forms(word, language) : std::vector<std::string>()) {
    const uint64_t key = stem_key(stemmer, form, {text::Span::at(0, form.size()), hash64(form), token.kind});
    if (std::ranges::count(readings, key, &text::Token::key) == 0)
      readings.push_back({token.span, key, token.kind});
  }
  for (const std::string& prefix : text::word_list(language, "prefixes"))
    if (word.starts_with(prefix) && text::count_code_points(word.substr(prefix.size())) > 2)
      add(text::Span::at(token.span.begin + prefix.size(), word.size() - prefix.size()));
  for (const std::string& particle : text::word_list(language, "particles"))
    if (word.ends_with(particle) && word.size() > particle.size())
      add(text::Span::at(token.span.begin, word.size() - particle.size()));
  return readings;
}

/// Follows the terms that start with what `hash` stands for, from the token `next` on.
void recognise_from(const Part& part, const KeyMultimap& table, std::span<const TokenReadings> next,
                    uint64_t hash, uint32_t begin, std::vector<RecognisedTerm>& found) {
  for (const text::Token& reading : next.empty() ? TokenReadings() : next.front()) {
    const uint64_t longer = mix(hash, reading.key);
    const text::Span span{hash == 0 ? reading.span.begin : begin, reading.span.end};
    for (const KeyMultimap::Slot& slot : table.find(longer)) {
      const size_t record = slot.value >> 32;
      if (slot.value == TermStemIndex::kPrefix) {
        if (next.size() > 1 && span.size() < kLongestTerm)
          recognise_from(part, table, next.subspan(1), longer, span.begin, found);
      } else if (part.is_live(part.shard->records()[record].id)) {
        RecognisedTerm& term = found.emplace_back(RecognisedTerm{span, {}, slot.value >> 16 & UINT16_MAX});
        part.shard->read(record, term.entry);
        term.spelling =
            text::synonyms_in(term.entry.variants[term.variant].segment.text).at(slot.value & UINT16_MAX);
      }
    }
  }
}

bool is_acronym(std::string_view word) {
  return text::has_inner_capital(word) && word.size() <= kLongestAcronym &&
         word.find(' ') == std::string_view::npos && std::ranges::none_of(word, text::is_ascii_lower);
}

/// Whether what has a term's stems is that term: IT is not "it", and the "add" of "add-on" is no word of its
/// own.
bool is_the_term(const RecognisedTerm& term, std::string_view text, const std::string& language) {
  const std::string found = text::fold_width(term.span.of(text));
  if (is_acronym(term.spelling) && !found.starts_with(text::fold_width(term.spelling))) return false;
  const bool shouts = std::ranges::none_of(text, text::is_ascii_lower);
  if (is_acronym(found) && found.size() == 2 && !shouts && text::lower_case(found) == term.spelling)
    return false;
  const auto is_letter = [](text::Character character) {
    return character.type == text::CharacterClass::kLetter;
  };
  const bool hyphenated =
      (text::byte_at(text, term.span.end) == '-' && is_letter(text::character_at(text, term.span.end + 1))) ||
      (text::byte_at(text, term.span.begin - 1) == '-' &&
       is_letter(text::character_before(text, term.span.begin - 1)));
  return !hyphenated || is_acronym(term.spelling) || !text::word_list(language, "compounds").empty();
}

}  // namespace

std::vector<RecognisedTerm> recognise_terms(const Snapshot& terms, const std::string& language,
                                            std::string_view marked) {
  text::Edits edits;
  if (const auto key = text::find_accelerator(marked)) edits.push_back({text::Span::at(*key, 1)});
  const std::string text = text::apply_edits(marked, edits);
  const text::Stemmer stemmer(language);
  const auto tokens = mapped(text::tokenize(text), [&](const text::Token& token) {
    return readings_of(text, token, language, stemmer);
  });
  std::vector<RecognisedTerm> found;
  for (const Part& part : terms.parts) {
    const KeyMultimap& table = part.shard->index<TermStemIndex>(language).table;
    for (size_t first = 0; first < tokens.size(); ++first)
      recognise_from(part, table, std::span(tokens).subspan(first), 0, 0, found);
  }
  // A word inside a placeholder, an address or a tag is not language.
  const std::vector<text::Placeable> placeables =
      found.empty() ? std::vector<text::Placeable>() : text::find_placeables(text);
  std::erase_if(found, [&](const RecognisedTerm& term) {
    const auto around = std::ranges::partition_point(
        placeables, [&](const text::Placeable& one) { return one.span.end <= term.span.begin; });
    const bool hidden = around != placeables.end() && !text::is_typed_value(around->kind) &&
                        around->span != term.span && around->span.contains(term.span);
    return hidden || !is_the_term(term, text, language);
  });

  // Of an entry's synonyms with the same stems, the one spelt as in the text is kept.
  const auto order = [&](const RecognisedTerm& term) {
    const bool respelt = term.spelling != term.span.of(text);
    return std::tuple(term.span.begin, -int64_t{term.span.end}, term.entry.id, respelt, term.variant);
  };
  std::ranges::sort(found, [&](const auto& a, const auto& b) { return order(a) < order(b); });
  const auto same = [](const auto& a, const auto& b) { return a.span == b.span && a.entry.id == b.entry.id; };
  found.erase(std::unique(found.begin(), found.end(), same), found.end());
  const text::PositionMap restored = text::PositionMap(edits).inverse();
  for (RecognisedTerm& term : found) term.span = restored(term.span);
  return found;
}

void prepare_term_recognition(const Shard& shard, const std::string& language) {
  shard.prepare<TermStemIndex>(language);
}

}  // namespace precedent::retrieval
