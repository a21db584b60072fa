#pragma once

#include "engines/general/odds.h"
#include "engines/stepped_search.h"

namespace costwise::general {

/// A strategy in the making: its nodes, with the problem's own test ids, and what they cost.
class Draft {
 public:
  Draft(const Context& context, const Mdd& mdd, Odds& odds);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() { context_.allowance.giveBack(bookedBytes_); }

  /// The test with the `unmet` needs before it, whose answers all lead on alike. Whatever neither
  /// decides something nor is needed below is left out.
  NodeId add(TestId test, std::span<const NodeId> successors, TestSet unmet);
  /// The same for a test that is left out unless it is needed below.
  NodeId addIdle(TestId test, NodeId next, TestSet unmet);

  bool needs(NodeId node, TestId test) const {
    return builder_.isNeededFrom(node, context_.catalogue.originalOf(test));
  }

  /// What `costOf` has to know of a function: which cases count and, with mistakes, their outcomes.
  MddId pricedPart(MddId function) {
    return context_.catalogue.isPriced() ? function : odds_.countedPart(function);
  }
  /// The node's expected cost, mistakes included, for the `pricedPart` of a function.
  double costOf(NodeId node, MddId counted, Knowledge knowledge);

  std::size_t size() const { return nodes_.size(); }
  Strategy finish(NodeId root) const { return builder_.finish(root); }

 private:
  struct Node {
    TestId test = 0;
    TestSet tests = 0;  ///< Its own and all below.
  };

  const Context& context_;
  const Mdd& mdd_;
  Odds& odds_;
  NeedsAwareBuilder builder_;
  std::vector<Node> nodes_;  ///< The builder's.
  std::uint64_t bookedBytes_ = 0;
  Memo<double> costs_;
  /// By test. A recursion meets a test once.
  std::array<std::vector<Fork>, kMostExactTests> forks_;
};

}  // namespace costwise::general
