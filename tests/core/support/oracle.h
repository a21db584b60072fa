#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/problem.h"
#include "model/strategy.h"
#include "support/possible_worlds.h"

// Brute force for any problem. It calls nothing of the product, and is meant for up to about eight
// tests. It takes a problem before or after `withTies`: unless mistakes are allowed, a strategy
// ends just where no further tests could narrow the outcomes that remain, and names them all.
namespace costwise::testing {

double oraclePrice(const Mistakes& mistakes, OutcomeId truth, OutcomeId named);

/// The least expected cost, mistakes included, by dynamic programming over all partial answers.
/// Infinite if the cap cannot be kept. For `Mistakes::mostChance` see `oracleFront`.
double oracleOptimum(const Problem& problem);

/// For each test or set-up step, the least expected cost of starting with it. Nothing for one that
/// is done or hidden, or whose needs are not done. Infinite if the cap cannot be kept after it.
std::vector<std::optional<double>> oracleOptimaByFirstTest(const Problem& problem);

/// The least cost of a strategy's costliest path.
double oracleLeastCap(const Problem& problem);

struct FrontPoint {
  double testCost = 0;
  double mistakeChance = 0;
};

/// For a problem that allows mistakes, the strategies that no other beats in both respects, the
/// cheapest first. They can be very many from about five tests on.
std::vector<FrontPoint> oracleFront(const Problem& problem);

/// The corners of that front's convex hull: each is the only optimum at some price of a mistake.
std::vector<FrontPoint> oracleCorners(const Problem& problem);

struct Account {
  double testCost = 0;
  double mistakeChance = 0;
  double mistakePrice = 0;      ///< Expected.
  double worstCost = 0;         ///< Of the tests on a possible path, whatever its chance.
  bool overrulesRules = false;  ///< On some path the rules decide, and it names another outcome.

  double expectedCost() const { return testCost + mistakePrice; }
};

/// Runs the strategy on every possible world. Throws `std::logic_error` when it gives no outcome,
/// gives a wrong one where no mistake is allowed, runs a hidden test, repeats a test, skips a need,
/// or goes on after the outcome is determined. Where mistakes are allowed, only `given` excuses an
/// answer from having a branch.
///
/// `outcomes` are the strategy's, if it is for `withTies(problem)`.
Account oracleAccount(const Problem& problem, const Strategy& strategy,
                      const std::vector<std::string>& outcomes);
Account oracleAccount(const Problem& problem, const Strategy& strategy);

/// The account's expected cost. Also throws if a path costs more than `maxCost`.
double oracleCost(const Problem& problem, const Strategy& strategy);

/// Sums of decimal costs may pass a cap by rounding.
inline bool isWithinCap(double cost, double cap) {
  return cost <= cap + cap * 1e-12;
}

}  // namespace costwise::testing
