#include "solve/first_strategy.h"

#include <algorithm>
#include <new>
#include <utility>

#include "check/visits.h"
#include "engines/as_written.h"
#include "engines/stepped_search.h"

namespace costwise {
namespace {

class SearchWithFirstStrategy final : public core::Search {
 public:
  SearchWithFirstStrategy(std::unique_ptr<core::Search> inner, Problem problem,
                          const Parameters& parameters)
      : inner_(std::move(inner)), problem_(std::move(problem)), parameters_(parameters) {}

  SearchState step() override {
    if (isDue()) {
      stepFirstStrategy();
    } else if (state_ == SearchState::Running) {
      state_ = inner_->step();
      ++steps_;
    }
    return isDue() ? SearchState::Running : state_;
  }

  Bounds bounds() const override { return tighter(inner_->bounds(), {0, cost_}); }
  std::vector<Counter> counters() const override { return inner_->counters(); }

  double bestCost() const override { return std::min(inner_->bestCost(), ownCost(true)); }
  std::optional<Strategy> bestStrategy() const override {
    const bool isCheaper = ownCost(true) * (1 + kRelativeTolerance) < inner_->bestCost();
    return isCheaper && state_ != SearchState::Proved ? first_.strategy : inner_->bestStrategy();
  }
  double outlineBound() const override { return std::min(inner_->outlineBound(), ownCost(false)); }
  std::optional<Outline> bestOutline() const override {
    return ownCost(false) < inner_->outlineBound() ? first_ : inner_->bestOutline();
  }

 private:
  static constexpr double kNone = Bounds{}.upper;

  double ownCost(bool isWhole) const { return first_.ends.empty() == isWhole ? cost_ : kNone; }

  bool isDue() const {
    if (isDone_ || state_ == SearchState::Proved) return false;
    const bool hasOwn = std::min(inner_->bestCost(), inner_->outlineBound()) < kNone;
    return state_ != SearchState::Running ||
           steps_ >= (hasOwn ? parameters_.asWrittenRivalSteps : parameters_.asWrittenSteps);
  }

  void stepFirstStrategy() {
    try {
      if (visits_) {
        price(*visits_);
      } else {
        write();
      }
    } catch (const std::bad_alloc&) {
      isDone_ = true;  // The search may still find room for a strategy of its own.
    }
    if (visits_ || isDone_) writer_.reset();
    if (isDone_) visits_.reset();
  }

  void write() {
    if (!writer_) writer_.emplace(problem_, parameters_);
    std::optional<Outline> written = writer_->step();
    if (!written) return;
    // A whole diagram must end where what is given settles the outcome, and the rules do not.
    isDone_ = written->ends.empty() && problem_.hasGiven();
    if (isDone_) return;
    first_ = std::move(*written);
    visits_.emplace(problem_, first_.strategy, first_.ends, VisitGraph::Extent::FromRoot);
  }

  void price(VisitGraph& graph) {
    isDone_ = graph.step();
    if (isDone_) cost_ = graph.visits()[graph.root()].costToGo;
  }

  std::unique_ptr<core::Search> inner_;
  Problem problem_;
  const Parameters& parameters_;
  SearchState state_ = SearchState::Running;
  std::uint64_t steps_ = 0;

  std::optional<AsWrittenWriter> writer_;
  Outline first_;
  std::optional<VisitGraph> visits_;
  double cost_ = kNone;
  bool isDone_ = false;
};

}  // namespace

std::unique_ptr<core::Search> withFirstStrategy(std::unique_ptr<core::Search> search,
                                                Problem problem, const SearchLimits& limits) {
  return std::make_unique<SearchWithFirstStrategy>(std::move(search), std::move(problem),
                                                   parametersOf(limits));
}

}  // namespace costwise
