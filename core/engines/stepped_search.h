#pragma once

#include "base/out_of_budget.h"
#include "base/work_meter.h"
#include "engines/parameters.h"
#include "model/search.h"
#include "model/yes_no.h"

namespace costwise {

/// Costs this close count as equal. It only absorbs the rounding of doubles.
constexpr double kRelativeTolerance = 1e-12;
/// Targets are passed by a hair, so that rounding cannot leave a deficit too small to close.
constexpr double kOvershoot = 1 + 10 * kRelativeTolerance;

struct CostedStrategy {
  Strategy strategy;
  double cost = 0;
};

/// For a share from 0 to 1.
inline std::uint64_t memoryShare(const SearchLimits& limits, double share) {
  if (share >= 1) return limits.memoryBytes;
  return static_cast<std::uint64_t>(share * static_cast<double>(limits.memoryBytes));
}

/// The limits of a search that runs inside another.
inline SearchLimits withMemory(SearchLimits limits, std::uint64_t bytes) {
  limits.memoryBytes = bytes;
  return limits;
}

/// The bookkeeping of a `Search` that is written as plain recursion and interrupted by its meter.
class SteppedSearch : public core::Search {
 public:
  SearchState step() final;
  Bounds bounds() const final { return bounds_; }
  double bestCost() const final { return best_ ? best_->cost : Bounds{}.upper; }
  std::optional<Strategy> bestStrategy() const final {
    return best_ ? std::optional(best_->strategy) : std::nullopt;
  }

 protected:
  SteppedSearch(const SearchLimits& limits, double workPerStep)
      : limits_(limits), workPerStep_(static_cast<std::uint64_t>(workPerStep * limits.stepScale)) {}

  /// Called again and again until it throws `StepEnded` or calls `finish`. `OutOfBudget` ends the
  /// search.
  virtual void advance() = 0;
  /// Called after every step, however it ended. It may throw only `BoundsCrossed`.
  virtual void afterStep() {}

  void finish(SearchState state);
  void tighten(Bounds bounds) { bounds_ = tighter(bounds_, bounds); }
  /// For when the strategies so far no longer count.
  void forgetStrategies() {
    best_.reset();
    bounds_.upper = Bounds{}.upper;
  }
  /// Keeps the strategy unless the one at hand is cheaper.
  void offer(CostedStrategy candidate);

  const SearchLimits& limits() const { return limits_; }
  const Parameters& parameters() const { return parametersOf(limits_); }
  WorkMeter& meter() { return meter_; }

 private:
  SearchLimits limits_;
  std::uint64_t workPerStep_;
  WorkMeter meter_;
  SearchState state_ = SearchState::Running;
  Bounds bounds_;
  std::optional<CostedStrategy> best_;
};

}  // namespace costwise
