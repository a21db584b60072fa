#include "engines/general/odds.h"

#include <algorithm>
#include <limits>

namespace costwise::general {

Odds::Odds(const Context& context, Mdd& mdd)
    : context_(context),
      mdd_(mdd),
      masses_(context.allowance),
      costsInOrder_(context.allowance),
      linkedWeights_(context.allowance),
      outcomes_(context.catalogue.problem().outcomes.size()),
      keptOutcomes_(context.allowance),
      places_(context.allowance),
      linkedPlaces_(context.allowance) {}

void Odds::plainForks(MddId function, Knowledge knowledge, TestId test, std::vector<Fork>& forks) {
  mdd_.cofactors(function, test, cofactors_);
  const std::vector<double>& chances = context_.catalogue.problem().tests[test].chances;
  forks.resize(cofactors_.size());
  for (AnswerId answer = 0; answer < forks.size(); ++answer) {
    forks[answer] = {cofactors_[answer], chances[answer], knowledge};
  }
  Dependence* dependence = context_.dependence;
  if (dependence != nullptr && contains(dependence->linked(), test)) {
    dependence->split(test, knowledge, forks);
  }
}

void Odds::forks(MddId function, Knowledge knowledge, TestId test, std::vector<Fork>& forks) {
  plainForks(function, knowledge, test, forks);
  if (!context_.catalogue.isWeighted()) return;
  double sum = 0;
  for (Fork& fork : forks) {
    if (fork.chance > 0) fork.chance *= weight(fork.function, fork.after);
    sum += fork.chance;
  }
  for (Fork& fork : forks) fork.chance = sum > 0 ? fork.chance / sum : 0;
}

MddId Odds::countedPart(MddId function) {
  if (!context_.catalogue.isWeighted()) return Mdd::terminal(0);
  return mdd_.keepOnly(function, context_.catalogue.problem().confirmed);
}

double Odds::weight(MddId function, Knowledge knowledge) {
  if (context_.dependence == nullptr) return mass(function);
  return linkedWeight(countedPart(function), knowledge);
}

void Odds::addMass() {
  const Problem& problem = context_.catalogue.problem();
  const MddId function = masses_.size();
  double sum = 0;
  if (!mdd_.isTerminal(function)) {
    const double* chance = problem.tests[mdd_.top(function)].chances.data();
    for (const MddId child : mdd_.children(function)) sum += *chance++ * masses_[child];
  } else if (function != Mdd::kImpossible) {
    sum = !problem.confirmed || problem.confirmed == mdd_.outcome(function) ? 1 : 0;
  }
  masses_[masses_.add()] = sum;
}

double Odds::costInOrder(MddId function) {
  if (mdd_.isDecided(function) || mass(function) == 0) return 0;
  while (costsInOrder_.size() <= function) costsInOrder_.add();
  std::optional<double>& known = costsInOrder_[function];
  if (known) return *known;
  const Catalogue& catalogue = context_.catalogue;
  const double risk =
      catalogue.isPriced() ? guess(function, {}).risk : std::numeric_limits<double>::infinity();
  if (catalogue.runnable(mdd_.support(function)) == 0) return known.emplace(risk);
  const TestId test = context_.firstInOrder(mdd_, function);
  const std::vector<double>& chances = catalogue.problem().tests[test].chances;
  double below = 0;
  for (AnswerId answer = 0; answer < chances.size(); ++answer) {
    const MddId child = test == mdd_.top(function) ? mdd_.children(function)[answer]
                                                   : mdd_.cofactor(function, test, answer);
    below += chances[answer] * mass(child) * costInOrder(child);
  }
  context_.meter.count(1);
  return known.emplace(std::min(risk, catalogue.cost(test) + below / mass(function)));
}

std::span<const double> Odds::outcomeChances(MddId function, Knowledge knowledge) {
  sumOutcomes(function, knowledge);
  double sum = 0;
  for (const double chance : outcomes_) sum += chance;
  for (double& chance : outcomes_) chance = sum > 0 ? chance / sum : 0;
  return outcomes_;
}

/// Sets `outcomes_`. Only the sums below are kept, as a state asks for its own just once.
void Odds::sumOutcomes(MddId function, Knowledge knowledge) {
  std::fill(outcomes_.begin(), outcomes_.end(), 0);
  if (mdd_.isTerminal(function)) return addOutcomes(function, 0, 1);
  const TestId test = mdd_.top(function);
  if (context_.dependence == nullptr) {
    const std::span<const MddId> children = mdd_.children(function);
    for (const MddId child : children) placeOfOutcomes(child, knowledge);
    std::fill(outcomes_.begin(), outcomes_.end(), 0);
    const double* chance = context_.catalogue.problem().tests[test].chances.data();
    for (const MddId child : children) addOutcomes(child, placeOfOutcomes(child, {}), *chance++);
    return;
  }
  if (context_.dependence->addOutcomes(mdd_, function, knowledge, outcomes_)) return;
  std::vector<Fork>& forks = scratch_[test];
  plainForks(function, knowledge, test, forks);
  std::vector<std::uint32_t> places(forks.size());
  for (AnswerId answer = 0; answer < forks.size(); ++answer) {
    const Fork& fork = forks[answer];
    if (fork.chance > 0) places[answer] = placeOfOutcomes(fork.function, fork.after);
  }
  std::fill(outcomes_.begin(), outcomes_.end(), 0);
  for (AnswerId answer = 0; answer < forks.size(); ++answer) {
    const Fork& fork = forks[answer];
    if (fork.chance > 0) addOutcomes(fork.function, places[answer], fork.chance);
  }
}

void Odds::addOutcomes(MddId function, std::uint32_t place, double chance) {
  if (!mdd_.isTerminal(function)) {
    for (double& sum : outcomes_) sum += chance * keptOutcomes_[place++];
  } else if (function != Mdd::kImpossible) {
    outcomes_[mdd_.outcome(function)] += chance;
  }
}

std::uint32_t Odds::keepOutcomes() {
  const std::uint32_t place = keptOutcomes_.size();
  for (const double chance : outcomes_) keptOutcomes_[keptOutcomes_.add()] = chance;
  context_.meter.count(outcomes_.size() / 16);
  return place;
}

/// Where the function's sums are kept. A terminal needs none.
std::uint32_t Odds::placeOfOutcomes(MddId function, Knowledge knowledge) {
  if (mdd_.isTerminal(function)) return 0;
  if (context_.dependence == nullptr) {
    while (places_.size() <= function) places_[places_.add()] = kNowhere;
    if (places_[function] == kNowhere) {
      sumOutcomes(function, knowledge);
      places_[function] = keepOutcomes();
    }
    return places_[function];
  }
  context_.narrow(mdd_.support(function), knowledge);
  std::optional<std::uint32_t>& known = linkedPlaces_[{function, knowledge}];
  if (known) return *known;
  sumOutcomes(function, knowledge);
  const std::uint32_t place = known.emplace(keepOutcomes());
  context_.meter.checkpoint();
  return place;
}

double Odds::linkedWeight(MddId counted, Knowledge knowledge) {
  if (mdd_.isTerminal(counted)) return counted == Mdd::kImpossible ? 0 : 1;
  context_.narrow(mdd_.support(counted), knowledge);
  std::optional<double>& known = linkedWeights_[{counted, knowledge}];
  if (known) return *known;
  std::vector<Fork>& forks = scratch_[mdd_.top(counted)];
  plainForks(counted, knowledge, mdd_.top(counted), forks);
  double sum = 0;
  for (const Fork& fork : forks) {
    if (fork.chance > 0) sum += fork.chance * linkedWeight(fork.function, fork.after);
  }
  known = sum;
  context_.meter.checkpoint();
  return sum;
}

}  // namespace costwise::general
