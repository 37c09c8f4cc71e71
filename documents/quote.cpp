#include "documents/quote.h"

#include <fmt/format.h>

#include <cmath>

#include "base/strings.h"
#include "importers/table/cells.h"
#include "importers/table/workbook_writer.h"

namespace precedent::documents {

void Rates::set_discounts(std::string_view list) {
  for (const std::string_view item : split(list, ',')) {
    const size_t equals = std::min(item.find('='), item.size());
    std::string_view percent = trim(item.substr(std::min(equals + 1, item.size())));
    if (percent.ends_with('%')) percent.remove_suffix(1);
    const auto* const band = std::ranges::find(kMatchBands, ascii_lower(trim(item.substr(0, equals))));
    const double discount = parse_number<double>(percent).value_or(-1);
    if (band == kMatchBands.end() || !(discount >= 0 && discount <= 100)) {
      throw Error(
          Failure::kUsage,
          fmt::format(
              "the discount \"{}\" is not BAND=PERCENT, with 0 to 100 percent and one of the bands {}", item,
              fmt::join(kMatchBands, ", ")));
    }
    discounts.at(band - kMatchBands.begin()) = discount;
  }
}

Charge charge_for(const Rates& rates, std::span<const BandVolumes> files, std::optional<size_t> band) {
  // A product such as 0.145 may come out just below its true value, and must still be rounded up.
  constexpr double kSlack = 1e-7;
  Charge sum;
  for (const BandVolumes& file : files) {
    for (size_t i = band.value_or(0); i < (band ? *band + 1 : kMatchBands.size()); ++i) {
      const int64_t hundredths =
          std::llround(static_cast<double>(file.bands[i].words) * (100 - rates.discounts[i]) + kSlack);
      sum.weighted_hundredths += hundredths;
      sum.cents += std::llround(static_cast<double>(hundredths) * rates.per_word.value_or(0) + kSlack);
    }
  }
  return sum;
}

std::vector<std::vector<std::string>> analysis_rows(const MatchAnalysis& analysis, const Rates& rates,
                                                    bool priced) {
  std::vector<std::vector<std::string>> rows = {{"file", "band", "segments", "words", "characters"}};
  const std::string unit = rates.currency.empty() ? "" : " (" + rates.currency + ")";
  if (priced) rows[0].insert(rows[0].end(), {"discount (%)", "weighted words"});
  if (priced && rates.per_word) rows[0].insert(rows[0].end(), {"rate" + unit, "price" + unit});
  const auto add_rows = [&](const std::string& name, const BandVolumes& volumes,
                            std::span<const BandVolumes> files) {
    for (size_t i = 0; i <= kMatchBands.size(); ++i) {
      const std::optional<size_t> band = i < kMatchBands.size() ? std::optional(i) : std::nullopt;
      const Volume volume = band ? volumes.bands[i] : volumes.total();
      const Charge charge = charge_for(rates, files, band);
      auto& row = rows.emplace_back(std::vector{name, std::string(band ? kMatchBands[i] : "total"),
                                                std::to_string(volume.segments), std::to_string(volume.words),
                                                std::to_string(volume.characters)});
      if (priced)
        row.insert(row.end(), {band ? fmt::format("{}", rates.discounts[i]) : "",
                               fmt::format("{:.2f}", charge.weighted_words())});
      if (priced && rates.per_word)
        row.insert(row.end(), {fmt::format("{}", *rates.per_word), fmt::format("{:.2f}", charge.price())});
    }
  };
  for (const BandVolumes& file : analysis.files) add_rows(file.file, file, {&file, 1});
  if (analysis.files.size() > 1) add_rows("all files", analysis.all, analysis.files);
  return rows;
}

std::string analysis_csv(const MatchAnalysis& analysis, const Rates& rates, bool priced) {
  std::string csv;
  for (const std::vector<std::string>& row : analysis_rows(analysis, rates, priced))
    csv += importers::csv_row(row);
  return csv;
}

void write_analysis_xlsx(const MatchAnalysis& analysis, const Rates& rates, const importers::ByteSink& sink) {
  constexpr size_t kFirstNumber = 2;
  const std::vector<std::vector<std::string>> rows = analysis_rows(analysis, rates, true);
  importers::WorkbookWriter book(rows[0], kFirstNumber);
  for (const std::vector<std::string>& row : std::span(rows).subspan(1)) book.add(row);
  book.finish(sink);
}

}  // namespace precedent::documents
