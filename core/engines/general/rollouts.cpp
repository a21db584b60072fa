#include "engines/general/rollouts.h"

#include <algorithm>
#include <cmath>

namespace costwise::general {
namespace {

/// Under a dependence nothing cheaper bounds a state, so greed is followed to the end. With
/// mistakes or uncertain cells that has too many paths.
constexpr double kFullWeight = 1e18;

}  // namespace

TestId Rollouts::greedyTest(State& state) {
  if (state.greedy == State::kNoTest) {
    const Catalogue& catalogue = context_.catalogue;
    const Knowledge knowledge = states_.knowledgeOf(state);
    const bool livesOnHints = catalogue.isPriced() && context_.dependence != nullptr &&
                              catalogue.hasHidden(mdd_.support(state.function));
    const TestId choice =
        livesOnHints ? greedy_.mostTelling(state.function, knowledge, state.pending, state.telling)
                     : greedy_.choose(state.function, knowledge, state.pending);
    state.greedy = catalogue.firstToDo(catalogue.upTo(choice) & state.telling);
    context_.meter.checkpoint();
  }
  return state.greedy;
}

void Rollouts::tryFirst(State& state, TestId test, double weight) {
  const Branching& branching = states_.branching(state, test);
  for (const Arc& arc : branching.arcs()) followGreedy(arc.next, weight * arc.chance);
  rules_.offer(state, branching);
}

void Rollouts::offerOrder(State& state) {
  if (state.isSolved || context_.dependence != nullptr) return;
  const double cost = context_.catalogue.costOf(state.pending) + odds_.costInOrder(state.function);
  rules_.offer(state, context_.firstInOrder(mdd_, state.function), cost);
}

void Rollouts::followGreedy(StateId id, double weight) {
  State& state = states_[id];
  if (context_.dependence != nullptr && !context_.catalogue.isUncertain()) weight = kFullWeight;
  const int detail = (65 - std::countl_zero(static_cast<std::uint64_t>(weight))) / 2;
  if (detail == 0) offerOrder(state);
  if (state.isSolved || detail <= state.greedyDetail) return;
  tryFirst(state, greedyTest(state), weight);
  state.greedyDetail = detail;
  context_.meter.checkpoint();
}

/// With independent tests the bounds tell the promising ones. They cannot tell a good hint.
TestSet Rollouts::worthTrying(const State& state) const {
  TestSet rest = states_.candidates(state);
  if (context_.dependence != nullptr) return rest;
  TestSet chosen = 0;
  while (rest != 0 && std::popcount(chosen) < context_.parameters().generalTrials) {
    TestId best = firstOf(rest);
    for (const TestId test : MembersOf(rest)) {
      if (rules_.lowerWhenFirst(state, test) < rules_.lowerWhenFirst(state, best)) best = test;
    }
    chosen |= only(best);
    rest &= ~only(best);
  }
  return chosen;
}

void Rollouts::improveBelow(StateId id, double reach) {
  State& state = states_[id];
  if (state.isSolved || state.rolloutRound == round_) return;
  followGreedy(id, reach * weight_);
  if (reach * (state.upper - state.lower) < leastGain_) return;
  if (context_.dependence == nullptr) prover_.deepen(state);
  for (const TestId test : MembersOf(worthTrying(state))) {
    if (rules_.lowerWhenFirst(state, test) < state.upper) tryFirst(state, test, reach * weight_);
  }
  if (state.best != State::kNoTest && !state.isSolved) {
    const Branching& branching = states_.branching(state, state.best);
    for (const Arc& arc : branching.arcs()) improveBelow(arc.next, reach * arc.chance);
    rules_.offer(state, branching);
  }
  state.rolloutRound = round_;
  context_.meter.checkpoint();
}

void Rollouts::improve(StateId root, unsigned round) {
  round_ = round;
  weight_ = std::ldexp(context_.parameters().generalFirstWeight, 2 * static_cast<int>(round));
  leastGain_ = std::ldexp(states_[root].upper, -2 * static_cast<int>(round) - 1);
  followGreedy(root, weight_);
  improveBelow(root, 1);
}

}  // namespace costwise::general
