#pragma once

#include <catch2/catch.hpp>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "analysis/analysis.h"
#include "analysis/path.h"
#include "support/exhaustive.h"
#include "support/seeded.h"

// Brute force over the table of all worlds, to hold the analyses against.
namespace costwise::testing {

constexpr std::uint32_t kVariables = 5;

inline Approx near(double value) {
  return Approx(value).epsilon(1e-9).margin(1e-11);
}

/// Odd seeds have a network: a hidden cause with three states, and a node for each variable but the
/// last, which stays independent. Node 0 has no parents; the others have the cause and a neighbour.
inline Instance seededCase(std::uint32_t seed) {
  Instance instance =
      seed % 4 < 2 ? awkwardCnf(seed, kVariables) : awkwardCircuit(seed, kVariables);
  if (seed % 2 == 0) return instance;
  Dice dice(seed);
  Network network;
  const std::uint32_t cause = kVariables - 1;
  for (std::uint32_t index = 0; index < cause; ++index) {
    NetworkNode node{instance.variables[index].name, {"no", "yes"}, {}, {}};
    if (index > 0) node.parents = {cause, index - 1};
    for (int row = index > 0 ? 6 : 1; row > 0; --row) {
      const double chance = dice.below(11) / 10.0;
      node.table.insert(node.table.end(), {1 - chance, chance});
    }
    network.nodes.push_back(node);
    instance.variables[index].event = NodeState{index, 1};
  }
  network.nodes.push_back({"cause", {"a", "b", "c"}, {}, {0.2, 0.3, 0.5}});
  instance.network = std::make_shared<const Network>(std::move(network));
  return instance;
}

inline std::vector<double> worldsOf(const Instance& instance) {
  if (!instance.network) return independentWorlds(instance);
  const std::vector<NetworkNode>& nodes = instance.network->nodes;
  const std::uint32_t last = kVariables - 1;
  std::vector<double> worlds(only(kVariables));
  for (VariableSet world = 0; world < worlds.size(); ++world) {
    const auto bit = [&](std::uint32_t index) { return (world >> index) & 1U; };
    for (std::size_t cause = 0; cause < 3; ++cause) {
      double chance = nodes[last].table[cause] * nodes[0].table[bit(0)];
      for (std::uint32_t index = 1; index < last; ++index) {
        chance *= nodes[index].table[cause * 4 + bit(index - 1) * 2 + bit(index)];
      }
      const double alone = instance.variables[last].probability;
      worlds[world] += chance * (bit(last) == 1 ? alone : 1 - alone);
    }
  }
  return worlds;
}

inline bool fits(VariableSet world, Valuation seen) {
  return (world & seen.known) == seen.isTrue;
}

inline bool holdsIn(const Instance& instance, VariableSet world) {
  return instance.formula.evaluate([&](VariableId variable) { return contains(world, variable); });
}

/// The sum of `quantity(world)` times the world's chance, over the worlds that fit.
template <typename Quantity>
double weighted(const std::vector<double>& worlds, Valuation seen, Quantity quantity) {
  double sum = 0;
  for (VariableSet world = 0; world < worlds.size(); ++world) {
    if (fits(world, seen)) sum += worlds[world] * quantity(world);
  }
  return sum;
}

inline double massOf(const std::vector<double>& worlds, Valuation seen) {
  return weighted(worlds, seen, [](VariableSet) { return 1; });
}

/// The optimum of what remains after `path`, times the chance of that path.
inline double weightedOptimum(const Instance& instance, std::vector<double> worlds,
                              const Path& path) {
  for (VariableSet world = 0; world < worlds.size(); ++world) {
    if (!fits(world, valuationOf(path))) worlds[world] = 0;
  }
  return exhaustiveOptimum(condition(instance, path), worlds);
}

/// The same, when `test` has to come next.
inline double weightedChoice(const Instance& instance, const std::vector<double>& worlds,
                             const Path& path, VariableId test) {
  return massOf(worlds, valuationOf(path)) * instance.variables[test].cost +
         weightedOptimum(instance, worlds, extended(path, {test, false})) +
         weightedOptimum(instance, worlds, extended(path, {test, true}));
}

/// (A or B or C) and (not A or D), where C costs 10 and the others 1.
inline Instance paperExample() {
  Instance instance{{}, {{"A"}, {"B"}, {"C", 10}, {"D"}}};
  Formula& formula = instance.formula;
  const Term a = formula.variable(0);
  const Term first = formula.anyOf(std::vector{a, formula.variable(1), formula.variable(2)});
  const Term second = formula.anyOf(std::vector{!a, formula.variable(3)});
  formula.setRoot(formula.allOf(std::vector{first, second}));
  return instance;
}

inline void finish(Analysis& analysis) {
  while (analysis.step()) continue;
}

}  // namespace costwise::testing
