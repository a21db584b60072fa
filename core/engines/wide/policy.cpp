// Iterative deepening by chance. The root gets an ever larger *budget*, and each state passes its
// own on by the chances of its answers. An open state is expanded once its budget times its cost
// reaches 1, so the work goes where the bound has most to gain. Until then it is charged for all
// its live variables, or is *assessed*, which gives it a `GateOrderBound`.
//
// A *trial* gives another test at one state the same budget, and keeps it if it is cheaper.
#include "engines/wide/policy.h"

#include <algorithm>
#include <cmath>

namespace costwise::wide {
namespace {

constexpr double kMostBudget = 1e30;

}  // namespace

Policy::Policy(const Model& model, Rule rule, Allowance& allowance, WorkMeter& meter)
    : model_(model),
      rule_(rule),
      meter_(meter),
      hasExactWeights_(!model.confirmed || model.function),
      position_(model, meter),
      planner_(model, position_, meter),
      states_(position_.residual().key().size(), allowance) {
  if (model.confirmed) states_[at(!*model.confirmed)].weight = 0;
  root_ = identify();
  if (states_[root_].liveCost > 0) unit_ = 1 / states_[root_].liveCost;
  assesses_ = !model.confirmed && planner_.upperBound(rule, {}) <
                                      model_.parameters.wideAssessing * states_[root_].liveCost;
}

StateId Policy::identify() {
  Residual& residual = position_.residual();
  if (const std::optional<bool> verdict = residual.verdict()) return at(*verdict);
  const StateId fresh = states_.size();
  const StateId id = states_.intern(residual);
  meter_.count(40);
  if (id != fresh) return id;
  State& state = states_[id];
  state.cost = state.liveCost = residual.liveCost() * residual.costUnit();
  if (model_.confirmed && hasExactWeights_) {
    const FlatBdd& function = position_.function();
    const BddPasses::Walk walk =
        position_.passes().walk(function, *model_.confirmed, model_.instance.variables);
    state.weight = walk.chance;
    if (walk.chance > 0) state.cost = walk.cost;
    if (const std::optional<bool> verdict = function.verdict()) settle(id, *verdict);
  } else if (model_.confirmed) {
    state.weight = planner_.estimateChance(*model_.confirmed);
  }
  state.slack = state.cost;
  return id;
}

void Policy::settle(StateId id, bool verdict) {
  states_[id] = states_[at(verdict)];
}

StateId Policy::successor(Observation answer) {
  position_.push(answer);
  const StateId id = identify();
  position_.backTo(position_.depth() - 1);
  return id;
}

void Policy::attach(State& state, VariableId test) {
  state.next = {successor({test, false}), successor({test, true})};
  state.test = test;
}

ByValue Policy::shares(const State& state) const {
  const ByValue chances = model_.chances[state.test];
  if (!model_.confirmed) return chances;
  const double no = chances[0] * states_[state.next[0]].weight;
  const double yes = chances[1] * states_[state.next[1]].weight;
  return no + yes > 0 ? ByValue{no / (no + yes), yes / (no + yes)} : chances;
}

double Policy::costByTest(const State& state) const {
  const ByValue share = shares(state);
  return model_.instance.variables[state.test].cost + share[0] * states_[state.next[0]].cost +
         share[1] * states_[state.next[1]].cost;
}

void Policy::backUp(State& state) const {
  if (state.test == State::kOpen) return;
  const State& no = states_[state.next[0]];
  const State& yes = states_[state.next[1]];
  const ByValue share = shares(state);
  const ByValue chances = model_.chances[state.test];
  state.cost = costByTest(state);
  state.slack = share[0] * no.slack + share[1] * yes.slack;
  for (const std::size_t verdict : {0, 1}) {
    state.closed[verdict] = chances[0] * no.closed[verdict] + chances[1] * yes.closed[verdict];
  }
  state.isComplete = no.isComplete && yes.isComplete;
  if (state.isComplete || state.cost <= state.ownBound) return;
  state.cost = state.ownBound;
  state.slack = state.cost;
}

void Policy::recallPlan(StateId sibling) {
  plan_.clear();
  for (; rule_.plansAhead() && states_[sibling].test != State::kOpen; meter_.count(4)) {
    const State& state = states_[sibling];
    const bool likelier = shares(state)[1] > 0.5;
    plan_.push_back({state.test, likelier});
    sibling = state.next[at(likelier)];
  }
}

void Policy::assess(State& state, StateId sibling) {
  recallPlan(sibling);
  state.cost = state.ownBound = std::min(state.cost, planner_.upperBound(rule_, plan_));
  state.slack = state.cost;
}

void Policy::expand(StateId id, StateId sibling) {
  if (!model_.circuit.isUnate()) {
    for (const bool verdict : {false, true}) {
      if (position_.residual().refutes(!verdict)) return settle(id, verdict);
    }
  }
  recallPlan(sibling);
  plan_ = planner_.advise(rule_, states_[id].budget / states_[root_].budget, plan_);
  if (plan_.empty()) return settle(id, position_.function().verdict().value());
  if (!rule_.plansAhead()) plan_.resize(1);

  const std::size_t depth = position_.depth();
  double reach = 1;
  chain_.clear();
  for (const Observation answer : plan_) {
    State& state = states_[id];
    if (!state.isOpen() || reach < model_.parameters.widePlanReach) break;
    if (!position_.residual().isLive(answer.variable)) continue;
    const StateId unexpected = successor(opposite(answer));
    position_.push(answer);
    const StateId expected = identify();
    state.test = answer.variable;
    state.next[at(answer.value)] = expected;
    state.next[at(!answer.value)] = unexpected;
    reach *= shares(state)[at(answer.value)];
    chain_.push_back(std::exchange(id, expected));
  }
  position_.backTo(depth);
  for (; !chain_.empty(); chain_.pop_back()) backUp(states_[chain_.back()]);
}

/// The position is that of the state.
void Policy::give(StateId id, double amount, StateId sibling) {
  State& state = states_[id];
  state.budget += amount;
  // A state may cost so little that no budget is enough, but a small diagram must still be whole.
  const bool isLastRound = states_[root_].budget >= kMostBudget * unit_ &&
                           states_.size() < model_.parameters.wideCompleteStates;
  const auto isDue = [&] {
    const double gain =
        (std::isinf(state.ownBound) ? 1 : model_.parameters.wideGainIfAssessed) * state.cost;
    return state.isOpen() && (state.budget * gain >= 1 || gain == 0 || isLastRound);
  };
  if (assesses_ && std::isinf(state.ownBound) && isDue()) assess(state, sibling);
  if (isDue() || (id == root_ && state.isOpen())) expand(id, sibling);
  const double pending = state.budget - state.passedOn;
  if (state.isComplete || state.isOpen() ||
      pending <= model_.parameters.wideDeepening / 2 * state.passedOn)
    return;
  state.passedOn = state.budget;
  frames_.push_back({id, pending, position_.depth()});
}

void Policy::passDown() {
  const Frame frame = frames_.back();
  State& state = states_[frame.state];
  position_.backTo(frame.depth);
  meter_.count(12);
  if (frame.answersDone == 2 || state.test == State::kOpen) {
    backUp(state);
    frames_.pop_back();
    return;
  }
  ++frames_.back().answersDone;
  const ByValue share = shares(state);
  const bool answer = (share[1] < share[0]) == (frame.answersDone == 0);
  const double least = states_.size() < model_.parameters.wideCompleteStates
                           ? model_.parameters.wideLeastReach * frames_.front().amount
                           : 0;
  position_.push({state.test, answer});
  give(state.next[at(answer)], std::max(frame.amount * share[at(answer)], least),
       state.next[at(!answer)]);
}

/// Follows one case, and moves to one of the states on its way. Gives the chance of the path there.
double Policy::walkAtRandom() {
  walk_.clear();
  plan_.clear();
  for (StateId id = root_; states_[id].test != State::kOpen; meter_.count(12)) {
    const State& state = states_[id];
    // Setbacks are rare, and the states after them are many.
    const ByValue share = shares(state);
    const bool answer =
        random_.next() < share[1] + (share[0] - share[1]) * model_.parameters.wideSetbackWalks;
    walk_.push_back(id);
    plan_.push_back({state.test, answer});
    id = state.next[at(answer)];
  }
  position_.backTo(0);
  if (walk_.empty()) return 0;
  walk_.resize(1 + static_cast<std::size_t>(random_.next() * static_cast<double>(walk_.size())));
  double reach = 1;
  for (std::size_t index = 0; index + 1 < walk_.size(); ++index) {
    position_.push(plan_[index]);
    reach *= shares(states_[walk_[index]])[at(plan_[index].value)];
  }
  return reach;
}

void Policy::beginTrial(std::span<const Rule> rivals) {
  ++idleWalks_;
  const double reach = walkAtRandom();
  if (walk_.empty()) return;
  State& state = states_[walk_.back()];
  if (state.budget > model_.parameters.wideRetrial * state.triedAt && state.slack > 0) {
    state.triedAt = state.budget;
    state.trials = 0;
  }
  if (state.trials >= model_.parameters.wideTrialsPerRival * rivals.size()) return;
  idleWalks_ = 0;
  const std::size_t turn = state.trials++;
  const std::vector<Observation>& advice = planner_.advise(
      rivals[turn % rivals.size()], model_.parameters.wideTrialPlanShare * reach, {});
  const std::size_t rank = turn / rivals.size();
  if (rank >= advice.size() || advice[rank].variable == state.test) return;
  Trial trial{state, state.cost > 0 ? 1 / state.cost : unit_,
              states_.size() + model_.parameters.wideTrialStates};
  trial.state.ownBound = State{}.ownBound;
  attach(trial.state, advice[rank].variable);
  trial_ = trial;
}

void Policy::continueTrial() {
  State& state = states_[walk_.back()];
  if (state.test == State::kOpen) return trial_.reset();  // It has been settled meanwhile.
  State& rival = trial_->state;
  position_.backTo(walk_.size() - 1);
  for (const bool answer : {false, true}) {
    State& next = states_[rival.next[at(answer)]];
    const double due = trial_->budget * shares(rival)[at(answer)];
    if (next.isComplete || next.budget >= model_.parameters.wideTrialFunding * due) continue;
    position_.push({rival.test, answer});
    return give(rival.next[at(answer)], due - next.budget, state.next[at(shares(state)[1] > 0.5)]);
  }
  backUp(rival);
  backUp(state);
  // Open states cost far less than they are charged, so a rival is judged without most of that.
  const double relief = 1 - model_.parameters.wideOpenCost * state.cost / (state.liveCost + 1e-300);
  const auto hope = [&](const State& of) { return of.cost - relief * of.slack; };
  const bool isBetter = rival.cost < state.cost * (1 - 1e-9);
  // The states above one that is complete rely on its staying so.
  const bool isAccepted = isBetter && (rival.isComplete || !state.isComplete);
  const bool needsMore =
      isBetter ? states_.size() < trial_->mostStates
               : hope(rival) < hope(state) &&
                     trial_->budget < model_.parameters.wideTrialGrowth * state.budget;
  if (!isAccepted && needsMore && !rival.isComplete && trial_->budget < kMostBudget * unit_) {
    trial_->budget *= model_.parameters.wideTrialGrowth;
    return;
  }
  if (isAccepted) {
    state.test = rival.test;
    state.next = rival.next;
  }
  trial_.reset();
  for (; !walk_.empty(); walk_.pop_back()) backUp(states_[walk_.back()]);
}

bool Policy::advance(std::span<const Rule> rivals) {
  const std::uint64_t before = meter_.total();
  const State& root = states_[root_];
  const bool canDeepen = !root.isComplete && root.budget < kMostBudget * unit_ &&
                         (states_.size() < model_.parameters.wideCompleteStates ||
                          root.slack > model_.parameters.wideNegligibleSlack * root.cost);
  const bool canTry = !rivals.empty() && idleWalks_ < model_.parameters.wideIdleWalks &&
                      root.slack <= model_.parameters.wideSlackForTrials * root.cost;
  // The less there is to gain by depth, the more of the work goes into trials.
  const double trialsPerDeepening =
      std::min(model_.parameters.wideTrialsPerDeepening,
               model_.parameters.wideEvenSlack * root.cost / (root.slack + 1e-300));
  bool isTrial = trial_.has_value();
  if (!frames_.empty()) {
    passDown();
  } else if (isTrial) {
    continueTrial();
  } else if (canTry && (!canDeepen ||
                        turns_.next({{kDeepening}, {kTrials, trialsPerDeepening}}) == kTrials)) {
    isTrial = true;
    beginTrial(rivals);
  } else if (canDeepen) {
    idleWalks_ = 0;
    position_.backTo(0);
    give(root_, root.budget > 0 ? model_.parameters.wideDeepening * root.budget : 2 * unit_, 0);
  } else {
    return false;
  }
  meter_.count(1);
  turns_.charge(isTrial ? kTrials : kDeepening, meter_.total() - before);
  return true;
}

}  // namespace costwise::wide
