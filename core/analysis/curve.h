#pragma once

#include <optional>
#include <vector>

#include "analysis/choices.h"
#include "analysis/optima.h"
#include "analysis/parameter.h"

namespace costwise {

struct CurvePoint {
  double value = 0;
  double cost = 0;  ///< The proved optimum at that value.
};

/// A range of values over which one first test is optimal. It ends only where that test no longer
/// is, so tests that tie do not take turns.
struct Stretch {
  double from = 0;
  double to = 0;
  std::optional<TestId> firstTest;  ///< Nothing when no test is run.
  std::optional<OutcomeId> guess;   ///< What is named then, if mistakes are allowed.
};

/// The optimal cost against one parameter. Each strategy's cost is a line in the parameter, and the
/// optimum is the least of these lines. So solve at both ends, then where the two lines found there
/// cross: either that is a corner of the curve, or it gives a new line. This finds every corner
/// exactly (the method of Eisner and Severance). Where something is given, observed or confirmed,
/// the lines are the costs times the chance of that, which is the same for all strategies.
class CostCurve final : public Analysis {
 public:
  /// Throws `std::invalid_argument` unless `from` < `to` and the parameter can take both, and where
  /// costs are not lines: under a share of mistakes, and for a cost under a cap.
  CostCurve(const Problem& problem, Parameter parameter, double from, double to,
            const AnalysisLimits& limits = {});

  /// Throws `std::length_error` when an optimum cannot be proved within the limits.
  bool step() override;

  std::vector<CurvePoint> points() const;
  /// Complete once `step` has returned false.
  const std::vector<Stretch>& stretches() const { return stretches_; }
  /// If the budget ends first, short stretches may be missing.
  bool isComplete() const { return !widestGap(); }
  /// Whether it is also straight between its points.
  bool exact() const { return isComplete() && !isBent(); }

 private:
  /// An optimal strategy at the position `at`, which runs from 0 to 1.
  struct Probe {
    double at = 0;
    double costAtStart = 0;
    double costAtEnd = 0;
    std::optional<TestId> firstTest;
    std::optional<OutcomeId> guess;

    double cost(double position) const {
      return (1 - position) * costAtStart + position * costAtEnd;
    }
  };
  struct Piece {
    double from = 0;
    double to = 0;
    Probe strategy;
  };

  static double crossing(const Probe& left, const Probe& right);
  double weightAt(double position) const {
    return (1 - position) * weightAtStart_ + position * weightAtEnd_;
  }
  bool isBent() const { return weightAtStart_ != weightAtEnd_; }
  double valueAt(double position) const;
  Problem problemAt(double position) const;
  std::optional<std::size_t> widestGap() const;
  void beginProbe(double position);
  void endProbe();
  void cutIntoPieces();
  bool takePiece();

  Problem start_;
  Problem end_;
  Problem problem_;
  Parameter parameter_;
  double from_;
  double to_;
  double weightAtStart_ = 1;
  double weightAtEnd_ = 1;
  AnalysisLimits limits_;
  std::uint32_t steps_ = 0;
  std::vector<Probe> probes_;
  double probingAt_ = 0;
  std::optional<Optima> probing_;
  std::vector<Piece> pieces_;  ///< Those not yet in a stretch, the leftmost last.
  std::optional<ChoiceComparison> tieCheck_;
  std::vector<Stretch> stretches_;
};

}  // namespace costwise
