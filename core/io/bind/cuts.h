#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace costwise {

/// Some cases with one number and one outcome.
struct Measured {
  double number = 0;
  std::uint32_t outcome = 0;
  double count = 0;
};

/// Where to cut a measurement, ascending: each time where the outcome's entropy falls most, for as
/// long as that pays for describing the cut (Fayyad and Irani, 1993). A cut is a round number near
/// the middle between two cases. There are at most `most`, the first found.
std::vector<double> cutsByEntropy(std::vector<Measured> cases, std::size_t most);

}  // namespace costwise
