#pragma once

#include "engines/general/draft.h"
#include "engines/general/workspace.h"

namespace costwise::general {

/// How much care a strategy is written with. The *weight* of a path is this detail times its
/// chance, and on a path of a weight below 1 the order of the function's diagram may do. With
/// mistakes, a path ends in a guess where its weight times what that loses is below the whole cost,
/// unless it `followsAllKnown`.
struct WritingPlan {
  double detail = 0;
  /// Whether that order stands in only where the search knows no better.
  bool followsAllKnown = true;
  /// Whether the strategy has to meet the root's upper bound, whatever work that takes.
  bool isFinal = false;
  std::size_t mostNodes = SIZE_MAX;
  /// How many choices on branches without a chance are greedy. The rest go by that order.
  std::size_t mostGuesses = 0;
};

/// Writes the best strategy so far. Its progress outlasts the end of a step.
class StrategyWriter {
 public:
  StrategyWriter(const Context& context, Workspace& space, const WritingPlan& plan);

  /// Nothing if it has too many nodes.
  std::optional<CostedStrategy> write();

 private:
  struct TooLarge {};

  NodeId noted(std::optional<NodeId>& place, NodeId node);
  NodeId writeBest(MddId function, Knowledge knowledge, TestSet undone, double weight);
  bool stops(const State& state, double risk, double weight) const;
  void writeChanceless(std::span<const Fork> forks, TestSet undone, std::optional<Guess> guess,
                       std::span<NodeId> successors);
  void meetUpperBound(StateId id, TestId test, std::span<const Fork> forks);
  NodeId writeBlind(MddId function, TestSet undone, bool guesses);
  std::optional<NodeId> withoutHint(const State& state, TestId hint, std::span<const Fork> forks,
                                    std::span<const NodeId> successors);

  const Context& context_;
  Workspace& space_;
  WritingPlan plan_;
  Draft draft_;
  Memo<NodeId> best_;
  Memo<double> promised_;  ///< In a final diagram, each state's upper bound when it was written.
  Memo<NodeId> blind_;
  Memo<TestId> guesses_;
  std::size_t guessCount_ = 0;
};

}  // namespace costwise::general
