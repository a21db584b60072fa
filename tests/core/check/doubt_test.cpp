// The verifier on mistakes, hidden tests, uncertain cells and caps.
#include <array>
#include <catch2/catch.hpp>
#include <cmath>

#include "check/verifier.h"
#include "io/load.h"
#include "support/exhaustive.h"
#include "ties/ties.h"

using namespace costwise;
using namespace costwise::testing;
using Catch::Contains;

namespace {

/// A & B, where A costs 2 and is true in 30%, and B costs 5 and is true in 80%.
Problem bothOfTwo() {
  Problem problem{
      .tests = {yesNoTest("A", 2, 0.3), yesNoTest("B", 5, 0.8)}, .atoms = {{0}, {1}}, .rules = {}};
  Formula formula;
  formula.setRoot(formula.allOf(std::array{formula.variable(0), formula.variable(1)}));
  problem.rules = {{formula, 1}};
  return problem;
}

Strategy oneTest(std::size_t outcomeCount, TestId test, NodeId whenFalse, NodeId whenTrue) {
  StrategyBuilder builder(outcomeCount);
  return builder.finish(builder.neededTest(test, std::array{whenFalse, whenTrue}));
}

/// The first test is false for an ash, true for an elm and either for an oak. The second is either
/// for an elm, and false for the others.
Problem threeTrees() {
  Problem problem{.tests = {yesNoTest("hairy", 1, 0.5), yesNoTest("toothed", 1, 0.5)},
                  .atoms = {},
                  .rules = {},
                  .outcomes = {"ash", "elm", "oak"},
                  .hasNamedOutcomes = true};
  problem.tests[0].column = 0;
  problem.tests[1].column = 1;
  const std::vector<std::vector<double>> spread{{1, 0}, {0, 1}, {0.5, 0.5}};
  problem.cases = std::make_shared<const Cases>(
      Cases{{{0, 1, 2}, {0, 2, 0}}, {1, 1, 1}, {}, {0, 1, 2}, {spread, spread}});
  return withTies(problem);
}

/// "Some a, and some pair of an a and its b" at a price of 1, with `joint` between the pairs. All
/// the a are mentioned first, which is a poor order to count in.
Problem pairs(int count, const std::string& joint) {
  std::string some = "a0";
  std::string both = "(a0 & b0)";
  for (int pair = 1; pair < count; ++pair) {
    const std::string number = std::to_string(pair);
    some += " | a" + number;
    both.append(joint).append("(a").append(number).append(" & b").append(number).append(")");
  }
  return loadProblem({.formula = "(" + some + ") & (" + both + ")", .mistakeCost = "1"}).problem;
}

}  // namespace

TEST_CASE("mistakes are priced anew, and a wrong price is rejected") {
  Problem problem = bothOfTwo();
  problem.mistakes = Mistakes{{10, 100}};
  const Strategy trustsA = oneTest(2, 0, Strategy::kFalse, Strategy::kTrue);
  const Flow flow = verify(problem, trustsA, 2 + 0.3 * 0.2 * 10);
  CHECK(flow.testCost == 2);
  CHECK(agree(flow.mistakeChance, 0.06));
  CHECK(agree(flow.probabilityTrue, 0.24));
  CHECK(agree(flow.chanceWrong[Strategy::kTrue], 0.2));
  CHECK(flow.chanceWrong[Strategy::kFalse] == 0);
  CHECK(agree(flow.arcChanceWrong[1], 0.2));
  CHECK_THROWS_WITH(verify(problem, trustsA, 2), Contains("not the one claimed"));
  CHECK_THROWS_WITH(verify(problem, trustsA, 2 + 0.06 * 100), Contains("not the one claimed"));
  CHECK(agree(verify(problem, StrategyBuilder().finish(Strategy::kFalse)).expectedCost, 24));

  problem.mistakes->confusions = {{0, 1, 50}};
  CHECK(agree(verify(problem, trustsA).expectedCost, 5));
  problem.mistakes = Mistakes{{0, 0}, {}, 0.05};
  CHECK_THROWS_WITH(verify(problem, trustsA), Contains("errs more often"));
}

TEST_CASE("a price is no excuse for a missing branch") {
  Problem problem = bothOfTwo();
  problem.mistakes = Mistakes::atOnePrice(2, 10);
  problem.tests[0].answers = {"low", "mid", "high"};
  problem.tests[0].chances = {0.5, 0.3, 0.2};
  StrategyBuilder builder;
  const Strategy lacksHigh = builder.finish(
      builder.test(0, std::array{Strategy::kFalse, Strategy::kTrue, Strategy::kImpossible}));
  CHECK_THROWS_AS(verify(problem, lacksHigh), DiagramRejected);
  problem.atoms.push_back({0, {2}});
  problem.given.setRoot(!problem.given.variable(2));
  CHECK(agree(verify(problem, lacksHigh).mistakeChance, 0.3 / 0.8 * 0.2));
}

TEST_CASE("a broken cap is rejected, also on a path without a chance") {
  Problem problem = bothOfTwo();
  problem.tests[0].chances = {1, 0};
  StrategyBuilder builder;
  const Strategy both = builder.finish(
      builder.test(0, Strategy::kFalse, builder.test(1, Strategy::kFalse, Strategy::kTrue)));
  problem.maxCost = 7;
  CHECK(verify(problem, both, 2).worstCost == 7);
  problem.maxCost = 6.999;
  CHECK_THROWS_WITH(verify(problem, both, 2), Contains("more than the cap"));
}

TEST_CASE("a hidden test may not be run") {
  Problem problem = bothOfTwo();
  problem.mistakes = Mistakes::atOnePrice(2, 10);
  problem.tests[0].isHidden = true;
  CHECK_THROWS_WITH(verify(problem, oneTest(2, 0, Strategy::kFalse, Strategy::kTrue)),
                    Contains("cannot be tested"));
}

TEST_CASE("a tie must be all that remains, when nothing could narrow it") {
  const Problem problem = threeTrees();
  const auto named = [&](std::vector<OutcomeId> members) {
    return outcomeNaming(problem, members).value();
  };
  REQUIRE(problem.outcomes.size() == 5);
  const auto strategy = [&](NodeId whenSmooth, NodeId whenHairyAlone) {
    StrategyBuilder builder(5);
    return builder.finish(builder.test(0, whenSmooth, builder.test(1, whenHairyAlone, 1)));
  };
  CHECK(agree(verify(problem, strategy(named({0, 2}), named({1, 2}))).expectedCost, 1.5));
  CHECK_THROWS_WITH(verify(problem, strategy(0, named({1, 2}))), Contains("not what remains"));
  CHECK_THROWS_WITH(verify(problem, strategy(named({0, 2}), 2)), Contains("not what remains"));
  CHECK_THROWS_WITH(verify(problem, oneTest(5, 0, named({0, 2}), named({1, 2}))),
                    Contains("could narrow"));
}

TEST_CASE("a guess is priced quickly where unit literals settle the rest") {
  const Flow flow = verify(pairs(30, " | "), StrategyBuilder().finish(Strategy::kTrue));
  CHECK(agree(flow.mistakeChance, std::pow(0.75, 30)));
}

TEST_CASE("a guess that takes long to price is priced in steps") {
  core::Verifier verifier(std::make_shared<const Problem>(pairs(15, " xor ")),
                          {StrategyBuilder().finish(Strategy::kFalse), {}}, std::nullopt);
  int steps = 1;
  while (!verifier.step()) ++steps;
  CHECK(steps > 3);
  CHECK(agree(verifier.takeFlow().mistakeChance, (1 - std::pow(0.5, 15)) / 2));
}

TEST_CASE("a guess over a long log with empty cells is priced row by row") {
  // The formula is the parity of all columns, so one empty cell makes a row's verdict a toss-up.
  constexpr int kColumns = 40;
  constexpr int kRows = 3000;
  std::string formula = "c0";
  for (int column = 1; column < kColumns; ++column) formula += " xor c" + std::to_string(column);
  Problem problem = loadProblem({.formula = formula, .mistakeCost = "1"}).problem;
  Cases cases{.columns = {}, .weights = std::vector<double>(kRows, 1)};
  for (Test& test : problem.tests) {
    test.column = cases.columns.size();
    cases.spreads.push_back({{1, 0}, {0, 1}, {0.5, 0.5}});
    std::vector<std::uint16_t>& cells = cases.columns.emplace_back(kRows);
    for (int row = 0; row < kRows; row += 2) cells[row] = (row + *test.column) % 5 == 0 ? 1 : 2;
  }
  problem.cases = std::make_shared<const Cases>(std::move(cases));
  CHECK(agree(verify(problem, StrategyBuilder().finish(Strategy::kFalse)).mistakeChance, 0.25));
}
