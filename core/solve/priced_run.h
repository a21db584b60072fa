#pragma once

#include <optional>

#include "solve/solver.h"

namespace costwise {

/// Where a strategy stands between the cost of its tests and its mistakes.
struct TradeOffPoint {
  double testCost = 0;
  double mistakeChance = 0;

  double costAt(double price) const { return testCost + price * mistakeChance; }
};

/// The price of a mistake at which the two cost the same. `loose` errs more often.
inline double crossingPrice(TradeOffPoint loose, TradeOffPoint strict) {
  return (strict.testCost - loose.testCost) / (loose.mistakeChance - strict.mistakeChance);
}

/// More than any path's tests cost, and above 0.
double costBeyondAllTests(const Problem& problem);

/// Solves a problem with one price for every mistake, and reports now and then.
class PricedRun {
 public:
  /// The first report comes after `steps` at the latest, and each further one after twice as many.
  PricedRun(Problem problem, double price, const SearchLimits& limits, std::uint64_t steps);

  /// Works for a few milliseconds. A report has the best verified strategy, unless there is none.
  std::optional<core::Result> step();

  double price() const { return price_; }
  double lower() const { return solver_.bounds().lower; }
  SearchState state() const { return state_; }

 private:
  double price_;
  core::Solver solver_;
  SearchState state_ = SearchState::Running;
  std::uint64_t steps_ = 0;
  std::uint64_t nextReport_;
};

}  // namespace costwise
