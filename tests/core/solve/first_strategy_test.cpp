#include <catch2/catch.hpp>
#include <cmath>

#include "check/verifier.h"
#include "engines/as_written.h"
#include "solve/solver.h"
#include "support/exhaustive.h"
#include "support/oracle.h"
#include "support/problems.h"
#include "support/seeded.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

Outline asWritten(const Problem& problem, std::uint32_t nodes) {
  const Parameters parameters{.asWrittenNodes = nodes, .asWrittenStepWork = 100};
  AsWrittenWriter writer(problem, parameters);
  for (;;) {
    if (std::optional<Outline> outline = writer.step()) return *outline;
  }
}

/// Rules with four outcomes, each the conjunction of the listed tests.
Problem ruleList(std::vector<Test> tests, const std::vector<std::vector<TestId>>& rules) {
  Problem problem;
  problem.tests = std::move(tests);
  problem.outcomes = {"none", "a", "b", "c"};
  problem.hasNamedOutcomes = true;
  for (TestId test = 0; test < problem.tests.size(); ++test) problem.atoms.push_back({test});
  for (const std::vector<TestId>& rule : rules) {
    Formula formula;
    std::vector<Term> terms;
    terms.reserve(rule.size());
    for (const TestId test : rule) terms.push_back(formula.variable(test));
    formula.setRoot(formula.allOf(terms));
    problem.rules.push_back({formula, static_cast<OutcomeId>(1 + problem.rules.size() % 3)});
  }
  return problem;
}

Problem tangledRules(TestId count) {
  Dice dice(1);
  std::vector<Test> tests;
  std::vector<std::vector<TestId>> rules;
  for (TestId test = 0; test < count; ++test) {
    tests.push_back(yesNoTest("t" + std::to_string(test), dice.between(1, 20), 0.3));
    for (int twice = 0; twice < 2; ++twice) {
      rules.push_back(dice.shuffled(count));
      rules.back().resize(3);
    }
  }
  return ruleList(std::move(tests), rules);
}

}  // namespace

TEST_CASE("the rules as written go from left to right, and pay for each test once") {
  const Problem problem =
      ruleList({yesNoTest("x", 1, 0.5), yesNoTest("y", 10, 0.2), yesNoTest("z", 100, 0.1)},
               {{1, 0}, {0, 2}});
  // x is run in either rule, and z only where y fails and x holds.
  CHECK(agree(verify(problem, asWritten(problem, 100)).expectedCost, 10 + 1 + 0.8 * 0.5 * 100));
}

TEST_CASE("an outline of the rules as written is verified, and bounds what the whole costs") {
  constexpr std::array kKinds{Chances::Independent, Chances::Network, Chances::Cases};
  int outlines = 0;
  for (std::uint32_t seed = 0; seed < 600; ++seed) {
    const Problem problem = awkwardProblem(seed, 6, {kKinds[seed % 3]});
    const Outline whole = asWritten(problem, 10000);
    CAPTURE(seed);
    REQUIRE(whole.ends.empty());
    const double cost = verify(problem, whole).expectedCost;
    if (!problem.hasGiven()) CHECK(agree(cost, oracleCost(problem, whole.strategy)));
    for (const std::uint32_t nodes : {1, 6, 12}) {
      const Outline part = asWritten(problem, nodes);
      outlines += part.ends.empty() ? 0 : 1;
      CHECK_FALSE(isClearlyAbove(cost, verify(problem, part).expectedCost));
    }
  }
  CHECK(outlines > 300);
}

TEST_CASE("for rules that share no test, the bound of the rules as written is their cost") {
  std::vector<Test> tests;
  std::vector<std::vector<TestId>> rules;
  double cost = 0;
  for (TestId rule = 0; rule < 100; ++rule) {
    tests.push_back(yesNoTest("a" + std::to_string(rule), 2, 0.1));
    tests.push_back(yesNoTest("b" + std::to_string(rule), 30, 0.2));
    rules.push_back({2 * rule, 2 * rule + 1});
    cost += std::pow(1 - 0.1 * 0.2, rule) * (2 + 0.1 * 30);
  }
  const Problem problem = ruleList(std::move(tests), rules);
  const Outline outline = asWritten(problem, 50);
  CHECK_FALSE(outline.ends.empty());
  CHECK(agree(verify(problem, outline).expectedCost, cost));
}

TEST_CASE("rules that are slow to compile have a strategy at once, and keep it without memory") {
  const Problem problem = tangledRules(60);
  const bool isTight = GENERATE(false, true);
  core::Solver solver(problem, {.limits = {.memoryBytes = isTight ? 1U << 16U : 1U << 30U}});
  for (int steps = 0; steps < 30; ++steps) solver.step();
  CHECK(solver.step() == (isTight ? SearchState::OutOfMemory : SearchState::Running));
  const core::Result result = solver.result();
  REQUIRE(result.outline);
  CHECK(result.bounds.upper == result.outlineFlow.expectedCost);
  const Outline expected = asWritten(problem, kDefaultParameters.asWrittenNodes);
  CHECK(result.outline->strategy == expected.strategy);
}
