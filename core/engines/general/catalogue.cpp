#include "engines/general/catalogue.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "base/invariant.h"

namespace costwise::general {
namespace {

/// Each test's own cost, and an equal share of the cost of what it needs.
std::vector<double> sharedCosts(const Problem& problem) {
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  std::vector<std::vector<TestId>> users(known.size());
  for (TestId test = 0; test < known.size(); ++test) {
    if (known[test] || problem.tests[test].kind == TestKind::Setup) continue;
    for (const TestId need : withNeeds(problem, problem.tests[test].needs)) {
      if (!known[need]) users[need].push_back(test);
    }
  }
  std::vector<double> costs(known.size());
  for (TestId test = 0; test < known.size(); ++test) {
    const double cost = problem.tests[test].cost;
    costs[test] += cost;
    for (const TestId user : users[test]) costs[user] += cost / users[test].size();
  }
  return costs;
}

/// The bounds lose least by giving away a test that is cheap or often pivotal.
std::vector<double> lossesAsGifts(const Problem& problem) {
  std::vector<double> mentions(problem.tests.size(), 1);
  for (const DecisionRule& rule : problem.rules) {
    for (const VariableId atom : rule.condition.variables()) ++mentions[problem.atoms[atom].test];
  }
  std::vector<double> losses = sharedCosts(problem);
  for (TestId test = 0; test < losses.size(); ++test) losses[test] /= std::sqrt(mentions[test]);
  return losses;
}

std::vector<TestId> cheapestFirst(const Problem& problem) {
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  const std::vector<double> costs = lossesAsGifts(problem);
  const auto rank = [&](TestId test) {
    return std::tuple(known[test].has_value(), problem.tests[test].isHidden, costs[test], test);
  };
  std::vector<TestId> order(known.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](TestId first, TestId second) { return rank(first) < rank(second); });
  return order;
}

Problem renumbered(const Problem& original, const std::vector<TestId>& originals) {
  std::vector<TestId> ids(originals.size());
  for (TestId id = 0; id < ids.size(); ++id) ids[originals[id]] = id;
  Problem problem = original;
  for (TestId id = 0; id < ids.size(); ++id) {
    problem.tests[id] = original.tests[originals[id]];
    for (TestId& need : problem.tests[id].needs) need = ids[need];
  }
  for (Atom& atom : problem.atoms) atom.test = ids[atom.test];
  for (Answered& answered : problem.evidence) answered.test = ids[answered.test];
  return problem;
}

double leastPriceOf(const Mistakes& mistakes) {
  double least = *std::min_element(mistakes.missing.begin(), mistakes.missing.end());
  for (const Confusion& confusion : mistakes.confusions) least = std::min(least, confusion.price);
  return least;
}

}  // namespace

Catalogue::Catalogue(const Problem& original, const Parameters& parameters)
    : parameters_(parameters),
      originalNeeds_(original),
      originals_(cheapestFirst(original)),
      problem_(renumbered(original, originals_)),
      isWeighted_(original.hasGiven() || original.confirmed) {
  for (const std::optional<AnswerId> answer : knownAnswers(original)) count_ += answer ? 0 : 1;
  COSTWISE_ASSERT(count_ <= kMostExactTests);
  const double leastPrice = isPriced() ? leastPriceOf(*problem_.mistakes) : 0;
  for (const TestId test : MembersOf(all())) {
    const std::vector<double>& chances = problem_.tests[test].chances;
    skippingPrices_[test] = leastPrice * *std::min_element(chances.begin(), chances.end());
    costs_[test] = problem_.tests[test].cost;
    if (problem_.tests[test].isHidden) hidden_ |= only(test);
    if (closeNeeds(test) != 0) needy_ |= only(test);
  }
}

TestSet Catalogue::closeNeeds(TestId test) {
  if (before_[test] != 0) return before_[test];
  for (const TestId need : problem_.tests[test].needs) {
    if (need < count_) before_[test] |= only(need) | closeNeeds(need);
  }
  return before_[test];
}

}  // namespace costwise::general
