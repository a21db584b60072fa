#pragma once

#include <span>
#include <vector>

#include "base/bit_set.h"
#include "model/strategy.h"

namespace costwise {

/// What each test of a problem needs directly. The tests that others need are numbered from 0, so
/// that sets of them are short.
class NeedSets {
 public:
  explicit NeedSets(const Problem& problem);

  bool isEmpty() const { return needs_.empty(); }
  const BitSet& of(TestId test) const { return needs_[test]; }
  bool contains(const BitSet& set, TestId test) const {
    return places_[test] != kNotNeeded && set.contains(places_[test]);
  }

 private:
  static constexpr std::uint32_t kNotNeeded = UINT32_MAX;

  std::vector<std::uint32_t> places_;
  std::vector<BitSet> needs_;
};

/// Builds a strategy from the outcomes up. A test after which all answers go on alike is left out,
/// unless a later test needs it.
class NeedsAwareBuilder {
 public:
  /// `needs` must outlive this.
  NeedsAwareBuilder(std::size_t outcomeCount, const NeedSets& needs)
      : needs_(needs), builder_(outcomeCount), neededFrom_(needs.isEmpty() ? 0 : outcomeCount) {}

  NodeId test(TestId test, std::span<const NodeId> successors);
  NodeId open(std::uint32_t end);
  /// Whether the node or a later one needs the test.
  bool isNeededFrom(NodeId node, TestId test) const {
    return !needs_.isEmpty() && needs_.contains(neededFrom_[node], test);
  }

  Strategy finish(NodeId root) const { return builder_.finish(root); }
  const Strategy& draft() const { return builder_.draft(); }
  std::size_t size() const { return builder_.size(); }

 private:
  const NeedSets& needs_;
  StrategyBuilder builder_;
  std::vector<BitSet> neededFrom_;  ///< By node, if the problem has needs.
};

}  // namespace costwise
