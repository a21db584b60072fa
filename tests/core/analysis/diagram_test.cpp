#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <map>
#include <optional>

#include "analysis/choices.h"
#include "analysis/rules.h"
#include "analysis/simulation.h"
#include "analysis/spending.h"
#include "analysis/walk.h"
#include "worlds.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

Path runOn(const Diagram& diagram, VariableSet world) {
  Path path;
  for (DiagramIndex index = diagram.root; !Diagram::isVerdict(index);) {
    const DiagramNode& node = diagram.nodes[index];
    path.push_back({node.variable, contains(world, node.variable)});
    index = path.back().value ? node.whenTrue : node.whenFalse;
  }
  return path;
}

double costOf(const Instance& instance, const Path& path) {
  double total = 0;
  for (const Observation seen : path) total += instance.variables[seen.variable].cost;
  return total;
}

bool dependsOn(const Instance& instance, Valuation seen, VariableId test) {
  for (VariableSet world = 0; world < only(kVariables); ++world) {
    const VariableSet flipped = world ^ only(test);
    if (fits(world, seen) && fits(flipped, seen) &&
        holdsIn(instance, world) != holdsIn(instance, flipped)) {
      return true;
    }
  }
  return false;
}

/// The rule as its comment words it, from the table of worlds.
double ruleByEnumeration(const Instance& instance, const std::vector<double>& worlds, Rule rule,
                         Valuation seen) {
  const auto trueMass = [&](Valuation given) {
    return weighted(worlds, given, [&](VariableSet world) { return holdsIn(instance, world); });
  };
  const double mass = massOf(worlds, seen);
  if (mass == 0) return 0;
  std::optional<VariableId> best;
  double bestScore = 0;
  for (VariableId test = 0; test < kVariables; ++test) {
    if (!dependsOn(instance, seen, test)) continue;
    double shift = 0;
    for (const Valuation next : {seen.with(test, false), seen.with(test, true)}) {
      shift += std::abs(trueMass(next) - massOf(worlds, next) * trueMass(seen) / mass) / mass;
    }
    const double cost = instance.variables[test].cost;
    const double score = cost == 0 ? 1e9 : (rule == Rule::Greedy ? shift / cost : 0);
    const bool tie = std::abs(score - bestScore) < 1e-12;
    if (best && (tie ? cost >= instance.variables[*best].cost : score < bestScore)) continue;
    best = test;
    bestScore = score;
  }
  if (!best) return 0;
  return mass * instance.variables[*best].cost +
         ruleByEnumeration(instance, worlds, rule, seen.with(*best, false)) +
         ruleByEnumeration(instance, worlds, rule, seen.with(*best, true));
}

std::optional<double> ruleCost(const Instance& instance, Rule rule, AnalysisLimits limits = {}) {
  RuleAnalysis analysis(instance, rule, limits);
  finish(analysis);
  return analysis.expectedCost();
}

}  // namespace

TEST_CASE("spending is what running the diagram on every world adds up to", "[analysis]") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Instance instance = seededCase(seed);
    const std::vector<double> worlds = worldsOf(instance);
    const Diagram diagram = *solve(instance).diagram;
    std::map<double, double> totals;
    std::vector<double> tested(kVariables);
    for (VariableSet world = 0; world < worlds.size(); ++world) {
      const Path path = runOn(diagram, world);
      if (worlds[world] > 0) totals[costOf(instance, path)] += worlds[world];
      for (const Observation seen : path) tested[seen.variable] += worlds[world];
    }
    SpendingAnalysis analysis(instance, diagram);
    finish(analysis);
    const Spending spending = analysis.spending().value();
    const double optimum = exhaustiveOptimum(instance, worlds);
    for (VariableId test = 0; test < kVariables; ++test) {
      CHECK(spending.variables[test].chanceTested == near(tested[test]));
      CHECK(spending.variables[test].share * optimum ==
            near(tested[test] * instance.variables[test].cost));
    }
    REQUIRE(spending.totals.totals().size() == totals.size());
    for (const CostChance total : spending.totals.totals()) {
      CHECK(total.chance == near(totals.at(total.cost)));
    }
    CHECK(spending.totals.least() == totals.begin()->first);
    CHECK(spending.totals.most() == totals.rbegin()->first);
  }
}

TEST_CASE("pooling many totals keeps their mean and both extremes", "[analysis]") {
  CostTally tally = CostTally::nothingPaid();
  for (int bit = 0; bit < 20; ++bit) {
    CostTally next;
    next.add(tally, 0, 0.75);
    next.add(tally, std::ldexp(1, bit), 0.25);
    next.tidy();
    tally = next;
  }
  double mean = 0;
  for (const CostChance total : tally.totals()) mean += total.cost * total.chance;
  CHECK(tally.pooled());
  CHECK(tally.totals().size() <= CostTally::kMostTotals);
  CHECK(tally.chance() == near(1));
  CHECK(mean == near(0.25 * 1'048'575));
  CHECK(tally.least() == 0);
  CHECK(tally.most() == 1'048'575);
}

TEST_CASE("a walk and the choices at its end are conditional on its own path", "[analysis]") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Instance instance = seededCase(seed);
    const std::vector<double> worlds = worldsOf(instance);
    const Diagram diagram = *solve(instance).diagram;
    Path path = runOn(diagram, std::max_element(worlds.begin(), worlds.end()) - worlds.begin());
    path.resize(path.size() * (seed % 3) / 3);
    std::vector<bool> answers;
    for (const Observation seen : path) answers.push_back(seen.value);
    const Valuation seen = valuationOf(path);

    const Walk walked = walk(instance, diagram, answers);
    CHECK(walked.chance == near(massOf(worlds, seen)));
    CHECK(walked.spent == costOf(instance, path));
    CHECK(walked.chance * walked.costToGo == near(weightedOptimum(instance, worlds, path)));
    CHECK(
        walked.chance * walked.chanceVerdict ==
        near(weighted(worlds, seen, [&](VariableSet world) { return holdsIn(instance, world); })));
    if (Diagram::isVerdict(walked.node)) continue;
    CHECK(walked.chance * walked.chanceTrue ==
          near(massOf(worlds, seen.with(diagram.nodes[walked.node].variable, true))));

    ChoiceComparison comparison(walked.rest, candidateTests(walked.rest));
    finish(comparison);
    CHECK(comparison.choices().front().cost.upper == near(walked.costToGo));
    for (const Choice& choice : comparison.choices()) {
      CHECK(choice.proved);
      CHECK_FALSE(contains(seen.known, choice.variable));
      CHECK(walked.chance * choice.cost.upper ==
            near(weightedChoice(instance, worlds, path, choice.variable)));
    }
  }
  CHECK_THROWS_AS(walk(paperExample(), *solve(paperExample()).diagram, {true, true, true}),
                  std::invalid_argument);
}

TEST_CASE("the rules of thumb cost what their definitions say", "[analysis]") {
  for (std::uint32_t seed = 0; seed < 32; ++seed) {
    CAPTURE(seed);
    const Instance instance = seededCase(seed);
    for (const Rule rule : {Rule::CheapestFirst, Rule::Greedy}) {
      CHECK(ruleCost(instance, rule).value() ==
            near(ruleByEnumeration(instance, worldsOf(instance), rule, {})));
    }
  }
  CHECK(costOfEverything(paperExample()) == 13);
  CHECK(ruleCost(paperExample(), Rule::CheapestFirst) == 4.5);
  CHECK(ruleCost(paperExample(), Rule::Greedy) == 5);
}

TEST_CASE("greedy is optimal for one AND or one OR", "[analysis]") {
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    Instance instance{{}, awkwardVariables(dice, kVariables)};
    std::vector<Term> terms;
    for (VariableId test = 0; test < kVariables; ++test) {
      instance.variables[test].probability = 0.01 * (1 + dice.below(99));
      terms.push_back(instance.formula.variable(test));
    }
    instance.formula.setRoot(instance.formula.atLeast(seed % 2 == 0 ? 1 : kVariables, terms));
    CHECK(ruleCost(instance, Rule::Greedy).value() == near(exhaustiveOptimum(instance)));
  }
}

TEST_CASE("an analysis that runs out of budget claims nothing", "[analysis]") {
  AnalysisLimits tight;
  tight.situations = 2;
  CHECK_FALSE(ruleCost(paperExample(), Rule::Greedy, tight).has_value());
  SpendingAnalysis spending(paperExample(), *solve(paperExample()).diagram, tight);
  finish(spending);
  CHECK_FALSE(spending.spending().has_value());
}

TEST_CASE("simulated cases repeat by seed and settle on the expected cost", "[analysis]") {
  constexpr std::uint32_t kCases = 4000;
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Instance instance = seededCase(seed);
    const std::vector<double> worlds = worldsOf(instance);
    const Diagram diagram = *solve(instance).diagram;
    const double mean = exhaustiveOptimum(instance, worlds);
    const double variance = weighted(worlds, {}, [&](VariableSet world) {
      return std::pow(costOf(instance, runOn(diagram, world)) - mean, 2);
    });
    const double chanceTrue =
        weighted(worlds, {}, [&](VariableSet world) { return holdsIn(instance, world); });
    Simulation first(instance, diagram, kCases, seed);
    Simulation again(instance, diagram, 100, seed);
    finish(first);
    finish(again);
    REQUIRE(first.averages().size() == kCases);
    CHECK(first.averages()[99] == again.averages().back());
    CHECK(first.averages().back() == Approx(mean).margin(4 * std::sqrt(variance / kCases)));
    CHECK(first.trueVerdicts() == Approx(chanceTrue * kCases).margin(2 * std::sqrt(kCases)));
  }
}
