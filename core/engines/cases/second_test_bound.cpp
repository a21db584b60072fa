#include "engines/cases/second_test_bound.h"

#include <algorithm>

#include "base/invariant.h"
#include "base/rounding.h"

namespace costwise::cases {
namespace {

/// The first two columns that split the rows. The second may be `kNone`.
std::array<ColumnId, 2> cheapestTwo(const Table& table, std::span<const Row> rows) {
  std::array<ColumnId, 2> found{kNone, kNone};
  std::size_t count = 0;
  for (std::uint32_t block = 0; block < table.blockCount() && count < 2; ++block) {
    for (std::uint64_t bits = table.splitting({rows, {}}, block); bits != 0 && count < 2;
         bits &= bits - 1) {
      found[count++] = block * Table::kBlock + std::countr_zero(bits);
    }
  }
  return found;
}

}  // namespace

/// Returns the columns of the block that settle a row.
std::uint64_t SecondTestBound::weighSettled(std::span<const Row> rows, std::uint32_t block) {
  const std::span<const Row> sides(sides_.data(), rows.size());
  std::uint64_t settling = 0;
  std::size_t compared = 0;
  // Neighbours in a table are often alike, so the sample is spread out.
  const std::uint32_t sample = table_.parameters().casesComparedRows;
  const std::size_t ownStride = (sides.size() - ownCount_) / sample + 1;
  const std::size_t otherStride = sides.size() / sample + 1;
  for (std::size_t place = 0; place < sides.size(); ++place) {
    const Row row = sides[place];
    const std::span<const Row> others = place < ownCount_ ? sides.subspan(ownCount_) : sides;
    std::uint64_t left = ~std::uint64_t{0};
    const std::size_t stride = place < ownCount_ ? ownStride : otherStride;
    for (std::size_t index = 0; index < others.size() && left != 0; index += stride) {
      const Row other = others[index];
      if (table_.outcome(other) != table_.outcome(row)) left &= table_.differing(row, other, block);
      ++compared;
    }
    for (const std::uint32_t test : MembersOf(left & ~settling)) settled_[test] = 0;
    for (const std::uint32_t test : MembersOf(left)) settled_[test] += table_.weight(row);
    settling |= left;
  }
  meter_.count(rows.size() + compared / 2);
  return settling;
}

double SecondTestBound::improve(std::span<const Row> rows, double known) {
  const auto [cheapest, next] = cheapestTwo(table_, rows);
  COSTWISE_ASSERT(cheapest != kNone);
  if (next == kNone) return known;
  sides_.resize(std::max(sides_.size(), rows.size()));
  ownCount_ = 0;
  std::size_t back = rows.size();
  double weight = 0;
  for (const Row row : rows) {
    sides_[table_.outcome(row) == table_.outcome(rows[0]) ? ownCount_++ : --back] = row;
    weight += table_.weight(row);
  }

  const std::vector<Column>& columns = table_.columns();
  double least = (columns[cheapest].cost + columns[next].cost) * weight;
  for (std::uint32_t block = cheapest / Table::kBlock; block < table_.blockCount(); ++block) {
    const ColumnId start = block * Table::kBlock;
    if (least <= known || columns[start].cost * weight >= least) break;
    for (const std::uint32_t test : MembersOf(weighSettled(rows, block))) {
      const double second = columns[start + test == cheapest ? next : cheapest].cost;
      const double unsettled = remainderAtLeast(weight, settled_[test], rows.size());
      least = std::min(least, columns[start + test].cost * weight + second * unsettled);
    }
  }
  return std::max(known, least);
}

}  // namespace costwise::cases
