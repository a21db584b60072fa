#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/interner.h"
#include "model/problem.h"

namespace costwise {

using NodeId = std::uint32_t;  ///< An index into `Strategy::nodes`.

enum class NodeKind : std::uint8_t {
  Outcome,
  Test,  ///< Or a set-up step, which has one arc.
  Open,  ///< The strategy goes on here, but is not written out.
};

struct StrategyNode {
  NodeKind kind = NodeKind::Outcome;
  std::uint32_t subject = 0;  ///< The outcome, the test, or an index into `Outline::ends`.
  std::uint32_t firstArc = 0;
  std::uint32_t arcCount = 0;  ///< A test has an arc for each of its answers.

  bool operator==(const StrategyNode&) const = default;
};

/// A decision diagram for any problem. Its first nodes are all the problem's outcomes, so that the
/// node of an outcome is its id. Every other node comes after its successors.
struct Strategy {
  /// The nodes of a formula's verdicts.
  static constexpr NodeId kFalse = 0;
  static constexpr NodeId kTrue = 1;
  /// The arc of an answer that no possible case gives there.
  static constexpr NodeId kImpossible = UINT32_MAX;

  std::vector<StrategyNode> nodes;
  std::vector<NodeId> arcs;
  NodeId root = 0;

  /// By answer.
  std::span<const NodeId> successors(NodeId node) const {
    return {arcs.data() + nodes[node].firstArc, nodes[node].arcCount};
  }
  bool operator==(const Strategy&) const = default;
};

/// What a search knows about the part of its strategy that an open node stands for.
struct OpenEnd {
  double costAtMost = 0;  ///< Proved, for the cases that get there.
  double chanceTrue = 0;  ///< Of the verdict, whatever is confirmed. NaN where it is not known.
  /// Set where it matters and may be rare, since 1 less a chance near 1 has few digits.
  std::optional<double> exactChanceFalse = std::nullopt;

  double chanceFalse() const { return exactChanceFalse.value_or(1 - chanceTrue); }
};

/// The likely part of a strategy for a formula, where the whole is too large to write.
struct Outline {
  Strategy strategy;
  std::vector<OpenEnd> ends;
};

/// Builds a strategy from the outcomes up and merges equal parts.
class StrategyBuilder {
 public:
  /// By default for the two verdicts of a formula.
  explicit StrategyBuilder(std::size_t outcomeCount = 2);

  /// The node for this test. If all its possible answers lead to one node, it is left out.
  NodeId test(TestId test, std::span<const NodeId> successors);
  NodeId test(TestId yesNoTest, NodeId whenFalse, NodeId whenTrue) {
    return test(yesNoTest, std::array{whenFalse, whenTrue});
  }
  /// The same for a test or set-up step that a later test needs, and that therefore always stays.
  NodeId neededTest(TestId test, std::span<const NodeId> successors);
  NodeId open(std::uint32_t end);

  /// The nodes below `root`, numbered by a depth-first walk so that equal strategies compare equal.
  Strategy finish(NodeId root) const;

  /// All nodes so far.
  const Strategy& draft() const { return draft_; }
  std::size_t size() const { return draft_.nodes.size(); }

 private:
  NodeId intern(NodeKind kind, std::uint32_t subject, std::span<const NodeId> successors);

  std::size_t outcomeCount_;
  Strategy draft_;
  Interner interner_;
};

/// What the tests on the costliest written path cost, whatever its chance.
double worstCostOf(const Problem& problem, const Strategy& strategy);

/// The one node to which all possible answers lead, or `kImpossible` if they part.
NodeId commonSuccessor(std::span<const NodeId> successors);

}  // namespace costwise
