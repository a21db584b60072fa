#pragma once

#include <vector>

#include "analysis/optima.h"
#include "analysis/plan.h"

namespace costwise {

/// What one choice gave away, if everything after it had been perfect.
struct Loss {
  std::uint32_t branch = 0;
  double onceThere = 0;
  double expected = 0;                 ///< Weighted by the chance of getting there.
  std::optional<TestId> best;          ///< An optimal test in its place, unless it is best to stop.
  std::optional<OutcomeId> bestGuess;  ///< What to name then.
};

struct Losses {
  double optimum = 0;
  /// The least that the strategy can cost once its open branches are filled. It exceeds the optimum
  /// by the sum of the expected losses.
  double bestCompletion = 0;
  std::vector<Loss> losses;  ///< Only choices that lose something, the worst first.
};

/// Compares each choice of a strategy with the optimum of what remained at that point.
class LossAnalysis final : public Analysis {
 public:
  /// Throws like `refuseShare`.
  LossAnalysis(const Problem& problem, CheckedPlan strategy, const AnalysisLimits& limits = {});

  /// Throws `std::length_error` when an optimum cannot be proved within the limits, and
  /// `std::invalid_argument` if the strategy cannot be completed within the cap.
  bool step() override;
  /// Complete once `step` has returned false.
  const Losses& losses() const { return losses_; }

 private:
  std::vector<Path> pathsToSolve();
  double optimumAt(std::uint32_t branch) const;
  std::vector<Path> unforeseenPaths() const;
  void checkCap() const;
  void addLoss(std::uint32_t branch, double chosen);
  void addUp();

  Problem problem_;
  CheckedPlan strategy_;
  std::vector<std::size_t> pathOf_;  ///< For each branch that has a chance, its path in `optima_`.
  Optima optima_;
  std::optional<Optima> unforeseen_;  ///< A cap also holds at the branches that have no chance.
  Losses losses_;
};

}  // namespace costwise
