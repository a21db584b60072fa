#include "analysis/optima.h"

#include <algorithm>
#include <utility>

namespace costwise {
namespace {

constexpr std::uint32_t kQuickSteps = 40;

}  // namespace

std::optional<VariableId> Optimum::firstTest() const {
  if (!diagram || Diagram::isVerdict(diagram->root)) return std::nullopt;
  return diagram->nodes[diagram->root].variable;
}

Optima::Optima(Instance instance, std::vector<Path> paths, const AnalysisLimits& limits)
    : instance_(std::move(instance)),
      paths_(std::move(paths)),
      limits_(limits),
      optima_(paths_.size()),
      turn_(paths_.size() == 1 ? 1 : 0) {}

bool Optima::step() {
  if (!solver_ && !beginNextSearch()) return false;
  advanceSearch();
  return true;
}

bool Optima::beginNextSearch() {
  const std::size_t count = paths_.size();
  while (turn_ < 2 * count && optima_[turn_ % count].proved()) ++turn_;
  if (turn_ == 2 * count) return false;
  SolveOptions options;
  options.limits.memoryBytes = limits_.memoryBytes;
  solver_.emplace(condition(instance_, paths_[turn_ % count]), options);
  stepsLeft_ =
      turn_ < count ? std::min(kQuickSteps, limits_.stepsPerSearch) : limits_.stepsPerSearch;
  return true;
}

void Optima::advanceSearch() {
  Optimum& optimum = optima_[turn_ % paths_.size()];
  const SearchState state = solver_->step();
  if (state == SearchState::Proved) {
    if (!solver_->verifyStep()) return;
    Result result = solver_->verifiedResult();
    if (result.status == Status::Optimal) optimum.diagram = std::move(result.diagram);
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

}  // namespace costwise
