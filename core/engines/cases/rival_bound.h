#pragma once

#include <array>

#include "engines/cases/table.h"

// A code lets every test part any two rows, but uncertain ones may be hard to part. On a row's path
// each rival has to be ruled out, or else every test has to be run that could do so. Each test
// succeeds with a chance of its own, and for one rival the cheapest way is to try them in the order
// of cost over chance. So every row pays at least that, for its hardest rival.
namespace costwise::cases {

class RivalBound {
 public:
  /// `table` is uncertain and allows no mistakes.
  RivalBound(const Table& table, WorkMeter& meter, Allowance& allowance);

  /// At most what any strategy pays for the subset, summed by weight.
  double of(const Subset& subset);

 private:
  struct Try {
    ColumnId column = kNone;
    float failure = 0;  ///< The chance that the rival stays, rounded down.
  };
  /// The first tests by which a row rules out a rival. Leaving out the rest only lowers the bound.
  using Tries = std::array<Try, 8>;

  void listTries(Row row, Row rival, Tries& tries);
  double costOf(const Tries& tries, std::span<const std::uint32_t> done) const;

  const Table& table_;
  WorkMeter& meter_;
  // By row and rival. Empty if the table is too large.
  std::vector<Tries> tries_;
  std::vector<float> hardness_;  ///< Their cost at the start, or -1 before they are listed.
};

}  // namespace costwise::cases
