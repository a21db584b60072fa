#include <catch2/catch.hpp>

#include "model/error.h"
#include "solve/solver.h"
#include "support/exhaustive.h"
#include "support/oracle.h"
#include "support/problems.h"
#include "support/seeded.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

Problem erringProblem(std::uint32_t seed) {
  return awkwardProblem(seed, 2 + seed % 3,
                        {.chances = static_cast<Chances>(seed % 5),
                         .confirmed = false,
                         .mistakes = true,
                         .hidden = seed % 4 == 0});
}

double leastCostWithin(const std::vector<FrontPoint>& points, double share) {
  for (const FrontPoint point : points) {
    if (isWithinCap(point.mistakeChance, share)) return point.testCost;
  }
  return Bounds{}.upper;
}

}  // namespace

TEST_CASE("a share of mistakes is kept, at no more than any price gives, with a true bound") {
  std::array<int, 3> endings{};
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Problem problem = erringProblem(seed);
    const std::vector<FrontPoint> front = oracleFront(problem);
    const std::vector<FrontPoint> corners = oracleCorners(problem);
    Dice dice(seed);
    const double share = dice.oneIn(2) ? dice.pick(corners).mistakeChance
                                       : front[0].mistakeChance * dice.below(100) / 100;
    problem.mistakes = Mistakes::atOnePrice(problem.outcomes.size(), 0);
    problem.mistakes->mostChance = share;
    const double optimum = leastCostWithin(front, share);
    if (optimum == Bounds{}.upper) {
      CHECK_THROWS_WITH(core::solve(problem), Catch::Contains("Every strategy errs"));
      ++endings[0];
      continue;
    }
    const core::Result result = core::solve(problem);
    const Account account = oracleAccount(problem, result.strategy.value());
    REQUIRE(account.mistakeChance <= share * (1 + 1e-9));
    REQUIRE(agree(account.testCost, result.expectedCost));
    REQUIRE(result.expectedCost <= leastCostWithin(corners, share) * (1 + 1e-9));
    REQUIRE(result.bounds.lower <= optimum * (1 + 1e-9));
    ++endings[result.status == Status::Optimal ? 1 : 2];
  }
  for (const int count : endings) CHECK(count >= 10);
}
