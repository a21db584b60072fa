#pragma once

#include <stdexcept>
#include <vector>

#include "base/bit_set.h"
#include "model/strategy.h"

namespace costwise {

/// A diagram is not a correct answer. `what()` is a sentence that says why.
class DiagramRejected : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Which tests a strategy runs, and where.
class Shape {
 public:
  /// Throws `DiagramRejected` unless every index is in range, every node comes after its successors
  /// and has an arc for each answer, no path runs a test twice or one that is hidden or already
  /// done, and every path meets a test's needs before it.
  Shape(const Problem& problem, const Strategy& strategy);

  /// Each test of the strategy, once.
  const std::vector<TestId>& tests() const { return tests_; }
  /// Whether the node, or one below it, runs the test.
  bool runs(NodeId node, TestId test) const { return below_[node].contains(ranks_[test]); }
  /// For each node, whether a test below it needs its test.
  const std::vector<bool>& needed() const { return needed_; }

 private:
  void checkNode(const Problem& problem, const Strategy& strategy, NodeId id);
  void checkNeeds(const Problem& problem, const Strategy& strategy);

  std::vector<TestId> tests_;
  std::vector<std::uint32_t> ranks_;  ///< By test, its place in `tests_`.
  std::vector<BitSet> below_;         ///< By node, ranks.
  std::vector<bool> needed_;
};

/// Throws `DiagramRejected` if a node is unreachable or equals another, or a test decides nothing
/// and is not `needed`.
void checkReduced(const Strategy& strategy, const std::vector<bool>& needed);

}  // namespace costwise
