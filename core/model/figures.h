#pragma once

#include <string>

// Figures in messages, to six digits.
namespace costwise {

std::string rounded(double value);

/// A bound as it stays true in print. `way` is 1 for an upper bound and -1 for a lower one.
std::string roundedOutwards(double bound, double way);

}  // namespace costwise
