#pragma once

#include <string>

#include "explorer/trial.h"
#include "support/seeded.h"

namespace costwise::explorer {

using testing::Dice;

/// Something about a run that must not change the optimum. A new one is a row in options.cpp.
struct Option {
  void (*draw)(Dice&, const Problem&, Run&);
  void (*reset)(Run&);
  /// As flags of the command line, or after a "#" if it has none. Empty at the default.
  std::string (*describe)(const Run&);
};

const std::vector<Option>& options();

/// Draws every option, and a number of steps that keeps the run short.
void drawOptions(Dice& dice, const Problem& problem, Run& run);

/// Whether nothing excuses the run from a proof, or under a share from searching to the end.
bool mustProve(const Problem& problem, const Run& run);

}  // namespace costwise::explorer
