// A Lagrangian relaxation. If the optimum at the price p is at least L, then a strategy that errs
// at most with the chance e has tests that cost at least L − p·e. The best such bound is at the
// price where two optimal strategies cross, one on each side of e. So each new price is where the
// best two so far cross, until nothing is cheaper there.
#include "solve/share_search.h"

#include <algorithm>
#include <utility>

#include "base/rounding.h"
#include "engines/stepped_search.h"
#include "model/error.h"
#include "model/figures.h"
#include "solve/priced_run.h"

namespace costwise {
namespace {

/// A search's bound is off by up to 1e-12 of itself, which is about so many roundings.
constexpr std::size_t kRoundingsOfABound = 10'000;
constexpr double kHighestPrice = 1e300;
/// At so many times the cost of all tests, a strategy errs about as seldom as any can.
constexpr double kPriceOfLeastMistakes = 1e9;

class ShareSearch final : public core::Search {
 public:
  ShareSearch(const Problem& problem, const SearchLimits& limits)
      : problem_(problem),
        limits_(limits),
        share_(problem.mistakes.value().mostChance.value()),
        allTests_(costBeyondAllTests(problem)) {
    begin(0);
  }

  SearchState step() override {
    const std::optional<core::Result> report = run_->step();
    const double lower =
        remainderAtLeast(run_->lower(), run_->price() * share_, kRoundingsOfABound);
    if (lower > allTests_) isHopeless_ = true;
    bounds_ = tighter(bounds_, {std::min(lower, allTests_), bestCost()});
    if (!report) return SearchState::Running;
    const bool isNews = take(*report);
    if (best_ && !isClearlyAbove(bestCost(), bounds_.lower)) return SearchState::Proved;
    const bool goesOn = run_->state() == SearchState::Running;
    if (points_.empty()) return goesOn ? SearchState::Running : run_->state();
    if (!best_) return raisePrice();
    if (isNews) begin(bestCrossing());
    if (isNews || goesOn) return SearchState::Running;
    return run_->state() == SearchState::Proved ? SearchState::Ended : run_->state();
  }

  Bounds bounds() const override { return bounds_; }
  double bestCost() const override { return best_ ? best_->cost : Bounds{}.upper; }
  std::optional<Strategy> bestStrategy() const override {
    return best_ ? std::optional(best_->strategy) : std::nullopt;
  }
  std::vector<Counter> counters() const override { return counters_; }

 private:
  void begin(double price) {
    run_.reset();
    run_.emplace(problem_, price, limits_, firstReport_);
  }

  bool isAllowed(TradeOffPoint point) const { return keepsCap(point.mistakeChance, share_); }

  /// Whether the report changes where to look next.
  bool take(const core::Result& report) {
    counters_ = report.counters;
    if (!report.strategy) return false;
    const TradeOffPoint point{report.flow.testCost, report.flow.mistakeChance};
    const auto isDearer = [&](TradeOffPoint other) {
      return isClearlyAbove(other.costAt(run_->price()), point.costAt(run_->price()));
    };
    const bool isNews = !best_ || std::all_of(points_.begin(), points_.end(), isDearer);
    points_.push_back(point);
    if (isAllowed(point) && point.testCost < bestCost()) {
      best_ = {*report.strategy, point.testCost};
      bounds_ = tighter(bounds_, {0, point.testCost});
    }
    return isNews;
  }

  /// Of the two strategies whose mixture meets the share at the least cost: the edge of the hull
  /// that crosses the share. Tangents find it even where mixtures tie or differ only by rounding.
  double bestCrossing() const {
    TradeOffPoint strict{bestCost(), 1};
    for (const TradeOffPoint point : points_) {
      if (isAllowed(point) && point.testCost <= strict.testCost) strict = point;
    }
    double price = 0;
    for (std::size_t round = 0; round < points_.size(); ++round) {
      std::optional<TradeOffPoint> loose;
      price = 0;
      for (const TradeOffPoint point : points_) {
        if (isAllowed(point) || crossingPrice(point, strict) <= price) continue;
        loose = point;
        price = crossingPrice(point, strict);
      }
      const double steepest = price;
      for (const TradeOffPoint point : points_) {
        if (!loose || !isAllowed(point) || crossingPrice(*loose, point) >= price) continue;
        strict = point;
        price = crossingPrice(*loose, point);
      }
      if (price == steepest) break;
    }
    return std::min(price, kHighestPrice);
  }

  /// No strategy so far errs seldom enough.
  SearchState raisePrice() {
    const double price = run_->price();
    const bool isHighEnough = price >= std::min(kPriceOfLeastMistakes * allTests_, kHighestPrice);
    if (isHighEnough && isHopeless_) refuse();
    if (isHighEnough && run_->state() != SearchState::Proved) return run_->state();
    if (price >= kHighestPrice) refuse();
    // A search that is cut short may err too often for want of time, and not for its price.
    if (run_->state() == SearchState::Running) firstReport_ *= 2;
    // At this price an optimum errs less than half the share more often than it has to.
    const double first = allTests_ / std::max(share_, 1 / kPriceOfLeastMistakes);
    const double next = isHopeless_  ? kPriceOfLeastMistakes * allTests_
                        : price == 0 ? first
                                     : price * (growth_ *= 2);
    begin(std::min(next, kHighestPrice));
    return SearchState::Running;
  }

  [[noreturn]] void refuse() const {
    double least = 1;
    for (const TradeOffPoint point : points_) least = std::min(least, point.mistakeChance);
    throw InputError(
        Place{problem_.isTable() ? InputKind::Cases : InputKind::Formula},
        "Every strategy errs in more than " + rounded(100 * share_) +
            "% of the cases. The tests can bring that down to " + roundedOutwards(100 * least, 1) +
            "%.",
        "Allow that share (--max-mistakes), or give a mistake a price (--mistake-cost).");
  }

  Problem problem_;
  SearchLimits limits_;
  double share_;
  double allTests_;
  std::optional<PricedRun> run_;
  std::uint64_t firstReport_ = parametersOf(limits_).shareFirstReport;
  double growth_ = 2;
  bool isHopeless_ = false;  ///< The bound is above what any strategy costs.
  std::vector<TradeOffPoint> points_;
  std::optional<CostedStrategy> best_;
  Bounds bounds_;
  std::vector<Counter> counters_ = {{"peakBytes", 0}};
};

}  // namespace

std::unique_ptr<core::Search> searchWithinShare(const Problem& problem,
                                                const SearchLimits& limits) {
  return std::make_unique<ShareSearch>(problem, limits);
}

}  // namespace costwise
