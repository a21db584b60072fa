#pragma once

#include <string>
#include <vector>

#include "solve/solver.h"

namespace costwise {

struct Circumstances {
  SearchState state = SearchState::Running;
  bool ignoresHints = false;   ///< The paper's algorithm ran under a network.
  bool leavesOutBest = false;  ///< Time or memory did not suffice to verify the best diagram.
  bool isUnforeseen = false;   ///< The network or the cases give the evidence no chance.
  Bounds worstCase = {0, 0};   ///< As in `Search::worstCase`.
  bool hasShareOfMistakes = false;
};

/// Sentences that say why a result is less than optimal. Being stopped with a diagram needs none.
std::vector<std::string> warningsFor(const core::Result& result, Circumstances circumstances,
                                     const SolveOptions& options);

}  // namespace costwise
