#include "engines/wide/estimates.h"

#include <algorithm>
#include <cmath>

namespace costwise::wide {

Estimates::Estimates(const Model& model, WorkMeter& meter)
    : parameters_(model.parameters),
      circuit_(model.circuit),
      meter_(meter),
      spans_(circuit_.size()),
      chances_(model.chances),
      ties_(circuit_.size()),
      costs_(circuit_.size()),
      prices_(circuit_.size()),
      weights_(circuit_.size()),
      wanted_(circuit_.size()) {
  chances_.resize(circuit_.size());
  for (Part part = 0; part < circuit_.variableCount(); ++part) {
    costs_[part] = model.instance.variables[part].cost;
  }
}

std::optional<bool> Estimates::settlingValue(Part gate) const {
  if (circuit_.isParity(gate)) return std::nullopt;
  if (residual_->missing(gate, true) == 1) return true;
  return residual_->missing(gate, false) == 1 ? std::optional(false) : std::nullopt;
}

void Estimates::look(const Residual& residual) {
  residual_ = &residual;
  residual.listLive(live_);
  variableCount_ =
      std::lower_bound(live_.begin(), live_.end(), circuit_.variableCount()) - live_.begin();
  inputs_.clear();
  for (const Part gate : liveGates()) {
    const auto first = static_cast<std::uint32_t>(inputs_.size());
    for (const Term input : circuit_.inputs(gate)) {
      if (residual.isLive(input.gate())) inputs_.push_back(input);
    }
    spans_[gate] = {first, static_cast<std::uint32_t>(inputs_.size()) - first};
    const std::optional<bool> value = settlingValue(gate);
    if (!value) {
      chances_[gate] = countingChances(gate);
      continue;
    }
    double some = 0;
    double none = 1;
    for (const Term input : liveInputs(gate)) {
      some += none * of(chances_, input, *value);
      none *= of(chances_, input, !*value);
    }
    chances_[gate] = *value ? ByValue{none, some} : ByValue{some, none};
  }
  meter_.count(3 * (live_.size() + inputs_.size()));
}

ByValue Estimates::countingChances(Part gate) {
  ties_[gate] = 1;
  if (circuit_.isParity(gate)) {
    ByValue sum = residual_->isOdd(gate) ? ByValue{0, 1} : ByValue{1, 0};
    for (const Term input : liveInputs(gate)) {
      const double no = of(chances_, input, false);
      const double yes = of(chances_, input, true);
      sum = {sum[0] * no + sum[1] * yes, sum[0] * yes + sum[1] * no};
    }
    return sum;
  }
  const bool value = residual_->missing(gate, true) < residual_->missing(gate, false);
  const std::size_t missing = residual_->missing(gate, value);
  double enough = 0;
  double tooFew = 0;
  if (missing > parameters_.wideExactCount) {
    double excess = 0.5 - static_cast<double>(missing);
    double variance = parameters_.wideVoteVariance;
    for (const Term input : liveInputs(gate)) {
      excess += of(chances_, input, value);
      variance += of(chances_, input, true) * of(chances_, input, false);
    }
    // Close to the normal curve, in arithmetic that rounds alike on every machine.
    enough =
        0.5 + 0.5 * excess / std::sqrt(excess * excess + parameters_.wideVoteSpread * variance);
    tooFew = 1 - enough;
    ties_[gate] = enough * tooFew / std::sqrt(variance + parameters_.wideTieVariance);
  } else {
    counts_.assign(missing, 0);
    counts_[0] = 1;
    for (const Term input : liveInputs(gate)) {
      enough += counts_.back() * of(chances_, input, value);
      for (std::size_t count = missing; count-- > 0;) {
        counts_[count] = counts_[count] * of(chances_, input, !value) +
                         (count > 0 ? counts_[count - 1] * of(chances_, input, value) : 0);
      }
    }
    for (const double chance : counts_) tooFew += chance;
    ties_[gate] = counts_.back();
    meter_.count(missing * liveInputs(gate).size());
  }
  return value ? ByValue{tooFew, enough} : ByValue{enough, tooFew};
}

const std::vector<double>& Estimates::importances() {
  for (const Part part : live_) weights_[part] = 0;
  weights_.back() = 1;
  for (std::size_t left = live_.size(); left > variableCount_; --left) {
    const Part gate = live_[left - 1];
    const std::optional<bool> value = settlingValue(gate);
    for (const Term input : liveInputs(gate)) {
      const double own = value ? of(chances_, input, !*value) : 1;
      const double others = value ? chances_[gate][at(!*value)] : ties_[gate];
      weights_[input.gate()] += weights_[gate] * (own > 0 ? others / own : 1);
    }
  }
  meter_.count(2 * (live_.size() + inputs_.size()));
  return weights_;
}

// For k out of n: among the k inputs that give the likelier value most cheaply, the one that does
// so for the other value goes first. That is optimal if the inputs are variables.
void Estimates::rankForEvaluation(Part gate) {
  const auto ratio = [&](Term input, bool value) {
    return costPerChance(costs_[input.gate()], of(chances_, input, value));
  };
  const std::optional<bool> settling = settlingValue(gate);
  const bool value = settling.value_or(chances_[gate][1] > chances_[gate][0]);
  ranked_.clear();
  for (const Term input : liveInputs(gate)) ranked_.push_back({ratio(input, value), input});
  if (settling || circuit_.isParity(gate)) return;
  const std::uint32_t missing = residual_->missing(gate, value);
  std::nth_element(ranked_.begin(), ranked_.begin() + missing - 1, ranked_.end());
  ranked_.resize(missing);
  for (Ranked& entry : ranked_) entry.key = ratio(entry.input, !value);
}

double Estimates::evaluationCost(Part gate) {
  rankForEvaluation(gate);
  std::sort(ranked_.begin(), ranked_.end());
  const std::optional<bool> value = settlingValue(gate);
  double cost = 0;
  double reach = 1;
  for (const Ranked& entry : ranked_) {
    cost += reach * costs_[entry.input.gate()];
    if (value) reach *= of(chances_, entry.input, !*value);
  }
  return cost;
}

void Estimates::findCosts() {
  for (const Part gate : liveGates()) {
    if (gate != circuit_.root()) costs_[gate] = evaluationCost(gate);
  }
  meter_.count(5 * inputs_.size());
}

std::span<const Term> Estimates::inputsInOrder(Part gate, std::optional<bool> verdict) {
  const bool likelier = chances_[gate][1] > chances_[gate][0];
  const bool wanted = verdict && circuit_.helps(gate, likelier, *verdict) ? likelier : !likelier;
  const std::optional<bool> settling = settlingValue(gate);
  if (circuit_.isParity(gate) || (verdict && settling == !wanted)) return liveInputs(gate);
  ranked_.clear();
  for (const Term input : liveInputs(gate)) {
    const double chance = of(chances_, input, settling.value_or(likelier));
    ranked_.push_back(
        {verdict ? of(prices_, input, wanted) : costPerChance(costs_[input.gate()], chance),
         input});
  }
  std::sort(ranked_.begin(), ranked_.end());
  std::transform(ranked_.begin(), ranked_.end(), inputs_.begin() + spans_[gate][0],
                 [](const Ranked& entry) { return entry.input; });
  return liveInputs(gate);
}

const std::vector<double>& Estimates::urgencies(int sharpness) {
  findCosts();
  for (const Part part : live_) weights_[part] = 0;
  weights_.back() = 1;
  for (std::size_t left = live_.size(); left > variableCount_; --left) {
    const Part gate = live_[left - 1];
    if (weights_[gate] == 0) continue;
    rankForEvaluation(gate);
    const Ranked best = *std::min_element(ranked_.begin(), ranked_.end());
    if (sharpness == kSharpest) ranked_ = {best};
    for (const Ranked& entry : ranked_) {
      double share = entry.key == best.key ? 1 : best.key / entry.key;
      for (int round = 0; round < sharpness; ++round) share *= share;
      weights_[entry.input.gate()] += weights_[gate] * share;
    }
  }
  meter_.count((sharpness == kSharpest ? 1 : 5) * inputs_.size() + 2 * live_.size());
  return weights_;
}

/// Leaves the inputs that give the gate this value most cheaply, as goals.
void Estimates::rankByPrice(Part gate, bool value) {
  ranked_.clear();
  for (const Term input : liveInputs(gate)) {
    const bool wanted =
        circuit_.isParity(gate) ? of(chances_, input, true) > of(chances_, input, false) : value;
    ranked_.push_back({of(prices_, input, wanted), wanted ? input : !input});
  }
  if (circuit_.isParity(gate) || residual_->missing(gate, value) == ranked_.size()) return;
  const std::uint32_t missing = residual_->missing(gate, value);
  std::partial_sort(ranked_.begin(), ranked_.begin() + missing, ranked_.end());
  ranked_.resize(missing);
}

void Estimates::findCertificate(bool verdict, std::span<const ByValue> prices,
                                std::vector<Observation>& answers) {
  for (const Part variable : liveVariables()) prices_[variable] = prices[variable];
  for (const Part gate : liveGates()) {
    for (const bool value : {false, true}) {
      if (!circuit_.helps(gate, value, verdict)) continue;
      rankByPrice(gate, value);
      prices_[gate][at(value)] = 0;
      for (const Ranked& entry : ranked_) prices_[gate][at(value)] += entry.key;
    }
  }
  answers.clear();
  wanted_.back() = verdict ? 2 : 1;
  for (std::size_t left = live_.size(); left > 0; --left) {
    const Part part = live_[left - 1];
    const std::uint8_t wanted = std::exchange(wanted_[part], 0);
    if (wanted == 0) continue;
    if (circuit_.isVariable(part)) {
      answers.push_back({part, wanted == 2});
      continue;
    }
    rankByPrice(part, wanted == 2);
    for (const Ranked& entry : ranked_) {
      const Part input = entry.input.gate();
      if (wanted_[input] != 0) continue;
      wanted_[input] = entry.input.negated() ? 1 : 2;
      prices_[input][at(!entry.input.negated())] = 0;  // Its other users have it for free.
    }
  }
  meter_.count(4 * inputs_.size() + 3 * live_.size());
}

}  // namespace costwise::wide
