#include "solve/choice.h"

#include <algorithm>
#include <string>
#include <utility>

#include "engines/choice.h"
#include "engines/paper/paper_search.h"
#include "engines/rare_answers.h"
#include "model/error.h"
#include "model/yes_no.h"
#include "solve/first_strategy.h"
#include "solve/share_search.h"

namespace costwise {
namespace {

[[noreturn]] void refuseWidth(const Problem& problem, const std::string& limit) {
  const std::size_t mentioned = withNeeds(problem, mentionedTests(problem)).size();
  if (mentioned <= kMostExactTests) {
    throw InputError(Place{InputKind::Costs},
                     (problem.network ? "The network links " : "The cases link ") +
                         std::to_string(problem.tests.size()) +
                         " observable variables to the formula, its own included. " + limit,
                     "Remove the rows of some that the formula does not mention.");
  }
  throw InputError(Place{InputKind::Formula},
                   "The problem has " + std::to_string(mentioned) + " tests. " + limit,
                   "Fix the values of some variables, or split the formula.");
}

const char* whatThePaperLacks(const Problem& problem) {
  const auto any = [&](auto holds) {
    return std::any_of(problem.tests.begin(), problem.tests.end(), holds);
  };
  if (problem.mistakes) return "mistakes (--mistake-cost, --max-mistakes)";
  if (problem.hasCap()) return "a cap on the worst case (--max-cost, --minimize worst)";
  if (problem.hasHidden() || !problem.ties.empty())
    return "tests that cannot be run (hidden, --without)";
  if (problem.cases) return "a table of cases";
  if (problem.confirmed) return "a verdict that is already known";
  if (problem.outcomes.size() != 2) return "more than two outcomes";
  if (problem.hasGiven()) return "facts that are given";
  if (any([](const Test& test) { return !test.needs.empty(); })) {
    return "set-up steps or prerequisites";
  }
  return "a test with more than two answers";
}

}  // namespace

Instance narrowInstance(const Problem& problem) {
  std::optional<Instance> instance = instanceOf(problem);
  if (!instance || problem.confirmed) {
    throw InputError(Place{InputKind::Formula},
                     std::string("The paper's algorithm decides one formula by yes/no tests, and "
                                 "cannot take ") +
                         whatThePaperLacks(problem) + ".",
                     "Use the default algorithm.");
  }
  if (problem.tests.size() > kMostExactTests) {
    refuseWidth(problem, "The limit is 64 variables that matter for the paper's algorithm.");
  }
  return std::move(*instance);
}

std::unique_ptr<core::Search> chooseSearch(const Problem& problem, const SolveOptions& options) {
  if (options.algorithm == Algorithm::Paper) {
    return withRareAnswersLast(problem, [&](const Problem& swapped) {
      return paper::makeSearch(narrowInstance(swapped), options.paper, options.limits);
    });
  }
  if (problem.mistakes && problem.mistakes->mostChance) {
    return searchWithinShare(problem, options.limits);
  }
  if (std::unique_ptr<core::Search> search = startSearch(problem, options.limits)) {
    // With a price a guess is a first strategy, and the rules as written know of no cap.
    if (problem.mistakes || problem.hasCap()) return search;
    // The engines for a table and for a formula over independent tests have a strategy at once.
    if (problem.isTable() || (!problem.network && instanceOf(problem))) return search;
    return withFirstStrategy(std::move(search), problem, options.limits);
  }
  if (problem.mistakes || problem.hasCap()) {
    refuseWidth(problem, std::string("With ") +
                             (problem.mistakes ? "mistakes (--mistake-cost, --max-mistakes)"
                                               : "a cap (--max-cost, --minimize worst)") +
                             " the limit is 64, or fewer with many answers. Only a table of cases "
                             "alone may have more.");
  }
  refuseWidth(problem,
              "The limit is 64 variables that matter, or fewer with many answers. Only a formula "
              "over independent yes/no tests, and a table of cases alone, may have more.");
}

}  // namespace costwise
