#pragma once

#include <array>

#include "engines/cases/table.h"

// A code for two outcomes has one letter, but a table rarely has a test that spells it. A test
// *settles* a row if no row with another outcome gives the same answer. Whichever test comes first,
// the rows that it does not settle pay for a second, which costs at least the cheapest other test
// that splits the rows.
//
// A few rivals leave a row without any test that settles it, so this looks at all first tests for
// about the work of trying one.
namespace costwise::cases {

class SecondTestBound {
 public:
  SecondTestBound(const Table& table, WorkMeter& meter) : table_(table), meter_(meter) {}

  /// The larger of `known` and this bound on what any strategy pays for `rows`, summed by weight.
  /// They have several outcomes, no cell is uncertain, and no mistake is allowed.
  double improve(std::span<const Row> rows, double known);

 private:
  std::uint64_t weighSettled(std::span<const Row> rows, std::uint32_t block);

  const Table& table_;
  WorkMeter& meter_;
  /// The rows that have the first row's outcome, and then the others.
  std::vector<Row> sides_;
  std::size_t ownCount_ = 0;
  std::array<double, Table::kBlock> settled_{};  ///< By column of the block at hand.
};

}  // namespace costwise::cases
