#pragma once

#include <optional>
#include <span>

#include "documents/match_analysis.h"

// What a job costs: each band's words less its discount, at a rate a word. `analyze` reports it.

namespace precedent::documents {

/// It keeps the cents of any job within 64 bits.
inline constexpr int kHighestRate = 1'000'000;

struct Rates {
  std::optional<double> per_word;
  std::string currency;
  /// In percent, for each of kMatchBands.
  std::array<double, kMatchBands.size()> discounts = {90, 70, 70, 50, 40, 30, 0, 0};

  /// Takes BAND=PERCENT, with commas between several. Throws Failure::kUsage.
  void set_discounts(std::string_view list);
};

/// Each band of each file is rounded to hundredths and the rest are sums, so that a quote adds up as printed.
struct Charge {
  int64_t weighted_hundredths = 0;
  int64_t cents = 0;

  double weighted_words() const { return static_cast<double>(weighted_hundredths) / 100; }
  double price() const { return static_cast<double>(cents) / 100; }
};

/// Of one band or, with none, of all.
Charge charge_for(const Rates& rates, std::span<const BandVolumes> files, std::optional<size_t> band = {});

/// A header, then a row for each band and total of each file and, if they are several, of all. `priced` adds
/// the columns of the quote. Columns from the third on are numbers.
std::vector<std::vector<std::string>> analysis_rows(const MatchAnalysis& analysis, const Rates& rates,
                                                    bool priced);
std::string analysis_csv(const MatchAnalysis& analysis, const Rates& rates = {}, bool priced = false);
void write_analysis_xlsx(const MatchAnalysis& analysis, const Rates& rates, const importers::ByteSink& sink);

}  // namespace precedent::documents
