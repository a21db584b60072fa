#pragma once

#include <memory>

#include "bdd/mdd_compiler.h"
#include "engines/general/workspace.h"
#include "engines/scheduler.h"

// The cheapest test on top makes for the best bounds, but can blow the function's diagram up. The
// order in which the rules mention their tests keeps related ones together. So both are compiled in
// turns, the first with a head start, and the one that is done first is used. Formulas with a
// price, a cap or a hidden test have no other engine, so for those a structural order runs too.
namespace costwise::general {

class OrderRace {
 public:
  OrderRace(const Context& context, Eagerness eagerness);

  /// A workspace with its `function`. Goes on after `StepEnded`, and throws `OutOfBudget` if
  /// no order fits.
  std::unique_ptr<Workspace> run();

 private:
  enum Worker : std::uint8_t { kByCost, kByMention, kByStructure };

  struct Runner {
    std::vector<TestId> order;
    bool isOut = false;
    std::unique_ptr<Workspace> space = nullptr;
    std::unique_ptr<MddCompiler> compiler = nullptr;
  };

  Worker next() const;
  std::unique_ptr<Workspace> compile(Worker worker);

  const Context& context_;
  Eagerness eagerness_;
  std::array<Runner, 3> runners_;  ///< By worker.
  Scheduler turns_;
};

}  // namespace costwise::general
