#include "analysis/path.h"

#include <algorithm>

namespace costwise {
namespace {

/// As much as `keepsCap` forgives.
constexpr double kCapRounding = 1e-12;

void listSteps(const Problem& problem, TestId test, std::vector<TestId>& steps) {
  for (const TestId need : problem.tests[test].needs) {
    const auto isIt = [&](Answered done) { return done.test == need; };
    if (std::find(steps.begin(), steps.end(), need) != steps.end() ||
        std::any_of(problem.evidence.begin(), problem.evidence.end(), isIt)) {
      continue;
    }
    listSteps(problem, need, steps);
    steps.push_back(need);
  }
}

}  // namespace

Path extended(Path path, Answered next) {
  path.push_back(next);
  return path;
}

Problem restAfter(const Problem& problem, const Path& path) {
  Problem rest = condition(problem, path);
  if (!problem.maxCost) return rest;
  // A small difference of large sums has their rounding, which must not count against it.
  const double spent = spentOn(problem, path) * (1 - kCapRounding);
  rest.maxCost = std::max(0.0, *problem.maxCost - spent);
  return rest;
}

double spentOn(const Problem& problem, const Path& path) {
  std::vector<TestId> steps;
  for (const Answered answered : path) {
    listSteps(problem, answered.test, steps);
    steps.push_back(answered.test);
  }
  return totalCost(problem, steps);
}

std::vector<TestId> involvedTests(const Problem& problem) {
  std::vector<TestId> tests = mentionedTests(problem);
  for (TestId test = 0; test < problem.tests.size(); ++test) {
    if (problem.tests[test].reading || problem.tests[test].column) tests.push_back(test);
  }
  tests = withNeeds(problem, tests);
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  std::erase_if(tests, [&](TestId test) {
    return known[test] || problem.tests[test].kind == TestKind::Setup;
  });
  return tests;
}

std::vector<TestId> candidateTests(const Problem& problem) {
  std::vector<TestId> tests = involvedTests(problem);
  std::erase_if(tests, [&](TestId test) { return problem.tests[test].isHidden; });
  return tests;
}

std::vector<TestId> availableTests(const Problem& problem) {
  std::vector<TestId> tests = candidateTests(problem);
  std::erase_if(tests, [&](TestId test) {
    const std::vector<TestId> steps = stepsBefore(problem, test);
    return std::any_of(steps.begin(), steps.end(),
                       [&](TestId step) { return problem.tests[step].kind != TestKind::Setup; });
  });
  return tests;
}

std::vector<TestId> stepsBefore(const Problem& problem, TestId test) {
  std::vector<TestId> steps;
  listSteps(problem, test, steps);
  return steps;
}

double totalCost(const Problem& problem, const std::vector<TestId>& tests) {
  double total = 0;
  for (const TestId test : tests) total += problem.tests[test].cost;
  return total;
}

}  // namespace costwise
