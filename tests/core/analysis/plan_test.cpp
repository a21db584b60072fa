#include <algorithm>
#include <catch2/catch.hpp>
#include <limits>
#include <set>
#include <stdexcept>

#include "analysis/curve.h"
#include "analysis/losses.h"
#include "support/exhaustive.h"
#include "support/seeded.h"
#include "worlds.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

constexpr std::nullopt_t kNone = std::nullopt;

using Tests = std::vector<std::optional<TestId>>;

CheckedPlan checked(const Problem& problem, const Tests& tests) {
  Plan plan;
  for (const std::optional<TestId> test : tests) plan.push_back({test});
  return checkedPlan(problem, plan);
}

std::set<OutcomeId> outcomesAfter(const std::vector<World>& worlds, const Path& path) {
  std::set<OutcomeId> outcomes;
  for (const World& world : worlds) {
    if (fits(world, path)) outcomes.insert(world.outcome);
  }
  return outcomes;
}

void planAtRandom(const Problem& problem, const std::vector<World>& worlds, Dice& dice,
                  bool complete, const Path& path, Tests& plan) {
  plan.emplace_back();
  if (outcomesAfter(worlds, path).size() < 2 || (!complete && dice.oneIn(3))) return;
  const std::vector<TestId> tests = availableTests(condition(problem, path));
  const TestId test = tests[dice.below(tests.size())];
  plan.back() = test;
  for (AnswerId answer = 0; answer < problem.tests[test].answers.size(); ++answer) {
    planAtRandom(problem, worlds, dice, complete, extended(path, {test, answer}), plan);
  }
}

void checkCurve(const Problem& problem, Parameter parameter, double to) {
  const auto optimumAt = [&](double value) {
    return oracleOptimum(withValue(problem, parameter, value));
  };
  CostCurve curve(problem, parameter, 0, to);
  finish(curve);
  const bool mayBend = parameter.kind != ParameterKind::Cost &&
                       (problem.hasGiven() || problem.confirmed || !problem.evidence.empty());
  REQUIRE((curve.exact() || mayBend));
  const std::vector<CurvePoint> points = curve.points();
  for (std::size_t index = 1; index < points.size(); ++index) {
    const CurvePoint left = points[index - 1];
    const CurvePoint right = points[index];
    // Next to an end that has no chance, the last digits of a probability are all there is of it.
    CHECK(right.cost == near(optimumAt(right.value)).epsilon(mayBend ? 1e-6 : 1e-9));
    if (!curve.exact()) continue;
    CHECK((left.cost + right.cost) / 2 == near(optimumAt((left.value + right.value) / 2)));
  }
  double reached = points.front().value;
  CHECK(reached <= (mayBend ? 1e-8 : 0));
  for (const Stretch& stretch : curve.stretches()) {
    CHECK(stretch.from == reached);
    reached = stretch.to;
    if (!stretch.firstTest) continue;
    const auto regretAt = [&](double value) {
      return weightedChoice(withValue(problem, parameter, value), {}, *stretch.firstTest) -
             optimumAt(value);
    };
    for (const double value : {stretch.from, (stretch.from + stretch.to) / 2, stretch.to}) {
      CHECK(regretAt(value) == near(0).margin(mayBend ? 1e-6 : 1e-11));
    }
    if (stretch.to < points.back().value)
      CHECK(regretAt(stretch.to + (to - stretch.to) * 1e-4) > 1e-12);
  }
  CHECK(reached >= to - (mayBend ? 1e-8 : 0));
}

/// A is a node without parents, B has a hidden cause with three states, and C is independent.
Problem withHiddenCause() {
  Instance instance{{}, {{"A", 1, 0.5, NodeState{0, 1}}, {"B", 1, 0.5, NodeState{1, 1}}, {"C"}}};
  Formula& formula = instance.formula;
  formula.setRoot(
      formula.allOf(std::vector{formula.variable(0), formula.variable(1), formula.variable(2)}));
  instance.network = std::make_shared<const Network>(
      Network{{{"A", {"no", "yes"}, {}, {0.4, 0.6}},
               {"B", {"no", "yes"}, {2}, {0.1, 0.9, 0.5, 0.5, 0.8, 0.2}},
               {"cause", {"a", "b", "c"}, {}, {0.2, 0.3, 0.5}}}});
  return problemOf(instance);
}

}  // namespace

TEST_CASE("the paper's second tree costs 6.75 and loses it all at C", "[analysis]") {
  const CheckedPlan strategy =
      checked(paperExample(), {0, 2, 1, kNone, kNone, kNone, 3, kNone, kNone});
  CHECK(strategy.openBranches == 0);
  CHECK(strategy.cost == 6.75);
  const Losses found = lossesOf(paperExample(), strategy);
  CHECK(found.optimum == 4.5);
  REQUIRE(found.losses.size() == 1);
  CHECK(found.losses[0].branch == 1);
  CHECK(found.losses[0].onceThere == 4.5);
  CHECK(found.losses[0].expected == 2.25);
  CHECK(found.losses[0].best == 1U);
}

TEST_CASE("a strategy's losses add up to its distance from the optimum", "[analysis]") {
  for (std::uint32_t seed = 0; seed < 72; ++seed) {
    CAPTURE(seed);
    const Problem problem = seededCase(seed);
    const std::vector<World> worlds = possibleWorlds(problem);
    Dice dice(seed);
    Tests plan;
    planAtRandom(problem, worlds, dice, seed % 5 < 2, {}, plan);
    const CheckedPlan strategy = checked(problem, plan);
    double paid = 0;
    double ahead = 0;
    std::uint32_t open = 0;
    for (const Branch& branch : strategy.branches) {
      const std::set<OutcomeId> outcomes = outcomesAfter(worlds, branch.path);
      REQUIRE_FALSE(outcomes.empty());
      CHECK(branch.outcome == (outcomes.size() == 1 ? std::optional(*outcomes.begin()) : kNone));
      CHECK(branch.reach == near(massOf(worlds, branch.path)));
      if (branch.test) paid += massOf(worlds, branch.path) * problem.tests[*branch.test].cost;
      if (branch.test || branch.outcome) continue;
      ahead += weightedOptimum(problem, branch.path);
      ++open;
    }
    CHECK(strategy.openBranches == open);
    CHECK(strategy.cost == near(paid));

    const Losses found = lossesOf(problem, strategy);
    double lost = 0;
    for (const Loss& loss : found.losses) {
      const Branch& branch = strategy.branches[loss.branch];
      CHECK(loss.expected == near(weightedChoice(problem, branch.path, branch.test.value()) -
                                  weightedChoice(problem, branch.path, loss.best.value())));
      lost += loss.expected;
    }
    CHECK(found.bestCompletion == near(paid + ahead));
    CHECK(found.optimum == near(oracleOptimum(problem)));
    CHECK(found.optimum + lost == near(paid + ahead));
  }
}

TEST_CASE("a plan that makes no sense is refused", "[analysis]") {
  const auto plan =
      GENERATE(Tests{}, Tests{0, kNone}, Tests{kNone, kNone}, Tests{0, 0, kNone, kNone, kNone},
               Tests{0, kNone, 3, kNone, 1, kNone, kNone});
  CHECK_THROWS_AS(checked(paperExample(), plan), std::invalid_argument);
}

TEST_CASE("a curve is exact, and a stretch ends just where its test stops being best",
          "[analysis]") {
  for (std::uint32_t seed = 0; seed < 36; ++seed) {
    const Problem problem = seededCase(seed);
    const std::vector<Parameter> parameters = parametersOf(problem);
    for (std::size_t index = seed % 3; index < parameters.size(); index += 3) {
      CAPTURE(seed, index);
      checkCurve(problem, parameters[index],
                 parameters[index].kind == ParameterKind::Cost ? 25 : 1);
    }
  }
}

TEST_CASE("of two equal parts in series, the cheaper goes first at any scale", "[analysis]") {
  const double scale = GENERATE(1e-12, 1.0, 1e12);
  Instance instance{{}, {{"A", scale}, {"B", 3 * scale}}};
  Formula& formula = instance.formula;
  formula.setRoot(formula.allOf(std::vector{formula.variable(0), formula.variable(1)}));
  CostCurve curve(problemOf(instance), {ParameterKind::Cost, 0}, 0, 10 * scale);
  finish(curve);
  REQUIRE(curve.stretches().size() == 2);
  CHECK(curve.stretches()[0].firstTest == 0U);
  CHECK(curve.stretches()[1].firstTest == 1U);
  CHECK(agree(curve.stretches()[0].to, 3 * scale));
}

TEST_CASE("a curve whose budget ends early does not call itself exact", "[analysis]") {
  AnalysisLimits tight;
  tight.stepsPerCurve = 1;
  CostCurve curve(paperExample(), {ParameterKind::Cost, 0}, 0, 50, tight);
  finish(curve);
  CHECK_FALSE(curve.exact());
  CHECK(curve.points().size() == 2);
}

TEST_CASE("under a network, only the priors of nodes without parents can be set", "[analysis]") {
  const Problem problem = withHiddenCause();
  std::vector<std::uint32_t> priors;
  for (const Parameter parameter : parametersOf(problem)) {
    if (parameter.kind == ParameterKind::Prior) priors.push_back(parameter.index);
    if (parameter.kind == ParameterKind::Probability) CHECK(parameter.index == 2);
  }
  CHECK(priors == std::vector<std::uint32_t>{0, 2});

  const Parameter cause{ParameterKind::Prior, 2, 0};
  const Problem changed = withValue(problem, cause, 0.6);
  CHECK_THAT(changed.network->nodes[2].table, Catch::Approx(std::vector{0.6, 0.15, 0.25}));
  CHECK(changed.tests[1].chances[1] == near(0.6 * 0.9 + 0.15 * 0.5 + 0.25 * 0.2));
  CHECK(withValue(withValue(problem, cause, 1), cause, 0.5).network->nodes[2].table ==
        std::vector{0.5, 0.25, 0.25});
  CHECK_THROWS_AS(withValue(problem, cause, 1.5), std::invalid_argument);
  CHECK_THROWS_AS(
      withValue(problem, {ParameterKind::Cost, 0}, std::numeric_limits<double>::quiet_NaN()),
      std::invalid_argument);
}
