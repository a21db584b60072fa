#include "model/diagram.h"

#include "model/hash.h"

namespace costwise {
namespace {

DiagramIndex copyBelow(const std::vector<DiagramNode>& nodes, DiagramIndex index,
                       std::vector<DiagramIndex>& copies, Diagram& diagram) {
  if (Diagram::isVerdict(index)) return index;
  if (copies[index] == 0) {
    const DiagramNode& node = nodes[index];
    const DiagramIndex whenFalse = copyBelow(nodes, node.whenFalse, copies, diagram);
    const DiagramIndex whenTrue = copyBelow(nodes, node.whenTrue, copies, diagram);
    copies[index] = static_cast<DiagramIndex>(diagram.nodes.size());
    diagram.nodes.push_back({node.variable, whenFalse, whenTrue});
  }
  return copies[index];
}

}  // namespace

std::size_t DiagramBuilder::slotOf(const DiagramNode& node) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hashPair(packPair(node.whenFalse, node.whenTrue), node.variable) & mask;
  while (slots_[slot] != 0 && nodes_[slots_[slot]] != node) slot = (slot + 1) & mask;
  return slot;
}

DiagramIndex DiagramBuilder::test(VariableId variable, DiagramIndex whenFalse,
                                  DiagramIndex whenTrue) {
  if (whenFalse == whenTrue) return whenFalse;
  if (nodes_.size() * 2 >= slots_.size()) {
    slots_.assign(slots_.size() * 2, 0);
    for (DiagramIndex index = 2; index < nodes_.size(); ++index) {
      slots_[slotOf(nodes_[index])] = index;
    }
  }
  const DiagramNode node{variable, whenFalse, whenTrue};
  DiagramIndex& slot = slots_[slotOf(node)];
  if (slot == 0) {
    nodes_.push_back(node);
    slot = static_cast<DiagramIndex>(nodes_.size() - 1);
  }
  return slot;
}

Diagram DiagramBuilder::finish(DiagramIndex root) const {
  Diagram diagram;
  std::vector<DiagramIndex> copies(nodes_.size());
  diagram.root = copyBelow(nodes_, root, copies, diagram);
  return diagram;
}

}  // namespace costwise
