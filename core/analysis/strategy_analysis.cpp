#include "analysis/strategy_analysis.h"

namespace costwise {

Risk riskAhead(const VisitGraph& graph, VisitId from) {
  Risk risk;
  if (!graph.problem().mistakes) return risk;
  const std::vector<double> reach = graph.reachFrom(from);
  for (VisitId visit = 0; visit < reach.size(); ++visit) {
    const StrategyNode& node = graph.nodeOf(visit);
    if (reach[visit] <= 0 || node.kind != NodeKind::Outcome) continue;
    risk.add(riskOfNaming(graph.problem(), graph.outcomeChances(visit), node.subject),
             reach[visit]);
  }
  return risk;
}

}  // namespace costwise
