#pragma once

#include <string>
#include <vector>

#include "explorer/trial.h"
#include "support/seeded.h"

// Changes that keep the optimum. Most send a problem to another engine.
namespace costwise::explorer {

using testing::Dice;

struct Changed {
  Problem problem;
  double scale = 1;  ///< Its optimum is the original's times this.
};

/// A new one is a row in changes.cpp.
struct Change {
  std::string name;
  bool (*applies)(const Problem&);
  void (*apply)(Dice&, Changed&);
};

/// Those that leave a certain problem certain. Seeds that tests pin depend on this list.
const std::vector<Change>& changes();
/// Those, and the ones that bring in or take away mistakes, hidden tests, uncertain cells or a cap.
const std::vector<Change>& allChanges();

/// The name of one that applies.
std::string anyChange(Dice& dice, const std::vector<Change>& among, const Problem& problem);

/// The problem that the run solves: the same one, if its change does not apply.
Changed changed(const Problem& problem, const Run& run);

}  // namespace costwise::explorer
