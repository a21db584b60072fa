#include "analysis/rules_of_thumb.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "analysis/path.h"
#include "analysis/tolerance.h"
#include "base/invariant.h"
#include "model/figures.h"

namespace costwise {
namespace {

constexpr std::uint64_t kWorkPerStep = 20'000;
/// The recursion is as deep as the tests are many, and past this no rule's strategy for a formula
/// is small.
constexpr std::size_t kMostTestsForARule = 256;
constexpr std::size_t kMostColumnsForARule = 2048;

double sumOf(const std::vector<double>& numbers) {
  return std::accumulate(numbers.begin(), numbers.end(), 0.0);
}

/// The expected distance, in total variation, by which an answer moves the outcomes' chances.
double expectedShift(const Remainders::JointChances& joint) {
  std::vector<double> before(joint.front().size());
  for (const std::vector<double>& part : joint) {
    for (std::size_t outcome = 0; outcome < part.size(); ++outcome)
      before[outcome] += part[outcome];
  }
  const double whole = sumOf(before);
  if (whole == 0) return 0;
  double shift = 0;
  for (const std::vector<double>& part : joint) {
    const double share = sumOf(part) / whole;
    for (std::size_t outcome = 0; outcome < part.size(); ++outcome) {
      shift += std::abs(excessOver(part[outcome], share * before[outcome]));
    }
  }
  return shift / whole / 2;
}

std::vector<TestId> testsOfUse(const Problem& problem) {
  return withNeeds(problem, problem.hasHidden() ? involvedTests(problem) : mentionedTests(problem));
}

}  // namespace

double costOfEverything(const Problem& problem) {
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  std::vector<TestId> tests = testsOfUse(problem);
  std::erase_if(tests, [&](TestId test) { return known[test] || problem.tests[test].isHidden; });
  return totalCost(problem, tests);
}

bool RuleAnalysis::Situation::operator<(const Situation& other) const {
  return std::tie(remainder, belief, done, spent) <
         std::tie(other.remainder, other.belief, other.done, other.spent);
}

RuleAnalysis::RuleAnalysis(Problem problem, Rule rule, bool verifies, const AnalysisLimits& limits)
    : problem_(std::make_shared<const Problem>(std::move(problem))),
      rule_(rule),
      verifies_(verifies),
      budget_{limits.situations, Allowance(limits.memoryBytes / 2)},
      distribution_(makeDistribution(*problem_, testsOfUse(*problem_))),
      remainders_(problem_->isTable() ? remainingRowSets(*problem_, budget_)
                                      : remainingFunctions(*problem_, *distribution_, budget_)),
      isTracked_(problem_->tests.size()),
      needs_(*problem_),
      builder_(problem_->outcomes.size(), needs_) {
  for (const Test& test : problem_->tests) {
    for (const TestId need : test.needs) isTracked_[need] = true;
  }
  refuseShare(*problem_, "A rule of thumb");
  if (verifies && problem_->minimizesWorst) {
    throw std::invalid_argument(
        "A rule of thumb does not look for the least worst case. Give a cap instead, or none.");
  }
  if (problem_->mistakes && problem_->hasHidden() && !problem_->isTable()) {
    hints_ = candidateTests(*problem_);
  }
  for (const TestId hint : hints_) isTracked_[hint] = true;
}

bool RuleAnalysis::step() {
  if (verifier_) {
    if (!verifier_->step()) return true;
    flow_ = verifier_->flow();
    return false;
  }
  const std::size_t mostTests = problem_->isTable() ? kMostColumnsForARule : kMostTestsForARule;
  if (flow_ || problem_->tests.size() > mostTests) return false;
  budget_.meter.beginStep(kWorkPerStep);
  try {
    writeStrategy();
  } catch (const StepEnded&) {
  } catch (const OutOfBudget&) {
    return false;
  }
  return true;
}

void RuleAnalysis::writeStrategy() {
  strategy_ = builder_.finish(write({remainders_->whole()}));
  if (verifies_) {
    const double worst = worstCostOf(*problem_, strategy_);
    if (problem_->maxCost && !keepsCap(worst, *problem_->maxCost)) {
      throw std::invalid_argument("This rule of thumb breaks the cap: its costliest path costs " +
                                  rounded(worst) + ". Raise the cap to see it.");
    }
    verifier_.emplace(problem_, Outline{strategy_, {}}, std::nullopt);
  } else {
    flow_ = computeFlow(*problem_, strategy_);
  }
}

NodeId RuleAnalysis::write(const Situation& situation) {
  if (const auto outcome = remainders_->outcome(situation.remainder)) return *outcome;
  if (const auto known = written_.find(situation); known != written_.end()) return known->second;
  auto chosen = choices_.find(situation);
  if (chosen == choices_.end()) {
    std::optional<TestId> next = choose(situation);
    if (next) next = stepsTo(situation, *next).front();
    chosen = choices_.emplace(situation, next).first;
    budget_.spend();
  }
  if (!chosen->second) return guessAt(situation).outcome;
  const TestId test = *chosen->second;
  const std::vector<Prospect> prospects = distribution_->prospects(situation.belief, test);
  std::vector<NodeId> successors;
  successors.reserve(prospects.size());
  for (AnswerId answer = 0; answer < prospects.size(); ++answer) {
    successors.push_back(writeAfter(situation, {test, answer}, prospects[answer]));
  }
  choices_.erase(situation);
  return written_[situation] = builder_.test(test, successors);
}

NodeId RuleAnalysis::writeAfter(const Situation& situation, Answered answered, Prospect prospect) {
  const std::optional<Remainders::Id> remainder = remainders_->after(situation.remainder, answered);
  if (!remainder) {
    return problem_->mistakes && problem_->isTable() ? guessAt(situation).outcome
                                                     : Strategy::kImpossible;
  }
  if (problem_->mistakes && !remainders_->outcome(*remainder) &&
      (prospect.chance <= 0 || sumOf(remainders_->masses(*remainder, prospect.after)) <= 0)) {
    return guessAt(situation).outcome;
  }
  Situation next{*remainder, prospect.after, situation.done};
  if (problem_->mistakes && problem_->maxCost) {
    next.spent = situation.spent + problem_->tests[answered.test].cost;
  }
  if (isTracked_[answered.test]) {
    next.done.insert(std::upper_bound(next.done.begin(), next.done.end(), answered.test),
                     answered.test);
  }
  return write(next);
}

/// What the test still needs, and then the test.
std::vector<TestId> RuleAnalysis::stepsTo(const Situation& situation, TestId test) const {
  std::vector<TestId> steps = stepsBefore(*problem_, test);
  std::erase_if(steps, [&](TestId step) {
    return std::binary_search(situation.done.begin(), situation.done.end(), step);
  });
  steps.push_back(test);
  return steps;
}

Guess RuleAnalysis::guessAt(const Situation& situation) {
  return problem_->mistakes.value().bestGuess(
      remainders_->masses(situation.remainder, situation.belief));
}

std::vector<TestId> RuleAnalysis::testsAt(const Situation& situation) {
  if (hints_.empty()) return remainders_->decisiveTests(situation.remainder);
  std::vector<TestId> tests;
  std::set_difference(hints_.begin(), hints_.end(), situation.done.begin(), situation.done.end(),
                      std::back_inserter(tests));
  return tests;
}

bool RuleAnalysis::isWorthIt(const Situation& situation, TestId test, double cost) {
  const std::optional<double> cap = problem_->maxCost;
  if (cap && !keepsCap(situation.spent + cost, *cap)) return false;
  const Mistakes& mistakes = problem_->mistakes.value();
  std::vector<double> before(problem_->outcomes.size());
  double after = 0;
  for (const std::vector<double>& part :
       remainders_->jointChances(situation.remainder, situation.belief, test)) {
    after += cost * sumOf(part) + mistakes.bestGuess(part).risk;
    for (OutcomeId outcome = 0; outcome < part.size(); ++outcome) before[outcome] += part[outcome];
  }
  return excessOver(mistakes.bestGuess(before).risk, after) > 0;
}

std::optional<TestId> RuleAnalysis::choose(const Situation& situation) {
  std::optional<TestId> best;
  double bestShift = 0;
  double bestCost = 0;
  for (const TestId test : testsAt(situation)) {
    const double cost = totalCost(*problem_, stepsTo(situation, test));
    if (problem_->mistakes && !isWorthIt(situation, test, cost)) continue;
    const double shift =
        rule_ == Rule::Greedy
            ? expectedShift(remainders_->jointChances(situation.remainder, situation.belief, test))
            : 0;
    // Cross-multiplied, because a test may be free.
    const double lead = excessOver(shift * bestCost, bestShift * cost);
    if (!best || lead > 0 || (lead == 0 && cost < bestCost)) {
      best = test;
      bestShift = shift;
      bestCost = cost;
    }
  }
  COSTWISE_ASSERT(best || problem_->mistakes);
  return best;
}

}  // namespace costwise
