// The analyses where mistakes are allowed, tests are hidden, cells are uncertain or a cap holds.
#include <catch2/catch.hpp>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>

#include "analysis/choices.h"
#include "analysis/curve.h"
#include "analysis/rules_of_thumb.h"
#include "analysis/simulation.h"
#include "analysis/spending.h"
#include "analysis/trade_off.h"
#include "analysis/walk.h"
#include "support/uncertainty.h"
#include "worlds.h"

using namespace costwise;
using namespace costwise::testing;
using Catch::Contains;

namespace {

/// Every 80 seeds have each mix of the options with each kind of chances.
Problem doubtfulCase(std::uint32_t seed) {
  const auto chances = static_cast<Chances>(seed % 5);
  const auto has = [&](std::uint32_t bit) { return (seed / 5 >> bit & 1U) != 0; };
  return asLoaded(awkwardProblem(seed, 4,
                                 {.chances = chances,
                                  .confirmed = false,
                                  .mistakes = !has(0),
                                  .hidden = has(1),
                                  .uncertain = has(2),
                                  .cap = has(3)}));
}

Problem pricedCase(std::uint32_t round) {
  return doubtfulCase(round / 5 * 10 + round % 5);
}

Problem withFixedCap(Problem problem) {
  if (problem.minimizesWorst) problem.maxCost = oracleLeastCap(problem);
  problem.minimizesWorst = false;
  return problem;
}

double priceAfter(const Problem& problem, const Path& path, OutcomeId named) {
  return weighted(possibleWorlds(problem), path, [&](const World& world) {
    return oraclePrice(*problem.mistakes, world.outcome, named);
  });
}

/// Infinite if the cap cannot be kept, and otherwise weighted by the chance of the path.
double optimumAfter(const Problem& problem, const Path& path) {
  Problem rest = condition(withFixedCap(problem), path);
  for (std::size_t index = problem.evidence.size(); index < rest.evidence.size(); ++index) {
    if (rest.maxCost) *rest.maxCost -= problem.tests[rest.evidence[index].test].cost;
  }
  const double optimum = rest.maxCost.value_or(0) < 0 ? INFINITY : oracleOptimum(rest);
  return std::isinf(optimum) ? optimum : massOf(possibleWorlds(problem), path) * optimum;
}

/// The first few answers that some case gives to the strategy.
Path somePath(const Problem& problem, const Strategy& strategy, Dice& dice) {
  std::vector<World> worlds = possibleWorlds(problem);
  std::erase_if(worlds, [](const World& world) { return world.chance == 0; });
  const World& world = dice.pick(worlds);
  Path path;
  for (NodeId id = strategy.root; strategy.nodes[id].kind == NodeKind::Test;) {
    const TestId test = strategy.nodes[id].subject;
    if (problem.tests[test].kind != TestKind::Setup) path.push_back({test, world.answers[test]});
    id = strategy.successors(id)[world.answers[test]];
  }
  path.resize(dice.below(path.size() + 1));
  return path;
}

/// Adds a test or a guess at some open branch, a few times.
Plan somePlan(const Problem& problem, Dice& dice) {
  std::map<std::vector<AnswerId>, PlanEntry> entries;
  const auto keyOf = [](const Path& path) {
    std::vector<AnswerId> key;
    for (const Answered answered : path) key.push_back(answered.answer);
    return key;
  };
  Plan plan;
  const std::function<void(const Path&)> write = [&](const Path& path) {
    const PlanEntry entry = plan.emplace_back(entries[keyOf(path)]);
    if (!entry.test) return;
    for (AnswerId answer = 0; answer < problem.tests[*entry.test].answers.size(); ++answer) {
      write(extended(path, {*entry.test, answer}));
    }
  };
  for (std::uint32_t left = dice.below(9);; --left) {
    plan.clear();
    write({});
    std::vector<Branch> open = checkedPlan(problem, plan).branches;
    std::erase_if(open, [](const Branch& branch) { return branch.test || branch.outcome; });
    if (left == 0 || open.empty()) return plan;
    const Branch& branch = dice.pick(open);
    PlanEntry& entry = entries[keyOf(branch.path)];
    if (problem.mistakes &&
        (branch.candidates.empty() || (!branch.path.empty() && dice.oneIn(2)))) {
      entry.named = dice.below(problem.outcomes.size());
    } else {
      entry.test = dice.pick(branch.candidates).test;
    }
  }
}

}  // namespace

TEST_CASE("spending and simulation part tests from mistakes", "[doubt]") {
  constexpr std::uint32_t kCases = 1500;
  for (std::uint32_t seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    const Problem problem = doubtfulCase(seed);
    const Strategy strategy = bestFor(problem);
    const Account account = oracleAccount(problem, strategy);
    SpendingAnalysis analysis(problem, strategy);
    finish(analysis);
    const Spending spending = analysis.spending().value();
    double mean = 0;
    for (const CostChance total : spending.totals.totals()) mean += total.cost * total.chance;
    double shares = spending.riskShare;
    for (const TestSpending row : spending.tests) shares += row.share;
    CHECK(spending.totals.chance() == near(1));
    CHECK(mean == near(account.testCost));
    CHECK(spending.risk.chance == near(account.mistakeChance));
    CHECK(spending.risk.cost == near(account.mistakePrice));
    CHECK(shares == near(account.expectedCost() > 0 ? 1 : 0));

    Simulation simulation(problem, strategy, kCases, seed);
    finish(simulation);
    const double margin = 2 / std::sqrt(kCases);
    CHECK(simulation.mistakeCount() ==
          Approx(account.mistakeChance * kCases).margin(margin * kCases));
    CHECK(simulation.averages().back() - simulation.paidForMistakes() / kCases ==
          Approx(account.testCost).margin(margin * account.worstCost + 1e-9));
    const std::vector<std::uint32_t>& counts = simulation.outcomeCounts();
    CHECK(std::accumulate(counts.begin(), counts.end(), 0U) == kCases);
  }
}

TEST_CASE("a walk knows the true outcomes, and its choices include stopping and heed the cap",
          "[doubt]") {
  int overCap = 0;
  for (std::uint32_t seed = 0; seed < 160; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Problem problem = doubtfulCase(seed);
    const std::vector<World> worlds = possibleWorlds(problem);
    const Strategy strategy = bestFor(problem);
    const Path path = somePath(problem, strategy, dice);
    std::vector<std::string> answers;
    for (const auto [test, answer] : path) answers.push_back(problem.tests[test].answers[answer]);
    const Walk walked = walk(problem, {strategy, {}}, answers);
    double leastPrice = INFINITY;
    for (OutcomeId outcome = 0; outcome < problem.outcomes.size(); ++outcome) {
      const auto isTrue = [&](const World& world) { return world.outcome == outcome; };
      CHECK(walked.chance * walked.outcomeChances[outcome] == near(weighted(worlds, path, isTrue)));
      if (problem.mistakes) leastPrice = std::min(leastPrice, priceAfter(problem, path, outcome));
    }
    CHECK(walked.chance * (walked.paidAhead + walked.costToGo) ==
          near(optimumAfter(problem, path)));
    if (path.empty())
      CHECK(walked.risk.cost == near(oracleAccount(problem, strategy).mistakePrice));
    if (problem.mistakes) CHECK(walked.chance * bestStop(walked.rest).risk == near(leastPrice));

    ChoiceComparison comparison(walked.rest, availableTests(walked.rest));
    finish(comparison);
    for (const Choice& choice : comparison.choices()) {
      CHECK_FALSE(problem.tests[choice.test].isHidden);
      const double own = spentOn(walked.rest, {{choice.test, 0}});
      double cost = walked.chance * own;
      for (AnswerId answer = 0; answer < problem.tests[choice.test].answers.size(); ++answer) {
        cost += optimumAfter(problem, extended(path, {choice.test, answer}));
      }
      REQUIRE(choice.breaksCap == std::isinf(cost));
      overCap += choice.breaksCap ? 1 : 0;
      if (!choice.breaksCap) CHECK(walked.chance * choice.cost.upper == near(cost));
    }
  }
  CHECK(overCap > 5);
}

TEST_CASE("a plan pays for its guesses, and loses by early and late stops", "[doubt]") {
  int early = 0;
  int late = 0;
  int refused = 0;
  for (std::uint32_t seed = 0; seed < 160; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Problem problem = doubtfulCase(seed);
    const std::vector<World> worlds = possibleWorlds(problem);
    const CheckedPlan plan = checkedPlan(problem, somePlan(problem, dice));
    double paid = 0;
    double ahead = 0;
    for (const Branch& branch : plan.branches) {
      if (branch.test) {
        paid += massOf(worlds, branch.path) * problem.tests[*branch.test].cost;
        continue;
      }
      const double rest = optimumAfter(problem, branch.path);
      if (!branch.outcome || std::isinf(rest)) ahead += rest;
      if (branch.outcome && problem.mistakes)
        paid += priceAfter(problem, branch.path, *branch.outcome);
      if (problem.mistakes) continue;
      // Where each step costs something, nothing is left to pay just where the plan has ended.
      Problem dear = condition(problem, branch.path);
      for (Test& test : dear.tests) test.cost = 1;
      CHECK(branch.outcome.has_value() == (oracleLeastCap(dear) == 0));
    }
    CHECK(plan.cost == near(paid));
    if (std::isinf(ahead)) {
      CHECK_THROWS_WITH(lossesOf(problem, plan), Contains("Choose other tests on that path"));
      ++refused;
      continue;
    }
    const Losses found = lossesOf(problem, plan);
    double lost = 0;
    for (const Loss& loss : found.losses) {
      lost += loss.expected;
      const Branch& branch = plan.branches[loss.branch];
      early += branch.risk && loss.best ? 1 : 0;
      late += branch.test && loss.bestGuess ? 1 : 0;
      if (!loss.bestGuess) continue;
      CHECK(priceAfter(problem, branch.path, *loss.bestGuess) ==
            near(optimumAfter(problem, branch.path)));
    }
    CHECK(found.optimum == near(oracleOptimum(problem)));
    CHECK(found.bestCompletion == near(paid + ahead));
    CHECK(found.optimum + lost == near(paid + ahead));
  }
  CHECK(early > 3);
  CHECK(late > 3);
  CHECK(refused > 3);
}

TEST_CASE("a rule of thumb copes with ties, and stops where no single test pays", "[doubt]") {
  for (std::uint32_t seed = 0; seed < 160; ++seed) {
    CAPTURE(seed);
    Problem problem = withFixedCap(doubtfulCase(seed));
    if (!problem.mistakes) problem.maxCost.reset();
    RuleAnalysis analysis(problem, seed % 3 == 0 ? Rule::CheapestFirst : Rule::Greedy, true);
    finish(analysis);
    const double cost = oracleCost(problem, analysis.strategy());
    CHECK(analysis.flow().value().expectedCost == near(cost));
    if (!problem.mistakes) continue;
    CHECK_FALSE(oracleAccount(problem, analysis.strategy()).overrulesRules);
    const auto leastPrice = [&](const Path& path) {
      double least = INFINITY;
      for (OutcomeId named = 0; named < problem.outcomes.size(); ++named) {
        least = std::min(least, priceAfter(problem, path, named));
      }
      return least;
    };
    const auto hasNeeds = [](const Test& test) { return !test.needs.empty(); };
    if (std::any_of(problem.tests.begin(), problem.tests.end(), hasNeeds)) continue;
    if (!problem.isTable() && !problem.hasHidden() && (problem.network || problem.cases)) continue;
    if (problem.hasGiven()) continue;
    bool somePays = false;
    for (const TestId test : candidateTests(problem)) {
      double after = problem.tests[test].cost;
      if (!isWithinCap(after, problem.maxCost.value_or(after))) continue;
      for (AnswerId answer = 0; answer < problem.tests[test].answers.size(); ++answer) {
        after += leastPrice({{test, answer}});
      }
      somePays = somePays || after < leastPrice({}) * (1 - 1e-9);
    }
    CHECK((cost < leastPrice({}) * (1 - 1e-9)) == somePays);
  }
}

TEST_CASE("a curve includes mistakes, and a hidden variable has a chance but no cost", "[doubt]") {
  for (std::uint32_t seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    const Problem problem = doubtfulCase(seed);
    const std::vector<Parameter> parameters = parametersOf(problem);
    for (const Parameter one : parameters) {
      CHECK_FALSE((one.kind == ParameterKind::Cost && problem.tests[one.index].isHidden));
    }
    if (parameters.empty()) continue;
    const Parameter parameter = parameters[seed % 3 == 0 ? 0 : parameters.size() - 1];
    const bool isCost = parameter.kind == ParameterKind::Cost;
    if (isCost && problem.hasCap()) {
      CHECK_THROWS_WITH(CostCurve(problem, parameter, 0, 1), Contains("under a cap"));
      continue;
    }
    CostCurve curve(problem, parameter, 0.01, isCost ? 25 : 0.99);
    finish(curve);
    const std::vector<CurvePoint> points = curve.points();
    const auto optimumAt = [&](double value) {
      return oracleOptimum(withValue(problem, parameter, value));
    };
    for (std::size_t index = 1; index < points.size(); index += curve.exact() ? 1 : 8) {
      const auto [left, right] = std::pair(points[index - 1], points[index]);
      CHECK(right.cost == near(optimumAt(right.value)));
      if (!curve.exact()) continue;
      CHECK((left.cost + right.cost) / 2 == near(optimumAt((left.value + right.value) / 2)));
    }
  }
}

TEST_CASE("a test pays between two thresholds of a hidden illness's chance", "[doubt]") {
  Problem problem = illness(0.9);
  problem.mistakes = Mistakes::atOnePrice(2, 20);
  const Parameter prior = parametersOf(problem).back();
  REQUIRE(prior.kind == ParameterKind::Prior);
  CHECK(valueOf(problem, prior) == 0.2);
  CostCurve curve(problem, prior, 0, 1);
  finish(curve);
  // Testing costs 1 + 20 (0.1 p + 0.25 (1 - p)), against 20 p and 20 (1 - p).
  REQUIRE(curve.stretches().size() == 3);
  CHECK(curve.stretches()[0].guess == 0U);
  CHECK(curve.stretches()[1].from == near(6.0 / 23));
  CHECK(curve.stretches()[1].to == near(14.0 / 17));
  CHECK(curve.stretches()[2].guess == 1U);
  CHECK(costOfEverything(problem) == 1);
}

TEST_CASE("the trade-off has the corners of the front, each at a price where it is best",
          "[doubt]") {
  for (std::uint32_t round = 0; round < 40; ++round) {
    CAPTURE(round);
    Problem problem = pricedCase(round);
    TradeOff tradeOff(problem);
    finish(tradeOff);
    CHECK(tradeOff.isComplete());
    const std::vector<FrontPoint> corners = oracleCorners(problem);
    const std::vector<Compromise> points = tradeOff.points();
    REQUIRE(points.size() == corners.size());
    for (std::size_t index = 0; index < points.size(); ++index) {
      const auto [point, price, proved] = points[index];
      CHECK(point.testCost == near(corners[index].testCost));
      CHECK(point.mistakeChance == near(corners[index].mistakeChance));
      problem.mistakes = Mistakes::atOnePrice(problem.outcomes.size(), price);
      CHECK(point.costAt(price) == near(oracleOptimum(problem)));
    }
  }
}

TEST_CASE("the trade-off's prices below 1 have few digits too", "[doubt]") {
  for (int step = 1; step <= 20; ++step) {
    Problem problem = illness(1);
    problem.tests[0].isHidden = false;
    problem.tests[0].cost = 0.03 * step;
    problem.mistakes = Mistakes::atOnePrice(2, 1);
    TradeOff tradeOff(problem);
    finish(tradeOff);
    const double price = tradeOff.points().front().price;
    CHECK(price == std::round(price * 1000) / 1000);
  }
}

TEST_CASE("what an analysis cannot do with an option, it refuses by name", "[doubt]") {
  Problem shared = illness(0.9);
  shared.mistakes = Mistakes{{0, 0}, {}, 0.1};
  const auto needsPrice = Contains("needs a price for a mistake");
  CHECK_THROWS_WITH(ChoiceComparison(shared, {1}), needsPrice);
  CHECK_THROWS_WITH(RuleAnalysis(shared, Rule::Greedy, false), needsPrice);
  CHECK_THROWS_WITH(CostCurve(shared, {ParameterKind::Cost, 1}, 0, 1), needsPrice);
  const CheckedPlan guess = checkedPlan(shared, {{.named = 0}});
  CHECK(guess.risk.chance == near(0.2));
  CHECK_THROWS_WITH(lossesOf(shared, guess), needsPrice);
  CHECK_THROWS_WITH(checkedPlan(shared, {{0}, {}, {}}), Contains("cannot be run"));

  Problem capped = paperExample();
  CHECK_THROWS_WITH(checkedPlan(capped, {{.named = 0}}), Contains("no mistakes are allowed"));
  capped.maxCost = 11;
  RuleAnalysis rule(capped, Rule::CheapestFirst, true);
  CHECK_THROWS_WITH(finish(rule), Contains("its costliest path costs 12"));
}
