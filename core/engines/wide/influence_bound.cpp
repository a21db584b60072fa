// Let a strategy that may give up reach the verdict with chance s, and test x with chance d(x).
// Draw the answers that it saw anew, one after another. That turns the verdict into the other with
// a chance of at least s · P(other), and the step for x does so with a chance of at most d(x) ·
// P(x) · P(not x) · P(x is pivotal). This is the inequality of O'Donnell, Saks, Schramm and
// Servedio. So s is at most what the expected cost buys of the tests with the best gain per cost.
#include "engines/wide/influence_bound.h"

#include <algorithm>

#include "base/rounding.h"
#include "base/stable_sort.h"

namespace costwise::wide {

InfluenceBound::InfluenceBound(const Model& model, bool verdict, std::span<const Observation> known,
                               BddPasses& passes)
    : slices_(model.parameters.wideInfluenceSlices),
      roundings_(model.function->roundings(model.chances.size())) {
  std::vector<ByValue> chances = model.chances;
  for (const auto [variable, value] : known) chances[variable] = {value ? 0. : 1., value ? 1. : 0.};
  for (const bool isOwn : {false, true}) {
    chances_[at(isOwn)] = passes.chance(*model.function, verdict == isOwn, chances);
  }
  const std::vector<BddPasses::Slope> slopes = passes.provedSlopes(*model.function, chances);
  for (VariableId variable = 0; variable < chances.size(); ++variable) {
    const double turns = chances[variable][0] * chances[variable][1] * slopes[variable].atMost;
    if (turns > 0)
      influences_.push_back({model.instance.variables[variable].cost, turns / chances_[0]});
  }
  // So rare a verdict has too few digits. A free test that settles all makes the bound claim
  // nothing.
  if (std::min(chances_[0], chances_[1]) < 1e-200) influences_ = {{0, 1}};
  stableSort(influences_.begin(), influences_.end(), [](Influence one, Influence other) {
    return one.cost / one.gain < other.cost / other.gain;
  });
}

double InfluenceBound::price() const {
  return influences_.empty() ? 0 : influences_.front().cost / influences_.front().gain;
}

double InfluenceBound::paidWithVerdict() const {
  double paid = 0;
  double gained = 0;
  for (const Influence influence : influences_) {
    const double left = remainderAtLeast(chances_[1], gained, roundings_);
    const double found = std::min(left, influence.gain);
    paid += influence.cost * (found / influence.gain) * (left - found / 2);
    gained += influence.gain;
  }
  return paid;
}

// While a case pays 1, the mean grows by the share of the cases that are still going.
double InfluenceBound::paidUpTo(double cap) const {
  double paid = 0;
  double gained = 0;
  for (const Influence influence : influences_) {
    for (int slice = 1; slice <= slices_; ++slice) {
      const double ended = gained + influence.gain * slice / slices_;
      const double going = std::max(chances_[0], remainderAtLeast(1, ended, roundings_));
      const double mean = std::min(influence.cost / slices_, cap * going);
      paid += mean;
      cap = going > 0 ? std::max(0.0, cap - mean / going) : 0;
    }
    gained += influence.gain;
  }
  return paid + cap * chances_[0];
}

}  // namespace costwise::wide
