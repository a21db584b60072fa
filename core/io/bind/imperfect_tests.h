#pragma once

#include "io/bind/draft.h"

// Rows of the cost table with a sensitivity and a specificity.
namespace costwise {

/// Adds the imperfect tests and the variables that they detect, where only the table lists them.
void claimImperfectTests(Draft& draft, CostTable& table);

/// Reads what each detects, and how well. Until `joinImperfectTests` it passes for an independent
/// yes/no test.
void readImperfectTests(Draft& draft, const CostTable& table);

/// Makes each a node under the variable that it detects, in the problem's network or a new one.
void joinImperfectTests(Draft& draft, Problem& problem);

}  // namespace costwise
