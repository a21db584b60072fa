#pragma once

#include <cstdint>
#include <vector>

#include "model/formula.h"

namespace costwise {

/// Literals that hold in every valuation that gives `formula` the value `value`, by ascending
/// variable. Each is proved, but some may be missing once `conflictBudget` is spent or when the
/// formula is very large. Empty if no valuation gives that value.
std::vector<Observation> forcedLiterals(const Formula& formula, bool value,
                                        std::uint64_t conflictBudget = 2000);

}  // namespace costwise
