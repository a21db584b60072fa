#include "engines/capped/worst_case.h"

#include <algorithm>
#include <cmath>

namespace costwise::capped {
namespace {

template <typename Figure>
double greatestAfter(Graph& graph, const Move& move, Figure figure) {
  double greatest = 0;
  for (const Situations::Way way : move.ways) {
    if (way.next != Situations::kNowhere)
      greatest = std::max(greatest, figure(graph.blind(way.next)));
  }
  return greatest;
}

double lowerAfter(Graph& graph, const Move& move) {
  return greatestAfter(graph, move, [](const Vertex& next) { return next.worst.lower; });
}

double estimateOf(const Vertex& vertex) {
  return std::min(std::max(vertex.worstEstimate, vertex.worst.lower), vertex.worst.upper);
}

}  // namespace

// The answer that is likeliest to fail is asked first.
bool fits(Graph& graph, const Move& move, double budget) {
  const double rest = budget - move.price;
  if (lowerAfter(graph, move) > rest) return false;
  const double hardest = greatestAfter(graph, move, estimateOf);
  for (const bool isFirstRound : {true, false}) {
    for (const Situations::Way way : move.ways) {
      if (way.next == Situations::kNowhere ||
          (isFirstRound && estimateOf(graph.blind(way.next)) < hardest))
        continue;
      if (!fits(graph, way.next, rest)) return false;
    }
  }
  return true;
}

bool fits(Graph& graph, SituationId id, double budget) {
  id = graph[id].blind;
  Bounds& worst = graph[id].worst;
  if (worst.upper <= budget || worst.lower > budget) return worst.upper <= budget;
  const std::vector<const Move*> moves = graph.ranked(id, [&](const Move& move) {
    // A strategy for this situation is one for any that follows it, so none of those is harder.
    worst.lower = std::max(worst.lower, lowerAfter(graph, move));
    return move.price + greatestAfter(graph, move, estimateOf);
  });
  double least = kNoCost;
  for (auto next = moves.begin(); next != moves.end() && worst.lower <= budget; ++next) {
    const Move& move = **next;
    if (fits(graph, move, budget)) {
      const double after =
          greatestAfter(graph, move, [](const Vertex& own) { return own.worst.upper; });
      worst.upper = std::min(move.price + after, budget);
      graph[id].witness = move.test;
      graph.meter.checkpoint();
      return true;
    }
    const double after = lowerAfter(graph, move);
    worst.lower = std::max(worst.lower, after);
    least = std::min(least, move.price + after);
  }
  if (worst.lower <= budget) worst.lower = std::max(least, std::nextafter(budget, kNoCost));
  graph.meter.checkpoint();
  return false;
}

}  // namespace costwise::capped
