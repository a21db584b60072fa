#include <catch2/catch.hpp>
#include <numeric>

#include "engines/cases/cases_engine.h"
#include "engines/cases/information_bound.h"
#include "engines/cases/prover.h"
#include "engines/cases/rival_bound.h"
#include "engines/cases/splitter.h"
#include "engines/cases/sweep.h"
#include "engines/parameters.h"
#include "prepared.h"
#include "support/checked_run.h"
#include "support/problems.h"
#include "support/tables.h"
#include "support/uncertainty.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

void requireOracleOptimum(const Problem& problem, std::uint32_t seed) {
  const auto search = cases::kEngine.start(problem, {.stepScale = seed % 2 == 0 ? 1 : 1e-4});
  REQUIRE(runChecked(*search, problem, oracleOptimum(problem)) == SearchState::Proved);
}

/// Yes/no tests, with `chanceOf(row, test)` for a yes. Each row is its own outcome.
Problem signsOf(const std::vector<double>& weights, const std::vector<double>& costs,
                const std::function<double(std::uint32_t, TestId)>& chanceOf) {
  Problem problem = tableOf(weights, costs, 2, weights.size(), [](auto, auto) { return 0; });
  Cases cases = *problem.cases;
  cases.spreads.assign(costs.size(), {{1, 0}, {0, 1}});
  for (std::uint32_t row = 0; row < weights.size(); ++row) {
    cases.outcomes[row] = row;
    for (TestId test = 0; test < costs.size(); ++test) {
      const double chance = chanceOf(row, test);
      auto& spreads = cases.spreads[test];
      const auto found = std::find(spreads.begin(), spreads.end(), std::vector{1 - chance, chance});
      cases.columns[test][row] = found - spreads.begin();
      if (found == spreads.end()) spreads.push_back({1 - chance, chance});
    }
  }
  problem.cases = std::make_shared<Cases>(std::move(cases));
  return problem;
}

Problem symptomTable(std::uint32_t seed, std::uint32_t causes, std::uint32_t signs, double price) {
  Dice dice(seed);
  std::vector<double> weights(causes);
  for (double& weight : weights) weight = 1 + dice.below(15);
  std::vector<double> costs(signs);
  for (double& cost : costs) cost = 1 + dice.below(seed % 2 == 0 ? 10 : 2);
  Problem problem = signsOf(weights, costs, [&](auto, auto) {
    return std::array{0.0, 0.02, 0.1, 0.6, 0.9, 0.99}[dice.below(6)];
  });
  problem.mistakes = Mistakes::atOnePrice(causes, price);
  return problem;
}

}  // namespace

TEST_CASE("tables with a price, uncertain cells and hidden columns equal the brute force") {
  for (std::uint32_t seed = 0; seed < 280; ++seed) {
    CAPTURE(seed);
    const std::uint32_t kinds = 1 + seed % 7;
    const ProblemMix mix{.chances = Chances::Table,
                         .given = false,
                         .confirmed = false,
                         .mistakes = (kinds & 1U) != 0,
                         .hidden = (kinds & 2U) != 0,
                         .uncertain = (kinds & 4U) != 0};
    requireOracleOptimum(asLoaded(awkwardProblem(seed, 3 + seed % 3, mix)), seed);
  }
}

TEST_CASE("fault tables with unknown cells equal the brute force") {
  for (std::uint32_t seed = 0; seed < 42; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Problem problem = faultTable(seed, 9, seed % 3 == 0 ? 4 : 6);
    blurCells(dice, problem);
    requireOracleOptimum(asLoaded(problem), seed);
  }
}

TEST_CASE("priced fault tables equal dynamic programming over sets of rows") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Problem problem = seed % 11 < 2 ? faultTable(seed, 8, 140) : faultTable(seed, 14, 9);
    allowMistakes(dice, problem);
    const double optimum = optimumOverRowSets(problem);
    const auto search = cases::kEngine.start(problem, {});
    while (search->step() == SearchState::Running) continue;
    REQUIRE(agree(search->bounds().lower, optimum));
    verify(problem, search->bestStrategy().value(), optimum);
  }
}

TEST_CASE("a row's floor does not count once the heaviest row, which caused it, is set aside") {
  Problem problem = tableOf({1, 0.9, 0.9, 0.99}, {5000, 1}, 2, 3,
                            [](std::uint32_t row, TestId test) { return row == test + 2; });
  Cases cases = *problem.cases;
  cases.outcomes = {0, 1, 1, 2};
  problem.cases = std::make_shared<Cases>(std::move(cases));
  problem.mistakes = Mistakes::atOnePrice(3, 1000);
  Prepared prepared(problem);
  cases::Subsets subsets(prepared.table, prepared.meter, prepared.allowance);
  const cases::Subset whole = prepared.table.whole();
  cases::State& root = subsets.stateOf(whole, subsets.glance(whole).cost);
  cases::Prover prover(subsets);
  for (prover.raise(root, 1500); prover.isBusy();) prover.advance();
  CHECK(root.cost.lower == Approx(1003.79));
}

TEST_CASE("tables of symptoms equal the brute force") {
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    requireOracleOptimum(symptomTable(seed, 3 + seed % 6, 6, 5 << seed % 7), seed);
  }
}

TEST_CASE(
    "sweeps rise to the optimum, with set-up steps, confusions and outcomes of several rows") {
  Parameters parameters;
  parameters.casesFirstSweep = 1;
  parameters.casesNoisyShare = 0;
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Problem problem = faultTable(seed, 7, seed % 3 == 0 ? 3 : 5);
    blurCells(dice, problem);
    allowMistakes(dice, problem);
    if (seed % 2 == 0) {
      problem.tests[0].needs = problem.tests[2].needs = {TestId(problem.tests.size())};
      problem.tests.push_back(setupStep("open", 1.5));
    }
    Prepared prepared(problem, parameters);
    if (!prepared.table.isNoisy()) continue;
    const double optimum = oracleOptimum(problem) * prepared.table.totalWeight();
    cases::Sweep sweep(prepared.table, prepared.meter, prepared.allowance, 3);
    while (sweep.canGrow()) {
      if (sweep.advance()) REQUIRE(sweep.boundOf(prepared.table.whole()) <= optimum);
    }
    // Where a confusion names every outcome, a sweep allows one more guess.
    if (problem.mistakes->confusions.size() >= problem.outcomes.size()) continue;
    CHECK(sweep.boundOf(prepared.table.whole()) >= optimum * (1 - 1e-4) - 1e-12);
  }
}

TEST_CASE("a sweep bounds the subsets at its rim, where some answers stop and others go on") {
  Parameters parameters;
  parameters.casesFirstSweep = 1;
  parameters.casesSweepGrowth = 2;
  parameters.casesNoisyShare = 0;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    std::vector<double> weights(2 + seed % 2);
    for (double& weight : weights) weight = 1 << dice.below(4);
    Problem problem = signsOf(weights, {1, 1, 1.0 + dice.below(3)}, [&](auto, auto) {
      return std::array{0.0, 1.0, 0.99, 0.5, 0.2}[dice.below(5)];
    });
    problem.mistakes = Mistakes::atOnePrice(weights.size(), 4 << dice.below(6));
    Prepared prepared(problem, parameters);
    cases::Splitter splitter(prepared.table, prepared.meter);
    splitter.load(prepared.table.whole());
    std::vector optima{std::pair(splitter.subset(), oracleOptimum(problem))};
    if (const cases::ColumnId column = splitter.nextSplitting(0); column != cases::kNone) {
      for (const auto& [answer, subset] : splitter.split(column)) {
        const Answered answered{prepared.table.columns()[column].test, answer};
        optima.emplace_back(subset, oracleOptimum(condition(problem, std::array{answered})));
      }
    }
    cases::Sweep sweep(prepared.table, prepared.meter, prepared.allowance, 1);
    while (sweep.canGrow()) {
      if (!sweep.advance()) continue;
      for (const auto& [subset, optimum] : optima) {
        const double weight = std::accumulate(subset.weights.begin(), subset.weights.end(), 0.0);
        REQUIRE(sweep.boundOf(subset) <= optimum * weight);
      }
    }
  }
}

TEST_CASE("the information bound stays below the optimum, and often above a third of it") {
  int useful = 0;
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    const Problem problem = symptomTable(seed, 3 + seed % 6, 5, 1 << seed % 7);
    Prepared prepared(problem);
    const double bound =
        cases::InformationBound(prepared.table, prepared.meter).of(prepared.table.whole());
    const double optimum = oracleOptimum(problem) * prepared.table.totalWeight();
    REQUIRE(bound <= optimum);
    useful += bound > optimum / 3;
  }
  CHECK(useful > 5);
}

TEST_CASE("a row pays for the cheapest order of tests that may rule out its rival") {
  // The first row's tests succeed by halves, and the last always. The second needs the last.
  const Problem problem = signsOf({1, 1}, {1, 3, 10}, [](std::uint32_t row, TestId test) {
    return row == 1 ? 0 : test < 2 ? 0.5 : 1;
  });
  Prepared prepared(problem);
  cases::RivalBound bound(prepared.table, prepared.meter, prepared.allowance);
  CHECK(bound.of(prepared.table.whole()) == Approx(1 + 3.0 / 2 + 10.0 / 4 + 10));
}

TEST_CASE("rows of one outcome can cover another between them") {
  // The first two rows have one outcome, and together they can give whatever the third can.
  Problem problem = signsOf({1, 1, 1}, {1, 1}, [](std::uint32_t row, TestId test) {
    return test == 0 && row < 2 ? row : 0.5;
  });
  Cases cases = *problem.cases;
  cases.outcomes = {0, 0, 1};
  problem.cases = std::make_shared<Cases>(std::move(cases));
  problem.outcomes.pop_back();
  problem = asLoaded(problem);
  const auto search = cases::kEngine.start(problem, {});
  REQUIRE(runChecked(*search, problem, 0) == SearchState::Proved);
  CHECK(search->bestStrategy()->root == 2);
}

TEST_CASE("rows that can tie are refused if their tie is not listed") {
  for (const double chance : {0.5, 0.9}) {
    const Problem problem =
        signsOf({1, 1}, {1}, [&](std::uint32_t row, TestId) { return row == 0 ? 0.5 : chance; });
    CHECK_THROWS_AS(cases::kEngine.start(problem, {})->step(), std::invalid_argument);
  }
}

TEST_CASE("answers that leave the same rows share their nodes, however many paths there are") {
  // Each test gives the second row away with its third answer, and else tells next to nothing.
  constexpr std::uint32_t kTests = 90;
  Problem problem = tableOf({1, 1}, std::vector<double>(kTests, 1), 3, 2,
                            [](std::uint32_t row, TestId) { return 3 + row; });
  Cases cases = *problem.cases;
  cases.spreads.assign(kTests, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0.5, 0.5, 0}, {0.6, 0.3, 0.1}});
  problem.cases = std::make_shared<Cases>(std::move(cases));
  problem.outcomes.emplace_back("o0 or o1");
  problem.ties = {{0, 1}};
  const auto search = cases::kEngine.start(problem, {.stepScale = 0.01});
  while (!search->bestStrategy()) REQUIRE(search->step() == SearchState::Running);
  CHECK(search->bestStrategy()->nodes.size() == 3 + kTests);
  CHECK(agree(search->bestCost(), (kTests + (1 - std::pow(0.9, kTests)) / 0.1) / 2));
}

TEST_CASE("a wide table of symptoms gets small strategies that cost what is claimed") {
  const Problem problem = symptomTable(1, 12, 150, 1e5);
  Parameters parameters;
  parameters.casesMostNodes = 200;
  const auto search = cases::kEngine.start(problem, {.parameters = &parameters});
  for (int step = 0; step < 20 || !search->bestStrategy(); ++step) search->step();
  const Strategy strategy = search->bestStrategy().value();
  CHECK(strategy.nodes.size() <= parameters.casesMostNodes + problem.tests.size());
  verify(problem, strategy, search->bestCost());
}
