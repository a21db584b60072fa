#pragma once

#include <span>
#include <string>

#include "model/problem.h"

// The parts of `withTies`.
namespace costwise {

/// The outcome that names these, which are ascending. It is added if it is new.
OutcomeId addTie(Problem& problem, std::span<const OutcomeId> members);

/// Replaces the rules by rules over the tests that can be run.
void rewriteWithoutHidden(Problem& problem);

}  // namespace costwise
