#include "engines/paper/paper_search.h"

#include <algorithm>
#include <new>

#include "engines/paper/clause_form.h"
#include "engines/paper/opt_cost.h"
#include "engines/paper/prerequisites.h"
#include "engines/parameters.h"

namespace costwise::paper {
namespace {

/// A diagram may cost less than the search thinks, as merging drops a test with equal successors.
class Pricing {
 public:
  Pricing(const Instance& instance, Chances& chances, const Strategy& diagram)
      : instance_(instance),
        chances_(chances),
        diagram_(diagram),
        known_(diagram.nodes.size(), -1) {}

  double costBelow(NodeId index, Valuation seen) {
    if (index <= Strategy::kTrue) return 0;
    if (known_[index] >= 0) return known_[index];
    const VariableId variable = diagram_.nodes[index].subject;
    const std::span<const NodeId> next = diagram_.successors(index);
    const auto [no, yes] = chances_.ofAnswers(variable, seen);
    const double cost = instance_.variables[variable].cost +
                        yes * costBelow(next[1], seen.with(variable, true)) +
                        no * costBelow(next[0], seen.with(variable, false));
    if (!instance_.network) known_[index] = cost;
    return cost;
  }

 private:
  const Instance& instance_;
  Chances& chances_;
  const Strategy& diagram_;
  std::vector<double> known_;
};

/// The algorithm has no diagram until its first variable is solved exactly, which takes much of
/// the run. So a scout, a beam of width 1, goes ahead and leaves one to return after a stop. The
/// search proper learns nothing from it, and its calls are not counted.
class PaperSearch final : public core::Search {
 public:
  PaperSearch(const Instance& instance, const PaperOptions& options, const SearchLimits& limits)
      : instance_{{}, instance.variables, instance.network},
        chances_(instance),
        provesOptimum_(options.beam == 0 && !instance.network),
        workOfOneStep_(parametersOf(limits).paperStepWork * limits.stepScale),
        mostScoutWork_(parametersOf(limits).paperScoutWork) {
    Clauses clauses = clauseForm(instance.formula);
    if (options.beam != 1) {
      const PaperOptions greedy{options.heuristic, options.multiplier, CacheMode::None, false, 1};
      scout_.emplace(clauses, instance, chances_, greedy, limits);
    }
    main_.emplace(std::move(clauses), instance, chances_, options, limits);
  }

  SearchState step() override {
    if (state_ != SearchState::Running) return state_;
    try {
      scout_ ? stepScout() : stepMain();
    } catch (const std::bad_alloc&) {
      state_ = SearchState::OutOfMemory;
    }
    if (state_ != SearchState::Running) {
      // Verifying the result needs memory too.
      scout_.reset();
      main_.reset();
    }
    return state_;
  }

  Bounds bounds() const override { return bounds_; }
  double bestCost() const override { return bestCost_; }
  std::optional<Strategy> bestStrategy() const override { return best_; }

  std::vector<Counter> counters() const override {
    const auto [first, second, third] = counts_.prunings;
    const auto counter = [](const char* name, std::uint64_t count) {
      return Counter{name, static_cast<double>(count)};
    };
    return {counter("calls", counts_.calls),
            counter("prunings", first + second + third),
            counter("pruningsBeforeBranches", first),
            counter("pruningsAfterFirstBranch", second),
            counter("pruningsAfterBothBranches", third),
            counter("cacheHits", counts_.cacheHits),
            counter("boundHits", counts_.boundHits),
            counter("cacheEntries", counts_.cacheEntries),
            counter("satCalls", counts_.satCalls),
            counter("peakBytes", counts_.peakBytes)};
  }

 private:
  void stepScout() {
    const auto isDone = [&] { return !scout_->isRunning() || scout_->work() >= mostScoutWork_; };
    const double end = static_cast<double>(scout_->work()) + workOfOneStep_;
    do {
      scout_->advance();
    } while (!isDone() && static_cast<double>(scout_->work()) < end);
    if (!isDone()) return;
    if (scout_->improvements() > 0) offer(scout_->bestDiagram());
    scout_.reset();
  }

  void stepMain() {
    const double end = static_cast<double>(main_->work()) + workOfOneStep_;
    do {
      main_->advance();
      if (main_->improvements() > offered_) {
        offered_ = main_->improvements();
        offer(main_->bestDiagram());
      }
    } while (main_->isRunning() && static_cast<double>(main_->work()) < end);

    counts_ = main_->counts();
    if (provesOptimum_) bounds_ = tighter(bounds_, {.lower = main_->lowerBound()});
    if (main_->isRunning()) return;
    state_ = provesOptimum_ ? SearchState::Proved : SearchState::Ended;
    if (main_->isOutOfMemory()) state_ = SearchState::OutOfMemory;
    if (state_ == SearchState::Proved) bounds_ = tighter(bounds_, {.lower = bounds_.upper});
  }

  /// Ties go to the newcomer, so that the result is the search's own diagram and not the scout's.
  void offer(Strategy diagram) {
    const double cost = Pricing(instance_, chances_, diagram).costBelow(diagram.root, {});
    if (cost > bestCost_ * (1 + 1e-10)) return;
    best_ = std::move(diagram);
    bestCost_ = std::min(bestCost_, cost);
    bounds_ = tighter(bounds_, {.upper = bestCost_});
  }

  Instance instance_;
  Chances chances_;
  bool provesOptimum_;
  double workOfOneStep_;
  std::uint64_t mostScoutWork_;
  std::optional<OptCost> scout_;
  std::optional<OptCost> main_;
  std::uint32_t offered_ = 0;
  Counts counts_;
  SearchState state_ = SearchState::Running;
  Bounds bounds_;
  std::optional<Strategy> best_;
  double bestCost_ = kInfinity;
};

}  // namespace

std::unique_ptr<core::Search> makeSearch(const Instance& instance, const PaperOptions& options,
                                         const SearchLimits& limits) {
  checkPrerequisites(instance, options);
  return std::make_unique<PaperSearch>(instance, options, limits);
}

}  // namespace costwise::paper
