#include "check/rows.h"

#include <algorithm>
#include <string>

#include "check/shape.h"

namespace costwise {
namespace {

// In cells looked at.
constexpr std::uint64_t kRowWorkOfAStep = 1'000'000;
constexpr std::uint64_t kWorkOfAnArrival = 200;

bool tableAnswersAll(const Problem& problem, const Strategy& strategy) {
  return std::all_of(strategy.nodes.begin(), strategy.nodes.end(), [&](const StrategyNode& node) {
    return node.kind != NodeKind::Test || problem.tests[node.subject].column || node.arcCount == 1;
  });
}

template <typename OnArc>
NodeId followRow(const Problem& problem, const Strategy& strategy, std::uint32_t row, OnArc onArc) {
  NodeId id = strategy.root;
  while (id != Strategy::kImpossible && strategy.nodes[id].kind == NodeKind::Test) {
    const StrategyNode& node = strategy.nodes[id];
    const std::optional<std::uint32_t> column = problem.tests[node.subject].column;
    const std::uint32_t arc = node.firstArc + (column ? problem.cases->columns[*column][row] : 0);
    onArc(id, arc);
    id = strategy.arcs[arc];
  }
  return id;
}

NodeId endOfRow(const Problem& problem, const Strategy& strategy, std::uint32_t row) {
  return followRow(problem, strategy, row, [](NodeId, std::uint32_t) {});
}

}  // namespace

void countCases(const Problem& problem, const Strategy& strategy, Flow& flow) {
  if (problem.cases->isUncertain() || !tableAnswersAll(problem, strategy)) return;
  flow.cases.assign(strategy.nodes.size(), 0);
  flow.arcCases.assign(strategy.arcs.size(), 0);
  for (const std::uint32_t row : remainingRows(problem)) {
    const NodeId end = endOfRow(problem, strategy, row);
    if (end == Strategy::kImpossible || end != problem.confirmed.value_or(end)) continue;
    const double count = problem.cases->counts.empty() ? 1 : problem.cases->counts[row];
    flow.cases[end] += count;
    followRow(problem, strategy, row, [&](NodeId node, std::uint32_t arc) {
      flow.cases[node] += count;
      flow.arcCases[arc] += count;
    });
  }
}

RowCheck::RowCheck(const Problem& problem, const Strategy& strategy)
    : problem_(problem), strategy_(strategy) {
  if (!tableAnswersAll(problem, strategy)) {
    throw DiagramRejected("The diagram has a test that is no column of the table.");
  }
  if (problem.cases->isUncertain()) {
    arrive(strategy.root, remainingRows(problem), mentionedTests(problem));
    return;
  }
  for (const std::uint32_t row : remainingRows(problem)) {
    const NodeId end = endOfRow(problem, strategy, row);
    const bool isGuess = problem.mistakes && end < problem.outcomes.size();
    if (!isGuess && end != problem.cases->outcomes[row]) rejectFor(row);
  }
}

void RowCheck::rejectFor(std::uint32_t row) const {
  throw DiagramRejected("The diagram does not give " +
                        problem_.outcomes[problem_.cases->outcomes[row]] + " for case " +
                        std::to_string(row + 1) + ".");
}

void RowCheck::arrive(NodeId node, Rows rows, std::span<const TestId> undone) {
  if (rows.empty()) return;
  if (node == Strategy::kImpossible) rejectFor(rows[0]);
  work_ += kWorkOfAnArrival + rows.size() * (problem_.mistakes ? 1 : undone.size());
  std::vector<TestId> parting;
  if (!problem_.mistakes) parting = partingTests(problem_, rows, undone);
  waiting_[node].emplace(std::move(rows), std::move(parting));
}

void RowCheck::checkEnd(OutcomeId named, const Arrival& arrival) const {
  const auto& [rows, parting] = arrival;
  const std::vector<OutcomeId> remaining = outcomesAmong(problem_, rows);
  if (outcomeNaming(problem_, remaining) != named) {
    throw DiagramRejected("The diagram ends in " + problem_.outcomes[named] +
                          ", which is not what remains there.");
  }
  if (canNarrow(problem_, rows, parting)) {
    throw DiagramRejected("The diagram ends in " + problem_.outcomes[named] +
                          " where further tests could narrow that.");
  }
}

// From the top down, so that all that arrives at a node is there before it is passed on.
bool RowCheck::step() {
  for (const std::uint64_t end = work_ + kRowWorkOfAStep; !waiting_.empty() && work_ < end;) {
    const auto top = std::prev(waiting_.end());
    const NodeId id = top->first;
    Arrival arrival = std::move(top->second.extract(top->second.begin()).value());
    if (top->second.empty()) waiting_.erase(top);
    const StrategyNode& node = strategy_.nodes[id];
    auto& [rows, undone] = arrival;
    work_ += kWorkOfAnArrival + rows.size() * undone.size();
    if (node.kind != NodeKind::Test) {
      if (!problem_.mistakes) checkEnd(id, arrival);
      continue;
    }
    std::erase(undone, node.subject);
    std::vector<Rows> parts = problem_.tests[node.subject].column
                                  ? splitRows(problem_, node.subject, rows)
                                  : std::vector<Rows>(1, rows);
    for (AnswerId answer = 0; answer < parts.size(); ++answer) {
      arrive(strategy_.successors(id)[answer], std::move(parts[answer]), undone);
    }
  }
  return waiting_.empty();
}

}  // namespace costwise
