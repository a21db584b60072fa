#include <catch2/catch.hpp>
#include <cmath>

#include "engines/general/general_engine.h"
#include "engines/general/groundwork.h"
#include "engines/general/patterns.h"
#include "support/checked_run.h"
#include "support/problems.h"
#include "support/seeded.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

constexpr std::uint32_t kSeeds = 120;

/// Every kind of distribution in turn, every other time with hidden tests.
Problem pricedProblem(std::uint32_t seed, std::uint32_t count) {
  constexpr std::array kAllKinds{Chances::Independent, Chances::Network, Chances::Cases,
                                 Chances::Cases, Chances::Diagnosis};
  Problem problem = awkwardProblem(seed, count,
                                   {.chances = kAllKinds[seed % 5],
                                    .mistakes = true,
                                    .hidden = seed % 2 == 0,
                                    .uncertain = seed % 5 == 3});
  // Pivots count only at high prices.
  const double factor = std::array{1, 1, 4, 30}[seed / 10 % 4];
  for (double& price : problem.mistakes->missing) price *= factor;
  for (Confusion& confusion : problem.mistakes->confusions) confusion.price *= factor;
  return problem;
}

/// Whether an odd number of tests say yes. Each costs 1 and says so with a chance of 0.4.
Problem parityProblem(std::uint32_t count, double price) {
  Problem problem;
  Formula formula;
  std::vector<Term> terms;
  for (TestId test = 0; test < count; ++test) {
    problem.tests.push_back(yesNoTest("t" + std::to_string(test), 1, 0.4));
    problem.atoms.push_back({test});
    terms.push_back(formula.variable(test));
  }
  formula.setRoot(formula.parityOf(terms));
  problem.rules = {{formula, 1}};
  problem.mistakes = Mistakes::atOnePrice(2, price);
  return problem;
}

/// Runs to the proof, by turns in the shortest steps and with each way to first bounds.
Strategy provedStrategy(const Problem& problem, std::uint32_t seed = 1) {
  static const std::array<Parameters, 3> kTunings{
      {{.generalLeadingTests = 0, .generalEagerTests = 2, .generalPricedLeadingTests = 0},
       {},
       {.generalCostOrder = false}}};
  const SearchLimits limits{.stepScale = seed % 7 == 0 ? 1e-9 : 0.01,
                            .parameters = &kTunings[seed % 3]};
  const auto search = general::kEngine.start(problem, limits);
  REQUIRE(runChecked(*search, problem, oracleOptimum(problem)) == SearchState::Proved);
  return search->bestStrategy().value();
}

/// The outcome is the answer of one test.
Problem oneQuestion(double cost, double chanceTrue, double price) {
  Problem problem;
  problem.tests = {yesNoTest("a", cost, chanceTrue)};
  problem.atoms = {{0}};
  Formula formula;
  formula.setRoot(formula.variable(0));
  problem.rules = {{formula, 1}};
  problem.mistakes = Mistakes::atOnePrice(2, price);
  return problem;
}

}  // namespace

TEST_CASE("with a price on mistakes the search agrees with brute force") {
  std::uint32_t testingAndErring = 0;
  for (std::uint32_t seed = 0; seed < 2 * kSeeds; ++seed) {
    INFO("seed " << seed);
    const Problem problem = pricedProblem(seed, 3 + seed % 4);
    const Account account = oracleAccount(problem, provedStrategy(problem, seed));
    CHECK(!account.overrulesRules);
    if (account.testCost > 0 && account.mistakeChance > 0) ++testingAndErring;
  }
  CHECK(testingAndErring > kSeeds / 4);
}

TEST_CASE("with a price the bound on each first test holds") {
  using namespace costwise::general;
  std::uint32_t checked = 0;
  for (std::uint32_t seed = 0; seed < kSeeds; ++seed) {
    INFO("seed " << seed);
    const Problem original = pricedProblem(seed, 5);
    const SearchLimits limits;
    WorkMeter meter;
    meter.beginStep(UINT64_MAX / 2);
    Groundwork groundwork(original, limits, meter);
    const std::unique_ptr<Workspace> space = groundwork.run();
    space->prover.raise(space->root, 0.95 * oracleOptimum(original));

    const auto optima = oracleOptimaByFirstTest(groundwork.context().catalogue.problem());
    const BoundRules rules(groundwork.context(), space->states);
    const State& root = space->states[space->root];
    for (const TestId test : MembersOf(root.live())) {
      if (!optima[test]) continue;
      REQUIRE(rules.lowerWhenFirst(root, test) <= *optima[test] * (1 + 1e-9));
      ++checked;
    }
  }
  CHECK(checked > kSeeds);
}

TEST_CASE("with a price the search goes on after reclaiming") {
  std::uint32_t proved = 0;
  for (std::uint32_t seed = 0; seed < kSeeds / 2; ++seed) {
    INFO("seed " << seed);
    const Problem problem = pricedProblem(seed, 6);
    const auto roomy = general::kEngine.start(problem, {.stepScale = 0.001});
    while (roomy->step() == SearchState::Running) continue;
    const Parameters cramped{
        .generalStates = static_cast<std::uint32_t>(counterOf(*roomy, "nodesCreated") * 0.9)};
    const auto search =
        general::kEngine.start(problem, {.stepScale = 0.001, .parameters = &cramped});
    const SearchState state = runChecked(*search, problem, oracleOptimum(problem));
    if (state == SearchState::Proved && counterOf(*search, "reclaims") > 0) ++proved;
  }
  CHECK(proved > 0);
}

TEST_CASE("cases with uncertain cells are a distribution for rules") {
  for (std::uint32_t seed = 0; seed < kSeeds; ++seed) {
    INFO("seed " << seed);
    provedStrategy(
        awkwardProblem(seed, 3 + seed % 4, {.chances = Chances::Cases, .uncertain = true}), seed);
  }
}

TEST_CASE("a long log with empty cells is a distribution for rules") {
  for (std::uint32_t seed = 0; seed < kSeeds / 20; ++seed) {
    INFO("seed " << seed);
    Problem problem = awkwardProblem(
        seed, 6,
        {.evidence = false, .confirmed = false, .zeros = false, .mistakes = seed % 2 == 0});
    Dice dice(seed);
    Cases log{.columns = {}, .weights = std::vector<double>(2000, 1)};
    for (Test& test : problem.tests) {
      if (test.kind == TestKind::Setup) continue;
      const std::size_t empty = test.answers.size();
      test.column = log.columns.size();
      auto& spreads = log.spreads.emplace_back(empty, std::vector<double>(empty));
      for (AnswerId answer = 0; answer < empty; ++answer) spreads[answer][answer] = 1;
      spreads.push_back(test.chances);
      std::vector<std::uint16_t>& cells = log.columns.emplace_back();
      for (std::size_t row = 0; row < log.weights.size(); ++row) {
        cells.push_back(dice.oneIn(3) ? row % empty : dice.below(empty + 1));
      }
    }
    problem.cases = std::make_shared<Cases>(log);
    provedStrategy(problem, seed);
  }
}

TEST_CASE("without a price, what is given may mention hidden tests") {
  std::uint32_t withHidden = 0;
  for (std::uint32_t seed = 0; seed < 4 * kSeeds; ++seed) {
    INFO("seed " << seed);
    Problem problem = awkwardProblem(
        seed, 6,
        {.chances = seed % 2 == 0 ? Chances::Independent : Chances::Cases, .needs = false});
    Problem rulesAlone = problem;
    rulesAlone.given = {};
    const std::vector<TestId> inRules = mentionedTests(rulesAlone);
    for (const TestId test : mentionedTests(problem)) {
      problem.tests[test].isHidden = !std::binary_search(inRules.begin(), inRules.end(), test);
    }
    if (!problem.hasHidden()) continue;
    provedStrategy(problem, seed);
    ++withHidden;
  }
  CHECK(withHidden > kSeeds / 8);
}

TEST_CASE("a last test is done only where it is cheaper than the risk") {
  CHECK(provedStrategy(oneQuestion(9.9, 0.25, 40)).root > Strategy::kTrue);
  CHECK(provedStrategy(oneQuestion(10, 0.25, 40)).root == Strategy::kFalse);
  CHECK(provedStrategy(oneQuestion(11, 0.75, 40)).root == Strategy::kTrue);
  CHECK(provedStrategy(oneQuestion(0, 1, 40)).root == Strategy::kTrue);
}

TEST_CASE("a cheap test that is seldom pivotal is skipped") {
  // "B, or A and C". Once B says no, A cannot change the guess, though it matters if C holds.
  for (const double price : {30.0, 100.0, 1000.0}) {
    Problem problem = parityProblem(3, price);
    problem.tests = {yesNoTest("A", 1, 0.5), yesNoTest("B", 2, 0.2), yesNoTest("C", 1, 0.2)};
    problem.tests[2].isHidden = true;
    Formula formula;
    const Term both = formula.allOf(std::array{formula.variable(0), formula.variable(2)});
    formula.setRoot(formula.anyOf(std::array{formula.variable(1), both}));
    problem.rules = {{formula, 1}};
    CHECK(agree(oracleCost(problem, provedStrategy(problem)), 2 + price * 0.8 * 0.5 * 0.2));

    const SearchLimits limits;
    WorkMeter meter;
    meter.beginStep(UINT64_MAX / 2);
    general::Groundwork groundwork(problem, limits, meter);
    const auto space = groundwork.run();
    space->prover.deepen(space->states[space->root]);
    CHECK(space->states[space->root].lower <= oracleOptimum(problem) * (1 + 1e-9));
  }
}

TEST_CASE("tests that are always pivotal are done where mistakes are dear") {
  for (const double price : {2.0, 11.0, 13.0, 16.0}) provedStrategy(parityProblem(6, price));
  const auto search = general::kEngine.start(parityProblem(40, 1000), {});
  REQUIRE(search->step() == SearchState::Proved);
  CHECK(agree(search->bestCost(), 40));
}

TEST_CASE("a priced formula that the orders by cost and mention blow up is solved") {
  // Both orders put all first halves on top, which makes 2^26 nodes.
  constexpr TestId kPairs = 26;
  Problem problem = parityProblem(2 * kPairs, 2);
  Formula formula;
  std::vector<Term> halves;
  std::vector<Term> pairs;
  for (TestId pair = 0; pair < kPairs; ++pair) halves.push_back(formula.variable(pair));
  for (TestId pair = 0; pair < kPairs; ++pair) {
    pairs.push_back(formula.allOf(std::array{halves[pair], formula.variable(pair + kPairs)}));
  }
  formula.setRoot(formula.allOf(std::array{formula.anyOf(halves), formula.anyOf(pairs)}));
  problem.rules = {{formula, 1}};
  const auto search = general::kEngine.start(problem, {});
  for (int step = 0; step < 12; ++step) search->step();
  CHECK(agree(search->bestCost(), 2 * std::pow(1 - 0.4 * 0.4, kPairs)));
}

TEST_CASE("patterns keep their values and have one name each, however long they are") {
  using namespace costwise::general;
  for (const std::size_t valueCount : {2, 5, 60'000}) {
    Allowance allowance(SearchLimits{}.memoryBytes);
    PatternNames names(allowance);
    for (TestId test = 0; test < kMostExactTests; ++test) names.add(test, valueCount);
    Dice dice(1);
    for (int round = 0; round < 300; ++round) {
      Pattern pattern{};
      for (std::uint16_t& value : pattern) value = dice.below(valueCount);
      const std::uint64_t name = names.nameOf(pattern, ~TestSet{0});
      Pattern read{};
      names.read(name, ~TestSet{0}, read);
      REQUIRE(read == pattern);
      REQUIRE(names.nameOf(read, ~TestSet{0}) == name);
    }
  }
}
