#include "analysis/losses.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "analysis/tolerance.h"
#include "base/stable_sort.h"
#include "model/figures.h"

namespace costwise {

LossAnalysis::LossAnalysis(const Problem& problem, CheckedPlan strategy,
                           const AnalysisLimits& limits)
    : problem_(problem), strategy_(std::move(strategy)), optima_(problem, pathsToSolve(), limits) {
  refuseShare(problem, "Grading a strategy");
  if (problem.hasCap()) unforeseen_.emplace(withEvenChances(problem), unforeseenPaths(), limits);
}

std::vector<Path> LossAnalysis::unforeseenPaths() const {
  std::vector<Path> paths;
  for (const Branch& branch : strategy_.branches) {
    if (branch.reach <= 0 && !branch.test) paths.push_back(branch.path);
  }
  return paths;
}

void LossAnalysis::checkCap() const {
  std::size_t unforeseen = 0;
  for (std::size_t index = 0; unforeseen_ && index < strategy_.branches.size(); ++index) {
    const Branch& branch = strategy_.branches[index];
    if (branch.test) continue;
    const Optimum& rest =
        branch.reach > 0 ? optima_.after(pathOf_[index]) : unforeseen_->after(unforeseen++);
    if (!rest.breaksCap) continue;
    const double cap = optima_.cap().value();
    std::string where;
    for (const auto [id, answer] : branch.path) {
      const Test& test = problem_.tests[id];
      where += (where.empty() ? " after " : ", ") + test.name + " = " + test.answers[answer];
    }
    throw std::invalid_argument(
        std::string(keepsCap(branch.spent, cap) ? "The strategy cannot be finished within "
                                                : "The strategy costs more than ") +
        (problem_.minimizesWorst ? "the least worst case, " + rounded(cap) + ","
                                 : "the cap of " + rounded(cap)) +
        where + ". Choose other tests on that path.");
  }
}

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
  const bool more = optima_.step() || (unforeseen_ && unforeseen_->step());
  if (optima_.gaveUp() || (unforeseen_ && unforeseen_->gaveUp())) {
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

void LossAnalysis::addLoss(std::uint32_t branch, double chosen) {
  const Optimum& best = optima_.after(pathOf_[branch]);
  const double lost = excessOver(chosen, best.bounds.upper);
  if (lost <= 0 || (!best.firstTest && !problem_.mistakes)) return;
  losses_.losses.push_back(
      {branch, lost, lost * strategy_.branches[branch].reach, best.firstTest, best.guess()});
}

void LossAnalysis::addUp() {
  checkCap();
  losses_ = {optimumAt(0), strategy_.cost, {}};
  double setupCost = 0;
  for (std::uint32_t index = 0; index < strategy_.branches.size(); ++index) {
    const Branch& branch = strategy_.branches[index];
    if (branch.reach <= 0) continue;
    if (!branch.test) {
      if (branch.risk) addLoss(index, branch.risk->cost);
      if (!branch.outcome) losses_.bestCompletion += branch.reach * optimumAt(index);
      continue;
    }
    const Test& test = problem_.tests[*branch.test];
    if (test.kind == TestKind::Setup) {
      setupCost += test.cost;
      continue;
    }
    double chosen = std::exchange(setupCost, 0) + test.cost;
    for (AnswerId answer = 0; answer < branch.next.size(); ++answer) {
      const double chance = branch.chances[answer];
      if (chance * branch.reach > 0) chosen += chance * optimumAt(branch.next[answer]);
    }
    addLoss(index, chosen);
  }
  stableSort(losses_.losses.begin(), losses_.losses.end(),
             [](const Loss& left, const Loss& right) { return left.expected > right.expected; });
}

}  // namespace costwise
