#pragma once

#include <array>
#include <vector>

#include "engines/paper/cache.h"
#include "engines/paper/chances.h"
#include "engines/paper/decider.h"
#include "engines/paper/event.h"
#include "engines/paper/heuristics.h"
#include "engines/paper/options.h"
#include "engines/parameters.h"

namespace costwise::paper {

struct Counts {
  std::uint64_t calls = 0;
  std::array<std::uint64_t, 3> prunings{};  ///< By pruning line.
  std::uint64_t cacheHits = 0;
  std::uint64_t boundHits = 0;
  std::uint64_t cacheEntries = 0;
  std::uint64_t satCalls = 0;
  std::uint64_t peakBytes = 0;
};

/// The paper's Algorithms 1 and 2, with the recursion on a stack of its own so that it can pause.
class OptCost {
 public:
  /// `chances` must outlive this.
  OptCost(Clauses clauses, const Instance& instance, Chances& chances, const PaperOptions& options,
          const SearchLimits& limits, Listener listener = nullptr);

  /// Makes one move: tries a variable, enters a branch or returns. Only while `isRunning`.
  void advance();

  bool isRunning() const { return !outOfMemory_ && !answer_.isExact(); }
  bool isOutOfMemory() const { return outOfMemory_; }
  /// Roughly the nanoseconds spent, but counted, so that it repeats.
  std::uint64_t work() const { return work_; }
  Counts counts() const;

  /// How often the root has found a better diagram.
  std::uint32_t improvements() const { return improvements_; }
  /// The latest of those.
  Strategy bestDiagram() const;
  /// No first test that this search has tried or will try gives less.
  double lowerBound() const;

 private:
  /// A first test, and the diagrams after it.
  struct Choice {
    VariableId variable = 0;
    NodeId whenFalse = 0;
    NodeId whenTrue = 0;
  };
  /// A call in progress.
  struct Frame {
    Valuation seen;
    ClauseSet set;
    VariableSet model = 0;
    double budget = 0;
    std::vector<Candidate> candidates;
    std::size_t current = 0;
    bool inVariable = false;
    bool inSecondBranch = false;
    double cost = 0;                   ///< The paper's C_x.
    std::array<NodeId, 2> branches{};  ///< Of the current variable, false then true.
    double bestCost = 0;               ///< The paper's childcost.
    Choice bestTest;

    const Candidate& candidate() const { return candidates[current]; }
    Observation branch() const {
      return {candidate().variable, candidate().firstValue != inSecondBranch};
    }
  };

  void tryVariable(Frame& frame);
  void callBranch(Frame& frame);
  std::optional<Solution> recall(Valuation seen, double budget);
  void enter(const ClauseSet& set, Valuation seen, VariableSet model, double budget);
  void deliver(Solution solution);
  bool prunes(Frame& frame, EventKind line);
  void leave(Frame& frame);
  void collectDiagrams();
  std::uint64_t bytesBesideCache() const;
  void tell(const Event& event) const {
    if (listener_) listener_(event);
  }

  std::vector<double> costs_;
  PaperOptions options_;
  std::uint64_t memoryBytes_;
  std::uint64_t workOfOneChance_;
  Listener listener_;
  ClauseStack stack_;
  Decider decider_;
  Ranker ranker_;
  Cache cache_;
  StrategyBuilder builder_;
  std::size_t collectAt_ = 0;
  std::vector<Frame> frames_;
  std::size_t depth_ = 0;
  bool awaitingOracle_ = false;
  bool outOfMemory_ = false;
  Solution answer_;
  std::uint32_t improvements_ = 0;
  std::uint64_t work_ = 0;
  Counts counts_;
};

}  // namespace costwise::paper
