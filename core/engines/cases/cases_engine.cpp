#include "engines/cases/cases_engine.h"

#include <algorithm>

#include "engines/cases/deepening.h"
#include "engines/cases/planner.h"
#include "engines/cases/prover.h"
#include "engines/cases/writer.h"
#include "engines/patience.h"
#include "engines/scheduler.h"

namespace costwise::cases {
namespace {

/// Set aside for the strategy being written and the best one, which have fewer tests than rows.
constexpr std::uint64_t kStrategyBytesPerRow = 200;

/// Raises the root in rounds that each take a few times the work of all before. Smaller rises
/// repeat work, and larger ones leave the reported bound behind.
class Rounds {
 public:
  explicit Rounds(const Parameters& parameters) : parameters_(parameters) {}

  void restart() {
    shareOfGap_ = parameters_.casesFirstRise;
    workBefore_ = 0;
  }

  double nextTarget(Range cost, std::uint64_t workSoFar) {
    const std::uint64_t last = workSoFar - workBefore_;
    if (last < parameters_.casesShortRound * workBefore_)
      shareOfGap_ = std::min(1.0, shareOfGap_ * parameters_.casesRiseStep);
    if (last > parameters_.casesLongRound * workBefore_ && workBefore_ > 0)
      shareOfGap_ = std::max(parameters_.casesLeastRise, shareOfGap_ / parameters_.casesRiseStep);
    workBefore_ = workSoFar;
    const double rise = shareOfGap_ * (cost.upper - cost.lower);
    return cost.lower + std::max(rise, parameters_.casesLastRise * cost.upper);
  }

 private:
  const Parameters& parameters_;
  double shareOfGap_ = parameters_.casesFirstRise;
  std::uint64_t workBefore_ = 0;
};

/// Everything that needs the prepared table.
struct Workers {
  Workers(const Table& table, WorkMeter& meter, Allowance& allowance)
      : subsets(table, meter, allowance), prover(subsets), planner(subsets) {}

  Subsets subsets;
  Prover prover;
  Planner planner;
};

class CasesSearch final : public SteppedSearch {
 public:
  CasesSearch(const Problem& problem, const SearchLimits& limits)
      : SteppedSearch(limits, parametersOf(limits).casesStepWork),
        table_(problem, parameters()),
        writingBytes_(table_.isUncertain() ? memoryShare(limits, parameters().casesWritingShare)
                                           : 0),
        allowance_(limits.memoryBytes - writingBytes_) {}

  std::vector<Counter> counters() const override {
    const std::uint64_t created = workers_ ? workers_->subsets.store.created() : 0;
    return {{"nodesCreated", static_cast<double>(created)},
            {"peakBytes", static_cast<double>(allowance_.peak() + writingPeak_)},
            {"reclaims", static_cast<double>(reclaims_)}};
  }

 private:
  enum Worker : std::uint8_t { kProving, kPlanning, kWriting, kSweeping };

  void advance() override {
    if (!workers_) {
      table_.prepare(meter(), allowance_);
      allowance_.take(kStrategyBytesPerRow * table_.whole().rows.size());
      workers_ = std::make_unique<Workers>(table_, meter(), allowance_);
      ofWhole_ = workers_->subsets.task->glance(table_.whole()).cost;
      if (table_.isUncertain() && table_.mistakes())
        deepening_.emplace(parameters(), ofWhole_.upper);
      beginWriting();
    }
    if (writer_) return write();
    if (isFull_) return makeRoom();
    if (root_ == nullptr) root_ = &workers_->subsets.stateOf(table_.whole(), ofWhole_);
    try {
      while (!writer_) search();
    } catch (const OutOfBudget&) {
      isFull_ = true;
      if (hasBetterStrategy()) beginWriting();
    }
  }

  void afterStep() override {
    if (root_ != nullptr) tighten({root_->cost.lower / table_.totalWeight(), Bounds{}.upper});
  }

  /// The cost of the best strategy written, summed by weight as the states' costs are.
  double writtenCost() const { return bestCost() * table_.totalWeight(); }
  bool hasBetterStrategy() const {
    return root_->cost.upper < std::min(writtenCost(), upperWhenWritten_) * (1 - 1e-9);
  }
  bool isProved() const {
    return root_->cost.isClosed() || Range{root_->cost.lower, writtenCost()}.isClosed();
  }

  Scheduler::Worker nextWorker() const {
    const Parameters& shares = parameters();
    const bool mayPlan = workers_->planner.isBusy() || root_->breadth < shares.casesMostBreadth;
    double proving = shares.casesProofPerPlanning;
    double sweeping = 0;
    if (table_.isNoisy()) {
      const Sweep* sweep = workers_->subsets.sweep.get();
      const bool maySweep = sweep == nullptr || sweep->canGrow();
      const bool isLed = maySweep && sweepLeads_;
      proving = isLed ? shares.casesLedProofPerPlanning : shares.casesNoisyProofPerPlanning;
      if (maySweep) sweeping = isLed ? shares.casesSweepingPerPlanning : 1;
    }
    return turns_.next(
        {{kProving, proving}, {kPlanning, mayPlan ? 1.0 : 0.0}, {kSweeping, sweeping}});
  }

  void search() {
    Prover& prover = workers_->prover;
    Planner& planner = workers_->planner;
    const std::uint64_t before = meter().total();
    const bool deepens = deepening_ && deepening_->goesOn();
    if (isProved() || deepens || (turns_.isRested(kWriting) && hasBetterStrategy()))
      return beginWriting();
    const Scheduler::Worker worker = nextWorker();
    if (worker == kSweeping) {
      std::unique_ptr<Sweep>& sweep = workers_->subsets.sweep;
      if (!sweep) sweep = std::make_unique<Sweep>(table_, meter(), allowance_, writtenCost());
      if (sweep->advance()) takeSweep();
    } else if (worker == kPlanning) {
      if (!planner.isBusy()) planner.plan(*root_, root_->breadth + 1, writtenCost());
      while (planner.isBusy() && meter().total() < before + turnWork_) planner.advance();
    } else {
      if (!prover.isBusy()) {
        const Range cost{root_->cost.lower, std::min(root_->cost.upper, writtenCost())};
        prover.raise(*root_, rounds_.nextTarget(cost, turns_.workOf(kProving)));
      }
      while (prover.isBusy() && meter().total() < before + turnWork_) prover.advance();
    }
    turns_.charge(worker, meter().total() - before);
    meter().checkpoint();
  }

  /// The proof starts anew from the better bounds.
  void takeSweep() {
    Subsets& subsets = workers_->subsets;
    const Range seen = subsets.glance(table_.whole()).cost;
    sweepLeads_ = seen.lower >= root_->cost.lower;
    subsets.stateOf(table_.whole(), seen);
    turns_.restart();
    workers_->prover.forgetCalls();
    rounds_.restart();
  }

  void beginWriting() {
    Writer::LeastSavings least{0, root_ == nullptr ? 0 : kUnbounded};
    if (deepening_ && !ofWhole_.isClosed() && (root_ == nullptr || !root_->cost.isClosed())) {
      least = {parameters().casesWrittenSaving * std::min(writtenCost(), ofWhole_.upper),
               deepening_->leastSaving()};
    }
    writer_ = std::make_unique<Writer>(workers_->subsets, least, writingBytes_);
    if (root_ != nullptr) upperWhenWritten_ = root_->cost.upper;
    writingBegan_ = meter().total();
  }

  void write() {
    const double costBefore = bestCost();
    offer(writer_->write());
    if (deepening_) deepening_->note(costBefore, bestCost(), writer_->nodesMade());
    writingPeak_ = std::max(writingPeak_, writer_->peakBytes());
    writer_.reset();
    turns_.rest(kWriting, parameters().casesSearchPerWriting * (meter().total() - writingBegan_));
    const bool isSolved = root_ != nullptr ? isProved() : ofWhole_.isClosed();
    COSTWISE_ASSERT(!isSolved || root_ == nullptr ||
                    !isClearlyAbove(writtenCost(), root_->cost.lower));
    if (isSolved || bestCost() == 0) finish(SearchState::Proved);
  }

  void makeRoom() {
    if (root_ != nullptr) {
      afterStep();
      if (patience_.runsOutAt(bounds())) throw OutOfBudget{};
      ++reclaims_;
      root_->effort = State::kMostEffort;
      root_ = nullptr;
      workers_->prover.forgetCalls();
      workers_->planner.forgetCalls();
    }
    workers_->subsets.store.reclaim();
    isFull_ = false;
  }

  std::uint64_t turnWork_ =
      1 + static_cast<std::uint64_t>(parameters().casesTurnWork * limits().stepScale);
  Table table_;
  std::uint64_t writingBytes_;
  Allowance allowance_;
  std::unique_ptr<Workers> workers_;
  Range ofWhole_;  ///< At a glance.
  State* root_ = nullptr;
  Rounds rounds_{parameters()};
  Scheduler turns_;
  bool sweepLeads_ = false;  ///< The last one gave a better bound than the proof had.

  std::optional<Deepening> deepening_;
  std::unique_ptr<Writer> writer_;
  std::uint64_t writingBegan_ = 0;
  std::uint64_t writingPeak_ = 0;
  double upperWhenWritten_ = kUnbounded;  ///< What is written may be cut short, and cost more.

  bool isFull_ = false;
  std::uint32_t reclaims_ = 0;
  Patience patience_{parameters()};
};

bool accepts(const Problem& problem, const Parameters& /*parameters*/) {
  return problem.isTable() && !problem.hasGiven();
}

std::unique_ptr<core::Search> start(const Problem& problem, const SearchLimits& limits) {
  return std::make_unique<CasesSearch>(problem, limits);
}

}  // namespace

const Engine kEngine{accepts, start};

}  // namespace costwise::cases
