#include "engines/general/groundwork.h"

#include <cmath>
#include <numeric>

#include "model/error.h"

namespace costwise::general {
namespace {

/// Two states with their branchings. A tree that does not fit the memory gives no bound at all.
constexpr std::uint64_t kBytesPerLeaf = 400;

int digitsOfTests(const Problem& problem, TestSet tests) {
  int digits = 0;
  for (const TestId test : MembersOf(tests)) {
    digits += static_cast<int>(digitsOf(problem.tests[test].answers.size()));
  }
  return digits;
}

/// About the logarithm of how many combinations of answers the tests can give. For cases it takes
/// half of them, as the function is decided early on most paths.
int widthOf(const Problem& problem, TestSet tests) {
  if (!problem.cases) return digitsOfTests(problem, tests);
  std::vector<double> combinations(problem.cases->weights.size(), 1);
  for (const TestId id : MembersOf(tests)) {
    const Test& test = problem.tests[id];
    for (std::size_t row = 0; row < combinations.size(); ++row) {
      if (!test.column || problem.cases->columns[*test.column][row] >= test.answers.size()) {
        combinations[row] *= static_cast<double>(test.answers.size());
      }
    }
  }
  const double sum = std::accumulate(combinations.begin(), combinations.end(), 0.0);
  return std::min(digitsOfTests(problem, tests), std::ilogb(sum / 2 + 1));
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
  int width = widthOf(catalogue.problem(), leading);
  int most =
      catalogue.isPriced() ? parameters.generalPricedLeadingTests : parameters.generalLeadingTests;
  if (catalogue.isUncertain()) {
    most = std::min<int>(most, std::bit_width(context.allowance.left() / kBytesPerLeaf / 2));
  }
  if (width > most) {
    return {leading, parameters.generalEagerTests * std::popcount(leading) / width};
  }
  for (const TestId hint : MembersOf(telling & ~leading)) {
    width += digitsOfTests(catalogue.problem(), only(hint));
    if (width <= most) leading |= only(hint);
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
