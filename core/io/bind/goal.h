#pragma once

#include "io/bind/draft.h"

// The options that say what a strategy may do. `whole` is the input that their faults are laid to.
namespace costwise {

/// Hides the tests that cost "hidden", those that `without` names, and all that need them.
void hideTests(Draft& draft, const Spot& whole);

/// Reads the price or the share of mistakes, and the cap, once the problem has its outcomes.
void readGoal(const InputBytes& input, const Spot& whole, Problem& problem);

}  // namespace costwise
