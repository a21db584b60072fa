#pragma once

#include "engines/cases/outcome_weights.h"

// A code lets every test tell a whole letter, but a noisy one tells a fraction of a bit. Fix any
// chances r for a test's answers. Whatever came before, the test then tells on average no more
// about the row than the divergence of that row's cell from r. A row meets a test at most once, so
// each pair of them is an *offer* of so many bits for the test's cost.
//
// A strategy has to bring the outcome's entropy down to what is left at its leaves, and at best it
// buys the cheapest bits. Let λ be the price of the last. By Gibbs' inequality, entropy that is
// left among n outcomes costs λ a bit in mistakes too, but for log₂(1 + (n − 1) 2^(−price / λ))
// bits.
namespace costwise::cases {

class InformationBound {
 public:
  InformationBound(const Table& table, WorkMeter& meter);

  /// At most what any strategy pays for a subset of a noisy table, summed by weight.
  double of(const Subset& subset);

 private:
  struct Offer {
    double perBit = 0;
    double bits = 0;
    double cost = 0;
    double forgiven = 0;  ///< The bits that may be left for nothing at that price.
    Row row = 0;
    ColumnId column = 0;
  };

  const Table& table_;
  WorkMeter& meter_;
  OutcomeWeights outcomeWeights_;
  std::vector<Offer> offers_;    ///< The cheapest bits first.
  std::vector<double> weights_;  ///< By row. All zero between calls.
};

}  // namespace costwise::cases
