#pragma once

#include <memory>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "check/shape.h"
#include "probability/distribution.h"

namespace costwise {

using VisitId = std::uint32_t;

/// A node together with what the path there still says about the tests below it. An outcome has one
/// visit, whose id is the outcome's. Where the problem `hasDoubt`, paths end in further visits
/// instead, one for each belief.
struct Visit {
  NodeId node = 0;
  std::uint32_t firstArc = 0;
  double chanceVerdict = 0;  ///< Of the second outcome, whatever is confirmed.
  double chanceConfirmed = 1;
  double costToGo = 0;  ///< Its own test included. Behind an open node, the search's bound.
};

struct VisitArc {
  double chance = 0;
  VisitId next = Strategy::kImpossible;
};

/// A strategy as a Markov chain. Where tests depend on each other, the figures at a node depend on
/// the path that led there, but those at a visit do not. With independent tests each node has one.
class VisitGraph {
 public:
  /// How much of the graph `step` builds.
  enum class Extent : std::uint8_t { FromRoot, EveryNode };

  /// The arguments must outlive this. Throws `DiagramRejected` like `Shape`, and `InputError` if no
  /// case has the outcome that is confirmed.
  VisitGraph(const Problem& problem, const Strategy& strategy, std::span<const OpenEnd> ends = {});
  /// Only checks the shape, and leaves the rest to `step`.
  VisitGraph(const Problem& problem, const Strategy& strategy, std::span<const OpenEnd> ends,
             Extent extent);

  /// Works for a few milliseconds. True once the graph is built.
  bool step();
  /// Roughly the numbers looked at so far.
  std::uint64_t work() const { return work_ + distribution_->work(); }

  const Problem& problem() const { return problem_; }
  const Strategy& strategy() const { return strategy_; }
  const Shape& shape() const { return shape_; }

  VisitId root() const { return root_; }
  /// The node's visit after an answer of chance zero. It may add visits.
  VisitId unforeseenVisit(NodeId node);

  /// Each comes after those that it leads to.
  const std::vector<Visit>& visits() const { return visits_; }
  const StrategyNode& nodeOf(VisitId id) const { return strategy_.nodes[visits_[id].node]; }
  /// By answer, with chances among the cases that are confirmed.
  std::span<const VisitArc> arcs(VisitId id) const {
    return {arcs_.data() + visits_[id].firstArc, nodeOf(id).arcCount};
  }

  /// The chance that each outcome is the true one, for a problem that `hasDoubt`.
  std::vector<double> outcomeChances(VisitId id) const {
    return distribution_->outcomeChances(beliefs_[id]);
  }

  /// For each visit up to `start`, the chance of getting there from it.
  std::vector<double> reachFrom(VisitId start) const;

 private:
  /// A visit that waits for those of its successors.
  struct Frame {
    NodeId node = 0;
    Belief belief = Distribution::kAtStart;
    VisitId* place = nullptr;  ///< Where its id is kept.
    std::vector<Prospect> prospects;
    std::vector<VisitArc> arcs;  ///< Of the answers so far.
  };

  /// The visit if it is known or needs no successors. Otherwise it is begun on the path, or
  /// for an outcome whose chances take long, has to be entered again.
  std::optional<VisitId> enter(NodeId node, Belief belief);
  void advance();
  bool enterNext();
  void findUnreached();
  VisitId addOpen(NodeId node);
  VisitId addGuess(OutcomeId outcome, Belief belief, std::span<const double> chances);
  VisitId addTest(Frame& frame);
  VisitId add(const Visit& visit, Belief belief);

  const Problem& problem_;
  const Strategy& strategy_;
  std::span<const OpenEnd> ends_;
  Shape shape_;
  std::unique_ptr<Distribution> distribution_;
  std::vector<Visit> visits_;
  std::vector<VisitArc> arcs_;
  bool hasDoubt_;
  std::vector<Belief> beliefs_;       ///< By visit, where there is doubt.
  std::vector<VisitId> plainVisits_;  ///< By node.
  std::unordered_map<std::uint64_t, VisitId> informedVisits_;
  VisitId root_ = 0;

  Extent extent_;
  std::vector<Frame> path_;
  NodeId nextPlain_ = 0;
  bool hasRoot_ = false;
  std::vector<NodeId> unreached_;  ///< Those still to visit, the lowest last.
  std::uint64_t work_ = 0;
};

}  // namespace costwise
