#include "probability/network_relevance.h"

#include <set>

#include "probability/network_graph.h"

namespace costwise {
namespace {

NodeGroups linkedNodes(const Problem& problem) {
  const Network none;
  const Network& network = problem.network ? *problem.network : none;
  std::vector<std::uint32_t> observable;
  for (const Test& test : problem.tests) {
    if (test.reading) observable.push_back(test.reading->node);
  }
  // A node with no observable descendant sums out to 1 and links nothing.
  const std::vector<bool> matters = withAncestors(network, observable);

  NodeGroups parts(network.nodes.size());
  for (std::uint32_t node = 0; node < network.nodes.size(); ++node) {
    if (!matters[node]) continue;
    for (const std::uint32_t parent : network.nodes[node].parents) {
      parts.merge(node, parent);
    }
  }
  return parts;
}

}  // namespace

bool networkLinksTests(const Problem& problem) {
  NodeGroups parts = linkedNodes(problem);
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  std::set<std::uint32_t> tested;
  for (TestId id = 0; id < problem.tests.size(); ++id) {
    const std::optional<NodeReading>& reading = problem.tests[id].reading;
    if (reading && !known[id] && !tested.insert(parts.leaderOf(reading->node)).second) return true;
  }
  return false;
}

std::vector<TestId> linkedTests(const Problem& problem, std::span<const TestId> needed) {
  NodeGroups parts = linkedNodes(problem);
  std::vector<bool> isNeeded(problem.tests.size());
  std::vector<bool> partIsNeeded(problem.network ? problem.network->nodes.size() : 0);
  // The evidence about a table picks its rows, also when no test is left.
  bool needsCases = problem.isTable();
  for (const TestId id : needed) {
    isNeeded[id] = true;
    const Test& test = problem.tests[id];
    if (test.reading) partIsNeeded[parts.leaderOf(test.reading->node)] = true;
    needsCases = needsCases || test.column;
  }
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  std::vector<TestId> linked;
  for (TestId id = 0; id < problem.tests.size(); ++id) {
    const Test& test = problem.tests[id];
    const bool isLinked = (test.column && needsCases) ||
                          (test.reading && partIsNeeded[parts.leaderOf(test.reading->node)]);
    if (isNeeded[id] || (isLinked && (!test.isHidden || known[id]))) linked.push_back(id);
  }
  return linked;
}

}  // namespace costwise
