#pragma once

#include <optional>
#include <vector>

#include "analysis/cost_tally.h"
#include "analysis/strategy_analysis.h"

namespace costwise {

struct TestSpending {
  double chanceTested = 0;
  double expectedCost = 0;
  double share = 0;  ///< Of the strategy's expected cost; 0 when that is 0.
};

struct Spending {
  std::vector<TestSpending> tests;
  CostTally totals;  ///< Of the tests alone.
  Risk risk;
  double riskShare = 0;
};

/// Where a strategy's money goes. Pushes the tally of what has been paid from the root down.
class SpendingAnalysis final : public StrategyAnalysis {
 public:
  SpendingAnalysis(Problem problem, Strategy strategy, const AnalysisLimits& limits = {});

  bool step() override;
  /// Empty until the end, and after it when the strategy meets too many situations.
  const std::optional<Spending>& spending() const { return spending_; }

 private:
  CostTally& tallyAt(VisitId visit) { return isOutcome(visit) ? sums_.totals : paid_[visit]; }
  void passOn(VisitId visit);
  void finish();

  std::uint32_t situationsLeft_;
  std::vector<CostTally> paid_;  ///< On arriving, by visit.
  VisitId current_;
  Spending sums_;
  std::optional<Spending> spending_;
};

}  // namespace costwise
