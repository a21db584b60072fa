#pragma once

#include <catch2/catch.hpp>
#include <cstdint>

#include "analysis/analysis.h"
#include "analysis/losses.h"
#include "analysis/path.h"
#include "released.h"
#include "support/oracle.h"
#include "support/problems.h"

// Brute force over the table of all worlds, to hold the analyses against.
namespace costwise::testing {

inline Approx near(double value) {
  return Approx(value).epsilon(1e-9).margin(1e-11);
}

/// Every third round of seeds is a plain formula. The others mix all that a problem can have.
inline Problem seededCase(std::uint32_t seed) {
  if (seed / 4 % 3 > 0) {
    const auto chances = static_cast<Chances>(seed % 4);
    return awkwardProblem(seed, 4, {.chances = chances, .confirmed = chances != Chances::Table});
  }
  const Chances chances = seed % 2 == 0 ? Chances::Independent : Chances::Network;
  return awkwardProblem(seed, 5, {chances, false, false, false, false, false, false});
}

inline Strategy bestFor(const Problem& problem) {
  return solve(problem).strategy.value();
}

inline bool fits(const World& world, const Path& path) {
  return std::all_of(path.begin(), path.end(),
                     [&](Answered seen) { return world.answers[seen.test] == seen.answer; });
}

/// The sum of `quantity(world)` times the world's chance, over the worlds that fit.
template <typename Quantity>
double weighted(const std::vector<World>& worlds, const Path& path, Quantity quantity) {
  double sum = 0;
  for (const World& world : worlds) sum += fits(world, path) ? world.chance * quantity(world) : 0;
  return sum;
}

inline double massOf(const std::vector<World>& worlds, const Path& path) {
  return weighted(worlds, path, [](const World&) { return 1; });
}

/// The optimum of what remains after `path`, times the chance of that path.
inline double weightedOptimum(const Problem& problem, const Path& path) {
  const double mass = massOf(possibleWorlds(problem), path);
  return mass == 0 ? 0 : mass * oracleOptimum(condition(problem, path));
}

/// The same, when `test` has to come next, after any set-up that it needs.
inline double weightedChoice(const Problem& problem, const Path& path, TestId test) {
  const Problem before = condition(problem, path);
  const Problem after = condition(before, Path{{test, 0}});
  double cost = 0;
  for (std::size_t index = before.evidence.size(); index < after.evidence.size(); ++index) {
    cost += problem.tests[after.evidence[index].test].cost;
  }
  double sum = massOf(possibleWorlds(problem), path) * cost;
  for (AnswerId answer = 0; answer < problem.tests[test].answers.size(); ++answer) {
    sum += weightedOptimum(problem, extended(path, {test, answer}));
  }
  return sum;
}

/// (A or B or C) and (not A or D), where C costs 10 and the others 1.
inline Problem paperExample() {
  Instance instance{{}, {{"A"}, {"B"}, {"C", 10}, {"D"}}};
  Formula& formula = instance.formula;
  const Term a = formula.variable(0);
  const Term first = formula.anyOf(std::vector{a, formula.variable(1), formula.variable(2)});
  const Term second = formula.anyOf(std::vector{!a, formula.variable(3)});
  formula.setRoot(formula.allOf(std::vector{first, second}));
  return problemOf(instance);
}

inline void finish(Analysis& analysis) {
  while (analysis.step()) continue;
}

inline CheckedPlan checkedPlan(const Problem& problem, const Plan& plan) {
  PlanCheck check(problem, plan);
  finish(check);
  return check.checked();
}

inline Losses lossesOf(const Problem& problem, const CheckedPlan& strategy) {
  LossAnalysis analysis(problem, strategy);
  finish(analysis);
  return analysis.losses();
}

}  // namespace costwise::testing
