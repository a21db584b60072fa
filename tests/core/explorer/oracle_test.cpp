#include "support/oracle.h"

#include <array>
#include <catch2/catch.hpp>
#include <cmath>

#include "model/yes_no.h"
#include "support/exhaustive.h"
#include "support/problems.h"
#include "support/random_networks.h"
#include "support/tables.h"
#include "support/uncertainty.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

Strategy oneTest(std::size_t outcomes, TestId test, NodeId whenFalse, NodeId whenTrue) {
  StrategyBuilder builder(outcomes);
  return builder.finish(builder.test(test, whenFalse, whenTrue));
}

}  // namespace

TEST_CASE("the oracle agrees with the exhaustive search for yes/no tests") {
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    INFO("seed " << seed);
    const Instance instance = awkwardDependent(seed, 5);
    REQUIRE(agree(oracleOptimum(problemOf(instance)),
                  exhaustiveOptimum(instance, jointWorlds(instance))));
  }
}

TEST_CASE("the oracle prices a strategy, and rejects each kind of fault") {
  Problem problem;
  problem.tests = {yesNoTest("A", 1, 0.5), yesNoTest("B", 2, 0.25), setupStep("visit", 10)};
  problem.tests[1].needs = {2};
  problem.atoms = {{0}, {1}};
  Formula both;
  both.setRoot(both.allOf(std::array{both.variable(0), both.variable(1)}));
  problem.rules = {{both, 1}};
  StrategyBuilder builder(2);
  const auto test = [&](TestId id, const std::vector<NodeId>& next) {
    return builder.neededTest(id, next);
  };
  const auto costOf = [&](NodeId root) { return oracleCost(problem, builder.finish(root)); };
  const NodeId second = test(2, {test(1, {0, 1})});
  CHECK(costOf(test(0, {0, second})) == 7);
  CHECK(oracleOptimum(problem) == 7);
  CHECK(oracleOptimaByFirstTest(problem) ==
        std::vector<std::optional<double>>{7, std::nullopt, 12});
  CHECK_THROWS_WITH(costOf(test(0, {0, 1})), "an outcome is wrong");
  CHECK_THROWS_WITH(costOf(test(0, {0, test(1, {0, 1})})), "a path skips a need");
  CHECK_THROWS_WITH(costOf(test(0, {Strategy::kImpossible, second})),
                    "a possible answer has no branch");
  CHECK_THROWS_WITH(costOf(test(0, {second, second})), "a test follows a determined outcome");
  CHECK_THROWS_WITH(costOf(test(2, {test(0, {0, second})})), "a path repeats a test");
  problem.confirmed = 1;
  CHECK(oracleOptimum(problem) == 13);
}

TEST_CASE("most seeded problems of each kind cost something") {
  for (const Chances chances :
       {Chances::Independent, Chances::Network, Chances::Cases, Chances::Table}) {
    int costly = 0;
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
      if (oracleOptimum(awkwardProblem(seed, 4, {chances})) > 0) ++costly;
    }
    CHECK(costly > 22);
  }
}

TEST_CASE("the oracle prices the mistakes of an imperfect test") {
  Problem problem = illness(0.9);
  problem.mistakes = Mistakes{{10, 100}};
  const Account account = oracleAccount(problem, oneTest(2, 1, 0, 1));
  CHECK(agree(account.testCost, 1));
  CHECK(agree(account.mistakeChance, 0.8 * 0.25 + 0.2 * 0.1));
  CHECK(agree(account.mistakePrice, 0.8 * 0.25 * 10 + 0.2 * 0.1 * 100));
  CHECK(agree(oracleOptimum(problem), 5));
  CHECK_THROWS_WITH(oracleCost(problem, oneTest(2, 0, 0, 1)), "a hidden test is run");
  problem.maxCost = 0.5;
  CHECK(agree(oracleOptimum(problem), 8));
  CHECK_THROWS_WITH(oracleCost(problem, oneTest(2, 1, 0, 1)), "a path breaks the cap");
  problem.mistakes->confusions = {{0, 1, 5}};
  CHECK(agree(oracleOptimum(problem), 4));
}

TEST_CASE("without a price the oracle tests only while that can narrow the outcomes") {
  const std::vector<std::string> outcomes{"false", "true", "false or true"};
  CHECK(oracleOptimum(illness(0.9)) == 0);
  CHECK(agree(oracleOptimum(illness(1)), 1));
  CHECK(oracleAccount(illness(1), oneTest(3, 1, 0, 2), outcomes).worstCost == 1);
  CHECK_THROWS_WITH(oracleAccount(illness(1), oneTest(3, 1, 0, 1), outcomes),
                    "an outcome is wrong");
  CHECK_THROWS_WITH(oracleAccount(illness(0.9), oneTest(3, 1, 0, 2), outcomes),
                    "a test follows a determined outcome");
}

TEST_CASE("the oracle draws uncertain cells, and trades the worst case against the average") {
  // Each of the first three tests singles out a row, and the last gives each its own answer.
  Problem problem = tableOf({8, 1, 1}, {2, 2, 2, 3}, 3, 3, [](std::uint32_t row, TestId test) {
    return test == 3 ? row : row == test ? 1 : 0;
  });
  CHECK(agree(oracleOptimum(problem), 2.4));
  CHECK(oracleLeastCap(problem) == 3);
  problem.maxCost = 2.9;
  CHECK(std::isinf(oracleOptimum(problem)));
  problem.maxCost.reset();
  problem.minimizesWorst = true;
  CHECK(agree(oracleOptimum(problem), 3));

  problem.minimizesWorst = false;
  Cases cases = *problem.cases;
  cases.spreads = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0.25, 0.75, 0}}, {}, {}, {}};
  cases.columns[0][0] = 3;
  problem.cases = std::make_shared<Cases>(cases);
  CHECK(agree(oracleOptimaByFirstTest(problem)[0].value(), 2 + 0.4 * 3));
}

TEST_CASE("the oracle's optimum at any price is at a corner of its front") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const ProblemMix mix{.chances = static_cast<Chances>(seed % 5),
                         .mistakes = true,
                         .hidden = seed % 3 == 0,
                         .uncertain = seed % 2 == 0,
                         .cap = seed % 4 == 0};
    Problem problem = awkwardProblem(seed, 3, mix);
    const double price = 3.0 + seed;
    problem.mistakes = Mistakes::atOnePrice(problem.outcomes.size(), price);
    for (const auto& front : {oracleFront(problem), oracleCorners(problem)}) {
      double least = price;
      for (const auto [tests, wrong] : front) least = std::min(least, tests + price * wrong);
      CHECK(agree(least, oracleOptimum(problem)));
    }
  }
}

TEST_CASE("both searches over a table agree on prices and hidden tests") {
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    Problem problem = faultTable(seed, 8, 4);
    if (seed % 4 != 0) allowMistakes(dice, problem);
    if (seed % 2 == 0) hideSome(dice, problem);
    CHECK(agree(optimumOverRowSets(problem), oracleOptimum(problem)));
  }
}
