#include "engines/cases/information_bound.h"

#include <algorithm>
#include <cmath>

#include "base/weighted_log.h"

namespace costwise::cases {
namespace {

/// How far a logarithm may be off.
constexpr double kLogError = 2e-6;
/// Below these a chance or a weight has no logarithm to rely on.
constexpr double kLeastChance = 1e-30;
constexpr double kLeastWeight = 1e-250;
/// After so many halvings any odds are as good as none.
constexpr double kMostHalvings = 99;

}  // namespace

// Each answer's r is in proportion to its greatest chance, which keeps the largest offer small.
InformationBound::InformationBound(const Table& table, WorkMeter& meter)
    : table_(table), meter_(meter), outcomeWeights_(table) {
  const std::span<const Row> rows = table.whole().rows;
  if (!table.isNoisy()) return;
  weights_.resize(rows.size());
  std::vector<Offer> offers;
  std::vector<std::pair<double, std::uint32_t>> order;
  for (ColumnId id = 0; id < table.columns().size(); ++id) {
    const Column& column = table.columns()[id];
    std::vector<double> greatest(column.answerCount, kLeastChance);
    double sum = 0;
    for (AnswerId answer = 0; answer < column.answerCount; ++answer) {
      for (const Row row : rows) {
        greatest[answer] = std::max(greatest[answer], table.chance(row, column, answer));
      }
      sum += greatest[answer];
    }
    for (const Row row : rows) {
      double bits = 3 * kLogError;
      for (AnswerId answer = 0; answer < column.answerCount; ++answer) {
        const double chance = table.chance(row, column, answer);
        bits += weightedLog(chance) - chance * binaryLog(greatest[answer] / sum);
      }
      const double perBit = column.cost / bits;
      const double halvings =
          perBit > 0 ? std::min(table.leastPrice() / perBit, kMostHalvings) : kMostHalvings;
      const double odds = std::ldexp(table.outcomeCount() - 1.0, -static_cast<int>(halvings));
      order.emplace_back(perBit, offers.size());
      offers.push_back({perBit, bits, column.cost, binaryLog(1 + odds) + 4 * kLogError, row, id});
    }
  }
  std::sort(order.begin(), order.end());
  for (const auto& [perBit, place] : order) offers_.push_back(offers[place]);
}

// Each price gives a bound. The margins for the logarithms are far above all other rounding.
double InformationBound::of(const Subset& subset) {
  double weight = 0;
  double missing = 0;
  for (const double ofOutcome : outcomeWeights_.of(subset)) {
    weight += ofOutcome;
    missing -= weightedLog(ofOutcome);
  }
  if (weight < kLeastWeight) return 0;
  missing += weightedLog(weight);
  for (std::size_t place = 0; place < subset.rows.size(); ++place) {
    weights_[subset.rows[place]] = table_.weight(subset, place);
  }
  double spent = 0;
  double bound = 0;
  std::size_t seen = 0;
  for (const Offer& offer : offers_) {
    const double wanted = missing - offer.forgiven * weight;
    if (wanted <= 0) break;
    bound = std::max(bound, spent + offer.perBit * wanted);
    const double taken =
        hasBit(subset.done, table_.askedBit(offer.column)) ? 0 : weights_[offer.row];
    spent += taken * offer.cost;
    missing -= taken * offer.bits;
    ++seen;
  }
  for (const Row row : subset.rows) weights_[row] = 0;
  meter_.count(2 * subset.rows.size() + seen / 2);
  return bound;
}

}  // namespace costwise::cases
