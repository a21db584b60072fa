#include "engines/general/groundwork.h"

#include "model/error.h"

namespace costwise::general {
namespace {

int digitsOfTests(const Problem& problem, TestSet tests) {
  int digits = 0;
  for (const TestId test : MembersOf(tests)) {
    digits += static_cast<int>(digitsOf(problem.tests[test].answers.size()));
  }
  return digits;
}

/// Under a network or uncertain cells, the tree of a state's tests has a leaf for nearly each of
/// their combinations.
Eagerness eagernessForFullTrees(const Context& context) {
  const Parameters& parameters = context.parameters();
  const Catalogue& catalogue = context.catalogue;
  TestSet mentioned = 0;
  for (const TestId test : mentionedTests(catalogue.problem())) mentioned |= only(test);
  Knowledge knowledge = context.start();
  const TestSet telling = catalogue.runnable(context.narrow(mentioned, knowledge));
  // With mistakes a tree that leaves a hint out bounds nothing, as that hint might settle it all.
  TestSet leading = catalogue.isPriced() ? telling : catalogue.runnable(mentioned);
  int width = digitsOfTests(catalogue.problem(), leading);
  if (width > (catalogue.isPriced() ? parameters.generalPricedLeadingTests
                                    : parameters.generalLeadingTests)) {
    return {leading, parameters.generalEagerTests * std::popcount(leading) / width};
  }
  for (const TestId hint : MembersOf(telling & ~leading)) {
    width += digitsOfTests(catalogue.problem(), only(hint));
    if (width <= parameters.generalLeadingTests) leading |= only(hint);
  }
  return {leading};
}

}  // namespace

void Groundwork::beginRace() {
  const Problem& problem = catalogue_.problem();
  if (problem.network) dependence_ = networkDependence(catalogue_, allowance_, context_.meter);
  if (problem.cases) dependence_ = caseDependence(catalogue_, allowance_, context_.meter);
  context_.dependence = dependence_.get();
  if (dependence_ && (problem.network || problem.cases->isUncertain())) {
    eagerness_ = eagernessForFullTrees(context_);
  }
  allowShare(context_.parameters().generalSearchMemory);
  race_ = std::make_unique<OrderRace>(context_, eagerness_);
}

std::unique_ptr<Workspace> Groundwork::run() {
  if (!space_) {
    if (!race_) beginRace();
    space_ = race_->run();
    race_.reset();
  }
  if (space_->function == Mdd::kImpossible) {
    throw InputError(Place{InputKind::Formula}, "What is given can never hold.", "Correct it.");
  }
  allowShare(context_.parameters().generalWritingMemory);
  if (space_->odds.weight(space_->function, context_.start()) > 0) {
    space_->root = space_->states.of(space_->function, context_.start(), catalogue_.all());
  }
  return std::move(space_);
}

}  // namespace costwise::general
