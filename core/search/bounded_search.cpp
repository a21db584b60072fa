#include "search/bounded_search.h"

#include "search/policy_writer.h"
#include "search/prover.h"

namespace costwise {
namespace {

constexpr double kWorkPerStep = 20000;
constexpr double kRootGrowth = 1.05;

class BoundedSearch final : public Search {
 public:
  BoundedSearch(const Bdd& bdd, FunctionId function, Levels levels, const SearchLimits& limits)
      : rules_(std::move(levels)),
        limits_(limits),
        store_(rules_, meter_, limits.memoryBytes),
        prover_(store_, rules_, meter_) {
    meter_.beginStep(UINT64_MAX);
    std::array<Level, 64> levelOf{};
    for (Level level = 0; level < bdd.order().size(); ++level) levelOf[bdd.order()[level]] = level;
    std::vector<StateId> states(bdd.size());
    states[Bdd::kTrue] = StateStore::kTrue;
    for (const FunctionId node : bdd.nodesBelow(function)) {
      states[node] =
          store_.intern(levelOf[bdd.top(node)], {states[bdd.low(node)], states[bdd.high(node)]});
    }
    root_ = states[function];
  }

  SearchState step() override {
    meter_.beginStep(static_cast<std::uint64_t>(kWorkPerStep * limits_.stepScale));
    try {
      while (state_ == SearchState::Running) advance();
    } catch (const StepEnded&) {
    } catch (const StoreFull&) {
      state_ = SearchState::OutOfMemory;
    } catch (const DiagramTooLarge&) {
      state_ = SearchState::OutOfMemory;
    }
    return state_;
  }

  Bounds bounds() const override {
    const double unit = rules_.levels().costUnit;
    const double upper = std::min(bestCost(), store_[root_].upper * unit);
    return {std::min(upper, store_[root_].lower * unit), upper};
  }

  double bestCost() const override { return best_ ? best_->cost : Bounds{}.upper; }

  std::optional<Diagram> bestDiagram() const override {
    return best_ ? std::optional(best_->diagram) : std::nullopt;
  }

  std::vector<Counter> counters() const override {
    return {{"nodesCreated", static_cast<double>(store_.created())},
            {"peakBytes", static_cast<double>(store_.peakBytes())}};
  }

 private:
  void advance() {
    const State& root = store_[root_];
    if (root.solved != 0 || meter_.total() >= nextDiagramAt_) {
      if (!writer_) writer_.emplace(store_, rules_.levels(), meter_, 2000000);
      best_ = writer_->write(root_);
      writer_.reset();
      nextDiagramAt_ = 2 * meter_.total();
      if (root.solved != 0) state_ = SearchState::Proved;
      return;
    }
    if (root.lower >= target_) target_ = std::max(root.lower * kRootGrowth, root.upper / 100.0);
    prover_.raise(root_, target_);
  }

  BoundRules rules_;
  SearchLimits limits_;
  WorkMeter meter_;
  StateStore store_;
  Prover prover_;
  std::optional<PolicyWriter> writer_;
  StateId root_ = 0;
  double target_ = 0;
  std::uint64_t nextDiagramAt_ = 50000;
  std::optional<CostedDiagram> best_;
  SearchState state_ = SearchState::Running;
};

}  // namespace

std::unique_ptr<Search> makeBoundedSearch(const Bdd& bdd, FunctionId function, Levels levels,
                                          const SearchLimits& limits) {
  return std::make_unique<BoundedSearch>(bdd, function, std::move(levels), limits);
}

}  // namespace costwise
