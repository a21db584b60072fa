#include "support/exhaustive.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace costwise::testing {
namespace {

constexpr unsigned kCanBeFalse = 1;
constexpr unsigned kCanBeTrue = 2;
constexpr unsigned kOpen = kCanBeFalse | kCanBeTrue;

struct Cell {
  double mass = 0;
  double weightedCost = 0;
  unsigned outcomes = 0;
};

bool valueIn(const Formula& formula, std::size_t world) {
  std::vector<bool> values;
  const auto valueOf = [&](Term term) { return values[term.gate()] != term.negated(); };
  for (const Gate& gate : formula.gates()) {
    const auto operands = formula.operands(gate);
    const std::size_t count = std::count_if(operands.begin(), operands.end(), valueOf);
    values.push_back((gate.kind == GateKind::Variable && contains(world, gate.parameter)) ||
                     (gate.kind == GateKind::And && count == operands.size()) ||
                     (gate.kind == GateKind::Or && count > 0) ||
                     (gate.kind == GateKind::Xor && count % 2 == 1) ||
                     (gate.kind == GateKind::AtLeast && count >= gate.parameter));
  }
  return valueOf(formula.root());
}

/// One cell a partial valuation, in base 3 with the digits false, true and unknown.
std::vector<Cell> tabulate(const Instance& instance, const std::vector<double>& worlds) {
  std::size_t size = 1;
  for (std::size_t left = instance.variables.size(); left > 0; --left) size *= 3;
  std::vector<Cell> cells(size);
  for (std::size_t index = 0; index < size; ++index) {
    Cell& cell = cells[index];
    double best = std::numeric_limits<double>::infinity();
    std::size_t world = 0;
    VariableId variable = 0;
    for (std::size_t place = 1; place < size; place *= 3, ++variable) {
      const std::size_t digit = index / place % 3;
      if (digit == 1) world |= only(variable);
      if (digit != 2) continue;
      const Cell& no = cells[index - 2 * place];
      const Cell& yes = cells[index - place];
      cell.mass = no.mass + yes.mass;
      cell.outcomes = no.outcomes | yes.outcomes;
      best = std::min(
          best, cell.mass * instance.variables[variable].cost + no.weightedCost + yes.weightedCost);
    }
    if (cell.outcomes == 0) {
      cell = {worlds[world], 0, valueIn(instance.formula, world) ? kCanBeTrue : kCanBeFalse};
    }
    if (cell.outcomes == kOpen) cell.weightedCost = best;
  }
  return cells;
}

/// Follows the diagram with the worlds that agree with the path so far.
double costBelow(const Instance& instance, const Diagram& diagram, DiagramIndex index,
                 const std::vector<std::size_t>& possible, const std::vector<bool>& truth,
                 const std::vector<double>& worlds) {
  if (possible.empty()) throw std::logic_error("a path repeats a test");
  unsigned outcomes = 0;
  double mass = 0;
  for (const std::size_t world : possible) {
    outcomes |= truth[world] ? kCanBeTrue : kCanBeFalse;
    mass += worlds[world];
  }
  if (Diagram::isVerdict(index)) {
    if (outcomes != (index == Diagram::kTrue ? kCanBeTrue : kCanBeFalse)) {
      throw std::logic_error("a verdict is wrong");
    }
    return 0;
  }
  if (outcomes != kOpen) throw std::logic_error("a test follows a determined formula");
  const DiagramNode& node = diagram.nodes.at(index);
  std::vector<std::size_t> no;
  std::vector<std::size_t> yes;
  for (const std::size_t world : possible) {
    (contains(world, node.variable) ? yes : no).push_back(world);
  }
  return mass * instance.variables.at(node.variable).cost +
         costBelow(instance, diagram, node.whenFalse, no, truth, worlds) +
         costBelow(instance, diagram, node.whenTrue, yes, truth, worlds);
}

}  // namespace

std::vector<double> independentWorlds(const Instance& instance) {
  std::vector<double> worlds{1};
  for (const Variable& variable : instance.variables) {
    const std::size_t half = worlds.size();
    for (std::size_t world = 0; world < half; ++world) {
      worlds.push_back(worlds[world] * variable.probability);
      worlds[world] *= 1 - variable.probability;
    }
  }
  return worlds;
}

double exhaustiveOptimum(const Instance& instance, const std::vector<double>& worlds) {
  return tabulate(instance, worlds).back().weightedCost;
}

double exhaustiveOptimum(const Instance& instance) {
  return exhaustiveOptimum(instance, independentWorlds(instance));
}

double costByEnumeration(const Instance& instance, const Diagram& diagram,
                         const std::vector<double>& worlds) {
  std::vector<std::size_t> possible;
  std::vector<bool> truth;
  for (std::size_t world = 0; world < worlds.size(); ++world) {
    possible.push_back(world);
    truth.push_back(valueIn(instance.formula, world));
  }
  return costBelow(instance, diagram, diagram.root, possible, truth, worlds);
}

double costByEnumeration(const Instance& instance, const Diagram& diagram) {
  return costByEnumeration(instance, diagram, independentWorlds(instance));
}

bool agree(double first, double second) {
  return std::abs(first - second) <= 1e-9 * std::max(std::abs(first), std::abs(second));
}

}  // namespace costwise::testing
