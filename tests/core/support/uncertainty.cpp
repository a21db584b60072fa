#include "support/uncertainty.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "support/oracle.h"

namespace costwise::testing {
namespace {

void scaleToOne(std::vector<double>& weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= total;
}

/// Any answer, either of two, or mostly the one that the cell had.
std::vector<double> spreadAround(Dice& dice, AnswerId answer, std::size_t count) {
  const std::uint32_t kind = dice.below(3);
  std::vector<double> spread(count, kind == 1 ? 0 : 1);
  spread[dice.below(count)] = 1;
  spread[answer] = kind == 2 ? dice.pick(std::vector{3.0, 9.0, 99.0}) : 1;
  scaleToOne(spread);
  return spread;
}

void blurColumn(Dice& dice, std::uint32_t oneIn, Test& test, Cases& cases) {
  const std::size_t count = test.answers.size();
  std::vector<std::vector<double>> spreads(count, std::vector<double>(count));
  for (AnswerId answer = 0; answer < count; ++answer) spreads[answer][answer] = 1;
  test.chances.assign(count, 0);
  for (std::size_t row = 0; row < cases.weights.size(); ++row) {
    std::uint16_t& cell = cases.columns[*test.column][row];
    if (dice.oneIn(oneIn)) {
      const std::vector<double> spread = spreadAround(dice, cell, count);
      cell = std::find(spreads.begin(), spreads.end(), spread) - spreads.begin();
      if (cell == spreads.size()) spreads.push_back(spread);
    }
    for (AnswerId answer = 0; answer < count; ++answer) {
      test.chances[answer] += cases.weights[row] * spreads[cell][answer];
    }
  }
  scaleToOne(test.chances);
  if (spreads.size() > count) cases.spreads[*test.column] = spreads;
}

void redrawOutcomes(Dice& dice, Problem& problem) {
  if (!problem.isTable()) return;
  Cases cases = *problem.cases;
  for (OutcomeId& outcome : cases.outcomes) {
    if (dice.oneIn(6)) outcome = dice.below(problem.outcomes.size());
  }
  problem.cases = std::make_shared<Cases>(cases);
}

void mergeOutcomes(Problem& problem) {
  Cases cases = *problem.cases;
  std::map<std::vector<AnswerId>, OutcomeId> outcomes;
  for (std::size_t row = 0; row < cases.outcomes.size(); ++row) {
    std::vector<AnswerId> answers;
    for (const Test& test : problem.tests) {
      if (test.column && !test.isHidden) answers.push_back(cases.columns[*test.column][row]);
    }
    cases.outcomes[row] = outcomes.emplace(answers, cases.outcomes[row]).first->second;
  }
  problem.cases = std::make_shared<Cases>(cases);
}

}  // namespace

void blurCells(Dice& dice, Problem& problem) {
  Cases cases = *problem.cases;
  cases.spreads.resize(cases.columns.size());
  const std::uint32_t oneIn = dice.pick(std::vector{2U, 4U, 10U});
  for (Test& test : problem.tests) {
    if (test.column && !dice.oneIn(4)) blurColumn(dice, oneIn, test, cases);
  }
  const auto isCertain = [](const auto& spreads) { return spreads.empty(); };
  if (std::all_of(cases.spreads.begin(), cases.spreads.end(), isCertain)) cases.spreads.clear();
  problem.cases = std::make_shared<Cases>(cases);
  if (cases.isUncertain()) redrawOutcomes(dice, problem);
}

void allowMistakes(Dice& dice, Problem& problem) {
  double unit = problem.tests.empty() ? 0 : dice.pick(problem.tests).cost;
  if (unit == 0) unit = 1;
  unit *= dice.pick(std::vector{2.0, 4.0, 10.0, 10.0, 25.0, 25.0, 100.0, 1e4});
  const std::size_t count = problem.outcomes.size();
  Mistakes mistakes{std::vector<double>(count, unit)};
  const auto anyPrice = [&] {
    return unit * dice.pick(std::vector{0.0, 0.25, 0.5, 1.0, 3.0, 20.0});
  };
  if (dice.oneIn(2)) {
    for (double& price : mistakes.missing) price = dice.oneIn(2) ? unit : anyPrice();
    const std::vector<std::uint32_t> pairs = dice.shuffled(count * count);
    for (std::size_t left = std::min<std::size_t>(dice.below(5), pairs.size()); left-- > 0;) {
      const auto truth = static_cast<OutcomeId>(pairs[left] / count);
      const auto named = static_cast<OutcomeId>(pairs[left] % count);
      if (truth != named) mistakes.confusions.push_back({truth, named, anyPrice()});
    }
  }
  problem.mistakes = mistakes;
  redrawOutcomes(dice, problem);
}

void hideSome(Dice& dice, Problem& problem) {
  std::vector<TestId> done;
  done.reserve(problem.evidence.size());
  for (const Answered answered : problem.evidence) done.push_back(answered.test);
  done = withNeeds(problem, done);
  std::vector<TestId> hidden = dice.shuffled(problem.tests.size());
  std::erase_if(hidden, [&](TestId id) { return std::count(done.begin(), done.end(), id) != 0; });
  hidden.resize(std::min<std::size_t>(hidden.size(), dice.oneIn(4) ? 2 : 1));
  hide(problem, hidden);
  if (problem.isTable() && !problem.mistakes && !problem.cases->isUncertain()) {
    mergeOutcomes(problem);
  }
}

void addCap(Dice& dice, Problem& problem) {
  if (!problem.mistakes && dice.oneIn(3)) {
    problem.minimizesWorst = true;
    return;
  }
  double some = 0;
  for (const Test& test : problem.tests) some += !test.isHidden && dice.oneIn(2) ? test.cost : 0;
  const double least = oracleLeastCap(problem);
  const double more = problem.tests.empty() || dice.oneIn(2) ? 0 : dice.pick(problem.tests).cost;
  problem.maxCost = problem.mistakes ? some : least + more * dice.pick(std::vector{0.5, 1.0});
}

}  // namespace costwise::testing
