#include "analysis/analysis.h"

#include <stdexcept>

#include "engines/engine.h"
#include "solve/narrow.h"

namespace costwise {

Problem analysable(const Problem& problem) {
  return problem.tests.size() <= kMostExactTests ? problem : narrow(problem).problem;
}

void refuseShare(const Problem& problem, const std::string& what) {
  if (!problem.mistakes || !problem.mistakes->mostChance) return;
  throw std::invalid_argument(what +
                              " needs a price for a mistake: a share of mistakes limits the whole "
                              "strategy, and does not say what one choice is worth. Give a price "
                              "instead of the share.");
}

Risk riskOfNaming(const Problem& problem, std::span<const double> chances, OutcomeId named) {
  return {weightOfOthers(chances, named), problem.mistakes.value().riskOf(chances, named)};
}

}  // namespace costwise
