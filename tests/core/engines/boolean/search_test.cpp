#include "engines/boolean/bounded_search.h"
#include "engines/boolean/ordering.h"
#include "helpers.h"

using namespace costwise;
using namespace costwise::boolean;
using namespace costwise::testing;

namespace {

double counter(const core::Search& search, const std::string& name) {
  for (const Counter& counter : search.counters()) {
    if (counter.name == name) return counter.value;
  }
  throw std::logic_error("no counter " + name);
}

}  // namespace

TEST_CASE("the bounded search is exact in either order, with twins", "[search]") {
  int withTwins = 0;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Instance instance = awkward(seed, 4 + seed % 5);
    if (seed % 7 < 3) {
      for (Variable& variable : instance.variables) {
        variable = {variable.name, 2, variable.probability < 0.5 ? 0.3 : 0.7};
      }
    }
    Compiled structural(instance, structuralOrder(instance.formula));
    const Twins twins(instance,
                      symmetricGroups(structural.bdd, structural.function, kDefaultParameters));
    std::vector<VariableId> order = structural.bdd.order();
    if (seed % 3 != 0) order = costOrder(instance, order, twins);
    withTwins += twins.repeatedIn(order) != 0 ? 1 : 0;
    const Compiled compiled(instance, order);
    const Levels levels(instance, order, twins.repeatedIn(order));
    requireOptimal(
        *makeBoundedSearch(instance.formula, compiled.bdd, compiled.function, levels, {}),
        instance);
  }
  CHECK(withTwins > 20);
}

TEST_CASE("formulas without costs equal exhaustive search", "[search]") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Instance instance =
        withEqualVariables(seed % 3 == 0 ? awkward(seed / 3, 8) : randomThreeSat(seed, 8));
    requireOptimal(*boolean::makeSearch(instance, {}), instance);
  }
}

TEST_CASE("where failures are rare, the first bound is close to the optimum", "[search]") {
  int close = 0;
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Instance instance;
    for (int index = 0; index < 8; ++index)
      instance.variables.push_back({"", 4.0 + dice.below(6), 0.001});
    Formula& formula = instance.formula;
    std::vector<Term> cutSets;
    for (VariableId index = 0; index < 8; ++index) {
      cutSets.push_back(formula.allOf(
          std::vector{formula.variable(index), formula.variable((index + 1 + dice.below(7)) % 8)}));
    }
    formula.setRoot(formula.anyOf(cutSets));
    const Compiled compiled(instance, structuralOrder(formula));
    const auto search = makeBoundedSearch(formula, compiled.bdd, compiled.function,
                                          Levels(instance, compiled.bdd.order(), 0), {1 << 24, 0});
    while (search->bounds().lower == 0) search->step();
    close += search->bounds().lower >= 0.98 * exhaustiveOptimum(instance) ? 1 : 0;
    requireOptimal(*search, instance);
  }
  CHECK(close > 15);
}

TEST_CASE("a cost order that blows the BDD up falls back on the structural one", "[search]") {
  // A chain of clauses. With its cheap variables on top, the BDD has to remember each of them.
  Instance instance;
  Formula& formula = instance.formula;
  for (VariableId id = 0; id <= 60; ++id) {
    instance.variables.push_back({"", id % 2 == 0 ? 9.0 + id : 1.0 + id / 100.0, 0.02});
  }
  std::vector<Term> clauses;
  for (VariableId link = 0; link < 60; link += 2) {
    clauses.push_back(formula.anyOf(std::vector{formula.variable(link), formula.variable(link + 1),
                                                formula.variable(link + 2)}));
  }
  formula.setRoot(formula.allOf(clauses));
  const auto search = boolean::makeSearch(instance, {1 << 24});
  const auto fellBack = [&] {
    const std::vector<Counter> counters = search->counters();
    return std::any_of(counters.begin(), counters.end(),
                       [](const Counter& one) { return one.name == "orderFallbacks"; });
  };
  while (!fellBack()) REQUIRE(search->step() == SearchState::Running);
  const Bounds before = search->bounds();
  const double costBefore = search->bestCost();
  while (search->bestCost() == costBefore) REQUIRE(search->step() != SearchState::OutOfMemory);
  verify(instance, diagramOf(*search), search->bestCost());
  CHECK(search->bounds().lower > before.lower);
  CHECK(search->bounds().lower <= search->bestCost());
}

TEST_CASE("scaling the costs scales the optimum", "[search]") {
  const Instance instance = randomThreeSat(7, 9);
  const double optimum = exhaustiveOptimum(instance);
  for (const double factor : {1e-300, 1e-12, 1e12, 1e300}) {
    Instance scaled = instance;
    for (Variable& variable : scaled.variables) variable.cost *= factor;
    CHECK(agree(provedCost(scaled), optimum * factor));
  }
}

TEST_CASE("costs and chances of very different sizes keep the optimum", "[search]") {
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Instance instance = awkward(seed, 7);
    Dice dice(seed);
    for (Variable& variable : instance.variables) {
      variable.cost *= std::array{1e-60, 1e-9, 1.0, 1.0, 1e7, 1e50}[dice.below(6)];
      if (dice.oneIn(3)) variable.probability = std::array{1e-55, 1e-12, 1 - 1e-12}[dice.below(3)];
    }
    requireOptimal(*boolean::makeSearch(instance, {}), instance);
  }
}

TEST_CASE("a full store is reclaimed, and the limit is kept", "[search]") {
  const Instance instance = randomThreeSat(3, 21);
  const auto roomy = boolean::makeSearch(instance, {});
  REQUIRE(runToEnd(*roomy) == SearchState::Proved);
  const double optimum = roomy->bestCost();
  int provedAfterReclaiming = 0;
  int gaveUp = 0;
  for (const double share : {0.7, 0.4, 0.1, 0.03, 0.001}) {
    CAPTURE(share);
    const auto limit = static_cast<std::uint64_t>(share * counter(*roomy, "peakBytes"));
    const auto search = boolean::makeSearch(instance, {limit});
    const bool proved = runToEnd(*search) == SearchState::Proved;
    CHECK(search->bounds().lower <= optimum * (1 + 1e-9));
    CHECK(search->bounds().upper >= optimum * (1 - 1e-9));
    gaveUp += proved ? 0 : 1;
    if (!search->bestStrategy()) continue;
    CHECK(counter(*search, "peakBytes") <= static_cast<double>(limit));
    verify(instance, diagramOf(*search), search->bestCost());
    if (!proved) continue;
    CHECK(agree(search->bestCost(), optimum));
    provedAfterReclaiming += counter(*search, "reclaims") > 0 ? 1 : 0;
  }
  CHECK(provedAfterReclaiming > 0);
  CHECK(gaveUp > 0);
}

TEST_CASE("a branch that never happens is still solved well", "[search]") {
  Instance instance = randomThreeSat(5, 7);
  const double optimum = exhaustiveOptimum(instance);
  instance.variables.push_back({"certain", 0, 1});
  Formula& formula = instance.formula;
  formula.setRoot(formula.anyOf(std::vector{formula.variable(7), formula.root()}));
  const auto search = boolean::makeSearch(instance, {});
  requireOptimal(*search, instance);
  const Diagram diagram = diagramOf(*search);
  instance.variables.back().probability = 0;
  CHECK(agree(costByEnumeration(instance, diagram), optimum));
}
