#pragma once

#include <optional>

#include "model/problem.h"
#include "model/search.h"

namespace costwise::explorer {

/// Whether exhaustive search takes no more than a few milliseconds.
bool isSmall(const Problem& problem);

/// False if what is known, given or confirmed has no chance, or too little for a double. It can be
/// slow for a large problem.
bool hasOptimum(const Problem& problem);

/// Where the optimum lies by exhaustive search or a closed form, if one applies. It is infinite if
/// a cap or a share cannot be kept. Only under a share or the least cap may the two ends differ.
std::optional<Bounds> referenceBounds(const Problem& problem);

/// For a small problem with a share: the cost of the cheapest strategy that keeps it and that, at
/// some price, beats all others by more than rounding. It includes what rounding at that price may
/// hide.
double bestAtAnyPrice(const Problem& problem);

}  // namespace costwise::explorer
