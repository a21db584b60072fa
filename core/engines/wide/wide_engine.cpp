// Policies give the upper bound and certificates the lower. Both start on the circuit, and start
// again with exact figures if a BDD turns out to fit. Up to 64 variables, an exact search takes
// turns with them.
#include "engines/wide/wide_engine.h"

#include <algorithm>
#include <cmath>

#include "engines/choice.h"
#include "engines/scheduler.h"
#include "engines/stepped_search.h"
#include "engines/wide/bdd_bound.h"
#include "engines/wide/circuit_bound.h"
#include "engines/wide/implicants.h"
#include "engines/wide/order_race.h"
#include "engines/wide/portfolio.h"

namespace costwise::wide {
namespace {

class WideSearch final : public SteppedSearch {
 public:
  WideSearch(const Problem& problem, const SearchLimits& limits)
      : SteppedSearch(limits, parametersOf(limits).wideStepWork),
        model_(instanceOf(problem).value(),
               problem.confirmed ? std::optional(*problem.confirmed == 1) : std::nullopt,
               parameters()),
        ownBytes_(memoryShare(limits, parameters().wideMemory)) {
    if (parameters().wideExactSearch && problem.tests.size() <= kMostExactTests) {
      expectsProof_ = !problem.confirmed && problem.tests.size() <= parameters().wideProofVariables;
      ownBytes_ = memoryShare(limits, expectsProof_ ? parameters().wideMemoryBesideProof
                                                    : parameters().wideMemoryBesideExact);
      const SearchLimits share = withMemory(limits, limits.memoryBytes - ownBytes_);
      exact_ = startExactSearch(problem, share);
      isExactRunning_ = true;
    }
    allowance_.setLimit(parameters().wideBdd ? ownShare(1 - parameters().wideCompilingMemory)
                                             : ownBytes_);
  }

  double outlineBound() const override { return outline_ ? outline_->cost : Bounds{}.upper; }
  std::optional<Outline> bestOutline() const override {
    return outline_ ? std::optional(outline_->outline) : std::nullopt;
  }

  std::vector<Counter> counters() const override {
    std::vector<Counter> counters = exact_ ? exact_->counters() : std::vector<Counter>();
    const auto add = [&](const std::string& name, double value) {
      const auto known = std::find_if(counters.begin(), counters.end(),
                                      [&](const Counter& counter) { return counter.name == name; });
      (known == counters.end() ? counters.emplace_back(Counter{name}) : *known).value += value;
    };
    add("peakBytes", static_cast<double>(std::max(allowance_.peak(), raceBytes_)));
    add("wideStates", static_cast<double>(portfolio_ ? portfolio_->statesCreated() : 0));
    if (model_.function) add("bddNodes", static_cast<double>(model_.function->size()));
    if (model_.function) add("probabilityTrue", std::min(model_.verdictChances[1], 1.0));
    return counters;
  }

 private:
  enum Side : std::uint8_t { kOwn, kExact };
  enum Task : std::uint8_t { kPolicies, kBdd };
  using Shares = std::array<double, 2>;  ///< By side.

  std::uint64_t ownShare(double share) const { return memoryShare({ownBytes_}, share); }

  bool hasOwnWork() const {
    return !isPrepared_ || race_ || bddBound_ || (portfolio_ && !portfolio_->isDone());
  }

  Shares sharesOfSteps() const {
    const std::uint64_t step = steps_.total();
    // A formula with structure has a diagram at once, and often a proof soon after. Without one,
    // the exact search is still compiling, in steps that are slow.
    if (!expectsProof_ && std::isinf(exact_->bestCost()) &&
        step < parameters().wideCompilingSteps) {
      if (step < parameters().wideQuickSteps) return {0, 1};
      return {parameters().wideOwnPerCompiling, std::isfinite(bounds().upper) ? 1.0 : 0.0};
    }
    if (step < parameters().wideExactHeadStart) return {0, 1};
    if (expectsProof_) return {1, parameters().wideProofPerOwn};
    return {1, step < parameters().wideEvenSteps ? 1 : parameters().wideExactPerOwn};
  }

  Scheduler::Worker nextSide() {
    if (!isExactRunning_ || !hasOwnWork()) return isExactRunning_ ? kExact : kOwn;
    const Shares shares = sharesOfSteps();
    if (std::exchange(shares_, shares) != shares) steps_.restart();
    return steps_.next({{kOwn, shares[kOwn]}, {kExact, shares[kExact]}});
  }

  Scheduler::Worker nextTask() const {
    const bool hasPolicyWork = portfolio_ && !portfolio_->isDone();
    const double bddShare = race_ ? parameters().wideBddPerPolicy : bddBound_ ? 1 : 0;
    return tasks_.next({{kPolicies, hasPolicyWork ? 1.0 : 0.0}, {kBdd, bddShare}});
  }

  void afterStep() override { steps_.charge(side_, 1); }

  void advance() override {
    // Of several optimal diagrams, that of the exact search is preferred if it comes soon.
    const bool hasWaited = !isExactRunning_ || steps_.total() > parameters().wideEvenSteps;
    if (hasWaited && bounds().lower >= bestCost() * (1 - kRelativeTolerance)) {
      return finish(SearchState::Proved);
    }
    side_ = nextSide();
    if (side_ == kExact) {
      stepExact();
      throw StepEnded{};
    }
    if (!hasOwnWork()) {
      const bool isFull = exact_ || !portfolio_ || portfolio_->ranOutOfMemory();
      return finish(isFull ? SearchState::OutOfMemory : SearchState::Ended);
    }
    if (!isPrepared_) {
      prepare();
    } else {
      const Scheduler::Worker task = nextTask();
      const Scheduler::Turn turn(tasks_, task, meter());
      if (task == kPolicies) {
        stepPolicies();
      } else if (race_) {
        stepRace();
      } else {
        stepBddBound();
      }
    }
    meter().checkpoint();
  }

  void stepExact() {
    const SearchState state = exact_->step();
    tighten({.lower = exact_->bounds().lower});
    if (state == SearchState::Proved || exact_->bestCost() < bestCost()) {
      if (std::optional<Strategy> strategy = exact_->bestStrategy()) {
        offer({std::move(*strategy), exact_->bestCost()});
      }
    }
    isExactRunning_ = state == SearchState::Running;
    if (state == SearchState::Proved) finish(state);
  }

  void prepare() {
    if (!groupFinder_ && !model_.circuit.isUnate()) {
      if (!implicantFinder_) implicantFinder_.emplace(model_, meter());
      if (implicantFinder_->advance()) return;
      model_.circuit = Circuit(implicantFinder_->finish(), model_.circuit.variableCount());
      implicantFinder_.reset();
    }
    if (!groupFinder_) groupFinder_.emplace(model_.circuit, model_.instance.variables, meter());
    if (groupFinder_->advance()) return;
    model_.groups = groupFinder_->finish();
    groupFinder_.reset();
    circuitBound_.emplace(model_, meter());
    tighten({.lower = circuitBound_->bound({})});
    startPolicies();
    if (parameters().wideBdd) {
      race_.emplace(formulaOfLeaders(model_.instance.formula, model_.groups),
                    ownShare(parameters().wideCompilingMemory), parameters(), meter());
    }
    isPrepared_ = true;
  }

  void startPolicies() { portfolio_.emplace(model_, limits().stepScale, allowance_, meter()); }

  void stepRace() {
    const bool goesOn = race_->advance(
        1 + static_cast<std::size_t>(parameters().wideTurnNodes * limits().stepScale));
    raceBytes_ = race_->peakBytes() + allowance_.peak();
    if (goesOn) return;
    std::optional<FlatBdd> function = std::move(race_->result());
    race_.reset();
    allowance_.setLimit(ownShare(1 - parameters().wideModuleMemory));
    tasks_.restart();
    if (function && adopt(std::move(*function))) {
      startPolicies();
      bddBound_.emplace(model_,
                        SearchLimits{ownShare(parameters().wideModuleMemory), 1, &parameters()},
                        allowance_, meter());
    } else if (!portfolio_ || portfolio_->ranOutOfMemory()) {
      startPolicies();
    }
  }

  /// False if there is no room to work with it.
  bool adopt(FlatBdd byLeaders) {
    // The copies along a path, and the working space of the passes.
    const std::uint64_t copies = 2 * parameters().wideBddCopies;
    FlatBdd function = byLeaders.withMembers(model_.groups, model_.chances.size());
    const std::uint64_t bytes = copies * function.bytes();
    if (bytes > ownShare(parameters().wideBddMemory)) return false;
    portfolio_.reset();
    allowance_.take(bytes);
    BddPasses passes(meter());
    for (const bool verdict : {false, true}) {
      model_.verdictChances[at(verdict)] = passes.chance(function, verdict, model_.chances);
    }
    if (model_.confirmed) tighten({.lower = circuitBound_->bound(model_.verdictChances)});
    model_.function = std::move(function);
    model_.byLeaders = std::move(byLeaders);
    return true;
  }

  void stepBddBound() {
    bool goesOn = false;
    try {
      goesOn = bddBound_->advance();
    } catch (const OutOfBudget&) {
      // What it has found so far stands.
    }
    const double bound = bddBound_->bound();
    tighten({.lower = bound});
    const bool isOutclassed = tasks_.workOf(kBdd) > parameters().wideBoundTrialWork &&
                              bound < parameters().wideBoundTrialShare * bounds().lower;
    if (!goesOn || isOutclassed) bddBound_.reset();
  }

  void stepPolicies() {
    std::optional<Written> written;
    try {
      written = portfolio_->advance();
    } catch (const OutOfBudget&) {
      portfolio_.reset();
    }
    if (!written) return;
    tighten({circuitBound_->bound(portfolio_->leastChances()), written->cost});
    if (!written->outline.ends.empty()) {
      if (written->cost < outlineBound()) outline_ = std::move(written);
    } else if (written->cost < bestCost()) {
      offer({std::move(written->outline.strategy), written->cost});
    }
  }

  Model model_;
  std::uint64_t ownBytes_;
  Allowance allowance_{0};
  std::uint64_t raceBytes_ = 0;

  std::unique_ptr<core::Search> exact_;
  bool isExactRunning_ = false;
  bool expectsProof_ = false;
  Scheduler steps_;
  Shares shares_{};
  Scheduler::Worker side_ = kOwn;  ///< Whose step this is.

  std::optional<ImplicantFinder> implicantFinder_;
  std::optional<GroupFinder> groupFinder_;
  bool isPrepared_ = false;
  std::optional<CircuitBound> circuitBound_;
  std::optional<OrderRace> race_;
  std::optional<BddBound> bddBound_;
  std::optional<Portfolio> portfolio_;
  Scheduler tasks_;
  std::optional<Written> outline_;
};

bool accepts(const Problem& problem, const Parameters& parameters) {
  const std::size_t fewest =
      problem.confirmed ? parameters.wideConfirmVariables : parameters.wideVariables;
  return problem.tests.size() >= fewest && !problem.network && instanceOf(problem);
}

std::unique_ptr<core::Search> start(const Problem& problem, const SearchLimits& limits) {
  return std::make_unique<WideSearch>(problem, limits);
}

}  // namespace

const Engine kEngine{accepts, start};

}  // namespace costwise::wide
