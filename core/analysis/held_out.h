#pragma once

#include <functional>
#include <optional>
#include <random>
#include <vector>

#include "analysis/analysis.h"
#include "solve/solver.h"

namespace costwise {

/// What a strategy that is fitted to a table of cases can be expected to cost on new ones.
struct HeldOutCost {
  double estimate = 0;       ///< With the price of mistakes.
  double standardError = 0;  ///< Of a mean over this many cases. It leaves the fitting's own out.
  double cases = 0;
  /// The share of cases that got a wrong outcome or none. They count with what was paid until then.
  double wrongShare = 0;
  double testCost = 0;
};

/// Cross-validation. The recorded cases are dealt into folds at random, and each fold is run
/// through the best strategy found for all the others.
class HeldOutAnalysis final : public Analysis {
 public:
  /// Reads the problem again, and learns its cuts and the like from these counts of its rows.
  using Refit = std::function<Problem(std::vector<double>)>;

  /// Throws `std::invalid_argument` unless the table counts cases, has at least one for each fold,
  /// and answers every test.
  HeldOutAnalysis(Problem problem, std::uint32_t folds, std::uint32_t seed,
                  const AnalysisLimits& limits = {}, Refit refit = nullptr);

  /// Throws `std::length_error` when no strategy is found within the limits.
  bool step() override;
  /// Complete once `step` has returned false.
  HeldOutCost cost() const;

 private:
  Problem fitToFold();
  void runFold(const Strategy& strategy);
  void runCase(const Strategy& strategy, std::uint32_t row, double count);

  Problem problem_;
  AnalysisLimits limits_;
  Refit refit_;
  std::mt19937 random_;
  std::shared_ptr<const Cases> rows_;  ///< All of them, with the answers of this fold's problem.
  std::vector<AnswerId> answers_;      ///< Of the case that is being run.
  std::vector<std::vector<double>> folds_;  ///< Each has a count for each row.
  std::size_t foldsDone_ = 0;
  std::optional<core::Solver> solver_;
  std::uint32_t stepsLeft_ = 0;
  double cases_ = 0;
  double wrong_ = 0;
  double paid_ = 0;
  double sum_ = 0;
  double sumOfSquares_ = 0;
};

}  // namespace costwise
