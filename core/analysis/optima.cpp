#include "analysis/optima.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "model/error.h"

namespace costwise {
namespace {

constexpr std::uint32_t kQuickSteps = 40;

}  // namespace

std::optional<TestId> firstTestOf(const Problem& problem, const Strategy& strategy) {
  for (NodeId id = strategy.root; strategy.nodes[id].kind == NodeKind::Test;) {
    const TestId test = strategy.nodes[id].subject;
    if (problem.tests[test].kind != TestKind::Setup) return test;
    id = strategy.successors(id)[0];
  }
  return std::nullopt;
}

Optima::Optima(Problem problem, std::vector<Path> paths, const AnalysisLimits& limits)
    : problem_(std::move(problem)),
      paths_(std::move(paths)),
      limits_(limits),
      optima_(paths_.size()),
      turn_(paths_.size() == 1 ? 1 : 0) {}

bool Optima::step() {
  const auto isEmpty = [](const Path& path) { return path.empty(); };
  if (problem_.minimizesWorst && !std::all_of(paths_.begin(), paths_.end(), isEmpty)) {
    findLeastCap();
    return true;
  }
  if (!solver_ && !beginNextSearch()) return false;
  try {
    advanceSearch();
  } catch (const CapTooLow&) {
    optima_[turn_++ % paths_.size()].breaksCap = true;
    solver_.reset();
  }
  return true;
}

void Optima::findLeastCap() {
  if (!solver_) beginSearch(problem_, limits_.stepsPerSearch);
  const SearchState state = solver_->step();
  if (state == SearchState::Running && stepsLeft_-- > 1) return;
  if (state == SearchState::Proved && !solver_->verifyStep()) return;
  const core::Result result = solver_->verifiedResult();
  if (result.status != Status::Optimal) {
    throw std::length_error(
        "This problem is too large to find its least worst case again. Give that as a cap "
        "instead.");
  }
  problem_.minimizesWorst = false;
  problem_.maxCost = result.flow.worstCost;
  solver_.reset();
}

void Optima::beginSearch(Problem problem, std::uint32_t steps) {
  SolveOptions options;
  options.limits.memoryBytes = limits_.memoryBytes;
  solver_.emplace(std::move(problem), options);
  stepsLeft_ = steps;
}

bool Optima::beginNextSearch() {
  const std::size_t count = paths_.size();
  for (; turn_ < 2 * count; ++turn_) {
    Optimum& optimum = optima_[turn_ % count];
    const Path& path = paths_[turn_ % count];
    if (cap() && !keepsCap(spentOn(problem_, path), *cap())) optimum.breaksCap = true;
    if (optimum.proved() || optimum.breaksCap) continue;
    const std::uint32_t most = limits_.stepsPerSearch;
    beginSearch(restAfter(problem_, path), turn_ < count ? std::min(kQuickSteps, most) : most);
    return true;
  }
  return false;
}

void Optima::advanceSearch() {
  Optimum& optimum = optima_[turn_ % paths_.size()];
  const SearchState state = solver_->step();
  if (state == SearchState::Proved) {
    if (!solver_->verifyStep()) return;
    core::Result result = solver_->verifiedResult();
    if (result.status == Status::Optimal && result.strategy) {
      optimum.firstTest = firstTestOf(problem_, *result.strategy);
      optimum.strategy = std::move(result.strategy);
    }
    optimum.bounds = result.bounds;
  } else {
    const Bounds now = solver_->bounds();
    optimum.bounds = {std::max(optimum.bounds.lower, now.lower),
                      std::min(optimum.bounds.upper, now.upper)};
    if (state == SearchState::Running && stepsLeft_-- > 1) return;
  }
  gaveUp_ = gaveUp_ || (turn_ >= paths_.size() && !optimum.proved());
  solver_.reset();
  ++turn_;
}

Problem withEvenChances(Problem problem) {
  const bool isTable = problem.isTable();
  for (Test& test : problem.tests) {
    test.chances.assign(test.answers.size(), 1 / static_cast<double>(test.answers.size()));
    test.reading.reset();
    if (!isTable) test.column.reset();
  }
  problem.network = nullptr;
  problem.confirmed.reset();
  if (isTable) {
    Cases cases = *problem.cases;
    cases.weights.assign(cases.weights.size(), 1);
    cases.counts.clear();
    problem.cases = std::make_shared<const Cases>(std::move(cases));
  } else {
    problem.cases = nullptr;
  }
  return problem;
}

}  // namespace costwise
