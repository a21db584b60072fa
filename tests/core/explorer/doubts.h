#pragma once

#include "model/problem.h"
#include "support/seeded.h"

namespace costwise::explorer {

using testing::Dice;

/// Gives a problem any of: uncertain cells, prices or a share of mistakes, hidden tests and a cap.
/// Now and then the cap or the share cannot be kept, or the options do not combine.
void addDoubts(Dice& dice, Problem& problem);

/// Whether it has none of those.
bool isCertain(const Problem& problem);

std::optional<double> shareOf(const Problem& problem);

double costOfAllTests(const Problem& problem);

void scalePrices(Mistakes& mistakes, double factor);

}  // namespace costwise::explorer
