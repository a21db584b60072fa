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

/// One of those, or imperfect tests of hidden variables, or a table to make uncertain.
const Family& anyFamilyForDoubts(Dice& dice);

}  // namespace costwise::explorer
