#include "model/figures.h"

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace costwise {
namespace {

constexpr int kDigitsShown = 6;
/// Sums of costs and chances are this far off, relatively, by rounding alone.
constexpr double kNoiseInSums = 1e-12;

}  // namespace

std::string rounded(double value) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.*g", kDigitsShown, value);
  return text.data();
}

std::string roundedOutwards(double bound, double way) {
  const double nearest = std::strtod(rounded(bound).c_str(), nullptr);
  if (way * (bound - nearest) <= kNoiseInSums * bound) return rounded(bound);
  const double lastDigit = std::pow(10, std::floor(std::log10(bound)) + 1 - kDigitsShown);
  return rounded(nearest + way * lastDigit);
}

}  // namespace costwise
