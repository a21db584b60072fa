#pragma once

#include <cstddef>

#include "engines/parameters.h"

namespace costwise::cases {

/// With uncertain cells and a price, paths could go on and on. The first strategy cuts them short
/// early, and each further one later, for as long as that pays and it stays small.
class Deepening {
 public:
  Deepening(const Parameters& parameters, double risk)
      : parameters_(parameters), leastSaving_(parameters.casesFirstSaving * risk) {}

  double leastSaving() const { return leastSaving_; }
  bool goesOn() const { return goesOn_; }

  /// Call after each strategy.
  void note(double costBefore, double cost, std::size_t nodesMade) {
    const double step = parameters_.casesSavingStep;
    const bool isLarge = step * static_cast<double>(nodesMade) > parameters_.casesMostNodes;
    goesOn_ = goesOn_ && !isLarge && cost < costBefore * (1 - parameters_.casesLeastDeepening);
    if (goesOn_) leastSaving_ /= step;
    if (nodesMade >= parameters_.casesMostNodes) leastSaving_ *= step;
  }

 private:
  const Parameters& parameters_;
  double leastSaving_;
  bool goesOn_ = true;
};

}  // namespace costwise::cases
