#pragma once

#include <utility>

#include "analysis/analysis.h"
#include "check/visits.h"

namespace costwise {

/// Of going on by the strategy from a visit.
Risk riskAhead(const VisitGraph& graph, VisitId from);

/// An analysis of a strategy that is written out in full.
class StrategyAnalysis : public Analysis {
 public:
  StrategyAnalysis(const StrategyAnalysis&) = delete;
  StrategyAnalysis& operator=(const StrategyAnalysis&) = delete;

  const Problem& problem() const { return problem_; }

 protected:
  StrategyAnalysis(Problem problem, Strategy strategy)
      : problem_(std::move(problem)), strategy_(std::move(strategy)), graph_(problem_, strategy_) {}

  const VisitGraph& graph() const { return graph_; }
  bool isOutcome(VisitId visit) const { return graph_.nodeOf(visit).kind == NodeKind::Outcome; }
  double costAt(VisitId visit) const { return problem_.tests[graph_.nodeOf(visit).subject].cost; }

 private:
  Problem problem_;
  Strategy strategy_;
  VisitGraph graph_;
};

}  // namespace costwise
