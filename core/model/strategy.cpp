#include "model/strategy.h"

#include <algorithm>

#include "base/hash.h"
#include "base/invariant.h"

namespace costwise {

NodeId commonSuccessor(std::span<const NodeId> successors) {
  NodeId common = Strategy::kImpossible;
  for (const NodeId next : successors) {
    if (next == Strategy::kImpossible || next == common) continue;
    if (common != Strategy::kImpossible) return Strategy::kImpossible;
    common = next;
  }
  return common;
}

double worstCostOf(const Problem& problem, const Strategy& strategy) {
  std::vector<double> worst(strategy.nodes.size());
  for (NodeId id = 0; id <= strategy.root; ++id) {
    if (strategy.nodes[id].kind != NodeKind::Test) continue;
    for (const NodeId next : strategy.successors(id)) {
      if (next != Strategy::kImpossible) worst[id] = std::max(worst[id], worst[next]);
    }
    worst[id] += problem.tests[strategy.nodes[id].subject].cost;
  }
  return worst[strategy.root];
}

StrategyBuilder::StrategyBuilder(std::size_t outcomeCount) : outcomeCount_(outcomeCount) {
  for (OutcomeId outcome = 0; outcome < outcomeCount; ++outcome) {
    draft_.nodes.push_back({NodeKind::Outcome, outcome});
  }
}

NodeId StrategyBuilder::intern(NodeKind kind, std::uint32_t subject,
                               std::span<const NodeId> successors) {
  std::uint64_t hash = scramble(packPair(static_cast<std::uint32_t>(kind), subject));
  for (const NodeId next : successors) {
    COSTWISE_ASSERT(next < size() || next == Strategy::kImpossible);
    hash = scramble(hash + next);
  }
  const auto isSame = [&](NodeId id) {
    const std::span<const NodeId> stored = draft_.successors(id);
    return draft_.nodes[id].kind == kind && draft_.nodes[id].subject == subject &&
           std::equal(stored.begin(), stored.end(), successors.begin(), successors.end());
  };
  return interner_.intern(hash, isSame, [&] {
    const auto first = static_cast<std::uint32_t>(draft_.arcs.size());
    draft_.arcs.insert(draft_.arcs.end(), successors.begin(), successors.end());
    draft_.nodes.push_back({kind, subject, first, static_cast<std::uint32_t>(successors.size())});
    return static_cast<NodeId>(size() - 1);
  });
}

NodeId StrategyBuilder::test(TestId test, std::span<const NodeId> successors) {
  const NodeId common = commonSuccessor(successors);
  return common != Strategy::kImpossible ? common : neededTest(test, successors);
}

NodeId StrategyBuilder::neededTest(TestId test, std::span<const NodeId> successors) {
  return intern(NodeKind::Test, test, successors);
}

NodeId StrategyBuilder::open(std::uint32_t end) {
  return intern(NodeKind::Open, end, {});
}

// A loop, because a path may have thousands of tests.
Strategy StrategyBuilder::finish(NodeId root) const {
  constexpr NodeId kNotYet = Strategy::kImpossible;
  Strategy strategy;
  std::vector<NodeId> copies(size(), kNotYet);
  for (OutcomeId outcome = 0; outcome < outcomeCount_; ++outcome) {
    strategy.nodes.push_back(draft_.nodes[outcome]);
    copies[outcome] = outcome;
  }
  const auto isWaiting = [&](NodeId id) {
    return id != Strategy::kImpossible && copies[id] == kNotYet;
  };
  for (std::vector<NodeId> path{root}; copies[root] == kNotYet;) {
    const NodeId id = path.back();
    const std::span<const NodeId> successors = draft_.successors(id);
    const auto waiting = std::find_if(successors.begin(), successors.end(), isWaiting);
    if (waiting != successors.end()) {
      path.push_back(*waiting);
      continue;
    }
    copies[id] = static_cast<NodeId>(strategy.nodes.size());
    strategy.nodes.emplace_back(draft_.nodes[id]).firstArc = strategy.arcs.size();
    for (const NodeId next : successors) {
      strategy.arcs.push_back(next == Strategy::kImpossible ? next : copies[next]);
    }
    path.pop_back();
  }
  strategy.root = copies[root];
  return strategy;
}

}  // namespace costwise
