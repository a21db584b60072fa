#include "solve/solver.h"

#include <algorithm>
#include <chrono>
#include <new>
#include <utility>

#include "solve/choice.h"
#include "solve/narrow.h"
#include "solve/verification.h"
#include "solve/warnings.h"

namespace costwise::core {
namespace {

using Clock = std::chrono::steady_clock;

double secondsSince(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// Adds its own lifetime to a total.
class Stopwatch {
 public:
  explicit Stopwatch(double& seconds) : seconds_(seconds) {}
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() { seconds_ += secondsSince(start_); }

 private:
  double& seconds_;
  Clock::time_point start_ = Clock::now();
};

constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// The verifier rounds in another order, and its cost must not fall outside earlier bounds.
constexpr double kRounding = 1e-13;

/// Seconds for verifying after a stop.
constexpr double kLeastPatience = 0.5;
/// So many steps of verifying are never cut short, so that a small result does not depend on a
/// clock.
constexpr int kStepsOfAMoment = 16;

}  // namespace

class Solver::Run {
 public:
  Run(Problem problem, const SolveOptions& options, SearchFactory makeSearch)
      : problem_(std::make_shared<const Problem>(std::move(problem))),
        options_(options),
        makeSearch_(std::move(makeSearch)),
        verification_(problem_, parametersOf(options.limits)) {}

  SearchState step() {
    if (state_ != SearchState::Running) return state_;
    const Stopwatch stopwatch(solveSeconds_);
    isCutShort_ = false;
    try {
      if (search_) {
        stepSearch();
      } else {
        stepPreparation();
      }
    } catch (const std::bad_alloc&) {
      state_ = SearchState::OutOfMemory;
    }
    if (state_ != SearchState::Running) end();
    return state_;
  }

  bool verifyStep(const VerifyLimits& limits) {
    const Stopwatch stopwatch(verifySeconds_);
    const bool isDone = verification_.step(limits);
    const Offer* best = verification_.best();
    isCutShort_ = limits.isHurried ||
                  (best != nullptr && (best->isLost() || best->size() > limits.mostNodes));
    tighten({0, verifiedCost()});
    return isDone;
  }

  Result verifiedResult() const {
    Result result = summary();
    try {
      addDetails(result);
    } catch (const std::bad_alloc&) {
      result.dropStrategies();
    }
    return result;
  }

  const Problem& problem() const { return *problem_; }
  Bounds bounds() const { return {known_.lower, std::max(known_.lower, leastWritten_)}; }
  double bestCost() const { return verification_.nextDiagramCost(); }
  double leadingCost() const { return verification_.nextLeadingCost(); }
  double verifiedCost() const {
    return verifiedLeader() != nullptr ? verifiedLeader()->cost() : kInfinity;
  }
  std::size_t bestNodes() const {
    return verification_.best() != nullptr ? verification_.best()->size() : 0;
  }

 private:
  void stepPreparation() {
    if (!narrowing_) narrowing_ = std::make_unique<Narrowing>(*problem_);
    std::optional<Selection> selection = narrowing_->step();
    if (!selection) return;
    narrowing_.reset();
    isUnforeseen_ = hasUnforeseenEvidence(*problem_);
    originalIds_ = std::move(selection->originalIds);
    const Problem& narrowed = selection->problem;
    if (const std::optional<OutcomeId> outcome = constantOutcome(narrowed)) {
      counters_ = {{"peakBytes", 0}};
      verification_.offerDiagram(StrategyBuilder(narrowed.outcomes.size()).finish(*outcome), 0);
      tighten({0, leastWritten_ = 0});
      state_ = SearchState::Proved;
      hasLastWord_ = true;
      return;
    }
    search_ = makeSearch_ ? makeSearch_(narrowed) : chooseSearch(narrowed, options_);
    ignoresHints_ = options_.algorithm == Algorithm::Paper && narrowed.network != nullptr;
  }

  void stepSearch() {
    SearchState state = search_->step();
    followWorstCase();
    const Bounds found = search_->bounds();
    // A search that leaves out hints bounds only the diagrams that do the same.
    if (ignoresHints_ && state == SearchState::Proved) state = SearchState::Ended;
    const double written = std::min(search_->bestCost(), search_->outlineBound());
    tighten({ignoresHints_ ? 0 : found.lower * (1 - kRounding),
             std::min(found.upper, written) * (1 + kRounding)});
    takeOffers(state != SearchState::Running);
    leastWritten_ = std::min(leastWritten_, leadingCost() * (1 + kRounding));
    endedAtGap_ = state != SearchState::Proved && meetsGap(leadingCost() * (1 + kRounding));
    state_ = endedAtGap_ ? SearchState::Ended : state;
  }

  /// A strategy with a lower worst case takes the place of all before it, also of cheaper ones.
  void followWorstCase() {
    const Bounds before = std::exchange(worstCase_, search_->worstCase());
    if (worstCase_.upper >= before.upper) return;
    known_.upper = offeredCost_ = leastWritten_ = kInfinity;
    verification_.forgetDiagrams();
  }

  bool meetsGap(double cost) const {
    return options_.gap && worstCase_.lower >= worstCase_.upper && cost < kInfinity &&
           known_.lower >= (1 - *options_.gap) * cost;
  }

  /// At the end the search's strategy is news even at an equal cost.
  void takeOffers(bool isLastWord) {
    const double cost = search_->bestCost();
    if (cost < kInfinity && (cost != offeredCost_ || isLastWord)) {
      offeredCost_ = cost;
      if (std::optional<Strategy> strategy = search_->bestStrategy()) {
        restoreIds(*strategy);
        verification_.offerDiagram(std::move(*strategy), cost);
        hasLastWord_ = isLastWord;
      }
    }
    const double bound = search_->outlineBound();
    if (bound < offeredBound_ && verification_.isClearlyCheaper(bound, cost)) {
      offeredBound_ = bound;
      if (std::optional<Outline> outline = search_->bestOutline()) {
        restoreIds(outline->strategy);
        verification_.offerOutline(std::move(*outline), bound);
      }
    }
  }

  /// The verifier checks the problem as it was given.
  void restoreIds(Strategy& strategy) const {
    for (StrategyNode& node : strategy.nodes) {
      if (node.kind != NodeKind::Test) continue;
      node.subject = node.subject < originalIds_.size() ? originalIds_[node.subject] : UINT32_MAX;
    }
  }

  /// Leaves the search's memory to the verifier.
  void end() {
    narrowing_.reset();
    verification_.dropInterim();
    try {
      if (search_) counters_ = search_->counters();
    } catch (const std::bad_alloc&) {
      // The result can do without them.
    }
    search_.reset();
  }

  void tighten(Bounds found) { known_ = tighter(known_, found); }

  const Offer* verifiedLeader() const {
    return verification_.outline() != nullptr ? verification_.outline() : verification_.diagram();
  }

  /// The part of a result that needs no memory.
  Result summary() const {
    Result result;
    result.bounds = known_;
    result.solveSeconds = solveSeconds_;
    result.verifySeconds = verifySeconds_;
    const Offer* diagram = verification_.diagram();
    const Offer* best = verification_.best();
    const bool hasProof = state_ == SearchState::Proved && hasLastWord_;
    if (diagram != nullptr) {
      result.status = hasProof && diagram == best ? Status::Optimal : Status::Feasible;
      result.expectedCost = diagram->cost();
    }
    const Offer* leader = result.status == Status::Optimal ? diagram : verifiedLeader();
    const double cost = leader != nullptr ? leader->cost() : kInfinity;
    if (leader != nullptr) {
      result.bounds = {result.status == Status::Optimal ? cost : std::min(known_.lower, cost),
                       cost};
    }
    result.endedAtGap = endedAtGap_ && meetsGap(cost);
    result.lacksBest = hasProof ? diagram != best
                                : endedAtGap_ != result.endedAtGap ||
                                      (leastWritten_ < kInfinity &&
                                       verification_.isClearlyCheaper(leastWritten_, cost));
    return result;
  }

  void addDetails(Result& result) const {
    result.counters = search_ ? search_->counters() : counters_;
    if (const Offer* diagram = verification_.diagram()) {
      result.strategy = diagram->outline().strategy;
      result.flow = diagram->flow();
      result.counters.insert(result.counters.end(), diagram->counters().begin(),
                             diagram->counters().end());
    }
    const Offer* outline = verification_.outline();
    if (outline != nullptr && result.status != Status::Optimal) {
      result.outline = outline->outline();
      result.outlineFlow = outline->flow();
    }
    const bool leavesOutBest = isCutShort_ && result.lacksBest;
    result.warnings = warningsFor(result,
                                  {state_, ignoresHints_, leavesOutBest, isUnforeseen_, worstCase_,
                                   problem_->mistakes && problem_->mistakes->mostChance},
                                  options_);
  }

  std::shared_ptr<const Problem> problem_;
  SolveOptions options_;
  SearchFactory makeSearch_;
  std::unique_ptr<Narrowing> narrowing_;
  std::vector<TestId> originalIds_;
  std::unique_ptr<Search> search_;
  std::vector<Counter> counters_;  ///< Of the search, once it has ended.
  SearchState state_ = SearchState::Running;
  Bounds known_;
  Bounds worstCase_{0, 0};
  bool ignoresHints_ = false;
  bool isUnforeseen_ = false;
  bool endedAtGap_ = false;

  double offeredCost_ = kInfinity;
  double offeredBound_ = kInfinity;
  double leastWritten_ = kInfinity;
  bool hasLastWord_ = false;  ///< The best diagram is the one that the search ended with.
  Verification verification_;
  bool isCutShort_ = false;  ///< Time or memory has set the last verification a limit.
  double solveSeconds_ = 0;
  double verifySeconds_ = 0;
};

Solver::Solver(Problem problem, const SolveOptions& options, SearchFactory makeSearch)
    : run_(std::make_unique<Run>(std::move(problem), options, std::move(makeSearch))) {}

Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

SearchState Solver::step() {
  return run_->step();
}

const Problem& Solver::problem() const {
  return run_->problem();
}

double Solver::leadingCost() const {
  return run_->leadingCost();
}

double Solver::verifiedCost() const {
  return run_->verifiedCost();
}

std::size_t Solver::bestNodes() const {
  return run_->bestNodes();
}

Bounds Solver::bounds() const {
  return run_->bounds();
}

double Solver::bestCost() const {
  return run_->bestCost();
}

bool Solver::verifyStep() {
  return run_->verifyStep({});
}

bool Solver::verifyStepWithin(const VerifyLimits& limits) {
  return run_->verifyStep(limits);
}

Result Solver::verifiedResult() const {
  return run_->verifiedResult();
}

Result Solver::result() {
  // The first round may only finish an older diagram that `verifyStep` had begun.
  for (int round = 0; round < 2; ++round) {
    while (!verifyStep()) {
    }
  }
  return verifiedResult();
}

Result solve(Problem problem, const SolveOptions& options,
             const std::function<bool()>& shouldStop) {
  const Clock::time_point start = Clock::now();
  Solver solver(std::move(problem), options);
  bool isStopped = false;
  const auto mustEnd = [&] {
    isStopped = shouldStop && shouldStop();
    return isStopped || secondsSince(start) > options.timeLimitSeconds;
  };
  bool isHurried = mustEnd();
  while (!isHurried && solver.step() == SearchState::Running) isHurried = mustEnd();
  // The caller is not asked again for a diagram that is verified in a moment.
  for (int steps = 0; !isHurried; isHurried = ++steps > kStepsOfAMoment && mustEnd()) {
    if (solver.verifyStep()) return solver.verifiedResult();
  }
  const Clock::time_point ended = Clock::now();
  const double patience = std::max(kLeastPatience, isStopped ? 0 : options.timeLimitSeconds / 10);
  for (int steps = 0; steps < kStepsOfAMoment || secondsSince(ended) < patience; ++steps) {
    if (solver.verifyStepWithin({.isHurried = true})) break;
  }
  return solver.verifiedResult();
}

}  // namespace costwise::core
