#include "check/verifier.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "check/equivalence.h"
#include "check/rows.h"
#include "check/visits.h"

namespace costwise {
namespace {

void checkCost(double claimed, double recomputed) {
  if (std::isnan(claimed - recomputed) || isClearlyAbove(claimed, recomputed) ||
      isClearlyAbove(recomputed, claimed)) {
    throw DiagramRejected("The diagram's expected cost is not the one claimed.");
  }
}

void checkLimits(const Problem& problem, const Outline& outline, const Flow& flow) {
  if (problem.hasCap() && !outline.ends.empty()) {
    throw DiagramRejected("An outline cannot show that it keeps a cap.");
  }
  if (problem.maxCost && !keepsCap(flow.worstCost, *problem.maxCost)) {
    throw DiagramRejected("A path of the diagram costs more than the cap.");
  }
  const std::optional<double> share =
      problem.mistakes ? problem.mistakes->mostChance : std::nullopt;
  if (share && !keepsCap(flow.mistakeChance, *share)) {
    throw DiagramRejected("The diagram errs more often than is allowed.");
  }
}

/// Where any outcome may be named, what is left to prove is that every possible case gets one. That
/// is the equivalence of the strategy and the rules once all outcomes are the first.
struct WithOneOutcome {
  WithOneOutcome(Problem original, Strategy guessing)
      : problem(std::move(original)), strategy(std::move(guessing)) {
    problem.rules.clear();
    problem.otherwise = 0;
    for (NodeId& next : strategy.arcs) next = next < problem.outcomes.size() ? 0 : next;
  }

  Problem problem;
  Strategy strategy;
};

bool lacksAnArc(const Strategy& strategy) {
  return std::find(strategy.arcs.begin(), strategy.arcs.end(), Strategy::kImpossible) !=
         strategy.arcs.end();
}

}  // namespace

namespace core {

struct Verifier::Proof {
  std::shared_ptr<const Problem> problem;
  Outline outline;
  std::optional<double> claimedCost;
  std::optional<VisitGraph> graph = std::nullopt;  ///< Until the strategy is priced.
  Flow flow = {};
  std::optional<RowCheck> rows = std::nullopt;
  std::optional<WithOneOutcome> merged = std::nullopt;
  std::optional<Equivalence> equivalence = std::nullopt;
};

Verifier::Verifier(std::shared_ptr<const Problem> problem, Outline outline,
                   std::optional<double> claimedCost)
    : proof_(std::make_unique<Proof>()) {
  proof_->problem = std::move(problem);
  proof_->outline = std::move(outline);
  proof_->claimedCost = claimedCost;
  const Strategy& strategy = proof_->outline.strategy;
  const VisitGraph& graph = proof_->graph.emplace(*proof_->problem, strategy, proof_->outline.ends,
                                                  VisitGraph::Extent::EveryNode);
  checkReduced(strategy, graph.shape().needed());
}

Verifier::Verifier(Verifier&&) noexcept = default;
Verifier& Verifier::operator=(Verifier&&) noexcept = default;
Verifier::~Verifier() = default;

bool Verifier::step() {
  auto& [problem, outline, claimedCost, graph, flow, rows, merged, equivalence] = *proof_;
  if (!graph) return rows ? rows->step() : !equivalence || equivalence->step();
  if (!graph->step()) return false;
  flow = computeFlow(*graph);
  // A bound may be higher than it needs to be.
  const bool isLoose = !outline.ends.empty() && claimedCost >= flow.expectedCost;
  if (claimedCost && !isLoose) checkCost(*claimedCost, flow.expectedCost);
  checkLimits(*problem, outline, flow);
  graph.reset();
  if (problem->isTable()) return rows.emplace(*problem, outline.strategy).step();
  if (!problem->mistakes) {
    equivalence.emplace(*problem, outline.strategy);
  } else if (lacksAnArc(outline.strategy)) {
    merged.emplace(*problem, outline.strategy);
    equivalence.emplace(merged->problem, merged->strategy);
  }
  return !equivalence;
}

bool Verifier::isPriced() const {
  return !proof_->graph;
}

Flow Verifier::takeFlow() {
  return std::move(proof_->flow);
}

const Outline& Verifier::subject() const {
  return proof_->outline;
}

const Flow& Verifier::flow() const {
  return proof_->flow;
}

std::vector<Counter> Verifier::counters() const {
  return proof_->equivalence ? proof_->equivalence->counters() : std::vector<Counter>();
}

}  // namespace core

Flow verify(const Problem& problem, const Outline& outline, std::optional<double> claimedBound) {
  core::Verifier verifier(std::make_shared<const Problem>(problem), outline, claimedBound);
  while (!verifier.step()) {
  }
  return verifier.flow();
}

Flow verify(const Problem& problem, const Strategy& strategy, std::optional<double> claimedCost) {
  return verify(problem, Outline{strategy, {}}, claimedCost);
}

}  // namespace costwise
