#include "engines/general/prover.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/invariant.h"

namespace costwise::general {
namespace {

/// Targets are passed by a hair, so that rounding cannot leave a deficit too small to close.
constexpr double kHair = 1 + 1e-12;

bool reached(const State& state, double target) {
  return state.isSolved || state.lower >= target;
}

/// How far a lower bound can be expected to rise for a given effort.
double roomOf(const State& state) {
  return state.isSolved ? 0 : std::sqrt(state.upper - state.lower) * std::sqrt(state.upper);
}

}  // namespace

/// Independent tests go in the order of the function's diagram, whose nodes are then the states.
TestId Prover::topOf(const State& state) const {
  if (context_.dependence == nullptr) return context_.firstInOrder(mdd_, state.function);
  return firstOf(state.telling & (mdd_.support(state.function) | eagerness_.leading));
}

/// A hidden test can be given away like any other. That loses all that finding it out costs, but
/// takes its hints with it, so a state with too many of those gets the bounds of smaller ones.
const Branching* Prover::revelationIn(State& state) {
  const TestSet support = mdd_.support(state.function);
  const TestSet hidden = support & ~context_.catalogue.runnable(support);
  if (hidden == 0 || !context_.catalogue.isPriced() || !isWide(state)) return nullptr;
  const Branching& gift = states_.gift(state, std::bit_width(hidden) - 1);
  const auto isNarrower = [&](Arc arc) { return states_[arc.next].telling != state.telling; };
  return std::all_of(gift.arcs().begin(), gift.arcs().end(), isNarrower) ? &gift : nullptr;
}

void Prover::deepen(State& state) {
  if (state.isSolved || state.isDeepened) return;
  if (isWide(state)) {
    if (const Branching* revelation = revelationIn(state)) learnFrom(state, *revelation);
    state.isDeepened = true;
    return;
  }
  const TestId top = topOf(state);
  // Most states are never looked at again, and only linked chances are slow to work out anew.
  learnFrom(state, context_.dependence == nullptr ? states_.passingGift(state, top)
                                                  : states_.gift(state, top));
  state.isDeepened = true;
  context_.meter.checkpoint();
}

void Prover::learnFrom(State& state, const Branching& branching) {
  for (const Arc& arc : branching.arcs()) deepen(states_[arc.next]);
  rules_.tighten(state, branching);
}

/// A candidate that is free, or that no case can do without, loses nothing by coming first.
bool Prover::goesFirst(const State& state, const Branching& branching) const {
  return (rules_.isIndispensable(state, branching) ||
          context_.catalogue.price(branching.test, state.pending) == 0) &&
         contains(states_.candidates(state), branching.test);
}

void Prover::noteEffort(StateId id, std::uint8_t effort) {
  State& state = states_[id];
  if (state.effort == 0 && effort > 0) worked_[worked_.add()] = id;
  state.effort = std::max(state.effort, effort);
}

void Prover::advance(StateId id) {
  if (depth_ == 0) {
    State& state = states_[id];
    deepen(state);
    return raise(id, std::max({state.lower * context_.parameters().generalTargetGrowth,
                               state.upper * context_.parameters().generalFirstTarget, 1e-300}));
  }
  // Passing what has been gained up to the root keeps the reported bound moving.
  for (std::size_t depth = depth_; depth-- > 0;) {
    const Call& call = calls_[depth];
    if (call.split.branching != nullptr) rules_.tighten(states_[call.id], *call.split.branching);
  }
  while (depth_ > 0) {
    Call& call = calls_[depth_ - 1];
    if (call.split.branching != nullptr && !reached(states_[call.id], call.target)) {
      raiseArcs(call.split);
      rules_.tighten(states_[call.id], *call.split.branching);
    }
    perform(call);
  }
}

void Prover::raise(StateId id, double target) {
  if (reached(states_[id], target)) return;
  calls_[depth_++] = {id, target, context_.meter.total()};
  perform(calls_[depth_ - 1]);
}

void Prover::perform(Call& call) {
  State& state = states_[call.id];
  const Branching* revelation = reached(state, call.target) ? nullptr : revelationIn(state);
  if (revelation != nullptr) {
    learnFrom(state, *revelation);
    tryFreeStep(state, *revelation, call.target);
  }
  if (!reached(state, call.target)) {
    const Branching& gift = states_.gift(state, topOf(state));
    learnFrom(state, gift);
    const bool topGoesFirst = goesFirst(state, gift);
    if (!topGoesFirst) tryFreeStep(state, gift, call.target);
    compareTests(state, topGoesFirst ? only(gift.test) : states_.candidates(state), call.target);
  }
  COSTWISE_ASSERT(reached(state, call.target));
  const int digits = 64 - std::countl_zero(context_.meter.total() - call.began);
  noteEffort(call.id, std::clamp(digits / 2, 1, State::kMostEffort - 1));
  --depth_;
  context_.meter.checkpoint();
}

// Giving the top test away raises the bound on every first test at once, with one branching where a
// full comparison has one for each candidate. It is the cheapest test, so little is lost.
void Prover::tryFreeStep(State& state, const Branching& gift, double target) {
  for (int round = 0; round < context_.parameters().generalFreeSteps && !reached(state, target);
       ++round) {
    const double lower = rules_.meanLower(gift);
    // What the bound has over the mean is likely to stay.
    const double needed = target - (state.lower - lower);
    if (lower + context_.parameters().generalGuess * (rules_.meanUpper(gift) - lower) < needed)
      return;
    raiseMean(gift, needed * kHair, false);
    rules_.tighten(state, gift);
  }
}

// Best first: the test with the least bound is worked on until another has the least. Regrets stand
// in for a test until then, so most tests never get a branching.
void Prover::compareTests(State& state, TestSet tests, double target) {
  std::array<double, kMostExactTests> lowers;
  std::array<const Branching*, kMostExactTests> branchings;
  for (const TestId test : MembersOf(tests)) {
    lowers[test] = 0;
    branchings[test] = nullptr;
  }
  while (!reached(state, target)) {
    double least = std::numeric_limits<double>::infinity();
    double runnerUp = least;
    TestId leader = 0;
    for (const TestId test : MembersOf(tests)) {
      const double bound = std::max(lowers[test], rules_.lowerWhenFirst(state, test));
      runnerUp = std::min(runnerUp, std::max(least, bound));
      leader = bound < least ? test : leader;
      least = std::min(least, bound);
    }
    if (least >= std::min(target, state.upper * (1 - States::kTolerance))) {
      return rules_.lift(state, least);
    }
    const double price = context_.catalogue.price(leader, state.pending);
    const Branching*& branching = branchings[leader];
    if (branching == nullptr) {
      branching = &states_.branching(state, leader);
      if (goesFirst(state, *branching)) tests = only(leader);
    } else {
      const double goal =
          std::min({target, state.upper,
                    std::max(runnerUp, least * context_.parameters().generalOvertaking)});
      raiseMean(*branching, goal * kHair - price, true);
    }
    learnFrom(state, *branching);
    lowers[leader] = std::max(least, price + rules_.meanLower(*branching));
  }
}

void Prover::raiseMean(const Branching& branching, double target, bool mustReach) {
  raiseArcs(calls_[depth_ - 1].split = {&branching, target, mustReach});
}

// Each answer, the likeliest first, takes its share of what is still missing. Asking an unlikely
// one for everything would solve it exactly for nothing.
void Prover::raiseArcs(Split& split) {
  const std::span<const Arc> arcs = split.branching->arcs();
  while (split.nextArc < arcs.size()) {
    const std::span<const Arc> rest = arcs.subspan(split.nextArc++);
    const State& next = states_[rest[0].next];
    if (next.isSolved) continue;
    const double deficit = std::max(0.0, split.target - rules_.meanLower(*split.branching));
    if (deficit == 0 && split.hasRaised) return;
    double allRoom = 0;
    for (const Arc& arc : rest) {
      allRoom += arc.chance * roomOf(states_[arc.next]) * std::sqrt(arc.chance / rest[0].chance);
    }
    const double rise = allRoom > 0 ? deficit * (roomOf(next) / allRoom) : next.upper;
    const double target = std::max(next.lower + rise, next.lower * kHair + 1e-300);
    if (!split.mustReach && split.hasRaised && target > next.upper) continue;
    split.hasRaised = true;
    raise(rest[0].next, target);
  }
}

}  // namespace costwise::general
