#include "similarity/structure/path.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>

namespace precedent::similarity {
namespace {

enum Move : uint8_t { kDiagonal, kDown, kAcross };
/// So far below any path's value that no gain makes up for it.
constexpr int kUnreached = std::numeric_limits<int>::min() / 2;

/// The best ways into a cell, by the move that enters it. The cell's own score is not in them yet: it counts
/// only if the path leaves diagonally or ends there.
struct Arrivals {
  std::array<int, 3> value{kUnreached, kUnreached, kUnreached};
  std::array<Move, 3> previous{};

  Move best() const { return static_cast<Move>(std::ranges::max_element(value) - value.begin()); }

  template <Move kMove>
  void enter(const Arrivals& from, int gain, int right_angle) {
    const int down = from.value[kDown] - (kMove == kAcross ? right_angle : 0);
    const int across = from.value[kAcross] - (kMove == kDown ? right_angle : 0);
    const int straight = std::max(from.value[kDiagonal], down);
    previous[kMove] = across > straight ? kAcross : static_cast<Move>(down > from.value[kDiagonal]);
    value[kMove] = std::max(straight, across) + gain;
  }
};

Path trace_back(const ScoreMatrix& matrix, const std::vector<Arrivals>& table) {
  Cell cell{static_cast<int>(matrix.rows - 1), static_cast<int>(matrix.columns - 1)};
  Move move = table.back().best();
  Path path{table.back().value[move] + matrix.cells.back(), {cell}, std::vector<int>(matrix.rows)};
  path.mapping.back() = cell.column;
  while (cell != Cell{}) {
    const Move before = table[cell.row * matrix.columns + cell.column].previous[move];
    if (move != kDown) --cell.column;
    if (move != kAcross) path.mapping[--cell.row] = cell.column;
    if (move == kDiagonal) path.heads.push_back(cell);
    move = before;
  }
  std::ranges::reverse(path.heads);
  return path;
}

}  // namespace

Path best_path(const ScoreMatrix& matrix, const PathCosts& costs) {
  if (matrix.cells.empty()) return {};
  std::vector<Arrivals> table(matrix.cells.size());
  table[0].value[kDiagonal] = 0;
  const size_t width = matrix.columns;
  for (size_t row = 0; row < matrix.rows; ++row) {
    for (size_t column = 0; column < width; ++column) {
      const size_t here = row * width + column;
      if (row > 0 && column > 0 && matrix.may_step_diagonally(row - 1, column - 1))
        table[here].enter<kDiagonal>(table[here - width - 1], matrix.at(row - 1, column - 1), 0);
      if (row > 0)
        table[here].enter<kDown>(table[here - width], -costs.vertical * static_cast<int>(column),
                                 costs.right_angle);
      if (column > 0) table[here].enter<kAcross>(table[here - 1], -costs.horizontal, costs.right_angle);
    }
  }
  return trace_back(matrix, table);
}

}  // namespace precedent::similarity
