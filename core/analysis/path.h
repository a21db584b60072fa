#pragma once

#include <compare>
#include <span>
#include <vector>

#include "model/diagram.h"
#include "model/instance.h"

namespace costwise {

/// The outcomes of the tests so far, in order.
using Path = std::vector<Observation>;

Path extended(Path path, Observation next);
Valuation valuationOf(std::span<const Observation> path);

/// The chance of `value` for a test that is true with `chanceTrue`.
constexpr double chanceOf(bool value, double chanceTrue) {
  return value ? chanceTrue : 1 - chanceTrue;
}

constexpr DiagramIndex successor(const DiagramNode& node, bool value) {
  return value ? node.whenTrue : node.whenFalse;
}

/// What some outcomes say about later ones. Outcomes of independent variables say nothing and are
/// forgotten, so that paths which differ only in those can be handled together.
struct Evidence {
  VariableSet known = 0;
  VariableSet isTrue = 0;

  Evidence after(const Instance& instance, Observation observation) const;
  Valuation valuation() const { return {known, isTrue}; }
  auto operator<=>(const Evidence&) const = default;
};

/// The tests that might help, ascending: the variables of the formula and, under a network, any
/// other of its variables that is still unobserved.
std::vector<VariableId> candidateTests(const Instance& instance);

}  // namespace costwise
