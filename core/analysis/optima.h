#pragma once

#include <optional>
#include <vector>

#include "analysis/analysis.h"
#include "analysis/path.h"
#include "solve/solver.h"

namespace costwise {

/// What is known about the least expected cost of a problem.
struct Optimum {
  Bounds bounds;
  std::optional<Strategy> strategy;  ///< Only when it is verified and proved optimal.
  /// Of `strategy`, after any set-up. Nothing when it names an outcome at once.
  std::optional<TestId> firstTest;
  bool breaksCap = false;  ///< It is proved that no strategy keeps the cap.

  bool proved() const { return strategy.has_value(); }
  /// What the proved strategy names without any test.
  std::optional<OutcomeId> guess() const {
    return strategy && !firstTest ? std::optional(strategy->root) : std::nullopt;
  }
};

std::optional<TestId> firstTestOf(const Problem& problem, const Strategy& strategy);

/// Finds the optimum that remains after each of several paths. A quick round comes first, so that
/// one hard case does not keep the others waiting for their bounds. A cap holds for a path and what
/// follows it together. If it is to be the least, that is found first.
class Optima final : public Analysis {
 public:
  Optima(Problem problem, std::vector<Path> paths, const AnalysisLimits& limits);

  /// Throws `std::length_error` if the least cap cannot be proved within the limits.
  bool step() override;
  const Optimum& after(std::size_t path) const { return optima_[path]; }
  /// Whether some search has used up its whole budget without a proof.
  bool gaveUp() const { return gaveUp_; }
  /// Also the least one, once a path needs it and it is found.
  std::optional<double> cap() const { return problem_.maxCost; }

 private:
  bool beginNextSearch();
  void advanceSearch();
  void beginSearch(Problem problem, std::uint32_t steps);
  void findLeastCap();

  Problem problem_;
  std::vector<Path> paths_;
  AnalysisLimits limits_;
  std::vector<Optimum> optima_;
  std::size_t turn_ = 0;  ///< Counts through the paths twice.
  std::optional<core::Solver> solver_;
  std::uint32_t stepsLeft_ = 0;
  bool gaveUp_ = false;
};

/// The same possible cases, each with a chance. Whether a cap can be kept after an answer of chance
/// zero has to be asked of this.
Problem withEvenChances(Problem problem);

}  // namespace costwise
