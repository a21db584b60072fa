#pragma once

#include <vector>

#include "analysis/optima.h"

namespace costwise {

/// The expected cost of running one test first and going on as well as possible.
struct Choice {
  VariableId variable = 0;
  Bounds cost;
  bool proved = false;  ///< Then both bounds are that cost.
};

/// Prices each of several first tests, by solving what remains after either outcome.
class ChoiceComparison final : public Analysis {
 public:
  ChoiceComparison(const Instance& instance, std::vector<VariableId> tests,
                   const AnalysisLimits& limits = {});

  bool step() override { return optima_.step(); }
  /// As far as known so far, the cheapest first.
  std::vector<Choice> choices() const;

 private:
  std::vector<VariableId> tests_;
  std::vector<double> costs_;
  std::vector<double> chances_;
  Optima optima_;
};

}  // namespace costwise
