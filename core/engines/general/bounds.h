#pragma once

#include "engines/general/states.h"

// Write V(s) for the optimum in state s, Q(s, y) for the optimum when y and what it needs come
// first, and E for the mean over the answers of a test x. Under any distribution, for all x and y,
//
//   Q(s, x) = price(x) + E V(s|x)
//   Q(s, y) ≥ E [what s|x no longer counts] + E Q(s|x, y)
//   V(s)    = the least Q(s, y)
//
// The second line holds because a strategy for s that starts with y is, once all that is not live
// in s|x is skipped, a strategy for s|x that starts with y. Of what is skipped, it pays for y and
// y's needs always, and for x and x's needs at least where x is pivotal.
//
// Taking the least *after* the mean is what makes this strong: the answers must agree on a first
// test, and a test that is wasted on one of them is charged.
//
// With mistakes, V(s) may also be the risk of stopping. If that is best, the upper bound is exact,
// so V(s) is at least the least of that bound and all Q(s, y). The second line still holds, as the
// strategy makes the same mistakes in s|x, but it may skip x where x is pivotal. Such cases cost it
// at least the skipping price k each, and its mistakes cost at most Q(s, y) in all. So they have a
// chance of at most Q(s, y) / k. With c for what x and its needs cost, the right side is therefore
// too high by at most Q(s, y) c / k, and holds once it is divided by 1 + c / k. It also holds
// undivided, with nothing counted for x.
namespace costwise::general {

class BoundRules {
 public:
  BoundRules(const Context& context, States& states)
      : catalogue_(context.catalogue), meter_(context.meter), states_(states) {}

  double meanLower(const Branching& branching) const;
  double meanUpper(const Branching& branching) const;

  /// A lower bound on Q(state, test), for a candidate.
  double lowerWhenFirst(const State& state, TestId test) const {
    return state.lower + state.regrets()[test] * states_.regretUnit(test);
  }

  /// Whether some best strategy does the branching's test in every case, unless it stops at once.
  bool isIndispensable(const State& state, const Branching& branching) const;

  /// Notes the upper bound that the branching gives.
  void offer(State& state, const Branching& branching) const;
  /// Notes the cost of a strategy that starts with a test that tells something, or with its needs.
  void offer(State& state, TestId first, double cost) const;
  /// Draws all bounds from the branching's states.
  void tighten(State& state, const Branching& branching) const;
  /// Notes a lower bound on V(state).
  void lift(State& state, double lower) const;

 private:
  /// What every strategy pays of that which the branching's states no longer count.
  double credit(const State& state, const Branching& branching) const;
  double inheritedRegret(const State& state, const Branching& branching, TestId first,
                         bool hasCredit) const;
  void settle(State& state) const;

  const Catalogue& catalogue_;
  WorkMeter& meter_;
  States& states_;
};

}  // namespace costwise::general
