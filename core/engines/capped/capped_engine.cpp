#include "engines/capped/capped_engine.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/invariant.h"
#include "engines/capped/planner.h"
#include "engines/capped/worst_case.h"
#include "engines/cases/cases_engine.h"
#include "engines/cases/situations.h"
#include "engines/choice.h"
#include "engines/general/general_engine.h"
#include "engines/general/situations.h"
#include "engines/scheduler.h"
#include "model/error.h"
#include "model/figures.h"

namespace costwise::capped {
namespace {

/// Within what `keepsCap` forgives, and no figure that costs are likely to add up to.
constexpr double kSlack = 1 + 6.37e-13;
/// A worst case is lower than another only if it is lower by more than that.
constexpr double kClearlyLess = 1 - 2.37e-12;
/// Keeps the reported lower bound below a strategy's cost, which is rounded differently.
constexpr double kBelowRounding = 1 - 1e-11;
/// The search without a cap, the situations and the graph each have this share of the memory.
constexpr double kThird = 1.0 / 3;

Problem withoutCap(Problem problem) {
  problem.maxCost.reset();
  problem.minimizesWorst = false;
  return problem;
}

/// Most of the work is done, and counted, by the engine whose situations are searched.
double stepWorkFor(const Problem& problem, const Parameters& parameters) {
  return problem.isTable() ? parameters.casesStepWork : parameters.generalStepWork;
}

/// Runs the search without a cap beside its own. That one is quicker, its bound holds here too, and
/// its optimum may keep the cap.
class CappedSearch final : public SteppedSearch {
 public:
  CappedSearch(const Problem& problem, const SearchLimits& limits)
      : SteppedSearch(limits, stepWorkFor(problem, parametersOf(limits))),
        problem_(withoutCap(problem)),
        partLimits_(withMemory(limits, memoryShare(limits, kThird))),
        uncapped_(startSearch(problem_, partLimits_)),
        situations_((problem.isTable() ? cases::situationsOf : general::situationsOf)(
            problem_, partLimits_, meter())),
        allowance_(partLimits_.memoryBytes),
        minimizes_(problem.minimizesWorst),
        cap_(problem.maxCost.value_or(kNoCost)) {}

  Bounds worstCase() const override {
    if (!minimizes_) return {0, 0};
    return {isCapFinal_ ? cap_ : root_ ? std::min(leastWorst_.lower, cap_) : 0, cap_};
  }

  std::vector<Counter> counters() const override {
    const std::uint64_t bytes = allowance_.peak() + situations_->peakBytes();
    return {{"nodesCreated", static_cast<double>(graph_.size())},
            {"peakBytes", static_cast<double>(bytes) + uncappedBytes_}};
  }

 private:
  enum Worker : std::uint8_t { kUncapped, kCapped };
  enum Method : std::uint8_t { kGreed, kProof };

  double stepsToWork(double steps) const { return steps * stepWorkFor(problem_, parameters()); }
  double budget() const { return cap_ * kSlack; }

  void advance() override {
    if (isCapFinal_ && uncappedBest_ && isUncappedProved_ && keepsCap(uncappedWorst_, cap_)) {
      offer(*uncappedBest_);
      return finish(SearchState::Proved);
    }
    const Scheduler::Worker worker =
        turns_.next({{kUncapped, uncapped_ ? 1.0 : 0.0, stepsToWork(parameters().cappedHeadStart)},
                     {kCapped, parameters().cappedPerUncapped}});
    const Scheduler::Turn turn(turns_, worker, meter());
    if (worker == kUncapped) return stepUncapped();
    if (!root_) root_ = situations_->start();
    if (!isCapFinal_) return minimizes_ ? lowerCap() : checkCap();
    solve(*root_);
  }

  void afterStep() override { tighten({lower_ * kBelowRounding, kNoCost}); }

  void stepUncapped() {
    const SearchState state = uncapped_->step();
    lower_ = std::max(lower_, uncapped_->bounds().lower);
    const double cost = uncapped_->bestCost();
    if (cost < kNoCost &&
        (!uncappedBest_ || cost < uncappedBest_->cost || state == SearchState::Proved)) {
      uncappedBest_ = {uncapped_->bestStrategy().value(), cost};
      uncappedWorst_ = worstCostOf(problem_, uncappedBest_->strategy);
      leastWorst_.upper = std::min(leastWorst_.upper, uncappedWorst_);
      if (cap_ == kNoCost) cap_ = uncappedWorst_;
      if (keepsCap(uncappedWorst_, cap_)) {
        offer(*uncappedBest_);
        isCapFinal_ = isCapFinal_ || !minimizes_;
      }
    }
    if (state != SearchState::Running) {
      isUncappedProved_ = state == SearchState::Proved;
      for (const Counter& counter : uncapped_->counters()) {
        if (counter.name == "peakBytes") uncappedBytes_ = counter.value;
      }
      uncapped_.reset();
    }
    meter().count(1 + static_cast<std::uint64_t>(stepsToWork(limits().stepScale)));
    meter().checkpoint();
  }

  /// Finds a lower worst case. False if there is none.
  bool improveWorst() {
    const Bounds& worst = graph_.blind(root_.value()).worst;
    leastWorst_ = {worst.lower, std::min(leastWorst_.upper, worst.upper)};
    return leastWorst_.upper > 0 &&
           fits(graph_, *root_,
                std::min(leastWorst_.upper * kClearlyLess, std::nextafter(leastWorst_.upper, 0.0)));
  }

  bool hasWaitedForWorst() const {
    return static_cast<double>(turns_.workOf(kCapped) - waitedSince_) >=
           stepsToWork(parameters().cappedWorstPatience);
  }

  void checkCap() {
    isCapFinal_ = fits(graph_, root_.value(), budget());
    if (isCapFinal_) return;
    const bool isLeast = leastWorst_.upper == kNoCost || !hasWaitedForWorst();
    if (isLeast && improveWorst()) return;
    throw CapTooLow(Place{problem_.isTable() ? InputKind::Cases : InputKind::Formula},
                    "No strategy keeps every path within a cost of " + rounded(cap_) +
                        ". The least cap that can be kept is " + (isLeast ? "" : "at most ") +
                        roundedOutwards(leastWorst_.upper, 1) + ".",
                    "Raise the cap (--max-cost), or let a strategy stop early and pay for its "
                    "mistakes (--mistake-cost).");
  }

  /// While the proof of the least worst case takes long, the best so far is handed over.
  void lowerCap() {
    if (leastWorst_.upper < cap_ && hasWaitedForWorst()) {
      planUnder(leastWorst_.upper);
      waitedSince_ = turns_.workOf(kCapped);
    } else if (!improveWorst()) {
      if (leastWorst_.upper < cap_) planUnder(leastWorst_.upper);
      isCapFinal_ = true;
    }
  }

  Plan planGreedily(double budget, double detail) {
    [[maybe_unused]] const bool isKept = fits(graph_, root_.value(), budget);
    COSTWISE_ASSERT(isKept);
    return planner_.planGreedily(*root_, budget, detail);
  }

  void planUnder(double cap) {
    const bool hasUncapped = uncappedBest_ && keepsCap(uncappedWorst_, cap);
    CostedStrategy strategy =
        hasUncapped ? *uncappedBest_ : planner_.finish(planGreedily(cap * kSlack, 0));
    cap_ = cap;
    forgetStrategies();
    offer(std::move(strategy));
  }

  void solve(SituationId root) {
    const Plan plan = planner_.bestPlan(root, budget());
    lower_ = std::max(lower_, planner_.lower(root, budget()));
    if (plan.cost < bestCost()) offer(planner_.finish(plan));
    if (bestCost() <= lower_ * (1 + kRelativeTolerance)) return finish(SearchState::Proved);
    const bool isGreedy =
        plan.cost == kNoCost ||
        (detail_ <= parameters().cappedMostDetail &&
         methods_.next({{kGreed}, {kProof, parameters().cappedProofPerPlanning}}) == kGreed);
    const Scheduler::Turn turn(methods_, isGreedy ? kGreed : kProof, meter());
    if (isGreedy) {
      planGreedily(budget(), detail_);
      detail_ = std::max(1.0, detail_ * parameters().cappedDetailGrowth);
      return;
    }
    if (target_ <= lower_) {
      const double rise = std::max(parameters().cappedRise * (bestCost() - lower_),
                                   parameters().cappedLastRise * bestCost());
      target_ = lower_ + rise + 1e-300;
    }
    planner_.raise(root, budget(), target_);
  }

  Problem problem_;
  SearchLimits partLimits_;
  std::unique_ptr<core::Search> uncapped_;
  std::optional<CostedStrategy> uncappedBest_;
  double uncappedWorst_ = kNoCost;
  double uncappedBytes_ = 0;
  bool isUncappedProved_ = false;

  std::unique_ptr<Situations> situations_;
  Allowance allowance_;
  Graph graph_{problem_, *situations_, allowance_, meter()};
  Planner planner_{graph_};
  std::optional<SituationId> root_;

  bool minimizes_;
  double cap_;
  bool isCapFinal_ = false;  ///< It can be kept, and where it is to be the least, it is.
  Bounds leastWorst_;
  std::uint64_t waitedSince_ = 0;

  Scheduler turns_;
  Scheduler methods_;
  double lower_ = 0;
  double target_ = 0;
  double detail_ = 0;
};

bool accepts(const Problem& problem, const Parameters& parameters) {
  return problem.hasCap() && (cases::kEngine.accepts(problem, parameters) ||
                              general::kEngine.accepts(problem, parameters));
}

std::unique_ptr<core::Search> start(const Problem& problem, const SearchLimits& limits) {
  return std::make_unique<CappedSearch>(problem, limits);
}

}  // namespace

const Engine kEngine{accepts, start};

}  // namespace costwise::capped
