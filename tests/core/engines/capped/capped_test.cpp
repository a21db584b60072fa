#include <catch2/catch.hpp>

#include "engines/parameters.h"
#include "model/error.h"
#include "solve/solver.h"
#include "support/exhaustive.h"
#include "support/oracle.h"
#include "support/problems.h"
#include "support/uncertainty.h"

using namespace costwise;
using namespace costwise::testing;
using Catch::Contains;

namespace {

Problem cappedProblem(std::uint32_t seed) {
  const auto chances = static_cast<Chances>(seed % 5);
  return awkwardProblem(
      seed, 3 + seed % 4,
      {.chances = chances,
       .confirmed = seed % 3 != 0 && seed % 7 > 1 && chances != Chances::Table,
       .mistakes = seed % 3 == 0,
       .hidden = seed % 7 <= 1,
       .uncertain = seed % 2 == 0 && (chances == Chances::Table || chances == Chances::Cases),
       .cap = true});
}

/// One of `count` cases is true, and a test asks whether it is among the first so many. The first
/// case is by far the likeliest, so the cheapest strategy is lopsided.
Problem skewedSearch(std::uint32_t count) {
  Problem problem{.tests = {}, .atoms = {}, .rules = {}, .outcomes = {}, .hasNamedOutcomes = true};
  Cases cases;
  for (std::uint32_t row = 0; row < count; ++row) {
    problem.outcomes.push_back("case " + std::to_string(row));
    cases.outcomes.push_back(row);
    cases.weights.push_back(row == 0 ? 1 : cases.weights.back() / 2);
    if (row == 0) continue;
    problem.tests.push_back(yesNoTest("below " + std::to_string(row), 1, 0.5));
    problem.tests.back().column = row - 1;
    cases.columns.emplace_back(count);
    std::fill_n(cases.columns.back().begin(), row, 1);
  }
  problem.cases = std::make_shared<const Cases>(std::move(cases));
  return problem;
}

}  // namespace

TEST_CASE("a cap gives the optimum of exhaustive search, with true bounds on the way") {
  Parameters alone;
  alone.cappedHeadStart = 0;
  alone.cappedPerUncapped = 100;
  int bindingCaps = 0;
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    const Problem problem = cappedProblem(seed);
    const Problem loaded = asLoaded(problem);
    if (loaded.confirmed && !loaded.ties.empty()) continue;
    const double optimum = oracleOptimum(problem);
    core::Solver solver(loaded, {.limits = {.stepScale = seed % 4 == 0 ? 1 : 0.002,
                                            .parameters = seed % 8 < 4 ? &alone : nullptr}});
    while (solver.step() == SearchState::Running)
      REQUIRE(solver.bounds().lower <= optimum * (1 + 1e-9));
    const core::Result result = solver.result();
    REQUIRE(result.status == Status::Optimal);
    REQUIRE(agree(result.expectedCost, optimum));
    const Account account = oracleAccount(problem, result.strategy.value(), loaded.outcomes);
    REQUIRE(agree(account.expectedCost(), optimum));
    REQUIRE(agree(account.worstCost, result.flow.worstCost));
    REQUIRE(isWithinCap(account.worstCost,
                        problem.maxCost ? *problem.maxCost : oracleLeastCap(problem)));
    Problem free = problem;
    free.maxCost.reset();
    free.minimizesWorst = false;
    bindingCaps += agree(oracleOptimum(free), optimum) ? 0 : 1;
  }
  CHECK(bindingCaps > 40);
}

TEST_CASE("the least worst case of a search among 32 cases is that of halving") {
  Problem problem = skewedSearch(32);
  CHECK(core::solve(problem).flow.worstCost > 20);
  problem.minimizesWorst = true;
  const core::Result result = core::solve(problem);
  CHECK(result.status == Status::Optimal);
  CHECK(result.flow.worstCost == 5);
  CHECK(agree(result.expectedCost, 5));
}

TEST_CASE("a cap that cannot be kept is refused with the least one that can") {
  Problem problem = skewedSearch(17);
  problem.maxCost = 4.5;
  CHECK_THROWS_AS(core::solve(problem), CapTooLow);
  CHECK_THROWS_WITH(core::solve(problem),
                    Contains("can be kept is 5.") && Contains("--mistake-cost"));
}

TEST_CASE("a worst case that is not yet proved least is handed over as such") {
  Parameters impatient;
  impatient.cappedWorstPatience = 0;
  Problem problem = skewedSearch(24);
  problem.minimizesWorst = true;
  core::Solver solver(problem, {.limits = {.stepScale = 0.001, .parameters = &impatient}});
  double worst = 24;
  int higherOnes = 0;
  while (solver.step() == SearchState::Running) {
    const core::Result result = solver.result();
    if (!result.strategy || result.flow.worstCost == worst) continue;
    REQUIRE(result.flow.worstCost < worst);
    worst = result.flow.worstCost;
    if (worst == 5) continue;
    ++higherOnes;
    CHECK(result.status == Status::Feasible);
    CHECK_THAT(result.warnings.at(0), Contains("not proved to be the least"));
  }
  CHECK(higherOnes > 0);
  CHECK(solver.result().status == Status::Optimal);
  CHECK(solver.result().flow.worstCost == 5);
}
