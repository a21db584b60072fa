#pragma once

#include <cstdint>
#include <string>

#include "model/problem.h"

namespace costwise {

/// How much an analysis may do before it settles for a partial answer. Budgets count work, so an
/// answer never depends on the machine.
struct AnalysisLimits {
  std::uint32_t stepsPerSearch = 3000;      ///< For each search that it starts.
  std::uint64_t memoryBytes = 512U << 20U;  ///< Likewise.
  std::uint32_t stepsPerCurve = 8000;
  /// A situation is a node, or what remains of the formula, together with the evidence.
  std::uint32_t situations = 1'500'000;
};

/// Work that runs in steps of a few milliseconds, so that its caller can give up between them.
/// Every analysis copies what it needs.
class Analysis {
 public:
  virtual ~Analysis() = default;

  /// Returns whether there is more to do.
  virtual bool step() = 0;
};

/// The problem itself if it is small, and otherwise the part that matters.
Problem analysable(const Problem& problem);

/// Throws `std::invalid_argument` if the problem limits the share of mistakes. That holds for a
/// strategy as a whole, so a single choice is neither better nor worse. `what` begins a sentence.
void refuseShare(const Problem& problem, const std::string& what);

/// How often something names a wrong outcome, and what that is expected to cost.
struct Risk {
  double chance = 0;
  double cost = 0;

  void add(Risk part, double weight) {
    chance += weight * part.chance;
    cost += weight * part.cost;
  }
};

/// Of naming an outcome when the true ones have these chances. Mistakes must be allowed.
Risk riskOfNaming(const Problem& problem, std::span<const double> chances, OutcomeId named);

}  // namespace costwise
