#include "translation/cascade/variants.h"

#include "base/ranges.h"
#include "text/elision.h"
#include "text/folding.h"
#include "text/scripts.h"
#include "text/sentence_breaks.h"
#include "text/word_lists.h"

namespace precedent::translation {
namespace {

using text::Span;

constexpr size_t kMostFormsOfAWord = 5;
/// An example's word may change if it is this many words or fewer from one that is not the example's.
constexpr uint32_t kAgreementReach = 2;

const Origin* origin_at(const Answer& answer, Span bytes) {
  return find_first(answer.origins, [&](const Origin& origin) { return origin.target.overlaps(bytes); });
}

class VariantLister {
 public:
  VariantLister(const Query& query, const PairResources& resources, const Candidate& candidate,
                const rescoring::LinkedTarget& target)
      : query_(query), resources_(resources), candidate_(candidate), target_(target), words_(target.words) {}

  std::vector<Variant> run() {
    for (uint32_t word = 0; word < words_.size(); ++word) {
      if (!may_change(word)) continue;
      add_forms(word);
      const uint32_t end = clause_end(word);
      if (end == word) add_prefixes(word);
      if (end > word && !list("verb_final_clauses").empty() && is_verb(word) && may_change(end))
        variants_.push_back({Variant::Kind::kVerb, word, end});
    }
    return std::move(variants_);
  }

 private:
  std::span<const std::string> list(std::string_view name) const {
    return text::word_list(resources_.pair.to, name);
  }
  Origin::Kind kind_at(uint32_t word) const {
    const Origin* origin = origin_at(candidate_.answer, candidate_.words[word]);
    return origin == nullptr ? Origin::Kind::kCopied : origin->kind;
  }
  template <typename Test>
  bool translates(uint32_t word, const Test& test) const {
    return std::ranges::any_of(
        target_.links, [&](alignment::Link link) { return link.target == word && test(link.source); });
  }

  bool may_change(uint32_t word) const {
    const Origin::Kind kind = kind_at(word);
    if (kind == Origin::Kind::kCopied || kind == Origin::Kind::kTerm ||
        text::script_of_word(words_[word]) != text::Script::kLetter || text::has_inner_capital(words_[word]))
      return false;
    const auto is_settled = [&](uint32_t source) {
      const Span at = Span::at(source, 1);
      return std::ranges::any_of(query_.terms,
                                 [&](const RequiredTerm& term) { return term.words.contains(at); }) ||
             std::ranges::any_of(query_.placeables, [&](Span placeable) { return placeable.contains(at); }) ||
             std::ranges::any_of(query_.approved,
                                 [&](const ApprovedWording& one) { return contains(one.words, source); });
    };
    if (translates(word, is_settled) || contains(candidate_.recent_words, words_[word])) return false;
    for (uint32_t near = word - std::min(word, kAgreementReach);
         near <= word + kAgreementReach && near < words_.size(); ++near)
      if (kind_at(near) != Origin::Kind::kExample) return true;
    return false;
  }

  /// A stemmer does not know that "der" and "die" are one word, but they start alike and are listed together.
  void add_forms(uint32_t word) {
    const std::string lower = text::lower_case(words_[word]);
    std::vector<std::string> forms;
    if (contains(list("articles"), lower)) {
      std::ranges::copy_if(list("articles"), std::back_inserter(forms), [&](const std::string& other) {
        return other != lower && other[0] == lower[0] &&
               text::elision_size(other) + text::elision_size(lower) == 0;
      });
    } else if (text::elision_size(lower) == 0) {
      forms = resources_.model->decoder().other_forms(lower);
      forms.resize(std::min(forms.size(), kMostFormsOfAWord));
    }
    for (const std::string& form : forms)
      variants_.push_back(
          {Variant::Kind::kForm, word, word, lower == words_[word] ? form : text::capitalised(form)});
  }

  /// Those that the memory often has after an earlier word of the sentence, which has none yet.
  void add_prefixes(uint32_t end) {
    const std::span<const std::string> prefixes = list("separable_prefixes");
    std::vector<std::string> wanted;
    for (uint32_t word = end + 1; !prefixes.empty() && word-- > 0 && !text::ends_sentence(words_[word]);) {
      if (clause_end(word) == word && contains(prefixes, words_[word])) break;
      append_missing(wanted, resources_.model->decoder().later_words(words_[word], prefixes));
    }
    for (std::string& prefix : wanted)
      variants_.push_back({Variant::Kind::kPrefix, end, end, std::move(prefix)});
  }

  bool is_verb(uint32_t word) const {
    const auto is_apart = [&](uint32_t i) { return candidate_.words[i - 1].end < candidate_.words[i].begin; };
    return word > 0 && is_apart(word) && is_apart(word + 1) &&
           text::lower_case(words_[word]) == words_[word] && translates(word, [&](uint32_t source) {
             const language::Pos pos = query_.sentence.words[source].pos;
             return pos == language::Pos::kVerb || pos == language::Pos::kAux;
           });
  }

  /// The last word before the next mark that ends a clause, or the next conjunction.
  uint32_t clause_end(uint32_t word) const {
    const auto parts = [&](const std::string& next) {
      return text::ends_sentence(next) || next == "," || next == ";" || next == ":" ||
             contains(list("conjunctions"), next);
    };
    while (word + 1 < words_.size() && !parts(words_[word + 1])) ++word;
    return word;
  }

  const Query& query_;
  const PairResources& resources_;
  const Candidate& candidate_;
  const rescoring::LinkedTarget& target_;
  const std::vector<std::string>& words_;
  std::vector<Variant> variants_;
};

}  // namespace

std::vector<Variant> list_variants(const Query& query, const PairResources& resources,
                                   const Candidate& candidate, const rescoring::LinkedTarget& target) {
  return VariantLister(query, resources, candidate, target).run();
}

rescoring::LinkedTarget with_variant(rescoring::LinkedTarget target, const Variant& variant) {
  const auto word = target.words.begin() + variant.word;
  if (variant.kind == Variant::Kind::kForm) {
    *word = variant.text;
  } else if (variant.kind == Variant::Kind::kPrefix) {
    target.words.insert(word + 1, variant.text);
    for (alignment::Link& link : target.links) link.target += link.target > variant.word ? 1 : 0;
  } else {
    std::rotate(word, word + 1, target.words.begin() + variant.end + 1);
    for (alignment::Link& link : target.links)
      if (link.target >= variant.word && link.target <= variant.end)
        link.target = link.target == variant.word ? variant.end : link.target - 1;
    std::ranges::sort(target.links);
  }
  return target;
}

void apply_variant(const Variant& variant, std::span<const Span> words, Answer& answer) {
  const Span word = words[variant.word];
  const std::string old(word.of(answer.translation.text));
  if (variant.kind != Variant::Kind::kVerb)
    return edit_translation(
        answer, {{word, variant.kind == Variant::Kind::kForm ? variant.text : old + " " + variant.text}});

  // The verb takes its origin and its links along.
  Answer verb{{" " + old}};
  const Span moved = Span::at(1, old.size());
  verb.origins = {*origin_at(answer, word)};
  verb.origins[0].target = moved;
  for (const text::SpanLink& link : answer.links)
    if (link.target.overlaps(word)) verb.links.push_back({link.source, moved});
  splice(answer, Span::at(words[variant.end].end, 0), std::move(verb), 0);
  edit_translation(answer, {{{word.begin, words[variant.word + 1].begin}, ""}});
  std::erase_if(answer.links, [](const text::SpanLink& link) { return link.target.empty(); });
  std::ranges::sort(answer.links);
}

}  // namespace precedent::translation
