#include <algorithm>
#include <catch2/catch.hpp>
#include <numeric>

#include "bdd/compiler.h"
#include "check/verifier.h"
#include "search/bounded_search.h"
#include "search/default_search.h"
#include "search/ordering.h"
#include "search/prover.h"
#include "search/rough_bounds.h"
#include "search/structure/tree_search.h"
#include "support/exhaustive.h"
#include "support/seeded.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

Instance awkward(std::uint32_t seed, std::uint32_t variableCount) {
  return (seed % 2 == 0 ? awkwardCnf : awkwardCircuit)(seed, variableCount);
}

Instance randomThreeSat(std::uint32_t seed, std::uint32_t variableCount) {
  Dice dice(seed);
  Instance instance;
  std::vector<Term> clauses;
  for (std::uint32_t index = 0; index < variableCount; ++index) {
    instance.variables.push_back(
        {std::to_string(index), 1.0 + dice.below(10), 0.1 * (1 + dice.below(9))});
  }
  while (2 * clauses.size() < std::size_t{3} * variableCount) {
    std::vector<Term> literals(3);
    for (Term& literal : literals) {
      literal = instance.formula.variable(dice.below(variableCount));
      if (dice.oneIn(2)) literal = !literal;
    }
    clauses.push_back(instance.formula.anyOf(literals));
  }
  instance.formula.setRoot(instance.formula.allOf(clauses));
  return instance;
}

/// Nested gates over shuffled variables. `gates` has a threshold and a width for each layer from
/// the bottom up. Half the variables stand negated, with the opposite chance.
Instance layered(std::uint32_t seed, const std::vector<std::pair<int, std::size_t>>& gates,
                 const std::function<Variable(std::size_t)>& variableAt) {
  Dice dice(seed);
  std::size_t count = 1;
  for (const auto& [threshold, width] : gates) count *= width;
  std::vector<VariableId> ids(count);
  std::iota(ids.begin(), ids.end(), 0);
  for (std::size_t index = 1; index < count; ++index)
    std::swap(ids[index], ids[dice.below(index + 1)]);
  Instance instance{{}, std::vector<Variable>(count)};
  std::vector<Term> layer;
  for (std::size_t index = 0; index < count; ++index) {
    Variable& variable = instance.variables[ids[index]] = variableAt(index);
    layer.push_back(instance.formula.variable(ids[index]));
    if (dice.oneIn(2)) continue;
    layer.back() = !layer.back();
    variable.probability = 1 - variable.probability;
  }
  for (const auto& [threshold, width] : gates) {
    std::vector<Term> above;
    for (std::size_t first = 0; first < layer.size(); first += width) {
      above.push_back(instance.formula.atLeast(threshold, std::span(layer).subspan(first, width)));
    }
    layer = above;
  }
  instance.formula.setRoot(layer.front());
  return instance;
}

SearchState runToEnd(Search& search) {
  SearchState state = SearchState::Running;
  while (state == SearchState::Running) state = search.step();
  return state;
}

double counter(const Search& search, const std::string& name) {
  for (const Counter& counter : search.counters()) {
    if (counter.name == name) return counter.value;
  }
  throw std::logic_error("no counter " + name);
}

Diagram diagramOf(const Search& search) {
  const std::optional<Diagram> diagram = search.bestDiagram();
  if (!diagram) throw std::logic_error("no diagram");
  return *diagram;
}

void requireOptimal(Search& search, const Instance& instance) {
  REQUIRE(runToEnd(search) == SearchState::Proved);
  const double optimum = exhaustiveOptimum(instance);
  CAPTURE(optimum, search.bestCost());
  REQUIRE(agree(search.bestCost(), optimum));
  REQUIRE(agree(search.bounds().lower, optimum));
  REQUIRE(agree(costByEnumeration(instance, diagramOf(search)), optimum));
}

/// The verified optimum of an instance too large for exhaustive search.
double provedCost(const Instance& instance, const SearchLimits& limits = {}) {
  const auto search = makeDefaultSearch(instance, limits);
  REQUIRE(runToEnd(*search) == SearchState::Proved);
  verify(instance, diagramOf(*search), search->bestCost());
  return search->bestCost();
}

struct Compiled {
  Compiled(const Instance& instance, const std::vector<VariableId>& order)
      : bdd(order), function(compile(instance.formula, bdd, 100000)) {}
  Bdd bdd;
  FunctionId function;
};

}  // namespace

TEST_CASE("the default search equals exhaustive search", "[search]") {
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    const Instance instance = awkward(seed, 2 + seed % 7);
    requireOptimal(*makeDefaultSearch(instance, {}), instance);
  }
}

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
    const Twins twins(instance, symmetricGroups(structural.bdd, structural.function));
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

TEST_CASE("every bound in the store is true, for each first test as well", "[search]") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Instance instance = awkward(seed, 6);
    const std::vector<VariableId> order{0, 1, 2, 3, 4, 5};
    const BoundRules rules(Levels(instance, order, 0));
    WorkMeter meter;
    meter.beginStep(UINT32_MAX);
    StateStore store(rules, meter, 1 << 24);
    const std::function<StateId(Level, VariableSet)> build = [&](Level level,
                                                                 VariableSet world) -> StateId {
      if (level < 6)
        return store.intern(level,
                            {build(level + 1, world), build(level + 1, world | only(level))});
      return instance.formula.evaluate([&](VariableId id) { return contains(world, id); }) ? 1 : 0;
    };
    const StateId root = build(0, 0);
    Prover(store, rules, meter).raise(root, store[root].lower * (1 + 0.1 * (seed % 4)));

    std::unordered_map<StateId, double> optima{{0, 0}, {1, 0}};
    const std::function<double(StateId)> optimum = [&](StateId id) {
      if (optima.contains(id)) return optima[id];
      const State& state = store[id];
      Regrets regrets;
      rules.scale().load(state.regrets(), regrets);
      double best = 1e9;
      for (const Level test : MembersOf(state.support)) {
        const auto [no, yes] = store.cofactors(id, test);
        const Variable& variable = instance.variables[test];
        const double cost = variable.cost / rules.levels().costUnit +
                            (1 - variable.probability) * optimum(no) +
                            variable.probability * optimum(yes);
        REQUIRE(state.lower + rules.scale().toCost(regrets[test]) <= cost * (1 + 1e-12));
        best = std::min(best, cost);
      }
      REQUIRE(state.upper >= best);
      return optima[id] = best;
    };
    optimum(root);
  }
}

TEST_CASE("the bounds that need no BDD are true", "[search]") {
  int useful = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Instance instance = awkward(seed, 2 + seed % 6);
    const double optimum = exhaustiveOptimum(instance);
    const Bounds bounds = roughBounds(instance);
    REQUIRE(bounds.lower <= optimum * (1 + 1e-9));
    REQUIRE(bounds.upper >= optimum * (1 - 1e-9));
    useful += bounds.lower > 0 && bounds.upper < 1.1 * optimum ? 1 : 0;
  }
  CHECK(useful > 50);
}

TEST_CASE("a cost order that blows the BDD up still gives a diagram", "[search]") {
  // A chain of 30 overlapping clauses, each tying a cheap variable to a dear one.
  Instance instance;
  Formula& formula = instance.formula;
  for (int index = 0; index < 61; ++index)
    instance.variables.push_back({"", index % 2 == 0 ? 9.0 : 1.0});
  std::vector<Term> clauses;
  for (VariableId link = 0; link < 60; link += 2) {
    clauses.push_back(formula.anyOf(std::vector{formula.variable(link), formula.variable(link + 1),
                                                !formula.variable(link + 2)}));
  }
  formula.setRoot(formula.allOf(clauses));
  const auto search = makeDefaultSearch(instance, {1 << 24});
  while (!search->bestDiagram()) REQUIRE(search->step() == SearchState::Running);
  verify(instance, diagramOf(*search), search->bestCost());
  CHECK(search->bounds().lower >= 1);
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
    requireOptimal(*makeDefaultSearch(instance, {}), instance);
  }
}

TEST_CASE("after every step the bounds are true and only tighter", "[search]") {
  int unprovedDiagrams = 0;
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Instance instance = seed % 4 == 0 ? randomThreeSat(seed, 8) : awkward(seed + seed / 4, 7);
    const double optimum = exhaustiveOptimum(instance);
    const auto search = makeDefaultSearch(instance, {1 << 24, seed % 8 < 4 ? 0.0 : 0.003});
    Bounds before;
    double checkedCost = before.upper;
    while (search->step() == SearchState::Running) {
      const Bounds now = search->bounds();
      REQUIRE((before.lower <= now.lower && now.upper <= before.upper));
      REQUIRE((now.lower <= optimum * (1 + 1e-9) && optimum <= now.upper * (1 + 1e-9)));
      before = now;
      if (search->bestCost() == checkedCost) continue;
      checkedCost = search->bestCost();
      REQUIRE(agree(costByEnumeration(instance, diagramOf(*search)), checkedCost));
      ++unprovedDiagrams;
    }
    requireOptimal(*search, instance);
  }
  CHECK(unprovedDiagrams > 20);
}

TEST_CASE("a full store is reclaimed, and the limit is kept", "[search]") {
  const Instance instance = randomThreeSat(3, 17);
  const auto roomy = makeDefaultSearch(instance, {});
  REQUIRE(runToEnd(*roomy) == SearchState::Proved);
  const double optimum = roomy->bestCost();
  int provedAfterReclaiming = 0;
  int gaveUp = 0;
  for (const double share : {0.7, 0.4, 0.1, 0.03, 0.001}) {
    CAPTURE(share);
    const auto limit = static_cast<std::uint64_t>(share * counter(*roomy, "peakBytes"));
    const auto search = makeDefaultSearch(instance, {limit});
    const bool proved = runToEnd(*search) == SearchState::Proved;
    CHECK(search->bounds().lower <= optimum * (1 + 1e-9));
    CHECK(search->bounds().upper >= optimum * (1 - 1e-9));
    gaveUp += proved ? 0 : 1;
    if (!search->bestDiagram()) continue;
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
  const auto search = makeDefaultSearch(instance, {});
  requireOptimal(*search, instance);
  const Diagram diagram = diagramOf(*search);
  instance.variables.back().probability = 0;
  CHECK(agree(costByEnumeration(instance, diagram), optimum));
}

TEST_CASE("the tree search equals exhaustive search wherever it applies", "[structure]") {
  int applied = 0;
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    const Instance instance = awkwardCircuit(seed, 3 + seed % 6);
    Compiled compiled(instance, structuralOrder(instance.formula));
    const auto search = makeTreeSearch(instance, compiled.bdd, compiled.function, {});
    if (!search) continue;
    ++applied;
    requireOptimal(*search, instance);
  }
  CHECK(applied > 200);
}

TEST_CASE("closed forms and repeated parts equal exhaustive search", "[structure]") {
  const std::vector<std::vector<std::pair<int, std::size_t>>> layouts{
      {{2, 7}},         {{4, 7}},         {{6, 8}},
      {{1, 2}, {4, 4}}, {{4, 4}, {1, 2}}, {{2, 3}, {1, 2}},
      {{1, 2}, {2, 3}}, {{2, 4}, {2, 2}}, {{1, 2}, {2, 2}, {1, 2}}};
  for (std::uint32_t seed = 0; seed < 180; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const std::vector<Variable> kinds =
        awkwardVariables(dice, seed % 2 == 0 ? 8 : 1 + seed % 4 / 2);
    const Instance instance = layered(seed, layouts[seed % layouts.size()], [&](std::size_t index) {
      return kinds[index % kinds.size()];
    });
    Compiled compiled(instance, structuralOrder(instance.formula));
    const auto search = makeTreeSearch(instance, compiled.bdd, compiled.function, {});
    REQUIRE(search != nullptr);
    requireOptimal(*search, instance);
  }
}

TEST_CASE("large symmetric functions reach their known optima", "[structure]") {
  const auto fairCoin = [](std::size_t) { return Variable{}; };
  // Level-p-complexity of iterated majority at p = 1/2 (J. Jansson and P. Jansson).
  CHECK(agree(provedCost(layered(1, {{2, 3}, {2, 3}}, fairCoin)), 6.140625));
  CHECK(agree(provedCost(layered(2, {{3, 5}, {3, 5}}, fairCoin)), 16.4063355923));

  // Twenty clauses of three coins: each costs 1.75 and lets 7 in 8 cases go on to the next.
  CHECK(
      agree(provedCost(layered(3, {{1, 3}, {20, 20}}, fairCoin)), 14 * (1 - std::pow(0.875, 20))));

  // A vote of 41 coins ends when one side has 21: at toss n with chance 2 · C(n − 1, 20) / 2^n.
  double tosses = 0;
  double chance = 2 * std::pow(0.5, 21);
  for (int toss = 21; toss <= 41; ++toss) {
    tosses += toss * chance;
    chance *= toss / (2.0 * (toss - 20));
  }
  CHECK(agree(provedCost(layered(4, {{21, 41}}, fairCoin)), tosses));
}
