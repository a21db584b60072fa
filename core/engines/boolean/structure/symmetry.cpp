#include "engines/boolean/structure/symmetry.h"

#include <algorithm>
#include <cmath>

#include "base/hash.h"

namespace costwise::boolean {
namespace {

struct Probe {
  VariableSet world = 0;
  bool value = false;
};

bool valueIn(const Bdd& bdd, FunctionId function, VariableSet world) {
  while (!Bdd::isConstant(function)) {
    function = contains(world, bdd.top(function)) ? bdd.high(function) : bdd.low(function);
  }
  return function == Bdd::kTrue;
}

/// Valuations on long paths, where a small change is likely to change the result.
std::vector<Probe> closeCalls(const Bdd& bdd, FunctionId function, std::uint64_t count) {
  std::vector<Probe> probes;
  for (std::uint64_t seed = 1; seed <= count; ++seed) {
    VariableSet world = scramble(seed);
    FunctionId node = function;
    while (!Bdd::isConstant(node)) {
      bool value = contains(world, bdd.top(node));
      if (Bdd::isConstant(bdd.low(node)) != Bdd::isConstant(bdd.high(node))) {
        value = Bdd::isConstant(bdd.low(node));
      }
      world = Valuation{0, world}.with(bdd.top(node), value).isTrue;
      node = value ? bdd.high(node) : bdd.low(node);
    }
    probes.push_back({world, node == Bdd::kTrue});
  }
  return probes;
}

/// The probes only save time, by refuting nearly every wrong pair. The cofactors decide.
bool canSwap(Bdd& bdd, FunctionId function, const std::vector<Probe>& probes, VariableId first,
             Observation second) {
  for (const auto [world, value] : probes) {
    const bool differ =
        contains(world, first) != (contains(world, second.variable) == second.value);
    const VariableSet swapped = world ^ only(first) ^ only(second.variable);
    if (differ && valueIn(bdd, function, swapped) != value) return false;
  }
  const auto withOnly = [&](bool firstHolds) {
    return bdd.cofactor(bdd.cofactor(function, first, firstHolds), second.variable,
                        second.value != firstHolds);
  };
  const FunctionId withFirst = withOnly(true);
  return withFirst == withOnly(false);
}

}  // namespace

std::vector<SymmetricGroup> symmetricGroups(Bdd& bdd, FunctionId function,
                                            const Parameters& parameters) {
  const std::vector<Probe> probes = closeCalls(bdd, function, parameters.booleanSymmetryProbes);
  std::vector<SymmetricGroup> groups;
  const auto join = [&](VariableId variable) {
    for (SymmetricGroup& group : groups) {
      for (const bool value : {true, false}) {
        if (!canSwap(bdd, function, probes, group.front().variable, {variable, value})) continue;
        return group.push_back({variable, value});
      }
    }
    groups.push_back({{variable, true}});
  };
  for (const VariableId variable : bdd.order()) {
    if (contains(bdd.support(function), variable)) join(variable);
  }
  return groups;
}

bool areOpposite(double first, double second) {
  const auto [smaller, larger] = std::minmax(first, second);
  return std::abs(larger - 1 + smaller) <= 1e-13 * smaller;
}

}  // namespace costwise::boolean
