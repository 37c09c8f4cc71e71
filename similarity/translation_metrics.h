#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "similarity/chrf.h"

// Scores translations against references, by BLEU (Papineni, Roukos, Ward and Zhu 2002) and chrF (Popović
// 2015). `evaluate` reports them, and tuning aims at a blend of the two.

namespace precedent::similarity {

/// The counts behind BLEU-4 and chrF2. Add those of sentences to score a corpus. BLEU ignores case,
/// and its tokens are each Chinese or Japanese character, each run of letters or digits, and each other sign.
struct MetricCounts {
  static constexpr size_t kBleuOrder = 4;
  struct Overlap {
    int32_t matched = 0;
    int32_t produced = 0;
    int32_t wanted = 0;
  };

  std::array<Overlap, kBleuOrder> tokens;
  std::array<Overlap, kChrfOrder> characters;

  MetricCounts& operator+=(const MetricCounts& other);
  MetricCounts& operator-=(const MetricCounts& other);
  double bleu() const;  ///< From 0 to 100.
  double chrf() const;
};

enum class CaseInChrf : bool { kIgnored, kCounted };

/// A reference translation, prepared for comparing with many outputs.
class Reference {
 public:
  explicit Reference(std::string_view text, CaseInChrf letter_case = CaseInChrf::kCounted);
  MetricCounts compare(std::string_view output) const;

 private:
  CaseInChrf case_;
  NgramCounts tokens_;
  NgramCounts characters_;
};

/// A blend of the two metrics.
struct Objective {
  double chrf = 0.75;
  double bleu = 0.25;
  /// Points off for each percent by which the output is longer than the references. chrF alone rewards
  /// padding where translations are poor.
  double padding = 0;
  double operator()(const MetricCounts& counts) const;
};

/// Paired bootstrap (Koehn 2004): the share of resamplings of the sentences in which `candidate` does not
/// beat `baseline`.
double bootstrap_p_value(std::span<const MetricCounts> baseline, std::span<const MetricCounts> candidate,
                         Objective objective, size_t resamplings = 1000, uint64_t seed = 1);

}  // namespace precedent::similarity
