#include "analysis/path.h"

namespace costwise {

Path extended(Path path, Observation next) {
  path.push_back(next);
  return path;
}

Valuation valuationOf(std::span<const Observation> path) {
  Valuation valuation;
  for (const Observation step : path) valuation = valuation.with(step.variable, step.value);
  return valuation;
}

Evidence Evidence::after(const Instance& instance, Observation observation) const {
  if (!instance.variables[observation.variable].event) return *this;
  const Valuation next = valuation().with(observation.variable, observation.value);
  return {next.known, next.isTrue};
}

std::vector<VariableId> candidateTests(const Instance& instance) {
  VariableSet tests = 0;
  for (const VariableId variable : instance.formula.variables()) tests |= only(variable);
  for (VariableId variable = 0; variable < instance.variables.size(); ++variable) {
    if (instance.variables[variable].event) tests |= only(variable);
  }
  std::vector<VariableId> candidates;
  for (const VariableId variable : MembersOf(tests & ~valuationOf(instance.evidence).known)) {
    candidates.push_back(variable);
  }
  return candidates;
}

}  // namespace costwise
