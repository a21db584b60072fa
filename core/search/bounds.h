#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "search/state.h"

// Write V(f) for the optimum, Q(f, y) for the optimum when y is tested first, and E for the mean
// over the two values of a variable x. Then, for every x and every other y,
//
//   Q(f, x) = cost(x) + E V(f|x)
//   Q(f, y) ≥ credit(x) + E Q(f|x, y)
//   V(f)    = the least Q(f, y)
//
// The second line holds because a strategy for f that starts with y is, once its tests of x are
// skipped, a strategy for f|x that starts with y. What the skipped tests cost is at least
// credit(x) = cost(x) · |P(f|x) − P(f|¬x)|, since x must be tested wherever it decides the result.
//
// Taking the least *after* the mean is what makes this strong: the two cofactors must agree on a
// first test, and a test that is wasted on one of them is charged.
namespace costwise {

class BoundRules {
 public:
  explicit BoundRules(Levels levels) : levels_(std::move(levels)), scale_(levels_) {}

  const Levels& levels() const { return levels_; }
  const RegretScale& scale() const { return scale_; }

  double meanLower(Level test, const State& no, const State& yes) const {
    return levels_.chance[test][0] * no.lower + levels_.chance[test][1] * yes.lower;
  }
  double meanUpper(Level test, const State& no, const State& yes) const {
    return levels_.chance[test][0] * no.upper + levels_.chance[test][1] * yes.upper;
  }

  /// Whether `meanLower` is exact. An outcome that never happens adds nothing, solved or not.
  bool settled(Level test, const State& no, const State& yes) const {
    return (no.solved != 0 || levels_.chance[test][0] == 0) &&
           (yes.solved != 0 || levels_.chance[test][1] == 0);
  }

  double credit(Level test, const State& no, const State& yes) const {
    constexpr double kFloatError = 64 * double{std::numeric_limits<float>::epsilon()};
    const double first = no.chanceTrue;
    const double second = yes.chanceTrue;
    return levels_.cost[test] *
           std::max(0.0, std::abs(first - second) - kFloatError * (first + second));
  }

  /// Tightens an unsolved state from its cofactors by `test`. `regrets` are the state's own.
  void tighten(State& state, Regrets& regrets, Level test, const State& no,
               const State& yes) const {
    const double paid = credit(test, no, yes);
    const double implied = meanLower(test, no, yes) + paid;
    Regrets inherited;
    scale_.mean(no.regrets(), yes.regrets(), test, scale_.roundDown(levels_.cost[test] - paid),
                inherited);
    const double base = std::max(state.lower, implied);
    const std::int16_t least =
        scale_.merge(regrets, scale_.roundUp(base - state.lower), inherited,
                     scale_.roundUp(base - implied), levels_.candidates(state.support));
    state.lower = base + scale_.toCost(least);
    scale_.store(regrets, least, state.support, state.regrets());
    offer(state, test, levels_.cost[test] + meanUpper(test, no, yes));
  }

  void liftLower(State& state, Regrets& regrets, double lower) const {
    if (lower <= state.lower) return;
    scale_.store(regrets, scale_.roundUp(lower - state.lower), state.support, state.regrets());
    state.lower = lower;
  }

  /// Notes that starting with `test` costs at most `cost`.
  static void offer(State& state, Level test, double cost) {
    if (const float upper = roundedUp(cost); upper < state.upper) {
      state.upper = upper;
      state.best = test;
    }
  }

  void markSolved(State& state, Regrets& regrets, Level test, double optimum) const {
    liftLower(state, regrets, optimum);
    state.lower = optimum;
    state.upper = roundedUp(optimum);
    state.best = test;
    state.solved = 1;
  }

 private:
  static float roundedUp(double value) {
    using Float = std::numeric_limits<float>;
    return static_cast<float>(value * (1 + double{Float::epsilon()}) + Float::min());
  }

  Levels levels_;
  RegretScale scale_;
};

}  // namespace costwise
