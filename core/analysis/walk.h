#pragma once

#include <vector>

#include "analysis/path.h"

namespace costwise {

struct WalkStep {
  Observation outcome;
  double chance = 0;  ///< Of this outcome, given the earlier ones.
  double spent = 0;   ///< Up to and including this test.
};

/// Where some answers lead. Every figure is for this one path, which matters under a network: other
/// paths reach the same node with other evidence.
struct Walk {
  std::vector<WalkStep> steps;
  DiagramIndex node = Diagram::kFalse;
  double chance = 1;  ///< Of taking this path.
  double spent = 0;
  double chanceTrue = 0;     ///< That the test at `node` comes out true. At a verdict, 0 or 1.
  double chanceVerdict = 0;  ///< That the verdict will be true.
  double costToGo = 0;       ///< Including the test at `node`.
  Instance rest;             ///< The problem that remains.
};

/// Follows `answers` from the root. Throws `std::invalid_argument` if they go on past a verdict.
Walk walk(const Instance& instance, const Diagram& diagram, const std::vector<bool>& answers);

}  // namespace costwise
