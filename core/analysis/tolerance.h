#pragma once

#include <algorithm>
#include <cmath>

namespace costwise {

/// Equal but for rounding, at any scale.
inline bool sameCost(double first, double second) {
  return std::abs(first - second) <= 1e-10 * std::max(std::abs(first), std::abs(second));
}

/// How much dearer `cost` is than `reference`: exactly 0 for a tie.
inline double excessOver(double cost, double reference) {
  return sameCost(cost, reference) ? 0 : cost - reference;
}

}  // namespace costwise
