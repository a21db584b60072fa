#include "analysis/plan.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "check/conditioned.h"
#include "check/verifier.h"

namespace costwise {

PlanCheck::PlanCheck(Problem problem, Plan plan)
    : problem_(std::move(problem)), plan_(std::move(plan)), settler_(problem_) {
  distribution_ = conditionedDistribution(problem_, involvedTests(problem_), problem_.confirmed);
}

bool PlanCheck::step() {
  if (!sprouts_.empty()) {
    const Sprout sprout = sprouts_.back();
    sprouts_.pop_back();
    if (layOut(sprout)) {
      ++entriesRead_;
    } else {
      sprouts_.push_back(sprout);
    }
    return true;
  }
  if (entriesRead_ != plan_.size()) {
    throw std::invalid_argument("The strategy goes on after its last branch.");
  }
  if (checked_.openBranches == 0) verifyComplete();
  return false;
}

PlanEntry PlanCheck::nextEntry() const {
  if (entriesRead_ < plan_.size()) return plan_[entriesRead_];
  throw std::invalid_argument("A test of the strategy lacks a branch.");
}

std::optional<std::vector<Candidate>> PlanCheck::candidatesAt(const Sprout& sprout,
                                                              const Problem& rest) {
  std::vector<TestId> needed;
  const std::vector<TestId> open = candidateTests(rest);
  for (const TestId test : open) {
    const std::vector<TestId> steps = stepsBefore(rest, test);
    needed.insert(needed.end(), steps.begin(), steps.end());
  }
  std::vector<Candidate> candidates;
  for (const TestId test : availableTests(rest)) {
    std::optional<std::vector<bool>> possible = settler_.possibleAnswers(sprout.path, test);
    if (!possible) return std::nullopt;
    const bool isKnown = std::count(possible->begin(), possible->end(), true) == 1;
    if (isKnown && std::find(needed.begin(), needed.end(), test) == needed.end()) continue;
    Candidate candidate{test, totalCost(rest, stepsBefore(rest, test)), {}, std::move(*possible)};
    candidate.breaksCap =
        problem_.maxCost &&
        !keepsCap(spentOn(problem_, extended(sprout.path, {test, 0})), *problem_.maxCost);
    for (const Prospect prospect : distribution_->prospects(sprout.belief, test)) {
      candidate.chances.push_back(prospect.chance);
    }
    candidates.push_back(std::move(candidate));
  }
  return candidates;
}

/// False, with nothing changed, if MiniSat needs another step.
bool PlanCheck::layOut(const Sprout& sprout) {
  const std::optional<TestId> test = nextEntry().test;
  const auto refuse = [&](const char* where) {
    throw std::invalid_argument("The strategy tests " + problem_.tests.at(*test).name + where);
  };
  if (!sprout.isPossible) {
    if (test) refuse(" after an answer that cannot occur.");
    return true;
  }
  const Problem rest = condition(problem_, sprout.path);
  if (test && knownAnswers(rest).at(*test)) refuse(" twice on one path.");
  if (test && problem_.tests[*test].isHidden) refuse(", which cannot be run.");
  const std::optional<Settler::Finding> finding = settler_.settle(sprout.path);
  if (!finding) return false;
  if (test && finding->outcome) refuse(" where the verdict is already known.");
  auto candidates = finding->outcome ? std::vector<Candidate>() : candidatesAt(sprout, rest);
  if (!candidates) return false;

  if (!sprout.path.empty()) {
    checked_.branches[sprout.parent].next[sprout.path.back().answer] = checked_.branches.size();
  }
  Branch branch{sprout.path, sprout.reach};
  branch.candidates = std::move(*candidates);
  branch.spent = spentOn(problem_, sprout.path);
  if (problem_.mistakes) branch.outcomeChances = distribution_->outcomeChances(sprout.belief);
  if (test) {
    addTest(sprout, rest, std::move(branch));
  } else {
    addEnd(std::move(branch), finding->outcome);
  }
  return true;
}

void PlanCheck::addEnd(Branch branch, std::optional<OutcomeId> decided) {
  const std::optional<OutcomeId> named = nextEntry().named;
  branch.outcome = named ? named : decided;
  if (branch.outcome != decided) {
    if (!problem_.mistakes) {
      throw std::invalid_argument("The strategy names \"" + problem_.outcomes.at(*named) +
                                  "\" where that may be wrong, and no mistakes are allowed. Go on "
                                  "testing, or give a mistake a price.");
    }
    branch.risk = riskOfNaming(problem_, branch.outcomeChances, *named);
    checked_.risk.add(*branch.risk, branch.reach);
    checked_.cost += branch.reach * branch.risk->cost;
  }
  if (!branch.outcome) ++checked_.openBranches;
  checked_.worstCost = std::max(checked_.worstCost, branch.spent);
  checked_.branches.push_back(std::move(branch));
}

void PlanCheck::addTest(const Sprout& sprout, const Problem& rest, Branch branch) {
  const TestId test = nextEntry().test.value();
  const std::string& name = problem_.tests[test].name;
  if (problem_.tests[test].kind == TestKind::Setup) {
    throw std::invalid_argument(name + " is a set-up step, which a strategy need not name.");
  }
  std::vector<Branch>& branches = checked_.branches;
  for (const TestId step : stepsBefore(rest, test)) {
    if (problem_.tests[step].kind != TestKind::Setup) {
      throw std::invalid_argument("The strategy tests " + name + " before " +
                                  problem_.tests[step].name + ", which it needs.");
    }
    branch.test = step;
    branch.chances = {1};
    branch.next = {static_cast<NodeId>(branches.size() + 1)};
    branch.spent += problem_.tests[step].cost;
    branches.push_back(branch);
    checked_.cost += sprout.reach * problem_.tests[step].cost;
  }
  branch.test = test;
  branch.spent += problem_.tests[test].cost;
  checked_.cost += sprout.reach * problem_.tests[test].cost;

  const std::vector<bool> possible = settler_.surelyPossibleAnswers(sprout.path, test);
  const std::vector<Prospect> prospects = distribution_->prospects(sprout.belief, test);
  branch.next.assign(prospects.size(), Strategy::kImpossible);
  branch.chances.resize(prospects.size());
  for (auto answer = static_cast<AnswerId>(prospects.size()); answer-- > 0;) {
    const auto [chance, belief] = prospects[answer];
    branch.chances[answer] = possible[answer] ? chance : 0;
    sprouts_.push_back({extended(sprout.path, {test, answer}), belief, sprout.reach * chance,
                        static_cast<NodeId>(branches.size()), possible[answer]});
  }
  branches.push_back(std::move(branch));
}

/// Merging drops a test whose branches are equal, though the plan does pay for it. So the verifier
/// is asked about the outcomes only, and the needs are already checked.
void PlanCheck::verifyComplete() const {
  Problem unlimited = problem_;
  for (Test& test : unlimited.tests) test.needs.clear();
  unlimited.maxCost.reset();
  if (unlimited.mistakes) unlimited.mistakes->mostChance.reset();
  // Where mistakes are allowed, even a case that the table lacks is to get some outcome.
  const NodeId unlisted = problem_.mistakes && problem_.isTable() ? 0 : Strategy::kImpossible;
  StrategyBuilder builder(problem_.outcomes.size());
  std::vector<NodeId> nodes(checked_.branches.size());
  for (std::size_t index = nodes.size(); index-- > 0;) {
    const Branch& branch = checked_.branches[index];
    std::vector<NodeId> successors = branch.next;
    for (NodeId& next : successors) next = next == Strategy::kImpossible ? unlisted : nodes[next];
    nodes[index] = branch.test ? builder.test(*branch.test, successors) : branch.outcome.value();
  }
  verify(unlimited, builder.finish(nodes.front()));
}

}  // namespace costwise
