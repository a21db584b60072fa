#include "explorer/reference.h"

#include <algorithm>

#include "check/conditioned.h"
#include "explorer/doubts.h"
#include "solve/narrow.h"
#include "support/closed_forms.h"
#include "support/oracle.h"
#include "support/tables.h"

namespace costwise::explorer {

namespace {

using testing::FrontPoint;

constexpr double kRounding = 1e-9;

double partialAnswersOf(const Problem& problem) {
  double count = 1;
  for (const Test& test : problem.tests) count *= 1.0 + test.answers.size();
  return count;
}

std::vector<FrontPoint>::const_iterator firstWithin(const std::vector<FrontPoint>& front,
                                                    double share) {
  return std::find_if(front.begin(), front.end(),
                      [&](FrontPoint point) { return point.mistakeChance <= share; });
}

double priceOfATie(FrontPoint loose, FrontPoint strict) {
  return (strict.testCost - loose.testCost) / (loose.mistakeChance - strict.mistakeChance);
}

/// Without the whole front, all that is known below a corner is the one before it.
Bounds boundsWithinShare(const Problem& problem, double share) {
  const bool isWhole = partialAnswersOf(problem) <= 150;
  const std::vector<FrontPoint> front =
      isWhole ? testing::oracleFront(problem) : testing::oracleCorners(problem);
  const auto costOf = [&](auto point) {
    return point == front.end() ? Bounds{}.upper : point->testCost;
  };
  auto loosest = firstWithin(front, share * (1 + kRounding));
  if (!isWhole && loosest != front.begin() && loosest != front.end()) --loosest;
  return {costOf(loosest), costOf(firstWithin(front, share))};
}

std::optional<double> referenceOptimum(const Problem& problem) {
  if (isSmall(problem)) return testing::oracleOptimum(problem);
  const bool hasNeeds = std::any_of(problem.tests.begin(), problem.tests.end(),
                                    [](const Test& test) { return !test.needs.empty(); });
  if (problem.isTable() && problem.cases->weights.size() <= 16 && !hasNeeds &&
      problem.evidence.empty() && !problem.hasCap() && !problem.cases->isUncertain()) {
    return testing::optimumOverRowSets(problem);
  }
  return isCertain(problem) ? testing::closedFormOptimum(problem) : std::nullopt;
}

}  // namespace

bool isSmall(const Problem& problem) {
  double jointStates = 1;
  for (std::size_t node = 0; problem.network && node < problem.network->nodes.size(); ++node) {
    jointStates *= problem.network->nodes[node].states.size();
  }
  return std::max(partialAnswersOf(problem), jointStates) <= 30'000;
}

bool hasOptimum(const Problem& problem) {
  if (isSmall(problem) && !testing::hasChances(problem)) return false;
  if (hasUnforeseenEvidence(problem)) return false;
  return conditionedDistribution(problem, {}, problem.confirmed)->chanceAtStart() > 1e-200;
}

std::optional<Bounds> referenceBounds(const Problem& problem) {
  if (const std::optional<double> share = shareOf(problem)) {
    return isSmall(problem) ? std::optional(boundsWithinShare(problem, *share)) : std::nullopt;
  }
  if (problem.minimizesWorst && isSmall(problem)) {
    // The least cap is found to within rounding, and the optimum may jump just above it.
    Problem looser = problem;
    looser.minimizesWorst = false;
    looser.maxCost = testing::oracleLeastCap(problem) * (1 + kRounding);
    return Bounds{testing::oracleOptimum(looser), testing::oracleOptimum(problem)};
  }
  const std::optional<double> optimum = referenceOptimum(problem);
  return optimum ? std::optional(Bounds{*optimum, *optimum}) : std::nullopt;
}

double bestAtAnyPrice(const Problem& problem) {
  const std::vector<FrontPoint> corners = testing::oracleCorners(problem);
  for (auto best = firstWithin(corners, shareOf(problem).value()); best != corners.end(); ++best) {
    if (best == corners.begin()) return best->testCost;
    const FrontPoint loose = best[-1];
    bool isClear = best->mistakeChance < loose.mistakeChance * (1 - kRounding);
    if (best + 1 != corners.end()) {
      // Its lead is largest at the price where its neighbours tie.
      const double price = priceOfATie(loose, best[1]);
      isClear = best->testCost + price * best->mistakeChance <
                (loose.testCost + price * loose.mistakeChance) * (1 - kRounding);
    }
    if (isClear)
      return best->testCost + kRounding * priceOfATie(loose, *best) * best->mistakeChance;
  }
  return Bounds{}.upper;
}

}  // namespace costwise::explorer
