#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/problem.h"
#include "solve/solver.h"

// The explorer makes a trial from a seed, and holds all its runs to one optimum.
namespace costwise::explorer {

/// One way to solve a trial's problem.
struct Run {
  std::string change = {};  ///< Of changes.h, or empty for the problem as it is.
  SolveOptions options = {};
  std::vector<std::pair<std::string, double>> parameters = {};  ///< Those not at their default.
  std::uint32_t mostSteps = 0;
  std::uint32_t stopOneIn = 0;  ///< How often a result is asked for on the way. 0 is never.
  std::uint32_t seed = 0;       ///< For the change and the stops.
};

struct Trial {
  std::string family;
  Problem problem;  ///< Before its ties are listed.
  std::vector<Run> runs;
};

struct Fault {
  std::string kind;  ///< Shrinking keeps it the same.
  std::string detail;
};

/// Without mistakes, hidden tests, uncertain cells or a cap.
Trial trialOf(std::uint32_t seed);
/// With them, in the problem or by a change.
Trial doubtfulTrialOf(std::uint32_t seed);

}  // namespace costwise::explorer
