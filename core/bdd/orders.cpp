#include "bdd/orders.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include "base/stable_sort.h"

namespace costwise {
namespace {

constexpr std::size_t kLargestGroup = 64;

using VariableGroup = std::vector<VariableId>;  ///< Descending.

/// The different sets of variables that small gates depend on.
std::vector<VariableGroup> groupsOf(const Formula& formula) {
  const std::vector<bool> inUse = formula.gatesInUse();
  std::vector<VariableGroup> groups(inUse.size());  // Empty where there are too many.
  VariableGroup merged;
  for (std::size_t index = 1; index < inUse.size(); ++index) {
    if (!inUse[index]) continue;
    const Gate& gate = formula.gates()[index];
    VariableGroup& group = groups[index];
    if (gate.kind == GateKind::Variable) group = {gate.parameter};
    for (const Term operand : formula.operands(gate)) {
      const VariableGroup& more = groups[operand.gate()];
      merged.clear();
      std::set_union(group.begin(), group.end(), more.begin(), more.end(),
                     std::back_inserter(merged), std::greater{});
      const bool isSmall = !more.empty() && merged.size() <= kLargestGroup;
      group = isSmall ? merged : VariableGroup{};
      if (!isSmall) break;
    }
  }
  std::erase_if(groups, [](const VariableGroup& group) { return group.size() < 2; });
  std::sort(groups.begin(), groups.end());
  groups.erase(std::unique(groups.begin(), groups.end()), groups.end());
  return groups;
}

/// Two variables belong together to the degree that they share small gates.
class Affinities {
 public:
  Affinities(const Formula& formula, std::size_t span)
      : groups_(groupsOf(formula)), groupsWith_(span), row_(span) {
    for (const VariableGroup& group : groups_) {
      for (const VariableId member : group) groupsWith_[member].push_back(&group);
    }
  }

  /// Calls `use(other, affinity)` for the variables that are tied to this one, ascending.
  template <typename Use>
  void forEachTie(VariableId variable, Use use) {
    tied_.clear();
    for (const VariableGroup* group : groupsWith_[variable]) {
      const auto size = static_cast<double>(group->size());
      for (const VariableId other : *group) {
        if (other == variable) continue;
        if (row_[other] == 0) tied_.push_back(other);
        row_[other] += 1 / (size * size);
      }
    }
    std::sort(tied_.begin(), tied_.end());
    for (const VariableId other : tied_) use(other, std::exchange(row_[other], 0));
  }

 private:
  std::vector<VariableGroup> groups_;
  std::vector<std::vector<const VariableGroup*>> groupsWith_;
  std::vector<double> row_;
  std::vector<VariableId> tied_;
};

}  // namespace

// Each next variable is the one most tied to those placed and least to those left, which keeps
// the cut between the two, and so the BDD's width, small.
std::vector<VariableId> structuralOrder(const Formula& formula) {
  std::vector<VariableId> left = formula.variables();
  const std::size_t span = left.empty() ? 0 : left.back() + 1;
  // Large gates make no ties, so in a wide formula a walk has to tell what they keep together.
  if (left.size() > kLargestGroup) left = depthFirstOrder(formula, FirstOperand::AsWritten);
  Affinities affinities(formula, span);
  std::vector<double> toPlaced(span);
  std::vector<double> toAll(span);
  std::vector<double> placedShare(span);
  for (const VariableId variable : left) {
    affinities.forEachTie(variable, [&](VariableId, double tie) { toAll[variable] += tie; });
  }
  const bool followsWalk = left.size() > kLargestGroup;
  const auto ranksLower = [&](VariableId first, VariableId second) {
    if (placedShare[first] != placedShare[second]) return placedShare[first] < placedShare[second];
    return !followsWalk && toAll[first] > toAll[second];
  };
  std::vector<VariableId> order;
  order.reserve(left.size());
  while (!left.empty()) {
    const auto next = std::max_element(left.begin(), left.end(), ranksLower);
    order.push_back(*next);
    left.erase(next);
    affinities.forEachTie(order.back(), [&](VariableId other, double tie) {
      toPlaced[other] += tie;
      placedShare[other] = toPlaced[other] / toAll[other];
    });
  }
  return order;
}

std::vector<VariableId> depthFirstOrder(const Formula& formula, FirstOperand first) {
  const std::vector<Gate>& gates = formula.gates();
  std::vector<double> leaves(gates.size());  // As if no gate were shared.
  for (std::size_t index = 1; index < gates.size(); ++index) {
    if (gates[index].kind == GateKind::Variable) leaves[index] = 1;
    for (const Term operand : formula.operands(gates[index])) {
      leaves[index] += leaves[operand.gate()];
    }
  }
  const auto goesFirst = [&](std::uint32_t one, std::uint32_t other) {
    return first == FirstOperand::Smallest ? leaves[one] < leaves[other]
                                           : leaves[one] > leaves[other];
  };
  std::vector<VariableId> order;
  std::vector<bool> seen(gates.size());
  for (std::vector<std::uint32_t> waiting{formula.root().gate()}; !waiting.empty();) {
    const std::uint32_t index = waiting.back();
    waiting.pop_back();
    if (seen[index]) continue;
    seen[index] = true;
    if (gates[index].kind == GateKind::Variable) order.push_back(gates[index].parameter);
    const auto start = std::ssize(waiting);
    for (const Term operand : formula.operands(gates[index])) waiting.push_back(operand.gate());
    if (first != FirstOperand::AsWritten) {
      stableSort(waiting.begin() + start, waiting.end(), goesFirst);
    }
    std::reverse(waiting.begin() + start, waiting.end());
  }
  return order;
}

}  // namespace costwise
