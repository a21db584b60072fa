#include "solve/usable.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>

#include "model/error.h"
#include "sat/encoding.h"

namespace costwise {
namespace {

void demand(bool holds, const std::string& fault) {
  if (!holds) throw std::invalid_argument(fault);
}

bool isAmount(double value) {
  return value >= 0 && std::isfinite(value);
}

bool isDistribution(const std::vector<double>& chances) {
  const auto isChance = [](double chance) { return chance >= 0 && chance <= 1; };
  return std::all_of(chances.begin(), chances.end(), isChance) &&
         std::abs(std::accumulate(chances.begin(), chances.end(), 0.0) - 1) < 1e-6;
}

void checkTest(const Problem& problem, const Test& test) {
  const auto fail = [&](const char* before, const char* after) {
    throw std::invalid_argument(before + test.name + after);
  };
  if (!isAmount(test.cost)) fail("The cost of ", " is negative or not finite.");
  if (test.chances.size() != test.answers.size()) fail("Some answers of ", " have no chance.");
  if (!test.reading && !isDistribution(test.chances)) {
    fail("The probability of ", " is outside 0 to 1, or its chances do not add up to 1.");
  }
  if ((test.reading && !problem.network) || (test.column && !problem.cases)) {
    fail("The network or the cases of ", " are missing.");
  }
  for (const TestId need : test.needs) {
    if (need >= problem.tests.size()) fail("A need of ", " does not exist.");
    if (problem.tests[need].isHidden && !test.isHidden) fail("A need of ", " is hidden.");
  }
}

void checkMistakes(const Mistakes& mistakes, std::size_t outcomeCount) {
  const auto fits = [&](const Confusion& one) {
    return one.truth < outcomeCount && one.named < outcomeCount && isAmount(one.price);
  };
  demand(mistakes.missing.size() == outcomeCount &&
             std::all_of(mistakes.missing.begin(), mistakes.missing.end(), isAmount) &&
             std::all_of(mistakes.confusions.begin(), mistakes.confusions.end(), fits) &&
             isAmount(mistakes.mostChance.value_or(0)),
         "A mistake has no price, or one that is negative or not finite.");
}

}  // namespace

void checkUsable(const Problem& problem) {
  for (const Test& test : problem.tests) checkTest(problem, test);
  for (TestId id = 0; id < problem.tests.size(); ++id) {
    const Test& test = problem.tests[id];
    if (test.needs.empty()) continue;
    const std::vector<TestId> before = withNeeds(problem, test.needs);
    demand(!std::binary_search(before.begin(), before.end(), id), test.name + " needs itself.");
  }
  std::uint32_t span = variableSpan(problem.given);
  for (const DecisionRule& rule : problem.rules) {
    span = std::max(span, variableSpan(rule.condition));
    demand(rule.outcome < problem.outcomes.size(), "A rule has an outcome that is not listed.");
  }
  const auto isListed = [&](const Atom& atom) { return atom.test < problem.tests.size(); };
  demand(span <= problem.atoms.size() &&
             std::all_of(problem.atoms.begin(), problem.atoms.end(), isListed),
         "The formula has a variable that the instance does not list.");
  demand(problem.otherwise < problem.outcomes.size(), "The last outcome is not listed.");
  demand(!problem.confirmed || (!problem.isTable() && *problem.confirmed < problem.outcomes.size()),
         "Only an outcome of a formula or of rules can be confirmed.");
  if (problem.mistakes) checkMistakes(*problem.mistakes, problem.outcomes.size());
  demand(isAmount(problem.maxCost.value_or(0)), "The cap is negative or not finite.");
  refuseConflicts(problem);
}

void refuseConflicts(const Problem& problem) {
  const auto refuseIf = [](bool conflicts, const char* cause, const char* remedy) {
    if (conflicts) throw InputError(Place{}, cause, remedy);
  };
  refuseIf(problem.confirmed && problem.mistakes,
           "A verdict that is already known (--confirm) leaves no mistake to allow "
           "(--mistake-cost, --max-mistakes).",
           "Leave one of the two out.");
  refuseIf(problem.confirmed && !problem.ties.empty(),
           "A verdict cannot be confirmed (--confirm) where a test that cannot be run (hidden, "
           "--without) may leave it open.",
           "Leave one of the two out.");
  refuseIf(problem.minimizesWorst && problem.maxCost,
           "The least worst case (--minimize worst) is a cap already, so it takes no other "
           "(--max-cost).",
           "Leave one of the two out.");
  refuseIf(
      problem.minimizesWorst && problem.mistakes,
      "Where mistakes are allowed, the least worst case (--minimize worst) is to test nothing.",
      "Give a cap (--max-cost) instead, or allow no mistakes.");
}

}  // namespace costwise
