#pragma once

#include <cstdint>
#include <vector>

namespace costwise::testing {

/// Counts on in a mixed radix, the first digit fastest. False after the last number.
template <typename Radix>
bool countOn(std::vector<std::uint32_t>& digits, Radix radixOf) {
  for (std::size_t place = 0; place < digits.size(); ++place) {
    if (++digits[place] < radixOf(place)) return true;
    digits[place] = 0;
  }
  return false;
}

}  // namespace costwise::testing
