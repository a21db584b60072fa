#pragma once

#include "engines/cases/outcome_weights.h"
#include "engines/cases/splitter.h"

namespace costwise::cases {

/// Orders the moves of a subset by a rule of thumb: what they tell about the outcome for their
/// price. It proves nothing.
class Ranking {
 public:
  explicit Ranking(const Table& table, WorkMeter& meter)
      : table_(table), meter_(meter), outcomeWeights_(table) {}

  /// For the subset that `splitter` has loaded. Only the cheapest `mostMoves` are looked at,
  /// and the best `count` are wanted.
  void begin(Splitter& splitter, std::size_t mostMoves, std::size_t count);
  /// Looks at one more move, and returns whether that was the last.
  bool advance(Splitter& splitter);
  /// Those moves, or all if they are fewer, best first.
  std::vector<ColumnId> best();

 private:
  /// A weight, and the sum of w log w over the weights that it consists of.
  struct Spread {
    double weight = 0;
    double logs = 0;
  };

  Spread spreadOf(const Subset& subset);

  const Table& table_;
  WorkMeter& meter_;
  OutcomeWeights outcomeWeights_;
  std::size_t mostMoves_ = 0;
  std::size_t count_ = 0;
  double leastPerBit_ = 0;
  double mostBits_ = 0;  ///< That any test tells.
  bool countsRows_ = false;
  Spread whole_;
  ColumnId next_ = kNone;
  std::vector<std::pair<double, ColumnId>> moves_;  ///< With their price for a bit.
};

}  // namespace costwise::cases
