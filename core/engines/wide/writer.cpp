#include "engines/wide/writer.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>

#include "base/hash.h"
#include "sat/encoding.h"

namespace costwise::wide {
namespace {

/// A state's successors may not have come down to its own bound yet. A likely state is worth
/// writing all the same, unless the loss is large.
bool isBetterOpen(const Policy& policy, const State& state, double reach) {
  const Parameters& parameters = policy.model().parameters;
  const double loss =
      reach < parameters.wideLikelyState ? parameters.wideUnlikelyLoss : parameters.wideLikelyLoss;
  return !state.isComplete && policy.costByTest(state) > loss * state.ownBound;
}

}  // namespace

std::optional<std::uint32_t> Writer::findVisit(StateId state) const {
  return visited_.find(scramble(state),
                       [&](std::uint32_t visit) { return visits_[visit].state == state; });
}

// Unless the circuit is unate, propagation can miss that the verdict is already determined.
void Writer::checkForVerdict(Policy& policy, std::uint32_t visit) {
  const SatBudget budget{model_.parameters.wideVerdictConflicts,
                         model_.parameters.wideVerdictPropagations};
  const StateId id = visits_[visit].state;
  if (model_.circuit.isUnate() || policy.states()[id].isChecked) return;
  if (!oracle_)
    formula_ = encode(oracle_.emplace(model_.circuit.variableCount()), model_.instance.formula);
  std::vector<SatLiteral> assumptions(1);
  for (; visit != 0; visit = visits_[visit].from) {
    assumptions.emplace_back(visits_[visit].answer.variable, visits_[visit].answer.value);
  }
  const std::uint64_t before = oracle_->work();
  for (const bool verdict : {false, true}) {
    std::vector<bool>& witness = witnesses_[at(verdict)];
    const auto agrees = [&](SatLiteral known) {
      return witness[known.variable()] == known.value();
    };
    if (!witness.empty() && std::all_of(assumptions.begin() + 1, assumptions.end(), agrees))
      continue;
    assumptions.front() = verdict ? formula_ : !formula_;
    const SatAnswer answer = oracle_->solve(assumptions, budget);
    if (answer == SatAnswer::Unsatisfiable) policy.settle(id, !verdict);
    if (answer != SatAnswer::Satisfiable) continue;
    witness.resize(model_.circuit.variableCount());
    for (VariableId variable = 0; variable < witness.size(); ++variable) {
      witness[variable] = oracle_->inModel({variable, true});
    }
  }
  policy.states()[id].isChecked = true;
  meter_.count(200 + 40 * (oracle_->work() - before));
  meter_.checkpoint();
}

bool Writer::choose(Policy& policy, std::size_t mostTests, bool needsChecks) {
  visits_.clear();
  visited_ = {};
  std::priority_queue<std::pair<double, std::uint32_t>> waiting;
  const auto arrive = [&](Visit visit) {
    const std::uint32_t index = visited_.intern(
        scramble(visit.state), [&](std::uint32_t old) { return visits_[old].state == visit.state; },
        [&] {
          visits_.push_back({visit.state, visit.from, visit.answer});
          return static_cast<std::uint32_t>(visits_.size() - 1);
        });
    if (needsChecks) checkForVerdict(policy, index);
    const State& state = policy.states()[visit.state];
    if (visits_[index].isWritten || state.test == State::kOpen) return;
    if (index > 0 && isBetterOpen(policy, state, visit.reach)) return;
    visits_[index].reach += visit.reach;
    waiting.emplace(visits_[index].reach, index);
  };
  arrive({policy.root(), 0, {}, 1});
  std::size_t written = 0;
  while (written < mostTests && !waiting.empty()) {
    const auto [reach, index] = waiting.top();
    waiting.pop();
    if (std::exchange(visits_[index].isWritten, true)) continue;
    ++written;
    const State& state = policy.states()[visits_[index].state];
    for (const bool answer : {false, true}) {
      const double share = policy.shares(state)[at(answer)];
      arrive({state.next[at(answer)], index, {state.test, answer}, reach * share});
    }
  }
  meter_.count(100 * visits_.size());
  return written < mostTests;
}

Outline Writer::build(const Policy& policy) {
  StrategyBuilder builder(2);
  std::vector<OpenEnd> ends;
  const auto endOf = [&](const State& state) -> OpenEnd {
    constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
    if (!model_.confirmed || !policy.hasExactWeights()) return {state.cost, kUnknown};
    // A result has the chance of true alone, and its views could not work out a tiny rest.
    if (!*model_.confirmed && model_.verdictChances[0] < 1e-7) return {state.cost, kUnknown};
    const double chance = std::min(state.weight, 1.0);
    if (*model_.confirmed) return {state.cost, chance};
    return {state.cost, 1 - chance, chance};
  };
  for (std::vector<std::uint32_t> path{0}; !path.empty();) {
    Visit& visit = visits_[path.back()];
    const State& state = policy.states()[visit.state];
    if (visit.isWritten) {
      std::array<NodeId, 2> successors{};
      const std::size_t depth = path.size();
      for (const std::size_t answer : {0, 1}) {
        const std::uint32_t next = findVisit(state.next[answer]).value();
        successors[answer] = visits_[next].node;
        if (successors[answer] == Strategy::kImpossible && path.size() == depth)
          path.push_back(next);
      }
      if (path.size() > depth) continue;
      visit.node = builder.test(state.test, successors);
    } else if (state.isComplete && state.test == State::kOpen) {
      visit.node = state.closed[1] > 0 ? 1 : 0;
    } else {
      visit.node = builder.open(static_cast<std::uint32_t>(ends.size()));
      ends.push_back(endOf(state));
    }
    path.pop_back();
  }
  return {builder.finish(visits_.front().node), std::move(ends)};
}

// Without chances, an outline is bounded by its dearest path, which says nothing about its merit.
// So each is charged for every test, plus a tiny surcharge that shrinks as work goes on, so that
// the latest one wins.
void Writer::chargeEveryTest(Outline& outline, const State& root) const {
  const Strategy& strategy = outline.strategy;
  const double whole = root.liveCost * (1 + 1 / (1e6 + static_cast<double>(meter_.total())));
  std::vector<double> spent(strategy.nodes.size());
  for (NodeId id = strategy.root; id >= 2; --id) {
    const StrategyNode& node = strategy.nodes[id];
    if (node.kind == NodeKind::Open) {
      outline.ends[node.subject].costAtMost = whole - spent[id];
    }
    for (const NodeId next : strategy.successors(id)) {
      spent[next] = std::max(spent[next], spent[id] + model_.instance.variables[node.subject].cost);
    }
  }
}

// Where the chance of the confirmed verdict is unknown, only the dearer branch gives a bound.
double Writer::costOf(const Outline& outline) const {
  const Strategy& strategy = outline.strategy;
  std::vector<double> costs(strategy.nodes.size());
  std::vector<double> weights(strategy.nodes.size(), 1);
  if (model_.confirmed) weights[at(!*model_.confirmed)] = 0;
  for (NodeId id = 2; id < strategy.nodes.size(); ++id) {
    const std::uint32_t subject = strategy.nodes[id].subject;
    if (strategy.nodes[id].kind == NodeKind::Open) {
      const OpenEnd& end = outline.ends[subject];
      costs[id] = end.costAtMost;
      if (model_.confirmed) weights[id] = *model_.confirmed ? end.chanceTrue : end.chanceFalse();
      continue;
    }
    double weight = 0;
    double paid = 0;
    double dearest = 0;
    for (const std::size_t answer : {0, 1}) {
      const NodeId next = strategy.successors(id)[answer];
      const double chance = model_.chances[subject][answer];
      if (chance == 0 || weights[next] == 0) continue;
      weight += chance * weights[next];
      paid += chance * weights[next] * costs[next];
      dearest = std::max(dearest, costs[next]);
    }
    if (model_.confirmed) weights[id] = weight;
    costs[id] = model_.instance.variables[subject].cost + (weight > 0 ? paid / weight : dearest);
  }
  return costs[strategy.root];
}

Written Writer::write(Policy& policy) {
  // Reducing a whole diagram drops every test that comes after the verdict, so it needs no checks.
  const bool isWhole = policy.states()[policy.root()].isComplete &&
                       choose(policy, model_.parameters.wideDiagramTests, false);
  if (!isWhole) choose(policy, model_.parameters.wideOutlineTests + model_.chances.size(), true);
  Written written{build(policy)};
  if (!policy.hasExactWeights()) chargeEveryTest(written.outline, policy.states()[policy.root()]);
  written.cost = costOf(written.outline);
  return written;
}

}  // namespace costwise::wide
