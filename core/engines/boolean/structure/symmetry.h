#pragma once

#include <vector>

#include "bdd/bdd.h"
#include "engines/parameters.h"

namespace costwise::boolean {

/// Literals of which the function only sees how many hold.
using SymmetricGroup = std::vector<Observation>;

/// Splits the function's variables into symmetric groups, single variables included. Throws
/// `OutOfBudget`.
std::vector<SymmetricGroup> symmetricGroups(Bdd& bdd, FunctionId function,
                                            const Parameters& parameters);

/// Whether the chances add up to 1, up to a rounding that is negligible beside the smaller.
bool areOpposite(double first, double second);

}  // namespace costwise::boolean
