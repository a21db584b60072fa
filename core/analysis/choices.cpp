#include "analysis/choices.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "analysis/settler.h"
#include "check/conditioned.h"

namespace costwise {

Guess bestStop(const Problem& problem) {
  return problem.mistakes.value().bestGuess(
      conditionedDistribution(problem, {})->outcomeChances(Distribution::kAtStart));
}

ChoiceComparison::ChoiceComparison(const Problem& problem, const std::vector<TestId>& tests,
                                   const AnalysisLimits& limits)
    : optima_(problem, layOut(problem, tests), limits) {
  refuseShare(problem, "Comparing the tests");
  if (problem.hasCap() && !problem.mistakes) {
    unforeseen_.emplace(withEvenChances(problem), unforeseenPaths(problem), limits);
  }
}

std::vector<Path> ChoiceComparison::unforeseenPaths(const Problem& problem) {
  Settler settler(problem);
  std::vector<std::vector<bool>> isLeft(starts_.size());
  for (std::size_t choice = 0; choice < starts_.size(); ++choice) {
    isLeft[choice] = settler.surelyPossibleAnswers({}, starts_[choice].test);
  }
  for (const Turn turn : turns_) isLeft[turn.choice][turn.answer] = false;
  std::vector<Path> paths;
  for (std::size_t choice = 0; choice < starts_.size(); ++choice) {
    for (AnswerId answer = 0; answer < isLeft[choice].size(); ++answer) {
      if (!isLeft[choice][answer]) continue;
      unforeseenChoices_.push_back(choice);
      paths.push_back({{starts_[choice].test, answer}});
    }
  }
  return paths;
}

std::vector<Path> ChoiceComparison::layOut(const Problem& problem,
                                           const std::vector<TestId>& tests) {
  const auto distribution = conditionedDistribution(problem, tests, problem.confirmed);
  std::vector<Path> paths;
  for (const TestId test : tests) {
    const double cost = problem.tests[test].cost + totalCost(problem, stepsBefore(problem, test));
    const std::vector<Prospect> prospects = distribution->prospects(Distribution::kAtStart, test);
    for (AnswerId answer = 0; answer < prospects.size(); ++answer) {
      if (prospects[answer].chance <= 0) continue;
      turns_.push_back({starts_.size(), answer, prospects[answer].chance});
      paths.push_back({{test, answer}});
    }
    starts_.push_back({test, {cost, cost}, true});
  }
  return paths;
}

std::vector<Choice> ChoiceComparison::choices() const {
  std::vector<Choice> choices = starts_;
  for (std::size_t index = 0; index < turns_.size(); ++index) {
    Choice& choice = choices[turns_[index].choice];
    const Optimum& rest = optima_.after(index);
    choice.cost.lower += turns_[index].chance * rest.bounds.lower;
    choice.cost.upper += turns_[index].chance * rest.bounds.upper;
    choice.proved = choice.proved && rest.proved();
    choice.breaksCap = choice.breaksCap || rest.breaksCap;
  }
  for (std::size_t index = 0; index < unforeseenChoices_.size(); ++index) {
    Choice& choice = choices[unforeseenChoices_[index]];
    const Optimum& rest = unforeseen_->after(index);
    choice.breaksCap = choice.breaksCap || rest.breaksCap;
    if (std::isfinite(rest.bounds.upper)) continue;
    choice.cost.upper = rest.bounds.upper;
    choice.proved = false;
  }
  for (Choice& choice : choices) {
    if (choice.breaksCap) choice = {choice.test, {}, false, true};
  }
  std::sort(choices.begin(), choices.end(), [](const Choice& left, const Choice& right) {
    return std::tie(left.breaksCap, left.cost.upper, left.test) <
           std::tie(right.breaksCap, right.cost.upper, right.test);
  });
  return choices;
}

}  // namespace costwise
