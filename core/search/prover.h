#pragma once

#include "search/state_store.h"

namespace costwise {

/// Raises lower bounds, and solves states along the way.
class Prover {
 public:
  Prover(StateStore& store, const BoundRules& rules, WorkMeter& meter)
      : store_(store), rules_(rules), meter_(meter) {}

  void solve(StateId id);

  /// Returns once the state is solved or its lower bound has reached `target`.
  void raise(StateId id, double target);

 private:
  bool goesFirst(Level test, Outcomes outcomes, LevelSet support) const;
  void tryFreeStep(State& state, Regrets& regrets, double target);
  void compareTests(StateId id, LevelSet tests, Regrets& regrets, double target);
  void raiseMean(Level test, Outcomes outcomes, double target, bool mustReach);

  StateStore& store_;
  const BoundRules& rules_;
  WorkMeter& meter_;
};

}  // namespace costwise
