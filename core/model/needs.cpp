#include "model/needs.h"

namespace costwise {

NeedSets::NeedSets(const Problem& problem) : places_(problem.tests.size(), kNotNeeded) {
  std::uint32_t count = 0;
  for (TestId test = 0; test < problem.tests.size(); ++test) {
    for (const TestId need : problem.tests[test].needs) {
      if (places_[need] == kNotNeeded) places_[need] = count++;
      needs_.resize(problem.tests.size());
      needs_[test].insert(places_[need]);
    }
  }
}

NodeId NeedsAwareBuilder::test(TestId test, std::span<const NodeId> successors) {
  const NodeId common = commonSuccessor(successors);
  if (common != Strategy::kImpossible && !isNeededFrom(common, test)) return common;
  const NodeId node = builder_.neededTest(test, successors);
  if (needs_.isEmpty() || node < neededFrom_.size()) return node;
  BitSet needed = needs_.of(test);
  for (const NodeId next : successors) {
    if (next != Strategy::kImpossible) needed.insertAll(neededFrom_[next]);
  }
  neededFrom_.push_back(std::move(needed));
  return node;
}

NodeId NeedsAwareBuilder::open(std::uint32_t end) {
  const NodeId node = builder_.open(end);
  if (!needs_.isEmpty()) neededFrom_.resize(builder_.size());
  return node;
}

}  // namespace costwise
