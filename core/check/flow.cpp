#include "check/flow.h"

#include <algorithm>

#include "check/rows.h"
#include "check/visits.h"

namespace costwise {
namespace {

void addVisit(const VisitGraph& graph, VisitId id, double share, Flow& flow) {
  const Visit& visit = graph.visits()[id];
  flow.chanceVerdict[visit.node] += share * visit.chanceVerdict;
  flow.costToGo[visit.node] += share * visit.costToGo;
  std::uint32_t place = graph.nodeOf(id).firstArc;
  for (const VisitArc arc : graph.arcs(id)) flow.arcChances[place++] += share * arc.chance;
}

/// `reach` is by visit, and `flow` has the reach of each node.
void addMistakes(const VisitGraph& graph, std::span<const double> reach, Flow& flow) {
  flow.chanceWrong.resize(flow.reach.size());
  flow.arcChanceWrong.resize(flow.arcChances.size());
  std::vector<double> wrong(reach.size());
  for (VisitId id = 0; id < reach.size(); ++id) {
    if (reach[id] == 0) continue;
    const NodeId node = graph.visits()[id].node;
    const double share = reach[id] / flow.reach[node];
    if (graph.nodeOf(id).kind == NodeKind::Outcome)
      wrong[id] = weightOfOthers(graph.outcomeChances(id), node);
    std::uint32_t place = graph.nodeOf(id).firstArc;
    for (const VisitArc arc : graph.arcs(id)) {
      const double wrongByArc = arc.chance > 0 ? arc.chance * wrong[arc.next] : 0;
      wrong[id] += wrongByArc;
      if (flow.arcChances[place] > 0)
        flow.arcChanceWrong[place] += share * wrongByArc / flow.arcChances[place];
      ++place;
    }
    flow.chanceWrong[node] += share * wrong[id];
  }
  flow.mistakeChance = wrong[graph.root()];
}

void averageOverVisits(VisitGraph& graph, Flow& flow) {
  const std::vector<double> reach = graph.reachFrom(graph.root());
  for (VisitId id = 0; id < reach.size(); ++id) flow.reach[graph.visits()[id].node] += reach[id];
  for (VisitId id = 0; id < reach.size(); ++id) {
    if (reach[id] > 0) addVisit(graph, id, reach[id] / flow.reach[graph.visits()[id].node], flow);
  }
  for (NodeId node = 0; node < flow.reach.size(); ++node) {
    if (flow.reach[node] == 0) addVisit(graph, graph.unforeseenVisit(node), 1, flow);
  }
  if (graph.problem().mistakes) addMistakes(graph, reach, flow);
  for (std::vector<double>* chances : {&flow.reach, &flow.arcChances, &flow.chanceVerdict,
                                       &flow.chanceWrong, &flow.arcChanceWrong}) {
    for (double& chance : *chances) chance = std::min(chance, 1.0);  // Sums may round up.
  }
}

}  // namespace

Flow computeFlow(VisitGraph& graph) {
  const Problem& problem = graph.problem();
  const Strategy& strategy = graph.strategy();
  const std::vector<double> zeros(strategy.nodes.size());
  const Visit root = graph.visits()[graph.root()];
  Flow flow{zeros, zeros, zeros, zeros, root.costToGo, root.chanceVerdict};
  flow.arcChances.resize(strategy.arcs.size());
  averageOverVisits(graph, flow);
  for (NodeId id = 0; id < strategy.nodes.size(); ++id) {
    const StrategyNode& node = strategy.nodes[id];
    if (node.kind == NodeKind::Open)
      flow.closedShare = std::max(0.0, flow.closedShare - flow.reach[id]);
    if (node.kind == NodeKind::Outcome && !problem.hasNamedOutcomes) flow.chanceTrue[id] = id;
    if (node.kind != NodeKind::Test) continue;
    const Test& test = problem.tests[node.subject];
    flow.writtenCost += flow.reach[id] * test.cost;
    if (test.kind == TestKind::YesNo) flow.chanceTrue[id] = flow.arcChances[node.firstArc + 1];
  }
  flow.testCost = problem.mistakes ? flow.writtenCost : flow.expectedCost;
  flow.worstCost = worstCostOf(problem, strategy);
  if (problem.cases) countCases(problem, strategy, flow);
  return flow;
}

Flow computeFlow(const Problem& problem, const Strategy& strategy, std::span<const OpenEnd> ends) {
  VisitGraph graph(problem, strategy, ends);
  return computeFlow(graph);
}

}  // namespace costwise
