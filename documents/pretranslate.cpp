#include "documents/pretranslate.h"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "base/parallel.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "documents/documents.h"
#include "importers/document_file.h"
#include "importers/text/language_names.h"
#include "lookup/adaptation.h"
#include "memory/matches.h"
#include "text/language_tag.h"
#include "text/scripts.h"
#include "text/values.h"
#include "translation/cascade/stored_answers.h"
#include "translation/translate.h"

namespace precedent::documents {
namespace {

/// What came of one segment.
struct Suggestion {
  std::optional<importers::Pretranslation> target;
  std::string note;
};

std::string origin_of(const memory::Pair& pair, const std::vector<text::EntryId>& examples) {
  constexpr size_t kMostNamed = 5;
  std::string origin = pair.memory.name;
  for (size_t i = 0; i < std::min(examples.size(), kMostNamed); ++i)
    origin += fmt::format(" #{}", examples[i]);
  return origin;
}

std::vector<std::string> messages_of(const checks::Warnings& warnings) {
  return mapped(warnings, &checks::Warning::message);
}

/// A segment with no words, such as a part number, is its own translation once its values have the target's
/// form.
std::optional<importers::Pretranslation> carry_over(const text::Segment& source, text::LocalePair locales) {
  importers::Pretranslation copy{.method = "copied", .origin = "the source"};
  std::string rest = source.text;
  text::Edits edits;
  for (const text::Value& value : text::read_values(source.text, locales.from)) {
    rest.replace(value.span.begin, value.span.size(), value.span.size(), ' ');
    text::Rendering rendering = text::write_value(value, locales.from, locales.to);
    if (!rendering.doubt.empty()) copy.warnings.push_back(rendering.doubt + ".");
    edits.push_back({value.span, std::move(rendering.text)});
  }
  if (edits.empty() || text::script_of_word(rest) != text::Script::kSymbol) return std::nullopt;
  copy.target = text::apply_edits(source, edits);
  return copy;
}

/// The closest match, adapted. It is exact only if nothing speaks against it.
importers::Pretranslation from_match(memory::Indexes& indexes, const memory::Pair& pair,
                                     const importers::DocumentSegment& segment,
                                     const std::vector<memory::Match>& matches) {
  const memory::Match& best = matches[0];
  lookup::Adaptation adaptation = lookup::adapt(segment.source, best.source, best.target, pair.locales());
  append(adaptation.warnings,
         translation::term_warnings(indexes, pair, segment.source.text, adaptation.target.text));
  // Where the memory has two translations that fit equally well, someone must choose.
  const bool disputed =
      matches.size() > 1 && matches[1].score == best.score && matches[1].target.text != best.target.text;
  importers::Pretranslation found{std::move(adaptation.target),
                                  "match",
                                  origin_of(pair, {best.id}),
                                  best.score,
                                  best.score >= 100 && !disputed && adaptation.warnings.empty(),
                                  messages_of(adaptation.warnings)};
  if (best.score >= 100)
    indexes.view(pair.memory, schema::Kind::kSegments).snapshot->read(best.id, found.entry);
  return found;
}

/// An exact match if there is one. Otherwise the closest match or, if wanted, the cascade's answer.
Suggestion suggest(memory::Indexes& indexes, models::Models& models, const memory::Pair& pair,
                   const importers::DocumentSegment& segment, const PretranslateOptions& options) {
  std::vector<memory::Match> matches =
      memory::find_matches(indexes, {pair}, {segment.source, segment.context},
                           {.min_score = options.matches_only ? options.min.value_or(100) : 100, .limit = 2});
  // A match that has translated protected text will not do as it is.
  std::erase_if(matches, [&](const memory::Match& match) {
    return std::ranges::any_of(segment.verbatim, [&](text::Span span) {
      return match.target.text.find(span.of(segment.source.text)) == std::string::npos;
    });
  });
  if (!matches.empty() && matches[0].score >= 100) return {from_match(indexes, pair, segment, matches)};
  if (options.matches_only) {
    auto copy = carry_over(segment.source, pair.locales());
    return {copy || matches.empty() ? std::move(copy) : from_match(indexes, pair, segment, matches)};
  }
  translation::Translation translation = translation::translate(indexes, models, pair,
                                                                {.query = segment.source,
                                                                 .context = segment.context,
                                                                 .verbatim = segment.verbatim,
                                                                 .alternatives = 0,
                                                                 .engine = options.engine,
                                                                 .waits_for_engine = true});
  translation::Answer& best = translation.best;
  // A stored match that the cascade falls back on may be about something else altogether.
  const bool weak = best.method == translation::kMatchMethod &&
                    translation.match_score < options.min.value_or(100) && !best.warnings.empty();
  if (best.method == translation::kNoMethod || best.translation.text.empty() || weak)
    return {carry_over(segment.source, pair.locales()), translation.note};
  const bool has_engine_text =
      contains(mapped(best.origins, &translation::Origin::kind), translation::Origin::Kind::kEngine);
  const std::string machine =
      has_engine_text ? "machine translation by " + options.engine->settings().name() + " and " : "";
  return {importers::Pretranslation{std::move(best.translation), std::string(best.method),
                                    machine + origin_of(pair, best.examples), translation.match_score, false,
                                    messages_of(best.warnings)},
          translation.note};
}

/// Resolves the pair of each segment: an XLIFF file may hold several.
class SegmentPairs {
 public:
  SegmentPairs(memory::LiveCatalog& catalog, const memory::PairName& given,
               const std::optional<schema::Memory>& memory)
      : catalog_(catalog), given_(given), memory_(memory) {}

  /// Null if the segment is in other languages than those asked for.
  const memory::Pair* of(const importers::DocumentSegment& segment) {
    if (contradicts(given_.from, segment.from) || contradicts(given_.to, segment.to)) return nullptr;
    const memory::PairName name{given_.memory, choose(given_.from, segment.from),
                                choose(given_.to, segment.to)};
    auto known = pairs_.find({name.from, name.to});
    if (known == pairs_.end()) known = pairs_.emplace(std::pair(name.from, name.to), resolve(name)).first;
    return &known->second;
  }

 private:
  static bool contradicts(const std::string& given, const std::string& named) {
    if (given.empty() || named.empty()) return false;
    return text::individual_language(given) != text::individual_language(named);
  }

  /// The user may pick another region than the file's, but never mixes scripts by that.
  static const std::string& choose(const std::string& given, const std::string& named) {
    if (given.empty() || named.empty()) return given.empty() ? named : given;
    return text::script_of(given) == text::script_of(named) ? given : named;
  }

  /// A PO file seldom names its source language, which is English by custom.
  memory::Pair resolve(const memory::PairName& name) const {
    const auto from = [&](const std::string& language) {
      return memory_ ? memory::resolve_pair(*memory_, language, name.to)
                     : memory::resolve_pair(catalog_, {name.memory, language, name.to});
    };
    try {
      return from(name.from);
    } catch (const Error& error) {
      if (error.failure() != Failure::kUsage || !name.from.empty() || name.to.empty()) throw;
      return from("en");
    }
  }

  memory::LiveCatalog& catalog_;
  const memory::PairName& given_;
  const std::optional<schema::Memory>& memory_;
  std::map<std::pair<std::string, std::string>, memory::Pair> pairs_;
};

struct PendingSegment {
  size_t segment = 0;
  const memory::Pair* pair = nullptr;
  Suggestion suggestion;
};

void suggest_all(memory::Indexes& indexes, models::Models& models,
                 const std::vector<importers::DocumentSegment>& segments,
                 std::vector<PendingSegment>& pending, const PretranslateOptions& options,
                 const Progress& progress) {
  std::mutex reporting;
  uint64_t done = 0;
  overlapped_for(pending.size(), options.threads, translation::waiters_for(options.engine),
                 [&](size_t index) {
                   PendingSegment& one = pending[index];
                   try {
                     one.suggestion = suggest(indexes, models, *one.pair, segments[one.segment], options);
                   } catch (const Error& error) {
                     if (error.failure() != Failure::kTooLarge) throw;
                     one.suggestion.note =
                         fmt::format("segment {} is left as it was: {}", one.segment + 1, error.what());
                   }
                   const std::lock_guard lock(reporting);
                   report(progress, "Translating", ++done, pending.size());
                 });
}

/// Enough of a text to find it by.
std::string opening_of(std::string_view text) {
  constexpr size_t kOpeningBytes = 40;
  size_t end = 0;
  while (end < std::min(text.size(), kOpeningBytes)) next_code_point(text, end);
  return std::string(text.substr(0, end)) + (end < text.size() ? "…" : "");
}

void record(PendingSegment& one, importers::DocumentFile& file, bool notes, PretranslateReport& outcome) {
  constexpr int64_t kMostWarningsListed = 100;
  std::optional<importers::Pretranslation>& target = one.suggestion.target;
  if (!target) {
    ++(file.segments()[one.segment].translated ? outcome.kept : outcome.unfilled);
    return;
  }
  ++outcome.filled;
  outcome.warned += !target->warnings.empty();
  if (!target->warnings.empty() && !(notes && is_bilingual(file.format())) &&
      outcome.warned <= kMostWarningsListed)
    outcome.warnings.push_back(fmt::format("segment {}, \"{}\": {}", one.segment + 1,
                                           opening_of(target->target.text), join(target->warnings, " ")));
  target->noted = notes;
  ++outcome.methods[target->method];
  outcome.exact += file.fill(one.segment, std::move(*target));
}

/// Each once. One about the engine says for how many segments it holds.
std::vector<std::string> notes_of(const std::vector<PendingSegment>& pending) {
  std::map<std::string_view, size_t> counts;
  std::vector<std::string> notes;
  for (const PendingSegment& one : pending)
    if (!one.suggestion.note.empty() && ++counts[one.suggestion.note] == 1)
      notes.push_back(one.suggestion.note);
  for (std::string& note : notes)
    if (note.starts_with("the engine") && counts[note] < pending.size())
      note += fmt::format(" ({} of {} segments)", counts[note], pending.size());
  return notes;
}

}  // namespace

PretranslateReport pretranslate(memory::Indexes& indexes, models::Models& models,
                                const importers::Source& source, const PretranslateOptions& asked,
                                const importers::ByteSink& sink, const Progress& progress) {
  constexpr int kUsualWeakestMatch = 70;
  PretranslateOptions options = asked;
  options.read.from = options.pair.from;
  options.read.to = options.pair.to;
  const auto file = importers::DocumentFile::open(source, options.read);
  if (!options.min && is_bilingual(file->format())) options.min = kUsualWeakestMatch;
  const std::vector<importers::DocumentSegment>& segments = file->segments();
  PretranslateReport outcome{source.label(), file->format(), static_cast<int64_t>(segments.size())};
  const memory::PairName given{options.pair.memory, importers::given_language(options.pair.from),
                               importers::given_language(options.pair.to)};
  SegmentPairs pairs(indexes.catalog(), given, options.memory);
  std::vector<PendingSegment> pending;
  std::string to;
  for (size_t i = 0; i < segments.size(); ++i) {
    const memory::Pair* const pair = pairs.of(segments[i]);
    if (pair != nullptr && to.empty())
      to = !segments[i].to.empty() ? segments[i].to : given.to.empty() ? pair->to : given.to;
    if (segments[i].locked || (segments[i].translated && !options.overwrite)) {
      ++outcome.kept;
    } else if (pair == nullptr) {
      ++outcome.unfilled;
    } else {
      pending.push_back({i, pair});
    }
  }
  if (to.empty() && !segments.empty()) {
    throw Error(Failure::kUsage,
                fmt::format("{} is from {} to {}, which is not what ", source.label(),
                            segments[0].from.empty() ? "its source" : segments[0].from, segments[0].to) +
                    Option{"from"} + " and " + Option{"to"} + " say");
  }
  suggest_all(indexes, models, segments, pending, options, progress);
  outcome.warnings = file->warnings();
  append(outcome.warnings, notes_of(pending));
  if (!pending.empty())
    append(outcome.warnings, language_warnings(outcome.file, segments, pending[0].pair->from));
  for (PendingSegment& one : pending) record(one, *file, options.notes, outcome);
  if (!is_bilingual(file->format()) && outcome.filled > outcome.exact) {
    outcome.warnings.insert(
        outcome.warnings.begin(),
        fmt::format(
            "{} of {} segments are not exact matches and need review, but {} has no place to mark them",
            outcome.filled - outcome.exact, outcome.segments, importers::format_name(file->format())));
  }
  file->write(to, sink);
  return outcome;
}

}  // namespace precedent::documents
