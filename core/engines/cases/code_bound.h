#pragma once

#include "engines/cases/outcome_weights.h"

// A strategy spells each outcome in answers, as a prefix code does, and no code is shorter than
// Huffman's. A path of d tests costs at least the d cheapest tests that split the rows.
//
// To join the two, write that cost as a sum of rises: every test on a path pays the cheapest cost,
// every test but the first also pays the rise to the second cheapest, and so on. The tests past
// depth m form a forest with no more trees than m tests have combinations of answers. The lightest
// such forest is Huffman's, stopped when that many trees are left. So one run bounds every rise.
//
// An outcome may have many leaves, and pays at least for the nearest. Outcomes that can tie may
// share a leaf, so only some that cannot are spelt. With mistakes, an outcome may have no leaf at
// all.
namespace costwise::cases {

class CodeBound {
 public:
  CodeBound(const Table& table, WorkMeter& meter);

  /// At most what any strategy pays for the subset after its first `skipped` tests, summed by
  /// weight, if it runs a test at all.
  double of(const Subset& subset, std::size_t skipped = 0);

 private:
  double listWeights(const Subset& subset);
  double spell(std::size_t skipped);
  void mergeLightest();
  void listRises(const Subset& subset, std::size_t most);
  double byForests(std::size_t skipped) const;
  double byLevels(std::size_t skipped) const;

  const Table& table_;
  WorkMeter& meter_;
  OutcomeWeights outcomeWeights_;
  std::vector<std::uint32_t> answerCounts_;  ///< Of the columns, descending.
  std::size_t widest_ = table_.widest();

  std::size_t outcomes_ = 0;
  std::vector<double> weights_;  ///< Of the outcomes, ascending.
  std::vector<double> trees_;    ///< What each merge weighs.
  std::vector<double> sums_;     ///< What the first so many merges weigh together.
  std::size_t merges_ = 0;
  std::vector<double> rises_;  ///< From each cost to the next, cheapest first.
};

}  // namespace costwise::cases
