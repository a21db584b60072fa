#include "engines/general/draft.h"

#include "base/invariant.h"

namespace costwise::general {
namespace {

/// In the builder and here, with room for their vectors to grow and for the finished copy.
constexpr std::uint64_t kBytesPerNode = 160;
constexpr std::uint64_t kBytesPerArc = 4 * sizeof(NodeId);

}  // namespace

Draft::Draft(const Context& context, const Mdd& mdd, Odds& odds)
    : context_(context),
      mdd_(mdd),
      odds_(odds),
      builder_(context.catalogue.problem().outcomes.size(), context.catalogue.originalNeeds()),
      nodes_(builder_.size()),
      costs_(context.allowance) {}

NodeId Draft::add(TestId test, std::span<const NodeId> successors, TestSet unmet) {
  const Catalogue& catalogue = context_.catalogue;
  const NodeId node = builder_.test(catalogue.originalOf(test), successors);
  if (node == nodes_.size()) {
    Node& added = nodes_.emplace_back(Node{test, only(test)});
    for (const NodeId next : successors) {
      if (next == Strategy::kImpossible) continue;
      COSTWISE_ASSERT(!contains(nodes_[next].tests, test));
      added.tests |= nodes_[next].tests;
    }
    const std::uint64_t bytes = kBytesPerNode + successors.size() * kBytesPerArc;
    context_.allowance.take(bytes);
    bookedBytes_ += bytes;
  }
  if (unmet == 0) return node;
  const TestId last = firstOf(unmet & ~catalogue.neededBy(unmet));
  return addIdle(last, node, unmet & ~only(last));
}

NodeId Draft::addIdle(TestId test, NodeId next, TestSet unmet) {
  const std::size_t answerCount = context_.catalogue.problem().tests[test].answers.size();
  return add(test, std::vector<NodeId>(answerCount, next), unmet);
}

double Draft::costOf(NodeId id, MddId counted, Knowledge knowledge) {
  const Node node = nodes_[id];
  const std::optional<Mistakes>& mistakes = context_.catalogue.problem().mistakes;
  if (!mistakes && std::popcount(node.tests) <= 1) return context_.catalogue.costOf(node.tests);
  context_.narrow(node.tests | mdd_.support(counted), knowledge);
  std::optional<double>& known = costs_[{id, knowledge, counted}];
  if (known) return *known;
  if (mistakes && node.tests == 0) {
    return known.emplace(mistakes->riskOf(odds_.outcomeChances(counted, knowledge), id));
  }
  std::vector<Fork>& forks = forks_[node.test];
  odds_.forks(counted, knowledge, node.test, forks);
  double cost = context_.catalogue.cost(node.test);
  for (AnswerId answer = 0; answer < forks.size(); ++answer) {
    const Fork& fork = forks[answer];
    if (fork.chance == 0) continue;
    const NodeId next = builder_.draft().successors(id)[answer];
    COSTWISE_ASSERT(next != Strategy::kImpossible);
    cost += fork.chance * costOf(next, fork.function, fork.after);
  }
  known = cost;
  context_.meter.count(2);
  context_.meter.checkpoint();
  return cost;
}

}  // namespace costwise::general
