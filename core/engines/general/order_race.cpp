#include "engines/general/order_race.h"

#include <algorithm>
#include <numeric>

namespace costwise::general {

OrderRace::OrderRace(const Context& context, Eagerness eagerness)
    : context_(context), eagerness_(eagerness) {
  const Problem& problem = context.catalogue.problem();
  const bool triesCost = context.parameters().generalCostOrder;
  std::vector<TestId> byCost(problem.tests.size());
  std::iota(byCost.begin(), byCost.end(), 0);
  runners_[kByCost] = {byCost, !triesCost};
  runners_[kByMention].order = mentionOrder(problem);
  runners_[kByMention].isOut = triesCost && runners_[kByMention].order == byCost;
  runners_[kByStructure].isOut = !problem.mistakes && !problem.hasCap() && !problem.hasHidden();
}

OrderRace::Worker OrderRace::next() const {
  const Parameters& parameters = context_.parameters();
  std::array<Scheduler::Claim, 3> claims{
      {{kByMention},
       {kByStructure},
       {kByCost, parameters.generalOrderHandicap, parameters.generalOrderHeadStart}}};
  const std::uint64_t rivalWork = std::max(turns_.workOf(kByMention), turns_.workOf(kByStructure));
  if (Scheduler::Claim& claim = claims.back();
      (claim.share - 1) * rivalWork > parameters.generalOrderLead) {
    claim = {kByCost, 1, claim.headStart + parameters.generalOrderLead};
  }
  for (Scheduler::Claim& claim : claims) {
    if (runners_[claim.worker].isOut) claim.share = 0;
  }
  return static_cast<Worker>(turns_.next(claims));
}

std::unique_ptr<Workspace> OrderRace::compile(Worker worker) {
  Runner& runner = runners_[worker];
  const Scheduler::Turn turn(turns_, worker, context_.meter);
  if (worker == kByStructure && !runner.space) {
    runner.order = structuralTestOrder(context_.catalogue.problem());
  }
  if (!runner.space) {
    runner.space = std::make_unique<Workspace>(context_, runner.order, eagerness_);
    runner.compiler =
        std::make_unique<MddCompiler>(context_.catalogue.problem(), runner.space->mdd);
  }
  runner.space->function = runner.compiler->run();
  return std::move(runner.space);
}

std::unique_ptr<Workspace> OrderRace::run() {
  for (;;) {
    try {
      return compile(next());
    } catch (const OutOfBudget&) {
      const auto isIn = [](const Runner& runner) { return !runner.isOut; };
      if (std::count_if(runners_.begin(), runners_.end(), isIn) == 1) throw;
      *std::find_if(runners_.begin(), runners_.end(), isIn) = {{}, true};
    }
  }
}

}  // namespace costwise::general
