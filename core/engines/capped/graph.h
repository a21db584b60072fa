#pragma once

#include <deque>
#include <span>

#include "base/allowance.h"
#include "base/work_meter.h"
#include "engines/situations.h"

namespace costwise::capped {

constexpr double kNoCost = Bounds{}.upper;

struct Move : Situations::Move {
  double price = 0;  ///< With the steps before it.
};

/// A strategy from some situation on.
struct Plan {
  NodeId node = Strategy::kImpossible;
  double cost = kNoCost;
  double worst = 0;
};

/// No strategy within this budget, or a smaller one, costs less.
struct Floor {
  double budget = 0;
  double cost = 0;
};

/// What is known about one situation, for all budgets.
struct Vertex : Situations::Outlook {
  std::vector<Move> moves;  ///< Only `test` is set until a move is made.
  bool hasMoves = false;
  /// A first test that keeps `worst.upper`, once that has fallen.
  std::optional<TestId> witness;
  std::vector<Plan> plans;
  std::vector<Floor> floors;
  /// The most with which a greedy plan was made here.
  double plannedWeight = 0;
  double plannedBudget = 0;
};

/// Keeps the situations and moves that were met. Neither ever moves.
class Graph {
 public:
  /// It refers to all.
  Graph(const Problem& problem, Situations& situations, Allowance& allowance, WorkMeter& meter);

  Vertex& operator[](SituationId id);
  Vertex& blind(SituationId id) { return (*this)[(*this)[id].blind]; }
  std::span<Move> movesOf(SituationId id);
  /// Fills the move in, unless that is done.
  const Move& made(SituationId id, Move& move);
  /// Makes all moves, and lists them by ascending `rank`.
  template <typename Rank>
  std::vector<const Move*> ranked(SituationId id, Rank rank) {
    std::vector<std::pair<double, const Move*>> ranks;
    for (Move& move : movesOf(id)) ranks.emplace_back(rank(made(id, move)), &move);
    return sorted(std::move(ranks));
  }
  /// The move with this test, or null.
  const Move* find(SituationId id, std::optional<TestId> test);

  std::size_t size() const { return vertices_.size(); }

  const Problem& problem;
  Situations& situations;
  Allowance& allowance;
  WorkMeter& meter;

 private:
  static std::vector<const Move*> sorted(std::vector<std::pair<double, const Move*>> ranks);

  std::deque<std::optional<Vertex>> vertices_;
};

}  // namespace costwise::capped
