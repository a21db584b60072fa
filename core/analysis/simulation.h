#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "analysis/strategy_analysis.h"

namespace costwise {

/// Runs a strategy on random cases. Each answer is drawn given the earlier ones of its case, and a
/// seed gives the same cases on every platform. Where mistakes are allowed, a case draws its true
/// outcome last, and pays for a wrong one.
class Simulation final : public StrategyAnalysis {
 public:
  Simulation(Problem problem, Strategy strategy, std::uint32_t cases, std::uint32_t seed);

  bool step() override;

  /// The average cost of the first case, of the first two, and so on.
  const std::vector<double>& averages() const { return averages_; }
  /// How often each outcome was named.
  const std::vector<std::uint32_t>& outcomeCounts() const { return outcomeCounts_; }
  double dearestCase() const { return dearestCase_; }
  std::uint32_t mistakeCount() const { return mistakeCount_; }
  double paidForMistakes() const { return paidForMistakes_; }

 private:
  void runCase();
  VisitId draw(std::span<const VisitArc> arcs);
  double drawMistake(VisitId end);

  std::uint32_t cases_;
  std::mt19937 engine_;
  std::vector<double> averages_;
  std::vector<std::uint32_t> outcomeCounts_;
  double total_ = 0;
  double dearestCase_ = 0;
  std::uint32_t mistakeCount_ = 0;
  double paidForMistakes_ = 0;
};

}  // namespace costwise
