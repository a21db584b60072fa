#include "engines/wide/planner.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "engines/wide/landmarks.h"

namespace costwise::wide {

Planner::Planner(const Model& model, Position& position, WorkMeter& meter)
    : model_(model),
      position_(position),
      meter_(meter),
      estimates_(model, meter),
      gateOrderBound_(model, meter),
      places_(model.circuit.size()),
      leaders_(model.chances.size()),
      prices_(model.chances.size()),
      ranks_(model.chances.size()),
      groupSums_(model.chances.size()) {
  for (const Variable& variable : model.instance.variables) {
    meanCost_ += variable.cost / static_cast<double>(model.chances.size());
  }
  for (const Group& group : model.groups) {
    for (const Observation member : group) leaders_[member.variable] = group.front().variable;
  }
  findPlaces();
}

void Planner::findPlaces() {
  estimates_.look(position_.residual());
  estimates_.findCosts();
  double place = 0;
  for (std::vector<Part> waiting{model_.circuit.root()}; !waiting.empty();) {
    const Part part = waiting.back();
    waiting.pop_back();
    if (places_[part] > 0) continue;
    places_[part] = ++place;
    if (model_.circuit.isVariable(part)) continue;
    const std::span<const Term> inputs = estimates_.inputsInOrder(part, std::nullopt);
    for (std::size_t left = inputs.size(); left > 0; --left)
      waiting.push_back(inputs[left - 1].gate());
  }
}

double Planner::upperBound(Rule rule, std::span<const Observation> earlier) {
  estimates_.look(position_.residual());
  if (rule.plansAhead()) {
    findCertificate(rule, false, earlier);
  } else {
    estimates_.findCosts();
  }
  return gateOrderBound_.bound(position_.residual(), estimates_,
                               rule.plansAhead() ? std::optional(rule.verdict) : std::nullopt);
}

double Planner::estimateChance(bool verdict) {
  estimates_.look(position_.residual());
  return estimates_.chance(verdict);
}

void Planner::setPrices(Rule rule) {
  for (const Part variable : estimates_.liveVariables()) {
    for (const bool value : {false, true}) {
      const Observation answer{variable, value};
      const double setbacks = chance(opposite(answer)) / std::sqrt(chance(answer) + 1e-12);
      prices_[variable][at(value)] =
          cost(answer) + meanCost_ * (rule.degree * setbacks + model_.parameters.wideLeastPrice);
    }
  }
}

void Planner::findCertificate(Rule rule, bool isCareful, std::span<const Observation> earlier) {
  setPrices(rule);
  if (isCareful && rule.care == Rule::Care::Bdd) {
    position_.passes().cheapestCertificate(position_.function(), rule.verdict, prices_, advice_);
    if (!advice_.empty()) return;
  } else if (isCareful) {
    std::vector<ByValue> unused = prices_;
    landmarkBound(position_.residual(), rule.verdict, unused, model_.parameters, meter_);
    for (const Part variable : estimates_.liveVariables()) {
      for (const std::size_t value : {0, 1}) {
        prices_[variable][value] =
            model_.parameters.widePlannedPrice * prices_[variable][value] + unused[variable][value];
      }
    }
  } else {
    for (const auto [variable, value] : earlier)
      prices_[variable][at(value)] *= model_.parameters.widePlannedPrice;
  }
  estimates_.findCertificate(rule.verdict, prices_, advice_);
}

// A test comes early if it is cheap and likely to overturn the verdict.
void Planner::scoreCertificate(Rule rule, bool usesBdd) {
  const double whole = usesBdd ? position_.passes().chanceAndSlopes(
                                     position_.function(), rule.verdict, model_.chances, slopes_)
                               : estimates_.chance(rule.verdict);
  const std::vector<double>& slopes = usesBdd ? slopes_ : estimates_.importances();
  for (const Observation answer : advice_) groupSums_[leaders_[answer.variable]] = {0, 0};
  for (const Observation answer : advice_) {
    double weight = std::abs(slopes[answer.variable]) * chance(answer);
    // Nothing weighs more than an answer that settles the formula.
    if (!usesBdd) weight = std::min(weight, whole);
    weight /= whole + 1e-300;
    const double risk = (weight + 1e-200) * chance(opposite(answer)) / (chance(answer) + 1e-12);
    const double rank = costPerChance(cost(answer), risk);
    ranks_[answer.variable] = {rank, rank};
    groupSums_[leaders_[answer.variable]][0] += cost(answer);
    groupSums_[leaders_[answer.variable]][1] += risk;
  }
  if (rule.kind == Rule::Kind::Certificate) return;
  for (const Observation answer : advice_) {
    const ByValue sums = groupSums_[leaders_[answer.variable]];
    ranks_[answer.variable][0] = costPerChance(sums[0], sums[1]);
  }
}

// The new tests come first. Once they are done, the state is often one that is already known.
void Planner::keepOrder(std::span<const Observation> earlier) {
  for (const Observation answer : advice_)
    ranks_[answer.variable][0] = -1 / ranks_[answer.variable][0];
  double place = 0;
  for (const Observation answer : earlier) ranks_[answer.variable][0] = ++place;
}

void Planner::scoreByCriticality(Rule rule, bool usesBdd) {
  if (usesBdd) {
    position_.passes().chanceAndSlopes(position_.function(), rule.verdict, model_.chances, slopes_);
  }
  const std::vector<double>& slopes = usesBdd ? slopes_ : estimates_.importances();
  for (const Part variable : estimates_.liveVariables()) {
    const Observation answer{variable, usesBdd
                                           ? slopes[variable] > 0
                                           : model_.circuit.helps(variable, true, rule.verdict)};
    const double slope = std::abs(slopes[variable]);
    ranks_[variable] = {costPerChance(cost(answer), slope * chance(answer)), cost(answer)};
    advice_.push_back(answer);
  }
}

const std::vector<Observation>& Planner::advise(Rule rule, double reach,
                                                std::span<const Observation> earlier) {
  estimates_.look(position_.residual());
  advice_.clear();
  const bool usesBdd = rule.care == Rule::Care::Bdd;
  const double carefulWork =
      usesBdd ? model_.parameters.wideBddPlanWork * static_cast<double>(model_.function->size())
              : model_.parameters.wideLandmarkPlanWork *
                    static_cast<double>(model_.circuit.wireCount());
  const bool isCareful =
      rule.care != Rule::Care::None &&
      (reach * model_.parameters.widePlanWork >= carefulWork || (model_.confirmed && usesBdd));
  if (isCareful && usesBdd && position_.function().verdict()) return advice_;
  if (rule.kind == Rule::Kind::FormulaOrder) {
    findCertificate(rule, isCareful, earlier);
    for (const Observation answer : advice_)
      ranks_[answer.variable] = {model_.places[answer.variable], 0};
  } else if (rule.kind == Rule::Kind::Fixed) {
    for (const Part variable : estimates_.liveVariables()) {
      ranks_[variable] = {places_[variable], 0};
      advice_.push_back({variable, false});
    }
  } else if (rule.plansAhead()) {
    findCertificate(rule, isCareful, earlier);
    scoreCertificate(rule, isCareful && usesBdd);
    if (rule.isSteady && !isCareful) keepOrder(earlier);

  } else if (rule.kind == Rule::Kind::Gates) {
    const std::vector<double>& urgencies = estimates_.urgencies(rule.degree);
    for (const Part variable : estimates_.liveVariables()) {
      ranks_[variable] = {-urgencies[variable], 0};
      if (urgencies[variable] > 0 || advice_.empty()) advice_.push_back({variable, false});
    }
  } else {
    scoreByCriticality(rule, isCareful && usesBdd);
  }
  const std::size_t kept =
      rule.plansAhead() ? advice_.size()
                        : std::min<std::size_t>(advice_.size(), model_.parameters.wideAlternatives);
  std::partial_sort(advice_.begin(), advice_.begin() + static_cast<std::ptrdiff_t>(kept),
                    advice_.end(), [&](Observation one, Observation other) {
                      const auto rank = [&](VariableId id) {
                        return std::tuple(ranks_[id][0], leaders_[id], ranks_[id][1], id);
                      };
                      return rank(one.variable) < rank(other.variable);
                    });
  meter_.count(8 * (advice_.size() + kept));
  advice_.resize(kept);
  return advice_;
}

}  // namespace costwise::wide
