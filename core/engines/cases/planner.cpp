#include "engines/cases/planner.h"

namespace costwise::cases {

// Uncertain cells and a price leave no end of unlikely paths.
void Planner::plan(State& root, std::uint8_t breadth, double scale) {
  const Table& table = subsets_.table;
  negligible_ = 0;
  enter(root, breadth);
  if (table.isUncertain() && table.mistakes()) {
    negligible_ = scale * table.parameters().casesPlannedSaving /
                  (static_cast<double>(table.whole().rows.size()) * (1U << breadth));
  }
}

void Planner::enter(State& state, std::uint8_t breadth) {
  if (state.breadth >= breadth || state.cost.isClosed()) return;
  if (state.cost.upper - state.cost.lower < negligible_) return;
  calls_.push_back({&state, breadth});
  splitter_.load(subsets_.store.subsetOf(state));
  ranking_.begin(splitter_, subsets_.table.parameters().casesRankedMoves << (breadth - 1U),
                 std::size_t{1} << (breadth - 1U));
}

void Planner::advance() {
  Call& call = calls_.back();
  if (call.moves.empty()) {
    if (ranking_.advance(splitter_)) call.moves = ranking_.best();
    return;
  }
  if (call.tried == 0) return tryNext(call);
  const Range cost = call.attempt.cost();
  call.state->offer(call.attempt.column, cost.upper);
  if (call.nextPart == call.attempt.open.size() || cost.lower >= call.state->cost.upper) {
    return tryNext(call);
  }
  enter(*call.attempt.open[call.nextPart++], call.breadthOfParts);
}

void Planner::tryNext(Call& call) {
  const std::size_t rank = call.tried++;
  const bool isWinner = rank == call.moves.size();
  if (rank > call.moves.size() || (isWinner && call.breadth == 1) || call.state->cost.isClosed()) {
    call.state->breadth = call.breadth;
    calls_.pop_back();
    return;
  }
  if (isWinner && call.state->best == kNone) return tryNext(call);
  splitter_.load(subsets_.store.subsetOf(*call.state));
  call.attempt.begin(subsets_, splitter_, isWinner ? call.state->best : call.moves[rank]);
  const int less = isWinner ? 0 : static_cast<int>(std::bit_width(rank | 1U));
  call.breadthOfParts = static_cast<std::uint8_t>(std::max(1, call.breadth - less));
  call.nextPart = 0;
}

}  // namespace costwise::cases
