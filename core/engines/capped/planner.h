#pragma once

#include "engines/capped/graph.h"
#include "engines/stepped_search.h"
#include "model/needs.h"

// Write V(s, b) for the optimum in the situation s when no path may cost more than the budget b. It
// is at least the optimum without a cap, and never rises with b. So a plan serves every budget that
// it keeps, and a lower bound every smaller budget.
namespace costwise::capped {

/// Finds plans and bounds within a budget. A call that the end of a step broke off is made again.
class Planner {
 public:
  explicit Planner(Graph& graph)
      : graph_(graph), needs_(graph.problem), builder_(graph.problem.outcomes.size(), needs_) {}

  /// The cheapest that is known.
  Plan bestPlan(SituationId id, double budget);
  double lower(SituationId id, double budget);
  bool isSolved(SituationId id, double budget) { return hasReached(id, budget, kNoCost); }

  /// Makes a plan, for a budget that fits. It chooses with care on paths whose chance is at least 1
  /// in `weight`, and elsewhere only keeps the budget.
  Plan planGreedily(SituationId id, double budget, double weight);
  /// Returns once the best plan is optimal, or the lower bound has reached `target`.
  void raise(SituationId id, double budget, double target);

  CostedStrategy finish(const Plan& plan) const { return {builder_.finish(plan.node), plan.cost}; }

 private:
  bool hasReached(SituationId id, double budget, double target);
  double lowerOf(const Move& move, double budget);
  const Move* chooseGreedily(SituationId id, double budget, double weight);
  double attempt(SituationId id, const Move& move, double budget, double target);
  Plan join(SituationId id, const Move& move, std::span<const Plan> after);
  void addFloor(SituationId id, Floor floor);

  Graph& graph_;
  NeedSets needs_;
  NeedsAwareBuilder builder_;
};

}  // namespace costwise::capped
