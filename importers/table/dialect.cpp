#include "importers/table/dialect.h"

#include <algorithm>
#include <map>

#include "base/strings.h"
#include "importers/table/layout.h"
#include "importers/text/text_stream.h"

namespace precedent::importers {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

/// Reads past the quote at `at`, and returns the offset after the closing one, or kNowhere.
size_t read_enclosed(std::string_view text, size_t at, std::string& cell) {
  for (++at;; at += 2) {
    const size_t quote = text.find('"', at);
    if (quote == kNowhere) return kNowhere;
    cell += text.substr(at, quote - at);
    at = quote;
    if (text.substr(at + 1, 1) != "\"") return at + 1;
    cell += '"';
  }
}

std::vector<QuotedRow> sample_rows(std::string_view sample, char delimiter, bool cut) {
  constexpr size_t kMostRows = 2000;
  std::vector<QuotedRow> rows;
  while (!sample.empty() && rows.size() < kMostRows) {
    QuotedRow row = split_quoted(sample, delimiter);
    sample.remove_prefix(row.size);
    if (cut && sample.empty() && !rows.empty()) break;
    if (row.unclosed || row.cells.size() > 1 || !trim(row.cells[0]).empty()) rows.push_back(std::move(row));
  }
  return rows;
}

bool is_tab_separated(std::string_view sample) {
  std::string lines(sample);
  std::ranges::replace(lines, '\r', '\n');
  size_t filled = 0;
  size_t tabbed = 0;
  for (const std::string_view line : split(lines, '\n')) {
    filled += !trim(line).empty();
    tabbed += trim(line).find('\t') != kNowhere;
  }
  return tabbed > 0 && tabbed * 2 >= filled;
}

/// Whether nearly every `mark` has a space or a line end after it, as punctuation has.
bool mostly_spaced(std::string_view sample, char mark) {
  size_t marks = 0;
  size_t spaced = 0;
  for (size_t at = 0; (at = sample.find(mark, at)) != kNowhere; ++marks) {
    spaced += trim(sample.substr(++at, 1)).empty();
  }
  return spaced * 10 >= marks * 9;
}

/// How well `delimiter` makes a table of the sample: the share of rows, after any title, that have the
/// commonest number of cells, plus 1 if there is a header that names languages.
double table_score(std::string_view sample, char delimiter, bool cut) {
  std::vector<Row> head;
  std::map<size_t, double> widths;
  double rows = 0;
  for (QuotedRow& row : sample_rows(sample, delimiter, cut)) {
    constexpr size_t kMostTitleRows = 3;
    const bool title = row.cells.size() == 1 && widths.empty() && head.size() < kMostTitleRows;
    rows += title ? 0.05 : 1;
    if (row.cells.size() > 1) widths[row.cells.size()] += row.stray_quote ? 0.8 : 1;
    if (head.size() < kHeadRows) head.push_back({std::move(row.cells)});
  }
  double commonest = 0;
  for (const auto& [width, count] : widths) commonest = std::max(commonest, count);
  return commonest == 0 ? 0 : commonest / rows + (has_header(head) ? 1 : 0);
}

}  // namespace

QuotedRow split_quoted(std::string_view text, char delimiter) {
  const std::string stops = {delimiter, '\n', '\r'};
  const std::string_view padding = delimiter == '\t' ? "" : " ";
  const auto past_padding = [&](size_t at) {
    return std::min(text.find_first_not_of(padding, at), text.size());
  };
  QuotedRow row;
  size_t at = 0;
  for (bool more = true; more; ++at) {
    const size_t begin = past_padding(at);
    std::string cell;
    bool quoted = text.substr(begin, 1) == "\"";
    if (quoted) {
      at = read_enclosed(text, begin, cell);
      row.unclosed = row.unclosed || at == kNowhere;
      at = at == kNowhere ? at : std::min(text.find_first_not_of(' ', at), text.size());
      quoted = at == text.size() || (at != kNowhere && stops.find(text[at]) != kNowhere);
    }
    if (quoted) {
      row.lines += count_line_ends(cell);
    } else {
      at = std::min(text.find_first_of(stops, begin), text.size());
      cell = text.substr(begin, at - begin);
      cell.resize(cell.find_last_not_of(padding) + 1);
      row.stray_quote = row.stray_quote || cell.find('"') != kNowhere;
    }
    row.cells.push_back(std::move(cell));
    row.quoted.push_back(quoted);
    more = at < text.size() && text[at] == delimiter;
  }
  row.size = std::min(at + (text.substr(at - 1, 2) == "\r\n" ? 1 : 0), text.size());
  return row;
}

std::vector<char> likely_delimiters(std::string_view sample, bool cut, bool called_csv) {
  constexpr double kLeastScore = 0.6;
  constexpr double kTie = 0.02;
  std::map<char, double> scores;
  for (const char delimiter : {'\t', ',', ';', '|'}) scores[delimiter] = table_score(sample, delimiter, cut);
  for (const char mark : {',', ';'}) {
    if (!called_csv && scores[mark] <= 1 && mostly_spaced(sample, mark)) scores[mark] = 0;
  }
  // Sentences hold commas but not tabs, so only a header outweighs tabs.
  if (is_tab_separated(sample)) scores['\t'] = std::max(scores['\t'], 1.1);
  double best = 0;
  for (const auto& [delimiter, score] : scores) best = std::max(best, score);
  std::vector<char> likely;
  for (const auto& [delimiter, score] : scores) {
    if (score >= std::max(kLeastScore, best - kTie)) likely.push_back(delimiter);
  }
  return likely;
}

bool evidently_quoted(std::string_view sample, bool cut, bool from_start) {
  const std::vector<QuotedRow> rows = sample_rows(sample, '\t', cut);
  bool all_quoted = true;
  bool escapes = false;
  bool commas_explain = true;  // Excel quotes exactly the cells that have a comma.
  size_t quoted_cells = 0;
  for (const QuotedRow& row : rows) {
    if (row.unclosed || row.stray_quote) return false;
    for (size_t i = 0; i < row.cells.size(); ++i) {
      const std::string& cell = row.cells[i];
      const bool bare_number = cell.find_first_not_of("0123456789.") == kNowhere;
      all_quoted = all_quoted && (row.quoted[i] || bare_number || row.cells.size() == 1);
      commas_explain = commas_explain && row.quoted[i] == (cell.find(',') != kNowhere) &&
                       cell.find("“") == kNowhere && cell.find("「") == kNowhere;
      if (!row.quoted[i]) continue;
      ++quoted_cells;
      // A quoted cell with a line break or a tab suggests a spreadsheet. One with both does not: it may be an
      // ordinary quotation that opens in one row and closes in the next.
      const bool broken = cell.find_first_of("\r\n") != kNowhere;
      const bool tabbed = cell.find('\t') != kNowhere;
      escapes = escapes || cell.find('"') != kNowhere || (broken != tabbed && row.cells.size() > 1);
    }
  }
  return escapes || (quoted_cells >= 2 && rows.size() >= 2 && ((all_quoted && from_start) || commas_explain));
}

}  // namespace precedent::importers
