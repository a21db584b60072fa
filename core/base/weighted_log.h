#pragma once

#include <cstdint>

namespace costwise {

/// w log₂ w, to about six digits. The library's logarithm differs between platforms.
inline double weightedLog(double weight) {
  if (weight < 1e-300) return 0;
  constexpr std::uint64_t kFractionBits = (std::uint64_t{1} << 52U) - 1;
  constexpr std::uint64_t kBitsOfOne = std::uint64_t{1023} << 52U;
  constexpr double kTwoOverLn2 = 2.8853900817779268;
  const auto bits = __builtin_bit_cast(std::uint64_t, weight);
  const auto fraction = __builtin_bit_cast(double, (bits & kFractionBits) | kBitsOfOne);
  const double z = (fraction - 1) / (fraction + 1);
  const double zz = z * z;
  const double atanh = z * (1 + zz * (1.0 / 3 + zz * (1.0 / 5 + zz * (1.0 / 7 + zz / 9))));
  return weight * (static_cast<int>(bits >> 52U) - 1023 + kTwoOverLn2 * atanh);
}

/// log₂ of a value above 1e-300, as exact as that.
inline double binaryLog(double value) {
  return weightedLog(value) / value;
}

}  // namespace costwise
