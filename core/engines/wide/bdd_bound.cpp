// docs/wide-formulas.md has the proofs.
#include "engines/wide/bdd_bound.h"

#include <algorithm>

#include "base/rounding.h"
#include "base/stable_sort.h"
#include "engines/wide/influence_bound.h"
#include "engines/wide/prices.h"

namespace costwise::wide {
namespace {

/// What the answers make of each group that they touch, if its other members are passed.
std::vector<Observation> byLeaders(std::span<const Observation> answers, const Model& model) {
  std::vector<std::optional<bool>> values(model.chances.size());
  for (const auto [variable, value] : answers) values[variable] = value;
  std::vector<Observation> leaders;
  for (const Group& group : model.groups) {
    const auto isKnown = [&](Observation hit) { return values[hit.variable].has_value(); };
    const auto isHit = [&](Observation hit) { return values[hit.variable] == hit.value; };
    if (std::none_of(group.begin(), group.end(), isKnown)) continue;
    const bool hasHit = std::any_of(group.begin(), group.end(), isHit);
    leaders.push_back(hasHit ? group.front() : opposite(group.front()));
  }
  return leaders;
}

}  // namespace

BddBound::BddBound(const Model& model, const SearchLimits& limits, Allowance& allowance,
                   WorkMeter& meter)
    : model_(model),
      allowance_(allowance),
      meter_(meter),
      passes_(meter),
      chances_(groupChances(model)),
      whole_{model.byLeaders, {}},
      withoutSinglePoints_(whole_) {
  // Even if their own bound is switched off: they form one group that would tie modules together.
  splitOffSinglePoints();
  if (model.parameters.wideBoundModules)
    modules_.emplace(model, withoutSinglePoints_.known, limits, meter);
}

// The answers that settle the formula at once are charged apart: nearly every case pays for them.
void BddBound::splitOffSinglePoints() {
  const std::vector<Variable>& variables = model_.instance.variables;
  Residual residual(model_.circuit, variables, meter_);
  Group settling;
  bool verdict = false;
  for (VariableId variable = 0; variable < variables.size(); ++variable) {
    for (const bool value : {false, true}) {
      residual.assign({variable, value});
      const std::optional<bool> found = residual.verdict();
      residual.undo(0);
      if (!found || (!settling.empty() && *found != verdict)) continue;
      verdict = *found;
      settling.push_back({variable, value});
      withoutSinglePoints_.known.push_back({variable, !value});
      break;
    }
  }
  if (settling.empty()) return;
  sortForSearch(variables, settling);
  withoutSinglePoints_.rest = passes_.restrict(whole_.rest, withoutSinglePoints_.known);

  const Sweep sweep(variables, settling);
  const double needed = passes_.chance(withoutSinglePoints_.rest, !verdict, chances_);
  withoutSinglePoints_.scale = sweep.chanceOfNone;
  if (model_.confirmed) {
    withoutSinglePoints_.base =
        needed * (*model_.confirmed == verdict ? sweep.costIfFound : sweep.costIfNone);
    return;
  }
  const double price =
      model_.parameters.wideBoundInfluences && model_.circuit.isUnate()
          ? InfluenceBound(model_, verdict, withoutSinglePoints_.known, passes_).price()
          : 0;
  double reach = 1;
  for (const Observation member : settling) {
    const double cost = variables[member.variable].cost;
    const double chance = chanceOf(variables, member);
    const double worth = chance > 0 ? std::min(cost, chance * price) : 0;
    withoutSinglePoints_.base += reach * (needed * cost + (1 - needed) * worth);
    reach *= chanceOf(variables, opposite(member));
  }
}

void BddBound::splitOffModules() {
  const std::span<const Observation> passing = modules_->passing();
  if (passing.empty()) return;
  withoutModules_.known = withoutSinglePoints_.known;
  withoutModules_.known.insert(withoutModules_.known.end(), passing.begin(), passing.end());
  withoutModules_.rest = passes_.restrict(withoutSinglePoints_.rest, byLeaders(passing, model_));
  const double needed =
      passes_.chance(withoutModules_.rest, !modules_->settlingVerdict(), chances_);
  withoutModules_.base =
      withoutSinglePoints_.base + withoutSinglePoints_.scale * needed * modules_->paid();
  withoutModules_.scale = withoutSinglePoints_.scale * modules_->chanceOfPassing();
}

// Wherever the verdict turns on a group, the strategy has to sweep it.
double BddBound::paidForPivots(const Split& split) {
  const std::vector<BddPasses::Slope> slopes = passes_.provedSlopes(split.rest, chances_);
  double paid = 0;
  for (const Group& group : model_.groups) {
    const Sweep sweep(model_.instance.variables, group);
    const BddPasses::Slope slope = slopes[group.front().variable];
    const bool hitRaises = slope.rises == group.front().value;
    paid += slope.atLeast * (!model_.confirmed                ? sweep.cost
                             : hitRaises == *model_.confirmed ? sweep.costIfFound
                                                              : sweep.costIfNone);
  }
  return paid;
}

void BddBound::addAttempt(const Split& split, std::initializer_list<bool> verdicts,
                          const std::vector<ByValue>& prices, double paidBesides) {
  const std::uint32_t mostRegions =
      model_.parameters.wideBoundCertificates ? model_.parameters.wideRegions : 0;
  Attempt added{&split, paidBesides, {}};
  for (const bool verdict : verdicts) {
    added.regions.push_back(std::make_unique<CertificateBound>(
        split.rest, verdict, chances_, prices, mostRegions, passes_, allowance_));
  }
  attempts_.push_back(std::move(added));
}

void BddBound::addAttempts(const Split& split) {
  const auto note = [&](double paid) {
    paidAtOnce_ = std::max(paidAtOnce_, split.base + split.scale * paid);
  };
  if (model_.parameters.wideBoundPivots) note(paidForPivots(split));
  const std::vector<ByValue> least = leastPrices(model_);
  const bool usesInfluences =
      model_.parameters.wideBoundInfluences && model_.circuit.isUnate() && !split.rest.verdict();
  if (model_.confirmed) {
    if (usesInfluences)
      note(InfluenceBound(model_, *model_.confirmed, split.known, passes_).paidWithVerdict());
    addAttempt(split, {*model_.confirmed}, least);
    return;
  }
  const bool usual = passes_.chance(split.rest, true, chances_) > 0.5;
  addAttempt(split, {false, true}, spreadPrices(model_, std::nullopt));
  addAttempt(split, {false, true}, spreadPrices(model_, usual));
  if (!usesInfluences) return;
  // The regions charge the cases of the slower verdict, and the influences what the others pay
  // meanwhile.
  std::vector<Observation> answers;
  const ByValue cheapest{passes_.cheapestCertificate(split.rest, false, least, answers),
                         passes_.cheapestCertificate(split.rest, true, least, answers)};
  const bool slower = cheapest[1] > cheapest[0];
  const double cap = cheapest[at(slower)];
  const double paid = InfluenceBound(model_, !slower, split.known, passes_).paidUpTo(cap);
  const double paidBySlower = cap * passes_.chance(split.rest, slower, chances_);
  const std::size_t roundings = model_.function->roundings(chances_.size());
  addAttempt(split, {slower}, least, remainderAtLeast(paid, paidBySlower, roundings));
}

double BddBound::Attempt::paid() const {
  double sum = paidBesides;
  for (const std::unique_ptr<CertificateBound>& part : regions) sum += part->bound();
  return split->base + split->scale * sum;
}

double BddBound::bound() const {
  double paid = paidAtOnce_;
  for (const Attempt& attempt : attempts_) paid = std::max(paid, attempt.paid());
  const double counted = model_.confirmed ? model_.verdictChances[at(*model_.confirmed)] : 1;
  return counted > kLeastChanceToConfirm ? paid / counted : 0;
}

bool BddBound::advanceRegions() {
  bool hasMore = false;
  for (const Attempt& attempt : attempts_) {
    CertificateBound& regions = **std::max_element(
        attempt.regions.begin(), attempt.regions.end(),
        [](const auto& one, const auto& other) { return one->promise() < other->promise(); });
    if (regions.promise() == 0) continue;
    regions.advance();
    meter_.count(400);
    hasMore = true;
  }
  return hasMore;
}

bool BddBound::advance() {
  if (attempts_.empty()) {
    addAttempts(whole_);
    if (model_.parameters.wideBoundSinglePoints && !withoutSinglePoints_.known.empty())
      addAttempts(withoutSinglePoints_);
    advanceRegions();
    return true;
  }
  if (modules_) {
    if (modules_->advance()) return true;
    splitOffModules();
    modules_.reset();
    if (!withoutModules_.known.empty()) addAttempts(withoutModules_);
  }
  if (!advanceRegions()) return false;
  if (++rounds_ % model_.parameters.wideBoundHeatRounds == 0 && attempts_.size() > 1) {
    stableSort(attempts_.begin(), attempts_.end(),
               [](const auto& one, const auto& other) { return one.paid() > other.paid(); });
    attempts_.resize((attempts_.size() - 1) / model_.parameters.wideBoundHeatCut + 1);
  }
  if (rounds_ < model_.parameters.wideBoundRounds || !std::has_single_bit(rounds_)) return true;
  return bound() > std::exchange(boundAtCheck_, bound()) * (1 + model_.parameters.wideBoundGain);
}

}  // namespace costwise::wide
