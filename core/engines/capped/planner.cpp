#include "engines/capped/planner.h"

#include <algorithm>

#include "engines/capped/worst_case.h"

namespace costwise::capped {
namespace {

/// A node in the builder and in a finished strategy, and each of its arcs.
constexpr std::uint64_t kBytesPerNode = 96;
constexpr std::uint64_t kBytesPerArc = 12;
/// A budget is a difference, and a plan's worst case a sum of the same costs in another order.
constexpr double kSumOrder = 1 + 1e-13;

}  // namespace

Plan Planner::bestPlan(SituationId id, double budget) {
  Plan best;
  for (const Plan& plan : graph_[id].plans) {
    if (plan.worst <= budget * kSumOrder && plan.cost < best.cost) best = plan;
  }
  return best;
}

double Planner::lower(SituationId id, double budget) {
  if (id < graph_.problem.outcomes.size()) return 0;
  double lower = graph_.situations.lowerAt(id);
  for (const Floor floor : graph_[id].floors) {
    if (floor.budget >= budget) lower = std::max(lower, floor.cost);
  }
  return lower;
}

bool Planner::hasReached(SituationId id, double budget, double target) {
  const double least = lower(id, budget);
  return least >= target || bestPlan(id, budget).cost <= least * (1 + kRelativeTolerance);
}

double Planner::lowerOf(const Move& move, double budget) {
  double sum = move.price;
  for (const auto [chance, next] : move.ways)
    sum += chance > 0 ? chance * lower(next, budget - move.price) : 0;
  return sum;
}

/// Notes the plan that makes the move and goes on with `after`, by answer.
Plan Planner::join(SituationId id, const Move& move, std::span<const Plan> after) {
  graph_.allowance.take((kBytesPerNode + kBytesPerArc * after.size()) * (1 + move.before.size()) +
                        2 * sizeof(Plan));
  Vertex& vertex = graph_[id];
  Plan plan{0, 0, 0};
  std::vector<NodeId> successors;
  for (AnswerId answer = 0; answer < after.size(); ++answer) {
    successors.push_back(after[answer].node);
    if (move.ways[answer].chance > 0) plan.cost += move.ways[answer].chance * after[answer].cost;
    plan.worst = std::max(plan.worst, after[answer].worst);
  }
  // A test that decides nothing is left out, and not paid for.
  const auto put = [&](TestId test) {
    plan.node = commonSuccessor(successors);
    if (plan.node != Strategy::kImpossible && !builder_.isNeededFrom(plan.node, test)) return;
    if (vertex.stop && graph_.problem.isTable())
      std::replace(successors.begin(), successors.end(), Strategy::kImpossible,
                   vertex.stop->outcome);
    plan.node = builder_.test(test, successors);
    plan.cost += graph_.problem.tests[test].cost;
    plan.worst += graph_.problem.tests[test].cost;
  };
  put(move.test);
  for (auto step = move.before.rbegin(); step != move.before.rend(); ++step) {
    successors.clear();
    for (const bool isPossible : step->isPossible)
      successors.push_back(isPossible ? plan.node : Strategy::kImpossible);
    put(step->test);
  }
  const auto isAsGood = [&](const Plan& other) {
    return other.worst <= plan.worst && other.cost <= plan.cost * (1 + kRelativeTolerance / 10);
  };
  if (std::none_of(vertex.plans.begin(), vertex.plans.end(), isAsGood)) {
    std::erase_if(vertex.plans, [&](const Plan& other) {
      return other.worst >= plan.worst && other.cost >= plan.cost;
    });
    vertex.plans.push_back(plan);
  }
  return plan;
}

const Move* Planner::chooseGreedily(SituationId id, double budget, double weight) {
  const std::optional<Guess> stop = graph_[id].stop;
  const auto estimateOf = [&](const Move& move) {
    double sum = move.price;
    for (const auto [chance, next] : move.ways) {
      if (chance > 0 && next >= graph_.problem.outcomes.size())
        sum += chance * graph_.situations.estimateAt(next);
    }
    return sum;
  };
  if (weight >= 1) {
    for (const Move* move : graph_.ranked(id, estimateOf)) {
      if ((!stop || lowerOf(*move, budget) < stop->risk) && fits(graph_, *move, budget))
        return move;
    }
  }
  if (stop) return nullptr;
  const Move* witness = graph_.find(id, graph_.blind(id).witness);
  if (witness != nullptr && fits(graph_, *witness, budget)) return witness;
  for (Move& move : graph_.movesOf(id)) {
    if (fits(graph_, graph_.made(id, move), budget)) return &move;
  }
  // Only rounding gets here, when the budget is just what the witness needs.
  return witness != nullptr ? witness : &graph_.movesOf(id).front();
}

Plan Planner::planGreedily(SituationId id, double budget, double weight) {
  if (id == Situations::kNowhere) return {};
  Vertex& vertex = graph_[id];
  const Plan known = bestPlan(id, budget);
  const bool isFineEnough =
      weight < 1 || (vertex.plannedWeight >= weight && vertex.plannedBudget >= budget);
  if (known.cost < kNoCost && (isFineEnough || isSolved(id, budget))) return known;
  if (const Move* move = chooseGreedily(id, budget, weight)) {
    std::vector<Plan> after;
    for (const auto [chance, next] : move->ways)
      after.push_back(planGreedily(next, budget - move->price, weight * chance));
    const Plan plan = join(id, *move, after);
    // Rounding must not hide it from the next call.
    if (bestPlan(id, budget).cost == kNoCost)
      vertex.plans.push_back({plan.node, plan.cost, budget});
  }
  vertex.plannedWeight = std::max(vertex.plannedWeight, weight);
  vertex.plannedBudget = std::max(vertex.plannedBudget, budget);
  graph_.meter.checkpoint();
  return bestPlan(id, budget);
}

/// A lower bound on starting with the move, which is exact unless it reaches the target.
double Planner::attempt(SituationId id, const Move& move, double budget, double target) {
  const double goal = std::min(target, bestPlan(id, budget).cost);
  if (const double sum = lowerOf(move, budget); sum >= goal) return sum;
  if (!fits(graph_, move, budget)) return kNoCost;
  const double rest = budget - move.price;
  std::vector<Situations::Way> ways = move.ways;
  std::erase_if(ways, [](Situations::Way way) { return way.chance <= 0; });
  while (!ways.empty()) {
    const auto likeliest = std::max_element(ways.begin(), ways.end(), [](auto first, auto second) {
      return first.chance < second.chance;
    });
    const auto [chance, next] = *likeliest;
    ways.erase(likeliest);
    raise(next, rest,
          (lower(next, rest) + (goal - lowerOf(move, budget)) / chance) * kOvershoot + 1e-300);
    if (const double sum = lowerOf(move, budget); sum >= goal || !isSolved(next, rest))
      return std::max(sum, goal);
  }
  std::vector<Plan> after;
  for (const Situations::Way way : move.ways) after.push_back(planGreedily(way.next, rest, 0));
  return join(id, move, after).cost;
}

// The optimum without a cap comes first. If it keeps the cap, its moves lead straight to a plan
// that meets the bound, and no other move is looked at.
void Planner::raise(SituationId id, double budget, double target) {
  if (hasReached(id, budget, target)) return;
  graph_.situations.raise(id, std::min(target, bestPlan(id, budget).cost));
  if (hasReached(id, budget, target)) return;
  const Move* first = graph_.find(id, graph_.situations.bestAt(id));
  double least = first != nullptr ? attempt(id, *first, budget, target) : kNoCost;
  if (!hasReached(id, budget, target)) {
    for (const Move* move :
         graph_.ranked(id, [&](const Move& own) { return lowerOf(own, budget); })) {
      if (move != first) least = std::min(least, attempt(id, *move, budget, target));
    }
    addFloor(id, {budget, std::min(least, bestPlan(id, budget).cost)});
  }
  graph_.meter.checkpoint();
}

void Planner::addFloor(SituationId id, Floor floor) {
  std::vector<Floor>& floors = graph_[id].floors;
  const std::size_t dropped = std::erase_if(floors, [&](Floor other) {
    return other.budget <= floor.budget && other.cost <= floor.cost;
  });
  if (dropped == 0) graph_.allowance.take(2 * sizeof(Floor));
  floors.push_back(floor);
}

}  // namespace costwise::capped
