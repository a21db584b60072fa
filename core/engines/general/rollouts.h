#pragma once

#include "engines/general/greedy_choice.h"
#include "engines/general/prover.h"

namespace costwise::general {

/// Finds good strategies long before a proof does. Only upper bounds change, and each is the cost
/// of a real strategy, so nothing here can make an answer wrong.
class Rollouts {
 public:
  Rollouts(const Context& context, const Mdd& mdd, Odds& odds, States& states, GreedyChoice& greedy,
           Prover& prover)
      : context_(context),
        mdd_(mdd),
        odds_(odds),
        states_(states),
        rules_(context, states),
        greedy_(greedy),
        prover_(prover) {}

  /// The greedy choice, or the first test that it needs.
  TestId greedyTest(State& state);
  /// With independent tests, notes what it costs to do all that is needed, and then to follow the
  /// function's diagram.
  void offerOrder(State& state);

  /// In the likeliest states of the best strategy, tries candidates with greedy choices after them.
  /// This is what finds hints. Each round, counted from 0, reaches less likely states.
  void improve(StateId root, unsigned round);

 private:
  void followGreedy(StateId id, double weight);
  void tryFirst(State& state, TestId test, double weight);
  TestSet worthTrying(const State& state) const;
  void improveBelow(StateId id, double reach);

  const Context& context_;
  const Mdd& mdd_;
  Odds& odds_;
  States& states_;
  BoundRules rules_;
  GreedyChoice& greedy_;
  Prover& prover_;
  unsigned round_ = 0;
  double leastGain_ = 0;
  double weight_ = 0;  ///< Greed is followed on paths with a chance of at least its inverse.
};

}  // namespace costwise::general
