#include "engines/cases/priced_task.h"

#include <algorithm>

namespace costwise::cases {

PricedTask::PricedTask(const Table& table, WorkMeter& meter)
    : Task(table, meter), mistakes_(*table.mistakes()), pricesOfNaming_(table.outcomeCount()) {
  for (const auto& [truth, named, price] : mistakes_.confusions) {
    std::vector<double>& prices = pricesOfNaming_[named];
    if (prices.empty()) {
      confused_.push_back(named);
      prices = mistakes_.missing;
    }
    prices[truth] = price;
    prices[named] = 0;
  }
  hasFloor_ = floorOf(table.whole()) > 0;
}

// This is the risk of `Mistakes::bestGuess`, in time that grows only with the outcomes at hand.
double PricedTask::leastRisk(std::span<const double> weights,
                             std::span<const OutcomeId> outcomes) const {
  double saved = 0;
  double risk = confused_.size() < pricesOfNaming_.size() ? 0 : kUnbounded;
  for (std::size_t place = 0; place < weights.size(); ++place) {
    double stake = weights[place] * mistakes_.missing[outcomes[place]];
    if (stake > saved && pricesOfNaming_[outcomes[place]].empty()) std::swap(stake, saved);
    risk += stake;
  }
  for (const OutcomeId named : confused_) {
    double sum = 0;
    for (std::size_t place = 0; place < weights.size(); ++place) {
      sum += weights[place] * pricesOfNaming_[named][outcomes[place]];
    }
    risk = std::min(risk, sum);
  }
  meter_.count(weights.size() * confused_.size() / 2);
  return risk;
}

/// What mistakes cost even if every test is run.
double PricedTask::floorOf(const Subset& subset) const {
  double floor = 0;
  for (std::size_t place = 0; hasFloor_ && place < subset.rows.size(); ++place) {
    floor += table_.weight(subset, place) * table_.floorPrice(subset.rows[place]);
  }
  return floor;
}

std::optional<Guess> PricedTask::stop(const Subset& subset) {
  const std::span<const double> weights = outcomeWeights_.of(subset);
  std::vector<double> byOutcome(table_.outcomeCount());
  for (std::size_t place = 0; place < weights.size(); ++place) {
    byOutcome[outcomeWeights_.outcomes()[place]] = weights[place];
  }
  meter_.count(byOutcome.size());
  return mistakes_.bestGuess(byOutcome);
}

// A strategy that does not stop pays for the cheapest test that splits the rows, and the floor.
Glance PricedTask::glance(const Subset& subset) {
  const std::span<const double> weights = outcomeWeights_.of(subset);
  const double risk = leastRisk(weights, outcomeWeights_.outcomes());
  const double floor = floorOf(subset);
  double weight = 0;
  for (const double one : weights) weight += one;
  meter_.count(4 + subset.rows.size());
  for (std::uint32_t block = 0; block < table_.blockCount(); ++block) {
    const Column* columns = &table_.columns()[std::size_t{block} * Table::kBlock];
    if (columns->cost * weight + floor >= risk) break;
    const std::uint64_t splitting = table_.splitting(subset, block);
    if (splitting == 0) continue;
    return {{std::min(risk, columns[std::countr_zero(splitting)].cost * weight + floor), risk}};
  }
  return {{risk, risk}};
}

double PricedTask::firstBound(const Subset& subset, Range seen, double enough) {
  if (seen.lower >= enough) return seen.lower;
  const double bound = table_.isNoisy() ? informationBound_.of(subset) : codeBound_.of(subset);
  return std::clamp(bound, seen.lower, seen.upper);
}

// The floors of the other rows hold without this one only if no row has the same cells.
bool PricedTask::needsCertificate(const Subset& subset, Row row) const {
  const auto isNoRival = [&](Row other) {
    return other != row &&
           (table_.outcome(other) == table_.outcome(row) || table_.areAlike(other, row));
  };
  return !table_.isUncertain() && confused_.empty() &&
         std::none_of(subset.rows.begin(), subset.rows.end(), isNoRival);
}

double PricedTask::afterFirstTest(const Subset& subset) {
  if (table_.isNoisy()) return floorOf(subset);
  return std::max(floorOf(subset), codeBound_.of(subset, 1));
}

}  // namespace costwise::cases
