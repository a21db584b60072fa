#pragma once

#include <optional>
#include <vector>

#include "analysis/analysis.h"
#include "solve/priced_run.h"

namespace costwise {

/// A strategy that is the best one found at some prices of a mistake.
struct Compromise {
  TradeOffPoint point;
  double price = 0;     ///< A round one among those.
  bool proved = false;  ///< It is optimal at some price.
};

/// The cost of tests against the chance of a mistake, with one price for every mistake. Each
/// strategy's cost is a line in that price, so the corners are found as those of `CostCurve` are.
/// The problem's own prices and share play no part.
class TradeOff final : public Analysis {
 public:
  explicit TradeOff(Problem problem, const AnalysisLimits& limits = {});

  /// Throws `InputError` as a `Solver` does.
  bool step() override;

  /// So far, from the cheapest tests to the fewest mistakes.
  std::vector<Compromise> points() const;
  /// Whether every price was searched to the end, so that no corner is missing.
  bool isComplete() const;

 private:
  struct Corner {
    TradeOffPoint point;
    bool proved = false;
  };

  void begin(double price);
  void add(Corner corner);
  double priceAfter(std::size_t corner) const;
  std::optional<std::size_t> widestGap() const;

  Problem problem_;
  AnalysisLimits limits_;
  std::optional<PricedRun> run_;
  std::vector<double> prices_;  ///< Those that were tried.
  std::uint32_t steps_ = 0;
  bool isAllProved_ = true;
  std::vector<Corner> corners_;
};

}  // namespace costwise
