#include "engines/boolean/ordering.h"

#include <algorithm>
#include <numeric>

#include "base/stable_sort.h"

namespace costwise::boolean {
namespace {

/// The chance that an operand lets the others of its gate through. Any other gate than `And` and
/// `Or` is taken to do so always.
double chanceToYield(GateKind kind, Term operand, const std::vector<double>& chances,
                     double least) {
  if (kind != GateKind::And && kind != GateKind::Or) return 1;
  const double chance = chances[operand.gate()];
  return std::clamp((kind == GateKind::And) != operand.negated() ? chance : 1 - chance, least, 1.0);
}

/// For each variable, the chance that flipping it flips the formula, as if no two operands of a
/// gate had a variable in common.
std::vector<double> roughInfluences(const Instance& instance, const Formula& formula,
                                    double least) {
  const std::vector<Gate>& gates = formula.gates();
  std::vector<double> chances(gates.size(), 0.5);
  std::vector<double> allYield(gates.size(), 1);
  for (std::size_t index = 1; index < gates.size(); ++index) {
    const Gate& gate = gates[index];
    for (const Term operand : formula.operands(gate)) {
      allYield[index] *= chanceToYield(gate.kind, operand, chances, least);
    }
    if (gate.kind == GateKind::Variable)
      chances[index] = instance.variables[gate.parameter].probability;
    if (gate.kind == GateKind::And) chances[index] = allYield[index];
    if (gate.kind == GateKind::Or) chances[index] = 1 - allYield[index];
  }
  std::vector<double> deciding(gates.size());
  std::vector<double> influences(instance.variables.size());
  deciding[formula.root().gate()] = 1;
  for (std::size_t index = gates.size() - 1; index > 0; --index) {
    const Gate& gate = gates[index];
    if (gate.kind == GateKind::Variable) influences[gate.parameter] += deciding[index];
    for (const Term operand : formula.operands(gate)) {
      deciding[operand.gate()] +=
          deciding[index] * allYield[index] / chanceToYield(gate.kind, operand, chances, least);
    }
  }
  return influences;
}

}  // namespace

Twins::Twins(const Instance& instance, std::span<const SymmetricGroup> groups)
    : leaders_(instance.variables.size()) {
  std::iota(leaders_.begin(), leaders_.end(), 0);
  for (const SymmetricGroup& group : groups) {
    for (auto literal = group.begin(); literal != group.end(); ++literal) {
      const Variable& variable = instance.variables[literal->variable];
      const auto twin = std::find_if(group.begin(), literal, [&](Observation earlier) {
        const Variable& other = instance.variables[earlier.variable];
        if (variable.cost != other.cost) return false;
        return earlier.value == literal->value
                   ? variable.probability == other.probability
                   : areOpposite(variable.probability, other.probability);
      });
      leaders_[literal->variable] = leaders_[twin->variable];
    }
  }
}

VariableSet Twins::repeatedIn(std::span<const VariableId> order) const {
  VariableSet repeated = 0;
  for (std::size_t position = 1; position < order.size(); ++position) {
    if (leader(order[position]) == leader(order[position - 1])) repeated |= only(order[position]);
  }
  return repeated;
}

std::vector<VariableId> costOrder(const Instance& instance, std::vector<VariableId> order,
                                  const Twins& twins) {
  std::vector<std::size_t> positions(instance.variables.size());
  for (std::size_t position = 0; position < order.size(); ++position) {
    positions[order[position]] = position;
  }
  const auto rank = [&](VariableId variable) {
    return std::pair(instance.variables[variable].cost, positions[twins.leader(variable)]);
  };
  stableSort(order.begin(), order.end(),
             [&](VariableId first, VariableId second) { return rank(first) < rank(second); });
  return order;
}

bool costsAreMostlyEqual(const Instance& instance, std::span<const VariableId> variables) {
  return std::any_of(variables.begin(), variables.end(), [&](VariableId one) {
    const auto costsTheSame = [&](VariableId other) {
      return instance.variables[other].cost == instance.variables[one].cost;
    };
    return 2 * std::count_if(variables.begin(), variables.end(), costsTheSame) >=
           std::ssize(variables);
  });
}

std::vector<VariableId> influenceOrder(const Instance& instance, const Formula& formula,
                                       std::vector<VariableId> order,
                                       const Parameters& parameters) {
  const std::vector<double> influences =
      roughInfluences(instance, formula, parameters.booleanLeastYield);
  // As floats, so that influences that differ only by rounding leave the order as it is.
  stableSort(order.begin(), order.end(), [&](VariableId first, VariableId second) {
    return static_cast<float>(influences[first]) > static_cast<float>(influences[second]);
  });
  return order;
}

}  // namespace costwise::boolean
