#include "search/policy_writer.h"

namespace costwise {

CostedDiagram PolicyWriter::write(StateId root) {
  const Written written = visit(root);
  return {builder_.finish(written.index), written.cost * levels_.costUnit};
}

PolicyWriter::Written PolicyWriter::visit(StateId id) {
  if (StateStore::isConstant(id))
    return {id == StateStore::kTrue ? Diagram::kTrue : Diagram::kFalse};
  if (const auto found = written_.find(id); found != written_.end()) return found->second;
  const Level test = store_[id].best;
  const Outcomes outcomes = store_.cofactors(id, test);
  const Written no = visit(outcomes[0]);
  const Written yes = visit(outcomes[1]);
  if (written_.size() >= testLimit_) throw DiagramTooLarge{};
  const Written written{
      builder_.test(levels_.variable[test], no.index, yes.index),
      levels_.cost[test] + levels_.chance[test][0] * no.cost + levels_.chance[test][1] * yes.cost};
  written_.emplace(id, written);
  meter_.checkpoint();
  return written;
}

}  // namespace costwise
