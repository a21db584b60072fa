#include "explorer/doubts.h"

#include "explorer/reference.h"
#include "support/oracle.h"
#include "support/uncertainty.h"

namespace costwise::explorer {
namespace {

void drawCap(Dice& dice, Problem& problem) {
  if (!isSmall(problem)) {
    problem.minimizesWorst = !problem.mistakes && dice.oneIn(3);
    if (problem.minimizesWorst) return;
    problem.maxCost = costOfAllTests(problem) * dice.pick(std::vector{0.1, 0.3, 0.6, 0.9});
    return;
  }
  testing::addCap(dice, problem);
  if (problem.maxCost && dice.oneIn(8)) *problem.maxCost *= dice.pick(std::vector{0.0, 0.5, 0.99});
}

/// Often just what some strategy achieves.
void drawShare(Dice& dice, Problem& problem) {
  double share = dice.pick(std::vector{0.0, 1e-9, 0.01, 0.05, 0.2, 0.5, 1.0});
  if (isSmall(problem) && !dice.oneIn(4)) {
    const std::vector<testing::FrontPoint> corners = testing::oracleCorners(problem);
    share = dice.pick(corners).mistakeChance;
    if (!dice.oneIn(3)) share = (share + dice.pick(corners).mistakeChance) / 2;
  }
  problem.mistakes = Mistakes{std::vector<double>(problem.outcomes.size()), {}, share};
}

}  // namespace

void addDoubts(Dice& dice, Problem& problem) {
  if (dice.oneIn(12)) return;
  if (problem.cases && !problem.cases->isUncertain() && dice.oneIn(2))
    testing::blurCells(dice, problem);
  if (!dice.oneIn(3)) {
    testing::allowMistakes(dice, problem);
    if (dice.oneIn(6)) scalePrices(*problem.mistakes, dice.pick(std::vector{0.0, 1e-9, 1e9, 1e25}));
  }
  if (dice.oneIn(3)) testing::hideSome(dice, problem);
  if (dice.oneIn(problem.mistakes ? 4 : 2)) drawCap(dice, problem);
  if (problem.mistakes && !dice.oneIn(20)) problem.confirmed.reset();
  if (problem.mistakes && dice.oneIn(5)) drawShare(dice, problem);
  if (dice.oneIn(60)) problem.minimizesWorst = true;
}

bool isCertain(const Problem& problem) {
  return !problem.mistakes && !problem.hasCap() && !problem.hasHidden() &&
         !(problem.cases && problem.cases->isUncertain());
}

std::optional<double> shareOf(const Problem& problem) {
  return problem.mistakes ? problem.mistakes->mostChance : std::nullopt;
}

double costOfAllTests(const Problem& problem) {
  double total = 0;
  for (const Test& test : problem.tests) total += test.cost;
  return total;
}

void scalePrices(Mistakes& mistakes, double factor) {
  for (double& price : mistakes.missing) price *= factor;
  for (Confusion& confusion : mistakes.confusions) confusion.price *= factor;
}

}  // namespace costwise::explorer
