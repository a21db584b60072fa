#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/problem.h"
#include "support/seeded.h"

namespace costwise::explorer {

using testing::Dice;

/// A kind and size of problem. A new one is a row in families.cpp.
struct Family {
  std::string name;
  std::uint32_t share = 1;  ///< Of the trials, in proportion to the others.
  std::function<Problem(Dice&)> make;
};

const std::vector<Family>& families();
const Family& anyFamily(Dice& dice);

/// Imperfect tests of hidden variables, which are in none of the families above.
const Family& anyDiagnosis(Dice& dice);

}  // namespace costwise::explorer
