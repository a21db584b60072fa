#include "check/visits.h"

#include <algorithm>
#include <cmath>

#include "base/hash.h"
#include "check/conditioned.h"
#include "model/error.h"
#include "probability/least_chance.h"

namespace costwise {
namespace {

/// The id of the first outcome, which no other node's visit has.
constexpr VisitId kNoVisit = 0;

// In numbers looked at.
constexpr std::uint64_t kWorkOfAStep = 1'000'000;
constexpr std::uint64_t kWorkOfAPlainArc = 20;
constexpr std::uint64_t kWorkOfAnInformedArc = 200;

/// An arc that does not exist has a chance only behind an answer of chance zero, or in a strategy
/// that the verifier goes on to reject.
void dropImpossible(std::vector<VisitArc>& arcs) {
  double lost = 0;
  double kept = 0;
  double possible = 0;
  for (const VisitArc arc : arcs) {
    (arc.next == Strategy::kImpossible ? lost : kept) += arc.chance;
    possible += arc.next == Strategy::kImpossible ? 0 : 1;
  }
  if (lost <= 0) return;
  for (VisitArc& arc : arcs) {
    arc.chance = arc.next == Strategy::kImpossible ? 0
                 : kept > 0                        ? arc.chance / kept
                                                   : 1 / possible;
  }
}

}  // namespace

VisitGraph::VisitGraph(const Problem& problem, const Strategy& strategy,
                       std::span<const OpenEnd> ends)
    : VisitGraph(problem, strategy, ends, Extent::FromRoot) {
  while (!step()) {
  }
}

VisitGraph::VisitGraph(const Problem& problem, const Strategy& strategy,
                       std::span<const OpenEnd> ends, Extent extent)
    : problem_(problem),
      strategy_(strategy),
      ends_(ends),
      shape_(problem, strategy),
      distribution_(conditionedDistribution(problem, shape_.tests())),
      hasDoubt_(problem.hasDoubt()),
      plainVisits_(strategy.nodes.size(), kNoVisit),
      extent_(extent) {
  visits_.reserve(strategy.nodes.size());
  arcs_.reserve(strategy.arcs.size());
  for (OutcomeId outcome = 0; outcome < problem.outcomes.size(); ++outcome) {
    const bool isConfirmed = outcome == problem.confirmed.value_or(outcome);
    add({outcome, 0, outcome == 1 ? 1.0 : 0.0, isConfirmed ? 1.0 : 0.0}, Distribution::kAtStart);
  }
}

bool VisitGraph::step() {
  for (const std::uint64_t end = work() + kWorkOfAStep; work() < end;) {
    if (!path_.empty()) {
      advance();
    } else if (!enterNext()) {
      return true;
    }
  }
  return false;
}

bool VisitGraph::enterNext() {
  // From the bottom up, independent tests get their visits in the order of their nodes.
  if (distribution_->isMemoryless() && nextPlain_ < strategy_.root) {
    enter(nextPlain_++, Distribution::kAtStart);
    return true;
  }
  if (hasRoot_) {
    if (unreached_.empty()) return false;
    if (enter(unreached_.back(), distribution_->unforeseen()) || !path_.empty())
      unreached_.pop_back();
    return true;
  }
  const std::optional<VisitId> root = enter(strategy_.root, Distribution::kAtStart);
  if (!root) return true;
  root_ = *root;
  hasRoot_ = true;
  if (problem_.confirmed && visits_[root_].chanceConfirmed <= kLeastChanceToConfirm) {
    throw InputError(Place{InputKind::Formula},
                     "The verdict " + problem_.outcomes.at(*problem_.confirmed) +
                         (visits_[root_].chanceConfirmed == 0
                              ? " has a chance of zero, so there is no cause to find."
                              : " has a chance below 1e-290, which is too small to compute with."),
                     "Confirm the other verdict, or check the probabilities.");
  }
  if (extent_ == Extent::EveryNode && !distribution_->isMemoryless()) findUnreached();
  return true;
}

void VisitGraph::findUnreached() {
  const std::vector<double> reach = reachFrom(root_);
  std::vector<bool> isReached(strategy_.nodes.size());
  for (VisitId id = 0; id < reach.size(); ++id) {
    if (reach[id] > 0) isReached[visits_[id].node] = true;
  }
  for (auto node = static_cast<NodeId>(isReached.size()); node-- > 0;) {
    if (!isReached[node]) unreached_.push_back(node);
  }
}

VisitId VisitGraph::unforeseenVisit(NodeId node) {
  while (true) {
    if (const std::optional<VisitId> id = enter(node, distribution_->unforeseen())) return *id;
    while (!path_.empty()) advance();
  }
}

std::optional<VisitId> VisitGraph::enter(NodeId node, Belief belief) {
  if (node == Strategy::kImpossible) return node;
  const StrategyNode& entered = strategy_.nodes[node];
  if (entered.kind == NodeKind::Outcome && !hasDoubt_) return node;
  if (belief != Distribution::kAtStart) {
    belief =
        distribution_->relevantPart(belief, [&](TestId test) { return shape_.runs(node, test); });
  }
  const bool isPlain = belief == Distribution::kAtStart;
  work_ += isPlain ? kWorkOfAPlainArc : kWorkOfAnInformedArc;
  VisitId& known = isPlain ? plainVisits_[node] : informedVisits_[packPair(node, belief)];
  if (known == kNoVisit && entered.kind == NodeKind::Open) known = addOpen(node);
  if (known == kNoVisit && entered.kind == NodeKind::Outcome) {
    const auto chances = distribution_->outcomeChancesWithin(belief, kWorkOfAStep);
    if (!chances) return std::nullopt;
    known = addGuess(node, belief, *chances);
  }
  if (known != kNoVisit) return known;
  path_.push_back({node, belief, &known, distribution_->prospects(belief, entered.subject), {}});
  path_.back().arcs.reserve(entered.arcCount);
  return std::nullopt;
}

void VisitGraph::advance() {
  Frame& frame = path_.back();
  const std::size_t answer = frame.arcs.size();
  std::optional<VisitId> next;
  if (answer < frame.prospects.size()) {
    next = enter(strategy_.successors(frame.node)[answer], frame.prospects[answer].after);
  } else {
    next = *frame.place = addTest(frame);
    path_.pop_back();
  }
  if (!next || path_.empty()) return;
  Frame& waiting = path_.back();
  waiting.arcs.push_back({waiting.prospects[waiting.arcs.size()].chance, *next});
}

VisitId VisitGraph::addOpen(NodeId node) {
  const std::uint32_t index = strategy_.nodes[node].subject;
  if (index >= ends_.size() || hasDoubt_)
    throw DiagramRejected("The diagram is not written out in full.");
  const OpenEnd end = ends_[index];
  const double chanceConfirmed = !problem_.confirmed        ? 1
                                 : *problem_.confirmed == 1 ? end.chanceTrue
                                                            : end.chanceFalse();
  return add({node, 0, end.chanceTrue, chanceConfirmed, end.costAtMost}, Distribution::kAtStart);
}

VisitId VisitGraph::addGuess(OutcomeId outcome, Belief belief, std::span<const double> chances) {
  const double risk = problem_.mistakes ? problem_.mistakes->riskOf(chances, outcome) : 0;
  return add({outcome, 0, chances.size() > 1 ? chances[1] : 0, 1, risk}, belief);
}

VisitId VisitGraph::add(const Visit& visit, Belief belief) {
  if (hasDoubt_) beliefs_.push_back(belief);
  visits_.push_back(visit);
  return static_cast<VisitId>(visits_.size() - 1);
}

VisitId VisitGraph::addTest(Frame& frame) {
  const NodeId node = frame.node;
  std::vector<VisitArc>& arcs = frame.arcs;
  const TestId test = strategy_.nodes[node].subject;
  dropImpossible(arcs);
  const auto mean = [&](double Visit::*figure) {
    double sum = 0;
    for (const VisitArc arc : arcs)
      sum += arc.chance > 0 ? arc.chance * visits_[arc.next].*figure : 0;
    return sum;
  };
  Visit added{node, static_cast<std::uint32_t>(arcs_.size())};
  added.chanceVerdict = std::min(mean(&Visit::chanceVerdict), 1.0);
  if (problem_.confirmed) added.chanceConfirmed = mean(&Visit::chanceConfirmed);
  if (problem_.confirmed && added.chanceConfirmed > 0) {
    for (VisitArc& arc : arcs) {
      if (arc.chance > 0) arc.chance *= visits_[arc.next].chanceConfirmed / added.chanceConfirmed;
    }
  }
  added.costToGo = problem_.tests[test].cost + mean(&Visit::costToGo);
  if (std::isnan(added.chanceConfirmed)) {
    // The confirmed cases may all take any one arc, so only the dearest gives a bound.
    double dearest = 0;
    for (const VisitArc arc : arcs) {
      if (arc.chance <= 0 || visits_[arc.next].chanceConfirmed == 0) continue;
      dearest = std::max(dearest, visits_[arc.next].costToGo);
    }
    added.costToGo = problem_.tests[test].cost + dearest;
  }
  arcs_.insert(arcs_.end(), arcs.begin(), arcs.end());
  return add(added, frame.belief);
}

std::vector<double> VisitGraph::reachFrom(VisitId start) const {
  std::vector<double> reach(std::max<std::size_t>(start + 1, problem_.outcomes.size()));
  reach[start] = 1;
  for (VisitId id = start; id >= problem_.outcomes.size(); --id) {
    for (const VisitArc arc : arcs(id)) {
      if (arc.chance > 0) reach[arc.next] += reach[id] * arc.chance;
    }
  }
  return reach;
}

}  // namespace costwise
