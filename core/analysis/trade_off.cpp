#include "analysis/trade_off.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace costwise {
namespace {

/// More than a plot can show.
constexpr std::uint32_t kMostRuns = 60;
/// A plot needs a good strategy at many prices more than a proof at one.
constexpr std::uint32_t kRunsPerSearchBudget = 20;
/// Times the cost of all tests. Mistakes that this price does not avoid are too rare to plot.
constexpr double kTopPrice = 1e6;

/// To a multiple of a power of ten. Tenths are divided out, since 3 times 0.1 is not 0.3.
double upToMultiple(double value, double unit) {
  const double count = std::ceil(value / unit);
  return unit < 1 ? count / std::round(1 / unit) : count * unit;
}

/// A number with few digits that lies well inside the range.
double roundPriceBetween(double low, double high) {
  const double margin = (high - low) / 10;
  double unit = 1;
  while (unit < high) unit *= 10;
  for (; unit > margin; unit /= 10) {
    const double price = upToMultiple(low + margin, unit);
    if (price <= high - margin) return price;
  }
  return upToMultiple(low + margin, unit);
}

}  // namespace

TradeOff::TradeOff(Problem problem, const AnalysisLimits& limits)
    : problem_(std::move(problem)), limits_(limits) {
  begin(0);
}

void TradeOff::begin(double price) {
  run_.reset();
  run_.emplace(problem_, price, SearchLimits{limits_.memoryBytes},
               1 + limits_.stepsPerSearch / kRunsPerSearchBudget);
  prices_.push_back(price);
}

bool TradeOff::step() {
  if (!run_) return false;
  ++steps_;
  const std::optional<core::Result> report = run_->step();
  if (!report) return true;
  const bool proved = report->status == Status::Optimal;
  isAllProved_ = isAllProved_ && proved;
  if (report->strategy) add({{report->flow.testCost, report->flow.mistakeChance}, proved});
  run_.reset();
  const std::optional<std::size_t> gap = widestGap();
  if (prices_.size() == 1) {
    begin(kTopPrice * costBeyondAllTests(problem_));
  } else if (gap && prices_.size() < kMostRuns && steps_ < limits_.stepsPerCurve) {
    begin(priceAfter(*gap));
  }
  return run_.has_value();
}

/// Keeps the corners a convex chain on which mistakes fall as the cost rises.
void TradeOff::add(Corner corner) {
  std::vector<Corner> sorted = std::exchange(corners_, {});
  const auto isDearer = [&](const Corner& other) {
    return other.point.testCost > corner.point.testCost;
  };
  sorted.insert(std::find_if(sorted.begin(), sorted.end(), isDearer), corner);
  const auto liesBelow = [](TradeOffPoint point, TradeOffPoint loose, TradeOffPoint strict) {
    const double price = crossingPrice(loose, strict);
    return isClearlyAbove(loose.costAt(price), point.costAt(price));
  };
  for (const Corner& next : sorted) {
    if (!corners_.empty() &&
        !isClearlyAbove(corners_.back().point.mistakeChance, next.point.mistakeChance))
      continue;
    while (!corners_.empty() &&
           (!isClearlyAbove(next.point.testCost, corners_.back().point.testCost) ||
            (corners_.size() > 1 &&
             !liesBelow(corners_.back().point, corners_.end()[-2].point, next.point)))) {
      corners_.pop_back();
    }
    corners_.push_back(next);
  }
}

double TradeOff::priceAfter(std::size_t corner) const {
  return crossingPrice(corners_[corner].point, corners_[corner + 1].point);
}

std::optional<std::size_t> TradeOff::widestGap() const {
  std::optional<std::size_t> widest;
  double most = 0;
  for (std::size_t index = 0; index + 1 < corners_.size(); ++index) {
    const TradeOffPoint loose = corners_[index].point;
    const TradeOffPoint strict = corners_[index + 1].point;
    const double area =
        (strict.testCost - loose.testCost) * (loose.mistakeChance - strict.mistakeChance);
    const bool wasTried =
        std::find(prices_.begin(), prices_.end(), priceAfter(index)) != prices_.end();
    if (wasTried || (widest && area <= most)) continue;
    widest = index;
    most = area;
  }
  return widest;
}

std::vector<Compromise> TradeOff::points() const {
  std::vector<Compromise> points;
  for (std::size_t index = 0; index < corners_.size(); ++index) {
    const bool isLast = index + 1 == corners_.size();
    const double low = index == 0 ? 0 : priceAfter(index - 1);
    const double high =
        isLast ? 10 * std::max(low, costBeyondAllTests(problem_)) : priceAfter(index);
    points.push_back({corners_[index].point, roundPriceBetween(low, high), corners_[index].proved});
  }
  return points;
}

bool TradeOff::isComplete() const {
  return !run_ && isAllProved_ && !widestGap();
}

}  // namespace costwise
