#include "engines/wide/portfolio.h"

#include <algorithm>

#include "base/stable_sort.h"

namespace costwise::wide {
namespace {

bool isSwitchedOn(Rule::Kind kind, const Parameters& parameters) {
  const std::array switches{parameters.wideRuleCertificate,  parameters.wideRuleGroups,
                            parameters.wideRuleFormulaOrder, parameters.wideRuleFixed,
                            parameters.wideRuleGates,        parameters.wideRuleCriticality};
  return switches[static_cast<std::size_t>(kind)];
}

std::vector<Rule> rulesFor(const Model& model) {
  using Kind = Rule::Kind;
  using Care = Rule::Care;
  const Care care = model.function ? Care::Bdd : Care::Landmarks;
  std::vector<Rule> rules{{Kind::Fixed, false, 0, Care::None}};
  for (const int sharpness : {model.parameters.wideGateSharpness, Estimates::kSharpest}) {
    rules.push_back({Kind::Gates, false, sharpness, Care::None});
  }
  for (const bool verdict : {false, true}) {
    // A certificate is worth planning for only if its answers are the likely ones.
    double lean = 0;
    for (Part variable = 0; variable < model.chances.size(); ++variable) {
      for (const bool value : {false, true}) {
        if (model.circuit.helps(variable, value, verdict))
          lean += model.chances[variable][at(value)] - model.parameters.wideLikelyAnswer;
      }
    }
    const bool isUsual =
        model.circuit.isUnate() || !model.function
            ? lean > 0
            : model.verdictChances[at(verdict)] > model.parameters.wideLikelyVerdict;
    if (model.confirmed ? verdict != *model.confirmed : !isUsual) continue;
    rules.push_back({Kind::Certificate, verdict, model.parameters.wideBoldSetback, care});
    rules.push_back({Kind::Groups, verdict, model.parameters.wideBoldSetback, care});
    rules.push_back({Kind::FormulaOrder, verdict, model.parameters.wideBoldSetback, care});
    rules.push_back({Kind::Certificate, verdict, model.parameters.wideCautiousSetback, care, true});
    rules.push_back({Kind::Groups, verdict, model.parameters.wideCautiousSetback, care, true});
    if (!model.circuit.isUnate()) {
      rules.push_back({Kind::Groups, verdict, model.parameters.wideCautiousSetback, Care::None});
      if (model.function)
        rules.push_back(
            {Kind::Groups, verdict, model.parameters.wideCautiousSetback, Care::Landmarks});
    }
    if (model.confirmed || model.function) rules.push_back({Kind::Criticality, verdict, 0, care});
  }
  const Rule fallback = rules.front();
  std::erase_if(rules, [&](Rule rule) { return !isSwitchedOn(rule.kind, model.parameters); });
  return rules.empty() ? std::vector{fallback} : rules;
}

}  // namespace

Portfolio::Portfolio(const Model& model, double stepScale, Allowance& allowance, WorkMeter& meter)
    : model_(model),
      turnWork_(1 + static_cast<std::uint64_t>(stepScale * model.parameters.wideTurnWork)),
      allowance_(allowance),
      meter_(meter),
      writer_(model, meter),
      rules_(rulesFor(model)),
      heatEnd_(
          turnWork_ *
          std::clamp<std::uint64_t>(
              model.function ? model.function->size() / model.parameters.wideNodesPerHeatTurn : 0,
              model.parameters.wideHeatTurns, model.parameters.wideMostHeatTurns)) {
  turns_.rest(kReporting, rules_.size() * turnWork_ * model.parameters.wideFirstReportTurns);
}

std::uint64_t Portfolio::statesCreated() const {
  std::uint64_t count = droppedStates_;
  for (const Entrant& entrant : entrants_) count += entrant.policy->states().size();
  return count;
}

void Portfolio::enter() {
  const Rule rule = rules_.back();
  rules_.pop_back();
  try {
    entrants_.push_back(
        {std::make_unique<Policy>(model_, rule, allowance_, meter_), entrants_.size() + 1});
  } catch (const OutOfBudget&) {
    if (entrants_.empty()) throw;
    ranOutOfMemory_ = true;
    return;
  }
  entrants_.back().firstCost = entrants_.back().root().cost;
  run(entrants_.back());
}

const Portfolio::Entrant& Portfolio::leader() const {
  return *std::min_element(
      entrants_.begin(), entrants_.end(),
      [](const Entrant& one, const Entrant& other) { return one.root().cost < other.root().cost; });
}

void Portfolio::rank() {
  // With more work, open states will come down from their charge much as the root has.
  const double best = leader().root().cost;
  const auto promise = [&](const Entrant& entrant) {
    const State& root = entrant.root();
    const double charge = std::min(entrant.firstCost, root.ownBound);
    const double kept =
        model_.parameters.wideHope * best < charge ? model_.parameters.wideHope * best / charge : 1;
    // Policies tie while none has come below the bound for an evaluation gate by gate. The rule
    // that makes that evaluation then goes first, since the others may end far above it. Floats
    // hide the rounding.
    const bool followsBound = entrant.policy->rule().kind == Rule::Kind::Fixed &&
                              static_cast<float>(root.cost) >= static_cast<float>(root.ownBound);
    return std::pair(static_cast<float>(root.cost - (1 - kept) * root.slack), !followsBound);
  };
  stableSort(entrants_.begin(), entrants_.end(),
             [&](const auto& one, const auto& other) { return promise(one) < promise(other); });
}

void Portfolio::keepOnly(std::size_t count) {
  rank();
  if (rivals_.empty()) {
    for (const Entrant& entrant : entrants_) {
      const Rule rule = entrant.policy->rule();
      const auto isAlike = [&](Rule other) {
        return other.kind == rule.kind || (other.plansAhead() && rule.plansAhead());
      };
      if (std::none_of(rivals_.begin(), rivals_.end(), isAlike)) rivals_.push_back(rule);
    }
  }
  for (; entrants_.size() > count; entrants_.pop_back()) {
    droppedStates_ += entrants_.back().policy->states().size();
  }
}

void Portfolio::run(Entrant& entrant) {
  const std::uint64_t before = meter_.total();
  const std::span<const Rule> rivals(rivals_.data(), entrants_.size() == 1 ? rivals_.size() : 0);
  try {
    while (!entrant.isDone && meter_.total() < before + turnWork_) {
      entrant.isDone = !entrant.policy->advance(rivals);
    }
  } catch (const OutOfBudget&) {
    ranOutOfMemory_ = true;
  }
  turns_.charge(entrant.worker, meter_.total() - before);
}

Portfolio::Entrant* Portfolio::nextEntrant() {
  std::vector<Scheduler::Claim> claims;
  for (const Entrant& entrant : entrants_) {
    if (!entrant.isDone) claims.push_back({entrant.worker});
  }
  if (claims.empty()) return nullptr;
  const Scheduler::Worker worker = turns_.next(claims);
  return &*std::find_if(entrants_.begin(), entrants_.end(),
                        [&](const Entrant& entrant) { return entrant.worker == worker; });
}

Written Portfolio::report() {
  const Entrant& best = leader();
  for (const std::size_t verdict : {0, 1}) {
    leastChances_[verdict] = std::max(leastChances_[verdict], best.root().closed[verdict]);
  }
  return writer_.write(*best.policy);
}

std::optional<Written> Portfolio::advance() {
  if (ranOutOfMemory_ && entrants_.size() > 1) {
    rules_.clear();
    keepOnly(entrants_.size() / 2);
    ranOutOfMemory_ = false;
  }
  if (!rules_.empty() && !ranOutOfMemory_) {
    enter();
    return std::nullopt;
  }
  const bool isOver = ranOutOfMemory_ || (entrants_.size() == 1 && entrants_.front().isDone);
  if (isOver || turns_.isRested(kReporting)) {
    Written written = report();
    turns_.rest(kReporting, std::max(turns_.total() / model_.parameters.wideReportsPerDoubling,
                                     model_.parameters.wideReportTurns * turnWork_));
    isDone_ = isOver;
    return written;
  }
  Entrant* next = nextEntrant();
  if (next != nullptr && (entrants_.size() == 1 || turns_.workOf(next->worker) < heatEnd_)) {
    run(*next);
  } else {
    keepOnly((entrants_.size() + 1) / 2);
    heatEnd_ *= model_.parameters.wideHeatGrowth;
    entrants_.front().isDone = false;
  }
  return std::nullopt;
}

}  // namespace costwise::wide
