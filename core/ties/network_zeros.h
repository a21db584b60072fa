#pragma once

#include <optional>

#include "model/problem.h"

namespace costwise {

/// The problem with what its network rules out as part of `given`, or nothing if it rules out
/// nothing. The nodes that this speaks of become further hidden tests. A zero counts only in the
/// table of a node with parents, as a prior of 0 is no more binding than a probability of 0 is
/// elsewhere.
std::optional<Problem> givenNetworkZeros(const Problem& problem);

}  // namespace costwise
