#include <catch2/catch.hpp>
#include <cmath>

#include "base/invariant.h"
#include "engines/wide/planner.h"
#include "engines/wide/wide_engine.h"
#include "released.h"
#include "solve/narrow.h"

#include "support/exhaustive.h"
#include "support/fault_trees.h"
#include "support/seeded.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

Instance smallFormula(std::uint32_t seed) {
  const std::uint32_t variables = 2 + seed / 4 % 7;
  if (seed % 4 == 0) return awkwardCnf(seed, variables + 1);
  if (seed % 4 == 1) return awkwardCircuit(seed, variables);
  Instance tree = seededTree(seed, variables);
  Dice dice(seed);
  if (seed % 12 == 2) tree.variables = awkwardVariables(dice, variables);
  for (Variable& event : tree.variables) {
    if (seed % 12 == 7) event.probability = std::pow(10.0, -1.0 - dice.below(6));
  }
  if (seed % 8 == 3) tree.formula.setRoot(!tree.formula.root());
  return tree;
}

struct Truth {
  std::vector<double> worlds;  ///< Among the cases that count.
  double chanceTrue = 0;
  double counted = 0;
};

Truth truthOf(const Instance& instance, std::optional<OutcomeId> confirmed) {
  Truth truth{independentWorlds(instance)};
  for (std::size_t world = 0; world < truth.worlds.size(); ++world) {
    const bool verdict =
        instance.formula.evaluate([&](VariableId id) { return (world >> id & 1U) != 0; });
    if (verdict) truth.chanceTrue += truth.worlds[world];
    if (confirmed && (*confirmed == 1) != verdict) truth.worlds[world] = 0;
    truth.counted += truth.worlds[world];
  }
  for (double& chance : truth.worlds) chance /= truth.counted;
  return truth;
}

struct Seen {
  std::uint32_t formulas = 0;
  std::uint32_t outlines = 0;
};

void checkEveryStop(std::uint32_t seed, std::optional<OutcomeId> confirmed,
                    const Parameters& tuning, Seen& seen) {
  CAPTURE(seed, confirmed.value_or(2), tuning.wideBdd);
  Problem problem = narrow(problemOf(smallFormula(seed))).problem;
  if (constantOutcome(problem)) return;
  problem.confirmed = confirmed;
  const Instance instance = instanceOf(problem).value();
  const Truth truth = truthOf(instance, confirmed);
  if (truth.counted == 0) return;
  const double optimum = exhaustiveOptimum(instance, truth.worlds);
  const double margin = 1e-9 * optimum;

  const auto search = wide::kEngine.start(problem, {.stepScale = 0.0005, .parameters = &tuning});
  SearchState state = SearchState::Running;
  for (Bounds before; state == SearchState::Running; before = search->bounds()) {
    state = search->step();
    const Bounds bounds = search->bounds();
    if (bounds.lower == before.lower && bounds.upper == before.upper) continue;
    REQUIRE(bounds.lower >= before.lower);
    REQUIRE(bounds.upper <= before.upper);
    REQUIRE(bounds.lower <= optimum + margin);
    REQUIRE(bounds.upper >= optimum - margin);
    if (std::isinf(bounds.upper)) continue;
    REQUIRE(agree(bounds.upper, std::min(search->bestCost(), search->outlineBound())));
    if (const std::optional<Outline> outline = search->bestOutline()) {
      REQUIRE(agree(verify(problem, *outline).expectedCost, search->outlineBound()));
      ++seen.outlines;
    }
  }
  const Diagram diagram = diagramOf(search->bestStrategy().value()).value();
  REQUIRE(agree(costByEnumeration(instance, diagram, truth.worlds), search->bestCost()));
  if (tuning.wideExactSearch) REQUIRE(state == SearchState::Proved);
  if (state == SearchState::Proved) REQUIRE(agree(search->bestCost(), optimum));
  for (const Counter& counter : search->counters()) {
    if (counter.name == "probabilityTrue") REQUIRE(agree(counter.value, truth.chanceTrue));
  }
  ++seen.formulas;
}

/// All in the optimised build, and fewer under the sanitizers, where each takes seven times as
/// long.
constexpr std::uint32_t seedsOutOf(std::uint32_t all) {
  return kChecksInvariants ? all / 4 : all;
}

void checkSeeds(std::uint32_t count, std::optional<OutcomeId> confirmed, const Parameters& tuning) {
  Seen seen;
  for (std::uint32_t seed = 0; seed < count; ++seed) checkEveryStop(seed, confirmed, tuning, seen);
  CHECK(seen.formulas > count / 2);
  if (!tuning.wideExactSearch) CHECK(seen.outlines > count / 10);
}

}  // namespace

TEST_CASE("The wide engine's bounds enclose the optimum at every stop") {
  for (const bool usesBdd : {false, true})
    checkSeeds(seedsOutOf(600), std::nullopt, {.wideExactSearch = false, .wideBdd = usesBdd});
}

TEST_CASE("They do so when a verdict is confirmed") {
  for (const OutcomeId verdict : {0, 1}) {
    for (const bool usesBdd : {false, true})
      checkSeeds(seedsOutOf(300), verdict, {.wideExactSearch = false, .wideBdd = usesBdd});
  }
}

TEST_CASE("With the exact search alongside, it proves what exhaustive search finds") {
  checkSeeds(100, std::nullopt, {});
  for (const OutcomeId verdict : {0, 1}) checkSeeds(100, verdict, {});
}

TEST_CASE("What an open state is charged is the cost of some strategy or more") {
  using wide::Rule;
  for (std::uint32_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const Problem problem = narrow(problemOf(smallFormula(seed))).problem;
    if (constantOutcome(problem)) continue;
    const wide::Model model(instanceOf(problem).value(), std::nullopt, kDefaultParameters);
    const double optimum = exhaustiveOptimum(model.instance);
    WorkMeter meter;
    wide::Position position(model, meter);
    wide::Planner planner(model, position, meter);
    for (const Rule rule : {Rule{Rule::Kind::Gates}, Rule{Rule::Kind::Groups, false, 1},
                            Rule{Rule::Kind::Groups, true, 1}}) {
      REQUIRE(planner.upperBound(rule, {}) >= optimum * (1 - 1e-9));
    }
  }
}
