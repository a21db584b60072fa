#include "analysis/spending.h"

#include <utility>

namespace costwise {
namespace {

constexpr int kVisitsPerStep = 200;

}  // namespace

SpendingAnalysis::SpendingAnalysis(Problem problem, Strategy strategy, const AnalysisLimits& limits)
    : StrategyAnalysis(std::move(problem), std::move(strategy)),
      situationsLeft_(limits.situations),
      paid_(graph().visits().size()),
      current_(graph().root()) {
  sums_.tests.resize(this->problem().tests.size());
  tallyAt(current_) = CostTally::nothingPaid();
}

bool SpendingAnalysis::step() {
  for (int done = 0; done < kVisitsPerStep; ++done) {
    // Where an outcome may be wrong, it has visits among those of the tests.
    while (current_ > 0 && isOutcome(current_)) --current_;
    if (current_ == 0) {
      finish();
      return false;
    }
    if (situationsLeft_ == 0) return false;
    --situationsLeft_;
    passOn(current_--);
  }
  return true;
}

void SpendingAnalysis::passOn(VisitId visit) {
  CostTally paid = std::move(paid_[visit]);
  paid.tidy();
  sums_.tests[graph().nodeOf(visit).subject].chanceTested += paid.chance();
  for (const VisitArc arc : graph().arcs(visit)) {
    if (arc.chance > 0) tallyAt(arc.next).add(paid, costAt(visit), arc.chance);
  }
}

void SpendingAnalysis::finish() {
  sums_.totals.tidy();
  sums_.risk = riskAhead(graph(), graph().root());
  double total = sums_.risk.cost;
  for (TestId test = 0; test < sums_.tests.size(); ++test) {
    TestSpending& row = sums_.tests[test];
    row.expectedCost = row.chanceTested * problem().tests[test].cost;
    total += row.expectedCost;
  }
  for (TestSpending& row : sums_.tests) row.share = total > 0 ? row.expectedCost / total : 0;
  sums_.riskShare = total > 0 ? sums_.risk.cost / total : 0;
  spending_ = sums_;
}

}  // namespace costwise
