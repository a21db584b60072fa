#include "engines/capped/graph.h"

#include <algorithm>
#include <utility>

namespace costwise::capped {
namespace {

/// What the allocator adds to each list.
constexpr std::uint64_t kBytesPerList = 16;

}  // namespace

Graph::Graph(const Problem& problem, Situations& situations, Allowance& allowance, WorkMeter& meter)
    : problem(problem), situations(situations), allowance(allowance), meter(meter) {
  for (OutcomeId outcome = 0; outcome < problem.outcomes.size(); ++outcome) {
    Vertex& end = vertices_.emplace_back().emplace();
    end.blind = outcome;
    end.worst = {0, 0};
    end.plans = {{outcome, 0, 0}};
    end.hasMoves = true;
  }
}

Vertex& Graph::operator[](SituationId id) {
  for (; vertices_.size() <= id; vertices_.emplace_back())
    allowance.take(sizeof(Vertex) + 3 * kBytesPerList);
  std::optional<Vertex>& vertex = vertices_[id];
  if (vertex) return *vertex;
  const Situations::Outlook outlook = situations.outlookOf(id);
  Vertex& fresh = vertex.emplace();
  static_cast<Situations::Outlook&>(fresh) = outlook;
  if (outlook.stop) {
    fresh.plans = {{outlook.stop->outcome, outlook.stop->risk, 0}};
    fresh.worst = {0, 0};
  }
  meter.count(4);
  return fresh;
}

std::span<Move> Graph::movesOf(SituationId id) {
  Vertex& vertex = (*this)[id];
  if (!vertex.hasMoves) {
    const std::vector<TestId> tests = situations.testsAt(id);
    allowance.take(tests.size() * sizeof(Move));
    vertex.moves.resize(tests.size());
    for (std::size_t index = 0; index < tests.size(); ++index)
      vertex.moves[index].test = tests[index];
    vertex.hasMoves = true;
  }
  return vertex.moves;
}

const Move& Graph::made(SituationId id, Move& move) {
  meter.count(move.ways.size());
  if (!move.ways.empty()) return move;
  Situations::Move fresh = situations.moveOf(id, move.test);
  allowance.take(kBytesPerList + fresh.ways.size() * sizeof(Situations::Way) +
                 fresh.before.size() * (sizeof(Situations::Step) + 2 * kBytesPerList));
  move.price = problem.tests[move.test].cost;
  for (const Situations::Step& step : fresh.before) move.price += problem.tests[step.test].cost;
  static_cast<Situations::Move&>(move) = std::move(fresh);
  meter.count(2 * move.ways.size());
  meter.checkpoint();
  return move;
}

const Move* Graph::find(SituationId id, std::optional<TestId> test) {
  for (Move& move : movesOf(id)) {
    if (move.test == test) return &made(id, move);
  }
  return nullptr;
}

// The moves lie in one list, so their addresses break ties alike on every machine.
std::vector<const Move*> Graph::sorted(std::vector<std::pair<double, const Move*>> ranks) {
  std::sort(ranks.begin(), ranks.end());
  std::vector<const Move*> moves;
  moves.reserve(ranks.size());
  for (const auto& [rank, move] : ranks) moves.push_back(move);
  return moves;
}

}  // namespace costwise::capped
