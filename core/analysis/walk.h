#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/analysis.h"
#include "analysis/path.h"
#include "model/strategy.h"

namespace costwise {

struct WalkStep {
  Answered answered;
  double chance = 0;  ///< Of this answer, given the earlier ones.
  double spent = 0;   ///< Up to and including this step.
};

/// Where some answers lead. Every figure is for this one path, which matters where tests depend on
/// each other: other paths reach the same node with other evidence.
struct Walk {
  std::vector<WalkStep> steps;  ///< Set-up steps too.
  NodeId node = 0;              ///< Never a set-up step, as those are passed.
  double chance = 1;            ///< Of taking this path.
  double spent = 0;
  std::vector<double> answerChances;   ///< Of the test at `node`.
  std::vector<double> outcomeChances;  ///< Of the true ones. NaN if open nodes hide them.
  double costToGo = 0;                 ///< Including the test at `node`.
  Risk risk = {};                      ///< Of going on from here. Its cost is part of `costToGo`.
  /// What remains after the answers. If the worst case was to be least, the strategy's is its cap.
  Problem rest;
  double paidAhead = 0;  ///< For set-up steps that none of those answers needed.
};

/// Follows the answers with these names from the root. Throws `std::invalid_argument` if one is no
/// possible answer of its test, or they go on past the end.
Walk walk(const Problem& problem, const Outline& outline, std::span<const std::string> answers);

}  // namespace costwise
