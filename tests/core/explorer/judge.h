#pragma once

#include <optional>

#include "explorer/trial.h"

namespace costwise::explorer {

struct Verdict {
  std::optional<Fault> fault = std::nullopt;
  bool hadReference = false;  ///< The optimum was known without the solver.
  std::uint32_t proofs = 0;
  std::uint32_t refusals = 0;  ///< That were called for.
  bool isVoid = false;         ///< The problem turned out to have no optimum.
};

/// Does the trial's runs. At every step of each, the bounds must overlap those of every step of the
/// others, and hold the optimum where that is known.
Verdict judge(const Trial& trial);

}  // namespace costwise::explorer
