#include "engines/general/general_engine.h"

#include <algorithm>
#include <utility>

#include "base/invariant.h"
#include "engines/general/groundwork.h"
#include "engines/general/outline_writer.h"
#include "engines/general/reclaimer.h"
#include "engines/general/writing_plans.h"
#include "engines/patience.h"
#include "engines/scheduler.h"

namespace costwise::general {
namespace {

constexpr std::size_t kMostAnswers = 1024;
/// Keeps the reported lower bound below a strategy's cost, which is rounded differently.
constexpr double kBelowRounding = 1 - 1e-11;

bool accepts(const Problem& problem, const Parameters& /*parameters*/) {
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  std::size_t count = 0;
  std::size_t digits = 0;
  for (TestId id = 0; id < known.size(); ++id) {
    const Test& test = problem.tests[id];
    if (known[id]) continue;
    if (test.answers.size() > kMostAnswers) return false;
    ++count;
    if (test.reading) digits += digitsOf(test.answers.size());
  }
  return !problem.isTable() && count <= kMostExactTests && digits <= kMostExactTests;
}

class GeneralSearch final : public SteppedSearch {
 public:
  GeneralSearch(const Problem& problem, const SearchLimits& limits)
      : SteppedSearch(limits, parametersOf(limits).generalStepWork),
        groundwork_(problem, this->limits(), meter()) {}

  std::vector<Counter> counters() const override {
    const std::uint64_t states = droppedStates_ + (space_ ? space_->states.count() : 0);
    return {{"nodesCreated", static_cast<double>(states)},
            {"reclaims", static_cast<double>(reclaims_)},
            {"peakBytes", static_cast<double>(context_.allowance.peak())}};
  }

  double outlineBound() const override { return outline_ ? outline_->bound : Bounds{}.upper; }
  std::optional<Outline> bestOutline() const override {
    return outline_ ? std::optional(outline_->outline) : std::nullopt;
  }

 private:
  enum Task : std::uint8_t { kWriting, kSearching, kOutlining };
  enum Method : std::uint8_t { kRollouts, kProof };

  void allowShare(double share) { groundwork_.allowShare(share); }

  bool isLinked() const { return context_.dependence != nullptr; }
  bool isPriced() const { return context_.catalogue.isPriced(); }

  void advance() override {
    if (!space_) {
      space_ = groundwork_.run();
      return;
    }
    if (reclaimer_) return reclaim();
    try {
      search();
    } catch (const OutOfBudget&) {
      makeRoom();
    }
  }

  void afterStep() override {
    if (!space_) return;
    const State& root = space_->states[space_->root];
    tighten({root.lower * kBelowRounding, root.upper});
  }

  bool isWritingDue(const State& root) const {
    if (!plans_.hasInterim()) return false;
    if (plans_.isFirst()) {
      // Where the first diagram is slow to write, an outline needs the search to go on meanwhile.
      const auto headStart = static_cast<double>(parameters().generalOutlineStart);
      return tasks_.next({{kWriting, 1, headStart}, {kSearching}}) == kWriting;
    }
    if (writer_) return true;
    if (root.upper >= plans_.writtenUpper()) return false;
    const bool isUrgent = root.upper < parameters().generalMuchCheaper * plans_.writtenUpper();
    const double share = isUrgent ? parameters().generalSearchPerUrgentWriting
                                  : parameters().generalSearchPerWriting;
    return tasks_.next({{kWriting}, {kSearching, share}}) == kWriting;
  }

  Scheduler::Worker nextMethod(const State& root) const {
    if (rolloutRound_ > parameters().generalLastRollout) return kProof;
    // Here the first diagram is a bare guess or slow to come, so greed goes before any proof.
    if (context_.catalogue.isUncertain() && root.greedyDetail == 0) return kRollouts;
    const bool isFar = !isLinked() && root.lower < parameters().generalFarFromProof * root.upper;
    const double share =
        isFar ? parameters().generalProofPerEarlyRollout : parameters().generalProofPerRollout;
    return methods_.next({{kRollouts}, {kProof, share}});
  }

  bool isOutlineDue(const State& root) const {
    if (isPriced() || context_.catalogue.problem().confirmed ||
        tasks_.total() < parameters().generalOutlineStart ||
        root.upper > parameters().outlineShare * bestCost() ||
        root.upper >= (1 - parameters().generalOutlineGain) * outlinedUpper_) {
      return false;
    }
    // A final diagram may be too large as well.
    return root.isSolved || isGivingUp_ ||
           tasks_.next({{kOutlining}, {kSearching, parameters().generalWorkPerOutline}}) ==
               kOutlining;
  }

  void writeOutline(const State& root) {
    const Scheduler::Turn task(tasks_, kOutlining, meter());
    allowShare(1);
    if (!outlineWriter_) outlineWriter_ = std::make_unique<OutlineWriter>(context_, *space_);
    outlinedUpper_ = root.upper;
    BoundedOutline written = outlineWriter_->write();
    outlineWriter_.reset();
    tighten({0, written.bound});
    if (written.bound < outlineBound()) outline_ = std::move(written);
  }

  void search() {
    const State& root = space_->states[space_->root];
    if (outlineWriter_ || isOutlineDue(root)) return writeOutline(root);
    const bool isWriting = root.isSolved || isGivingUp_ || isWritingDue(root);
    allowShare(isWriting ? parameters().generalWritingMemory : parameters().generalSearchMemory);
    const Scheduler::Turn task(tasks_, isWriting ? kWriting : kSearching, meter());
    if (isWriting) return write(root);
    if (space_->states.count() > parameters().generalStates) throw OutOfBudget{};
    const Scheduler::Worker method = nextMethod(root);
    const Scheduler::Turn turn(methods_, method, meter());
    if (method == kRollouts) {
      space_->rollouts.improve(space_->root, rolloutRound_);
      ++rolloutRound_;
    } else {
      space_->prover.advance(space_->root);
    }
  }

  void write(const State& root) {
    if (!writer_) {
      plan_ = root.isSolved && !isGivingUp_ ? plans_.finalPlan()
              : isPriced()                  ? plans_.pricedPlan(isLinked(), methods_.total())
                           : plans_.interimPlan(isLinked(), methods_.workOf(kProof));
      if (plan_.isFinal) space_->prover.forgetCalls();
      writer_ = std::make_unique<StrategyWriter>(context_, *space_, plan_);
    }
    std::optional<CostedStrategy> written = writer_->write();
    writer_.reset();
    if (written) {
      COSTWISE_ASSERT(written->cost >= root.lower * (1 - 1e-9));
      COSTWISE_ASSERT(!plan_.isFinal || written->cost <= root.lower * (1 + 1e-9));
      // A strategy that was cut short is written again, in more detail.
      plans_.noteWritten(
          std::max(root.upper, isPriced() ? written->cost * parameters().generalCutShort : 0));
      offer(std::move(*written));
    } else {
      plans_.noteTooLarge(plan_);
    }
    if (plan_.isFinal) return finish(SearchState::Proved);
    if (isGivingUp_) finish(SearchState::OutOfMemory);
  }

  void makeRoom() {
    if (isGivingUp_) throw OutOfBudget{};
    if (writer_) plans_.noteTooLarge(plan_);
    writer_.reset();
    outlineWriter_.reset();
    afterStep();
    isGivingUp_ = patience_.runsOutAt(bounds());
    if (isGivingUp_) return;
    allowShare(1);
    nextSpace_ = std::make_unique<Workspace>(context_, space_->order, groundwork_.eagerness());
    reclaimer_ =
        std::make_unique<Reclaimer>(context_, *space_, *nextSpace_, parameters().generalStates / 2);
  }

  void reclaim() {
    reclaimer_->run();
    reclaimer_.reset();
    droppedStates_ += space_->states.count() - nextSpace_->states.count();
    space_ = std::move(nextSpace_);
    ++reclaims_;
  }

  Groundwork groundwork_;
  const Context& context_ = groundwork_.context();
  std::unique_ptr<Workspace> space_;
  std::unique_ptr<StrategyWriter> writer_;
  std::unique_ptr<OutlineWriter> outlineWriter_;
  std::unique_ptr<Workspace> nextSpace_;
  std::unique_ptr<Reclaimer> reclaimer_;

  Scheduler tasks_;
  Scheduler methods_;  ///< Within the searching.
  unsigned rolloutRound_ = 0;
  WritingPlans plans_{parameters()};
  WritingPlan plan_;
  std::optional<BoundedOutline> outline_;
  double outlinedUpper_ = Bounds{}.upper;  ///< The root's, when the last outline was written.

  std::uint64_t droppedStates_ = 0;
  std::uint32_t reclaims_ = 0;
  Patience patience_{parameters()};
  bool isGivingUp_ = false;
};

std::unique_ptr<core::Search> start(const Problem& problem, const SearchLimits& limits) {
  COSTWISE_ASSERT(accepts(problem, parametersOf(limits)));
  return std::make_unique<GeneralSearch>(problem, limits);
}

}  // namespace

const Engine kEngine{accepts, start};

}  // namespace costwise::general
