#include "check/shape.h"

#include <algorithm>
#include <string>

namespace costwise {
namespace {

constexpr std::uint32_t kNoRank = UINT32_MAX;

[[noreturn]] void rejectNode(NodeId id, const char* fault) {
  throw DiagramRejected("Node " + std::to_string(id) + fault);
}

void checkOutcomesComeFirst(const Problem& problem, const Strategy& strategy) {
  const std::size_t outcomes = problem.outcomes.size();
  if (strategy.nodes.size() < outcomes) {
    throw DiagramRejected(problem.hasNamedOutcomes ? "The diagram lacks some of its outcomes."
                                                   : "The diagram lacks its two verdicts.");
  }
  for (NodeId id = 0; id < strategy.nodes.size(); ++id) {
    const StrategyNode& node = strategy.nodes[id];
    const bool isInPlace =
        node.kind == NodeKind::Outcome ? id < outcomes && node.subject == id : id >= outcomes;
    if (!isInPlace) rejectNode(id, " is out of place: the outcomes come first.");
    const bool hasArcs = std::uint64_t{node.firstArc} + node.arcCount <= strategy.arcs.size();
    if (!hasArcs || (node.kind != NodeKind::Test && node.arcCount > 0)) {
      rejectNode(id, " has arcs that do not exist.");
    }
  }
}

}  // namespace

Shape::Shape(const Problem& problem, const Strategy& strategy)
    : ranks_(problem.tests.size(), kNoRank),
      below_(strategy.nodes.size()),
      needed_(strategy.nodes.size()) {
  checkOutcomesComeFirst(problem, strategy);
  if (strategy.root >= strategy.nodes.size()) {
    throw DiagramRejected("The diagram's root does not exist.");
  }
  for (NodeId id = 0; id < strategy.nodes.size(); ++id) {
    if (strategy.nodes[id].kind == NodeKind::Test) checkNode(problem, strategy, id);
  }
  for (const Answered done : problem.evidence) {
    if (ranks_.at(done.test) == kNoRank) continue;
    throw DiagramRejected("The diagram tests " + problem.tests[done.test].name +
                          " twice on one path.");
  }
  const auto hasNeeds = [&](TestId test) { return !problem.tests[test].needs.empty(); };
  if (std::any_of(tests_.begin(), tests_.end(), hasNeeds)) checkNeeds(problem, strategy);
}

void Shape::checkNode(const Problem& problem, const Strategy& strategy, NodeId id) {
  const TestId test = strategy.nodes[id].subject;
  if (test >= problem.tests.size()) {
    throw DiagramRejected("The diagram tests a variable that does not exist.");
  }
  if (problem.tests[test].isHidden) {
    throw DiagramRejected("The diagram tests " + problem.tests[test].name +
                          ", which cannot be tested.");
  }
  const std::span<const NodeId> successors = strategy.successors(id);
  if (successors.size() != problem.tests[test].answers.size() ||
      std::count(successors.begin(), successors.end(), Strategy::kImpossible) ==
          std::ssize(successors)) {
    throw DiagramRejected("The diagram lacks a branch for each answer of " +
                          problem.tests[test].name + ".");
  }
  for (const NodeId next : successors) {
    if (next == Strategy::kImpossible) continue;
    if (next >= id) rejectNode(id, " does not follow its successors.");
    below_[id].insertAll(below_[next]);
  }
  if (ranks_[test] == kNoRank) {
    ranks_[test] = static_cast<std::uint32_t>(tests_.size());
    tests_.push_back(test);
  }
  if (runs(id, test)) {
    throw DiagramRejected("The diagram tests " + problem.tests[test].name + " twice on one path.");
  }
  below_[id].insert(ranks_[test]);
}

void Shape::checkNeeds(const Problem& problem, const Strategy& strategy) {
  std::vector<BitSet> unmet(strategy.nodes.size());  // What must be done before each node.
  for (NodeId id = 0; id < strategy.nodes.size(); ++id) {
    if (strategy.nodes[id].kind != NodeKind::Test) continue;
    const TestId test = strategy.nodes[id].subject;
    for (const NodeId next : strategy.successors(id)) {
      if (next != Strategy::kImpossible) unmet[id].insertAll(unmet[next]);
    }
    needed_[id] = unmet[id].contains(test);
    unmet[id].erase(test);
    for (const TestId need : problem.tests[test].needs) unmet[id].insert(need);
  }
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  for (TestId need = 0; need < problem.tests.size(); ++need) {
    if (!unmet[strategy.root].contains(need) || known[need]) continue;
    throw DiagramRejected("The diagram skips " + problem.tests[need].name +
                          " before a test that needs it.");
  }
}

// In a strategy that repeats no test, every path can be taken unless `given` rules it out. So if a
// test came after the outcome was determined, all paths below it would end in one outcome, and the
// lowest test would decide nothing.
void checkReduced(const Strategy& strategy, const std::vector<bool>& needed) {
  std::vector<bool> reached(strategy.nodes.size());
  reached[strategy.root] = true;
  for (auto id = static_cast<NodeId>(strategy.nodes.size()); id-- > 0;) {
    if (strategy.nodes[id].kind == NodeKind::Outcome) break;
    if (!reached[id]) rejectNode(id, " cannot be reached.");
    if (!needed[id] && commonSuccessor(strategy.successors(id)) != Strategy::kImpossible) {
      rejectNode(id, " is a test that decides nothing.");
    }
    for (const NodeId next : strategy.successors(id)) {
      if (next != Strategy::kImpossible) reached[next] = true;
    }
  }
  const auto isOutcome = [](const StrategyNode& node) { return node.kind == NodeKind::Outcome; };
  StrategyBuilder distinct(std::count_if(strategy.nodes.begin(), strategy.nodes.end(), isOutcome));
  for (auto id = static_cast<NodeId>(distinct.size()); id < strategy.nodes.size(); ++id) {
    const StrategyNode& node = strategy.nodes[id];
    const NodeId copy = node.kind == NodeKind::Open
                            ? distinct.open(node.subject)
                            : distinct.neededTest(node.subject, strategy.successors(id));
    if (copy != id) rejectNode(id, " equals another node.");
  }
}

}  // namespace costwise
