#pragma once

#include "engines/general/bounds.h"

namespace costwise::general {

/// Which states get their first bounds from the whole tree of their cheapest tests.
struct Eagerness {
  TestSet leading = ~TestSet{0};    ///< The hints that may be such a test.
  int mostTests = kMostExactTests;  ///< In a state, among those and its function's.
};

/// Raises lower bounds only as far as they are needed, which is how the optimum is proved without
/// solving most states.
class Prover {
 public:
  Prover(const Context& context, const Mdd& mdd, States& states, Eagerness eagerness)
      : context_(context),
        mdd_(mdd),
        states_(states),
        rules_(context, states),
        eagerness_(eagerness) {}

  /// First finishes the calls that the end of a step broke off, and then raises the state's lower
  /// bound a little.
  void advance(StateId id);
  /// Returns once the state is solved or its lower bound has reached `target`.
  void raise(StateId id, double target);
  void forgetCalls() { depth_ = 0; }

  /// Draws the state's first bounds.
  void deepen(State& state);

  /// The states that were worked on, and so have an `effort`.
  const Pool<StateId>& worked() const { return worked_; }
  void noteEffort(StateId id, std::uint8_t effort);

 private:
  /// Raising the mean of a branching's states.
  struct Split {
    const Branching* branching = nullptr;
    double target = 0;
    bool mustReach = false;
    std::uint32_t nextArc = 0;
    bool hasRaised = false;  ///< One state rises even if rounding hides the deficit.
  };

  /// A call of `raise`. Starting each step from the root instead would give the likelier answers a
  /// new share every time, and the others nothing.
  struct Call {
    StateId id = 0;
    double target = 0;
    std::uint64_t began = 0;
    Split split = {};
  };

  bool isWide(const State& state) const {
    return std::popcount(state.telling & eagerness_.leading) > eagerness_.mostTests;
  }
  TestId topOf(const State& state) const;
  const Branching* revelationIn(State& state);
  void learnFrom(State& state, const Branching& branching);
  bool goesFirst(const State& state, const Branching& branching) const;
  void perform(Call& call);
  void tryFreeStep(State& state, const Branching& gift, double target);
  void compareTests(State& state, TestSet tests, double target);
  void raiseMean(const Branching& branching, double target, bool mustReach);
  void raiseArcs(Split& split);

  const Context& context_;
  const Mdd& mdd_;
  States& states_;
  BoundRules rules_;
  Eagerness eagerness_;
  Pool<StateId> worked_{context_.allowance};
  std::array<Call, kMostExactTests + 1> calls_;  ///< Each has a test less than the one before.
  std::size_t depth_ = 0;
};

}  // namespace costwise::general
