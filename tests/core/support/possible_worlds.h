#pragma once

#include <vector>

#include "model/problem.h"

// Every way in which a small problem's tests can come out. This calls nothing of the product.
namespace costwise::testing {

/// An answer to every test, hidden or not. A set-up step has the answer 0.
struct World {
  std::vector<AnswerId> answers;
  double chance = 0;
  OutcomeId outcome = 0;
};

/// Every combination of answers, the first test varying fastest, with its chance before anything is
/// given, known or confirmed. The outcomes are not filled in.
std::vector<World> allWorlds(const Problem& problem);

/// The worlds that agree with the evidence and that `given`, or a table that stands alone, allows.
/// A table has one for each outcome of the rows that can give those answers. If the rules mention a
/// hidden test and no mistake is allowed, a zero in the table of a node with parents rules worlds
/// out too. Their chances are conditioned on all that and on what is confirmed: they sum to 1, or
/// are all 0.
std::vector<World> possibleWorlds(const Problem& problem);

/// Whether the chances of the possible worlds sum to 1. If not, every strategy costs 0 here.
bool hasChances(const Problem& problem);

}  // namespace costwise::testing
