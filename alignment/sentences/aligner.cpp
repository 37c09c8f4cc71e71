#include "alignment/sentences/aligner.h"

#include "alignment/sentences/lattice.h"
#include "base/ranges.h"

namespace precedent::alignment {
namespace {

/// Texts that have nothing to do with each other give some sure pairs too, since their lengths agree by
/// chance here and there. So no pair is sure unless a good part of the shorter text is.
void doubt_poor_fit(std::vector<SentenceGroup>& groups, size_t shorter) {
  constexpr double kLeastSureShare = 0.4;
  size_t sure = 0;
  for (const SentenceGroup& group : groups)
    if (group.is_pair() && group.score >= kLeastSureScore) sure += group.source.size() + group.target.size();
  if (sure > 2 * kLeastSureShare * shorter) return;
  for (SentenceGroup& group : groups) group.score /= 2;
}

}  // namespace

std::vector<SentenceGroup> align_sentences(const SentenceList& source_list, const SentenceList& target_list,
                                           std::span<const KnownTranslation> known, const JobOptions& job) {
  using namespace sentences;
  constexpr size_t kPasses = 3;
  const auto phrases = [&](std::string KnownTranslation::*side) {
    return mapped(known, [&](const KnownTranslation& one) { return std::string_view(one.*side); });
  };
  const Side source(source_list, phrases(&KnownTranslation::source));
  const Side target(target_list, phrases(&KnownTranslation::target));
  std::vector<SentenceGroup> groups;
  if (source.size() == 0 || target.size() == 0) {
    for (uint32_t i = 0; i < source.size(); ++i) groups.push_back({text::Span::at(i, 1), {}, 1});
    for (uint32_t j = 0; j < target.size(); ++j) groups.push_back({{}, text::Span::at(j, 1), 1});
    return groups;
  }
  sentences::Lexicon lexicon(source, target, known);
  std::vector<Point> anchors = find_anchors(source, target, lexicon.forward());
  FormModel form(source, target, anchors);
  for (size_t pass = 1;; ++pass) {
    report(job.progress, "Aligning", pass - 1, kPasses);
    groups = best_groups(source, target, lexicon, form, Band(anchors, {source.size(), target.size()}),
                         job.threads);
    if (pass == kPasses) break;
    if (pass == 1) lexicon.add_cognates(groups);
    lexicon.learn(groups);
    form.fit(groups);
    anchors = find_anchors(source, target, lexicon.forward());
  }
  doubt_poor_fit(groups, std::min(source.size(), target.size()));
  return groups;
}

}  // namespace precedent::alignment
