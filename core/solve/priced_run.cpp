#include "solve/priced_run.h"

#include <utility>

namespace costwise {
namespace {

Problem atOnePrice(Problem problem, double price) {
  problem.mistakes = Mistakes::atOnePrice(problem.outcomes.size(), price);
  return problem;
}

}  // namespace

double costBeyondAllTests(const Problem& problem) {
  double sum = 0;
  for (const Test& test : problem.tests) sum += test.isHidden ? 0 : test.cost;
  return sum > 0 ? 2 * sum : 1;
}

PricedRun::PricedRun(Problem problem, double price, const SearchLimits& limits, std::uint64_t steps)
    : price_(price),
      solver_(atOnePrice(std::move(problem), price), {.limits = limits}),
      nextReport_(steps) {}

std::optional<core::Result> PricedRun::step() {
  if (state_ == SearchState::Running && steps_ < nextReport_) {
    ++steps_;
    state_ = solver_.step();
    return std::nullopt;
  }
  if (!solver_.verifyStep()) return std::nullopt;
  nextReport_ *= 2;
  return solver_.verifiedResult();
}

}  // namespace costwise
