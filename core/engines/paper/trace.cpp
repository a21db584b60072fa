#include "engines/paper/trace.h"

#include "engines/paper/clause_form.h"
#include "engines/paper/prerequisites.h"
#include "engines/parameters.h"

namespace costwise::paper {
namespace {

/// A long path's probability can round to 0, and infinity has to survive that.
double weighted(double probability, double cost) {
  return cost == kInfinity ? cost : probability * cost;
}

}  // namespace

Trace::Trace(const Instance& instance, const PaperOptions& options, std::size_t mostSteps)
    : mostSteps_(mostSteps), chances_(instance), stack_(clauseForm(instance.formula)) {
  checkPrerequisites(instance, options);
  const std::span<const Valuation> clauses = stack_.clausesOf(stack_.root());
  search_ = std::make_unique<OptCost>(Clauses(clauses.begin(), clauses.end()), instance, chances_,
                                      options, SearchLimits{.memoryBytes = UINT64_MAX},
                                      [this](const Event& event) { note(event); });
}

bool Trace::record() {
  const std::uint64_t end =
      search_->work() + static_cast<std::uint64_t>(kDefaultParameters.paperStepWork);
  while (search_->isRunning() && !dropped_) {
    if (search_->work() >= end) return true;
    search_->advance();
  }
  return false;
}

void Trace::note(const Event& event) {
  dropped_ = steps_.size() >= mostSteps_;
  if (dropped_) return;
  if (event.kind == EventKind::Call) return steps_.push_back(enter(event));

  const OpenCall& call = open_.back();
  steps_.push_back({event.kind, event.observation, call.parentCost,
                    weighted(call.probability, event.cost),
                    call.parentCost + weighted(call.probability, event.budget), call.probability});
  if (event.kind == EventKind::Verdict || event.kind == EventKind::CacheHit ||
      event.kind == EventKind::BoundHit || event.kind == EventKind::Return) {
    open_.pop_back();
  }
}

TraceStep Trace::enter(const Event& event) {
  OpenCall call{stack_.root()};
  double bound = kInfinity;
  if (!open_.empty()) {
    const OpenCall& caller = open_.back();
    call.set = stack_.assign(caller.set, event.observation);
    if (event.chance > 0) {
      call.parentCost = caller.parentCost + caller.probability * event.cost;
      call.probability = caller.probability * event.chance;
      bound = caller.parentCost + weighted(caller.probability, event.budget);
    }
  }
  open_.push_back(call);

  TraceStep step{event.kind, event.observation, call.parentCost,  0,
                 bound,      call.probability,  event.chance == 0};
  const auto add = [&](Valuation clause) {
    if (step.clauseCount++ < kClausesKept) step.clauses.push_back(clause);
  };
  const Valuation units = call.set.units;
  for (const VariableId variable : MembersOf(units.known)) {
    add(without(units, ~only(variable)));
  }
  for (const Valuation clause : stack_.clausesOf(call.set)) add(clause);
  if (call.set.hasEmptyClause && step.clauseCount == 0) add({});
  return step;
}

}  // namespace costwise::paper
