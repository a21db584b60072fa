#include "engines/boolean/structure/decomposition.h"

#include "engines/boolean/structure/symmetry.h"
#include "engines/engine.h"

// A symmetric group that leaves only two different cofactors is a gate: the rest of the function
// sees one bit of it. One of its variables then stands for the gate, which may make that variable
// symmetric with others, and so on up to the root. The formula's own shape plays no part.
namespace costwise::boolean {
namespace {

/// The function for each number of the group's literals that hold.
std::vector<FunctionId> cofactorsByCount(Bdd& bdd, FunctionId function,
                                         const SymmetricGroup& group) {
  std::vector<FunctionId> byCount{function};
  for (const auto [variable, value] : group) {
    const FunctionId allHold = bdd.cofactor(byCount.back(), variable, value);
    for (FunctionId& rest : byCount) rest = bdd.cofactor(rest, variable, !value);
    byCount.push_back(allHold);
  }
  return byCount;
}

bool collapse(Bdd& bdd, FunctionId& function, const SymmetricGroup& group, GateForest& forest,
              std::vector<Tree>& parts) {
  const std::vector<FunctionId> byCount = cofactorsByCount(bdd, function, group);
  const FunctionId whenOff = byCount.front();
  FunctionId whenOn = whenOff;
  CountTable table;
  for (std::size_t count = 1; count < byCount.size(); ++count) {
    if (byCount[count] == whenOff) continue;
    if (whenOn != whenOff && byCount[count] != whenOn) return false;
    whenOn = byCount[count];
    table.set(count);
  }
  std::vector<Tree> operands;
  for (const auto [variable, value] : group) {
    operands.push_back(forest.negateIf(!value, parts[variable]));
  }
  const VariableId standIn = group.front().variable;
  parts[standIn] = forest.gate(table, std::move(operands));
  function = bdd.ifThenElse(bdd.variable(standIn), whenOn, whenOff);
  return true;
}

/// Whether all paths from `node` leave `window` for one of two functions, which go into `exits`.
bool hasTwoExits(const Bdd& bdd, FunctionId node, VariableSet window,
                 std::vector<FunctionId>& exits) {
  if ((bdd.support(node) & window) != 0) {
    return hasTwoExits(bdd, bdd.low(node), window, exits) &&
           hasTwoExits(bdd, bdd.high(node), window, exits);
  }
  if (std::find(exits.begin(), exits.end(), node) == exits.end()) exits.push_back(node);
  return exits.size() <= 2;
}

bool collapseAny(Bdd& bdd, FunctionId& function, std::span<const VariableId> inputs,
                 GateForest& forest, std::vector<Tree>& parts) {
  std::vector<FunctionId> byRow{function};
  std::vector<Tree> operands;
  for (const VariableId input : inputs) {
    for (std::size_t row = 0, rows = byRow.size(); row < rows; ++row) {
      byRow.push_back(bdd.cofactor(byRow[row], input, true));
      byRow[row] = bdd.cofactor(byRow[row], input, false);
    }
    operands.push_back(parts[input]);
  }
  const FunctionId whenOff = byRow.front();
  FunctionId whenOn = whenOff;
  TruthTable table = 0;
  for (std::size_t row = 1; row < byRow.size(); ++row) {
    if (byRow[row] == whenOff) continue;
    if (whenOn != whenOff && byRow[row] != whenOn) return false;
    whenOn = byRow[row];
    table |= TruthTable{1} << row;
  }
  parts[inputs.front()] = forest.tableGate(table, std::move(operands));
  function = bdd.ifThenElse(bdd.variable(inputs.front()), whenOn, whenOff);
  return true;
}

// Any few variables that leave two cofactors are a gate as well. Only neighbours in the BDD's order
// are tried, where it puts a sub-system. One node of the first refutes nearly all wrong guesses.
bool collapseNeighbours(Bdd& bdd, FunctionId& function, GateForest& forest,
                        std::vector<Tree>& parts) {
  std::vector<VariableId> order = bdd.order();
  std::erase_if(order,
                [&](VariableId variable) { return !contains(bdd.support(function), variable); });
  std::array<FunctionId, kMostExactTests> nodeOf{};
  for (const FunctionId node : bdd.nodesBelow(function)) nodeOf[bdd.top(node)] = node;
  for (std::size_t size = 2; size <= kMostTableInputs; ++size) {
    for (std::size_t first = 0; first + size <= order.size(); ++first) {
      const std::span inputs(order.data() + first, size);
      VariableSet window = 0;
      for (const VariableId input : inputs) window |= only(input);
      const FunctionId node = nodeOf[order[first]];
      std::vector<FunctionId> exits;
      if ((window & ~bdd.support(node)) != 0 || !hasTwoExits(bdd, node, window, exits)) continue;
      if (collapseAny(bdd, function, inputs, forest, parts)) return true;
    }
  }
  return false;
}

}  // namespace

std::optional<Tree> decompose(Bdd& bdd, FunctionId function, GateForest& forest,
                              std::vector<Tree> leaves, Gates gates, const Parameters& parameters) {
  if (Bdd::isConstant(function)) return forest.negateIf(function == Bdd::kTrue, GateForest::kFalse);
  while (!std::has_single_bit(bdd.support(function))) {
    bool collapsed = false;
    for (const SymmetricGroup& group : symmetricGroups(bdd, function, parameters)) {
      if (group.size() > 1 && collapse(bdd, function, group, forest, leaves)) collapsed = true;
    }
    if (!collapsed && gates == Gates::AlsoTables)
      collapsed = collapseNeighbours(bdd, function, forest, leaves);
    if (!collapsed) return std::nullopt;
  }
  return forest.negateIf(bdd.low(function) == Bdd::kTrue, leaves[bdd.top(function)]);
}

}  // namespace costwise::boolean
