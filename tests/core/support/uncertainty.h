#pragma once

#include <utility>

#include "model/problem.h"
#include "support/seeded.h"
#include "ties/ties.h"

// Seeded ways to take certainty from a problem of any size. Apply them in the order of this file.
namespace costwise::testing {

/// Makes some cells of the cases uncertain. Each can still give the answer that it had. In a table
/// alone, some rows get another outcome.
void blurCells(Dice& dice, Problem& problem);

/// Prices near those at which tests begin to pay: one for all, or by outcome and with confusions.
/// In a table alone, some rows get another outcome.
void allowMistakes(Dice& dice, Problem& problem);

/// Hides a test or two, and what needs them, but nothing that the evidence has or needs. In a table
/// that must be so, rows that no test tells apart any more get one outcome.
void hideSome(Dice& dice, Problem& problem);

/// `minimizesWorst`, or a `maxCost` that can be kept and often just so. For small problems alone.
void addCap(Dice& dice, Problem& problem);

/// What the solver gets when this problem is read: its ties are listed before its evidence is in.
inline Problem asLoaded(Problem problem) {
  const std::vector<Answered> evidence = std::exchange(problem.evidence, {});
  problem = condition(withTies(std::move(problem)), evidence);
  // No set-up step counts as done that did not before.
  problem.evidence = evidence;
  return problem;
}

}  // namespace costwise::testing
