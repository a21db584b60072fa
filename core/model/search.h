#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "model/strategy.h"

namespace costwise {

struct Parameters;

/// What every search obeys. Time is not here: the caller stops calling `step`.
struct SearchLimits {
  std::uint64_t memoryBytes = std::uint64_t{1024} << 20U;
  /// The length of a step, as a multiple of the usual few milliseconds. Tests shrink it to stop a
  /// search at many different points.
  double stepScale = 1;
  /// For the project's own benchmarks and tests, and no part of the interface. Null gives the
  /// defaults. They must outlive the search.
  const Parameters* parameters = nullptr;
};

enum class SearchState : std::uint8_t {
  Running,      ///< Another step can make progress.
  Proved,       ///< The best diagram is optimal.
  Ended,        ///< The method has no more to try, and no proof.
  OutOfMemory,  ///< The memory limit ended it.
};

/// `lower` is proved to be at most the optimum. `upper` is the cost of some strategy, which may be
/// too large to write out as a diagram. Neither ever loosens.
struct Bounds {
  double lower = 0;
  double upper = std::numeric_limits<double>::infinity();
};

/// A lower bound lies above an upper one, so one of them is false. That is a bug.
class BoundsCrossed : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

[[noreturn]] void reportCrossing(double lower, double upper);

/// Whether a figure lies above another by more than rounding. The margin is a share of the figures,
/// since a cost may have any size. Only the smallest doubles lack the digits for that.
constexpr bool isClearlyAbove(double first, double second) {
  return first > second * (1 + 1e-9) + 1e-280;
}

/// The tighter of each bound. Where rounding makes the two cross, they meet instead. Throws
/// `BoundsCrossed` if they cross by more.
constexpr Bounds tighter(Bounds known, Bounds found) {
  const Bounds both{std::max(known.lower, found.lower), std::min(known.upper, found.upper)};
  if (isClearlyAbove(both.lower, both.upper)) reportCrossing(both.lower, both.upper);
  const double upper = std::clamp(found.upper, known.lower, known.upper);
  return {std::clamp(found.lower, known.lower, upper), upper};
}

/// A figure for a result's `stats`, named in camel case.
struct Counter {
  std::string name;
  double value = 0;
};

namespace core {

/// A search that runs in steps. A step is measured in work and the other members change nothing, so
/// the outcome never depends on a clock.
class Search {
 public:
  virtual ~Search() = default;

  /// Works for a few milliseconds. Running out of memory is a state, never an exception.
  virtual SearchState step() = 0;

  virtual Bounds bounds() const = 0;

  /// The cost of `bestStrategy`, or infinity while there is none. Cheap to ask.
  virtual double bestCost() const = 0;

  /// The cheapest complete strategy so far, not yet verified.
  virtual std::optional<Strategy> bestStrategy() const = 0;

  /// What the written part of `bestOutline` costs, plus the bounds of its open ends weighted by the
  /// chance of getting there. Infinity while there is none. Cheap to ask.
  virtual double outlineBound() const { return std::numeric_limits<double>::infinity(); }
  /// Not yet verified.
  virtual std::optional<Outline> bestOutline() const { return std::nullopt; }

  /// For a problem that `minimizesWorst`: a proved bound on the least worst case, and the cap that
  /// the search works under for now. Whenever that cap falls, the upper bound and the best strategy
  /// start afresh.
  virtual Bounds worstCase() const { return {0, 0}; }

  /// Includes `peakBytes`.
  virtual std::vector<Counter> counters() const = 0;
};

}  // namespace core
}  // namespace costwise
