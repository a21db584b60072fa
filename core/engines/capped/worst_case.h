#pragma once

#include "engines/capped/graph.h"

// Write W(s) for the least worst case: the least over the moves of the price plus the greatest W
// after an answer. Each question narrows the bounds on it in the vertices.
namespace costwise::capped {

/// Whether some strategy keeps the budget.
bool fits(Graph& graph, SituationId id, double budget);
/// The same for one that starts with this move.
bool fits(Graph& graph, const Move& move, double budget);

}  // namespace costwise::capped
