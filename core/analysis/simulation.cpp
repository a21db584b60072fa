#include "analysis/simulation.h"

#include <algorithm>
#include <utility>

namespace costwise {
namespace {

constexpr int kCasesPerStep = 500;
constexpr double kEngineRange = 4294967296.0;

}  // namespace

Simulation::Simulation(Problem problem, Strategy strategy, std::uint32_t cases, std::uint32_t seed)
    : StrategyAnalysis(std::move(problem), std::move(strategy)),
      cases_(cases),
      engine_(seed),
      outcomeCounts_(this->problem().outcomes.size()) {}

bool Simulation::step() {
  for (int done = 0; done < kCasesPerStep && averages_.size() < cases_; ++done) runCase();
  return averages_.size() < cases_;
}

VisitId Simulation::draw(std::span<const VisitArc> arcs) {
  if (arcs.size() == 1) return arcs[0].next;
  double rest = engine_() / kEngineRange;
  VisitId next = 0;
  for (auto arc = arcs.rbegin(); arc != arcs.rend() && rest >= 0; ++arc) {
    if (arc->chance > 0) next = arc->next;
    rest -= arc->chance;
  }
  return next;
}

/// Its price, or 0 if the outcome is right.
double Simulation::drawMistake(VisitId end) {
  std::vector<VisitArc> truths;
  for (const double chance : graph().outcomeChances(end)) {
    truths.push_back({chance, static_cast<OutcomeId>(truths.size())});
  }
  const OutcomeId truth = draw(truths);
  const OutcomeId named = graph().nodeOf(end).subject;
  const double price = problem().mistakes.value().priceOf(truth, named);
  mistakeCount_ += truth == named ? 0 : 1;
  paidForMistakes_ += price;
  return price;
}

void Simulation::runCase() {
  double paid = 0;
  VisitId at = graph().root();
  for (; !isOutcome(at); at = draw(graph().arcs(at))) paid += costAt(at);
  ++outcomeCounts_[graph().nodeOf(at).subject];
  if (problem().mistakes) paid += drawMistake(at);
  dearestCase_ = std::max(dearestCase_, paid);
  total_ += paid;
  averages_.push_back(total_ / static_cast<double>(averages_.size() + 1));
}

}  // namespace costwise
