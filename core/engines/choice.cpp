#include "engines/choice.h"

#include <initializer_list>

#include "engines/boolean/boolean_engine.h"
#include "engines/capped/capped_engine.h"
#include "engines/cases/cases_engine.h"
#include "engines/general/general_engine.h"
#include "engines/rare_answers.h"
#include "engines/wide/wide_engine.h"
#include "model/yes_no.h"
#include "probability/independence.h"
#include "probability/network_relevance.h"

namespace costwise {
namespace {

bool isSmallIndependentFormula(const Problem& problem, const Parameters& /*parameters*/) {
  return !problem.network && problem.tests.size() <= kMostExactTests && !problem.confirmed &&
         instanceOf(problem);
}

constexpr Engine kBooleanEngine{isSmallIndependentFormula,
                                [](const Problem& problem, const SearchLimits& limits) {
                                  return boolean::makeSearch(instanceOf(problem).value(), limits);
                                }};

const Engine* firstToAccept(const Problem& problem, const SearchLimits& limits,
                            std::initializer_list<const Engine*> engines) {
  for (const Engine* engine : engines) {
    if (engine->accepts(problem, parametersOf(limits))) return engine;
  }
  return nullptr;
}

}  // namespace

std::unique_ptr<core::Search> startSearch(const Problem& problem, const SearchLimits& limits) {
  if (problem.hasCap()) {
    const bool isTaken = capped::kEngine.accepts(problem, parametersOf(limits));
    return isTaken ? capped::kEngine.start(problem, limits) : nullptr;
  }
  if (problem.network && !networkLinksTests(problem)) {
    return startSearch(assumingIndependence(problem), limits);
  }
  return withRareAnswersLast(problem, [&](const Problem& swapped) {
    const Engine* engine = firstToAccept(swapped, limits, {&cases::kEngine, &wide::kEngine});
    return engine != nullptr ? engine->start(swapped, limits) : startExactSearch(swapped, limits);
  });
}

std::unique_ptr<core::Search> startExactSearch(const Problem& problem, const SearchLimits& limits) {
  const Engine* engine = firstToAccept(problem, limits, {&kBooleanEngine, &general::kEngine});
  return engine != nullptr ? engine->start(problem, limits) : nullptr;
}

}  // namespace costwise
