#include "analysis/losses.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "analysis/tolerance.h"
#include "base/stable_sort.h"

namespace costwise {

LossAnalysis::LossAnalysis(const Problem& problem, CheckedPlan strategy,
                           const AnalysisLimits& limits)
    : tests_(problem.tests),
      strategy_(std::move(strategy)),
      optima_(problem, pathsToSolve(), limits) {}

/// A test shares its path with the set-up steps before it.
std::vector<Path> LossAnalysis::pathsToSolve() {
  std::vector<Path> paths;
  for (const Branch& branch : strategy_.branches) {
    if (branch.reach > 0 && (paths.empty() || paths.back() != branch.path))
      paths.push_back(branch.path);
    pathOf_.push_back(paths.size() - 1);
  }
  return paths;
}

bool LossAnalysis::step() {
  const bool more = optima_.step();
  if (optima_.gaveUp()) {
    throw std::length_error(
        "This problem is too large to compare each choice with the optimum. Try one with fewer "
        "variables.");
  }
  if (!more) addUp();
  return more;
}

double LossAnalysis::optimumAt(std::uint32_t branch) const {
  return optima_.after(pathOf_[branch]).bounds.upper;
}

void LossAnalysis::addUp() {
  losses_ = {optimumAt(0), strategy_.cost, {}};
  double setupCost = 0;
  for (std::uint32_t index = 0; index < strategy_.branches.size(); ++index) {
    const Branch& branch = strategy_.branches[index];
    if (branch.reach <= 0) continue;
    if (!branch.test) {
      losses_.bestCompletion += branch.reach * optimumAt(index);
      continue;
    }
    const Test& test = tests_[*branch.test];
    if (test.kind == TestKind::Setup) {
      setupCost += test.cost;
      continue;
    }
    double chosen = std::exchange(setupCost, 0) + test.cost;
    for (AnswerId answer = 0; answer < branch.next.size(); ++answer) {
      const double chance = branch.chances[answer];
      if (chance * branch.reach > 0) chosen += chance * optimumAt(branch.next[answer]);
    }
    const double lost = excessOver(chosen, optimumAt(index));
    const std::optional<TestId> best = optima_.after(pathOf_[index]).firstTest;
    if (lost > 0 && best) losses_.losses.push_back({index, lost, lost * branch.reach, *best});
  }
  stableSort(losses_.losses.begin(), losses_.losses.end(),
             [](const Loss& left, const Loss& right) { return left.expected > right.expected; });
}

}  // namespace costwise
