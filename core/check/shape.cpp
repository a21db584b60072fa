#include "check/shape.h"

#include <string>

namespace costwise {

std::vector<VariableSet> checkShape(const Instance& instance, const Diagram& diagram) {
  const std::vector<DiagramNode>& nodes = diagram.nodes;
  if (nodes.size() < 2) throw DiagramRejected("The diagram lacks its two verdicts.");
  if (diagram.root >= nodes.size()) throw DiagramRejected("The diagram's root does not exist.");
  VariableSet observed = 0;
  for (const Observation observation : instance.evidence) observed |= only(observation.variable);

  std::vector<VariableSet> tested(nodes.size());
  for (DiagramIndex index = 2; index < nodes.size(); ++index) {
    const DiagramNode& node = nodes[index];
    if (node.variable >= instance.variables.size()) {
      throw DiagramRejected("The diagram tests a variable that does not exist.");
    }
    if (node.whenFalse >= index || node.whenTrue >= index) {
      throw DiagramRejected("Node " + std::to_string(index) + " does not follow its successors.");
    }
    const VariableSet below = tested[node.whenFalse] | tested[node.whenTrue];
    if (contains(below | observed, node.variable)) {
      throw DiagramRejected("The diagram tests " + instance.variables[node.variable].name +
                            " twice on one path.");
    }
    tested[index] = below | only(node.variable);
  }
  return tested;
}

// In a diagram that repeats no test every path can be taken. So if a test came after the value was
// determined, all paths below it would end in one verdict, and the lowest would decide nothing.
void checkReduced(const Diagram& diagram) {
  std::vector<bool> reached(diagram.nodes.size());
  reached[diagram.root] = true;
  DiagramBuilder distinct;
  for (auto index = static_cast<DiagramIndex>(diagram.nodes.size() - 1); index > 1; --index) {
    const DiagramNode& node = diagram.nodes[index];
    const auto reject = [index](const char* fault) {
      throw DiagramRejected("Node " + std::to_string(index) + fault);
    };
    if (!reached[index]) reject(" cannot be reached.");
    if (node.whenFalse == node.whenTrue) reject(" is a test that decides nothing.");
    const std::size_t before = distinct.size();
    distinct.test(node.variable, node.whenFalse, node.whenTrue);
    if (distinct.size() == before) reject(" equals another node.");
    reached[node.whenFalse] = true;
    reached[node.whenTrue] = true;
  }
}

}  // namespace costwise
