#include <catch2/catch.hpp>

#include "io/load.h"
#include "solve/solver.h"
#include "support/exhaustive.h"
#include "support/oracle.h"
#include "support/problems.h"
#include "support/uncertainty.h"

using namespace costwise;
using namespace costwise::testing;

TEST_CASE("with its ties, a problem has the optimum of going on until nothing can be narrowed") {
  int withSomeTie = 0;
  int withOneTie = 0;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const auto chances = static_cast<Chances>(seed % 5);
    const Problem problem = awkwardProblem(seed, 2 + seed % 6,
                                           {.chances = chances,
                                            .confirmed = false,
                                            .hidden = true,
                                            .uncertain = chances == Chances::Table});
    const Problem loaded = asLoaded(problem);
    const core::Result result = core::solve(loaded);
    REQUIRE(result.status == Status::Optimal);
    REQUIRE(agree(result.expectedCost, oracleOptimum(problem)));
    REQUIRE(agree(oracleAccount(problem, result.strategy.value(), loaded.outcomes).testCost,
                  result.expectedCost));
    withSomeTie += loaded.ties.empty() ? 0 : 1;
    if (!problem.evidence.empty() || loaded.ties.empty()) continue;
    REQUIRE(isOneTie(loaded) == (result.strategy.value().root < loaded.outcomes.size()));
    withOneTie += isOneTie(loaded) ? 1 : 0;
  }
  CHECK(withSomeTie > 100);
  CHECK(withOneTie > 10);
}

TEST_CASE("answers that leave the same rows are followed once when a tie is checked") {
  const auto row = [](std::string outcome, const std::string& cell) {
    for (int column = 0; column < 40; ++column)
      outcome += "," + (cell.empty() ? "t" + std::to_string(column) : cell);
    return outcome + "\n";
  };
  const std::string cases = row("outcome", "") + row("ash", "?") + row("elm", "?") +
                            row("ash", "a or b") + row("ash", "c");
  const Problem problem = loadProblem({.cases = cases, .uncertain = true}).problem;
  CHECK(isOneTie(problem));
  CHECK(core::solve(problem).expectedCost == 0);
}
