#include "engines/cases/ranking.h"

#include <algorithm>

#include "base/weighted_log.h"

namespace costwise::cases {

// Where each row is its own outcome and certain, the logarithms are the same for all moves, and are
// left out.
Ranking::Spread Ranking::spreadOf(const Subset& subset) {
  const std::span<const Row> rows = subset.rows;
  Spread spread;
  if (table_.identifiesRows() && !table_.isUncertain()) {
    for (const Row row : rows) spread.weight += countsRows_ ? 1 : table_.weight(row);
  } else {
    for (const double weight : outcomeWeights_.of(subset, countsRows_)) {
      spread.weight += weight;
      spread.logs += weightedLog(weight);
    }
  }
  meter_.count(4 + rows.size());
  return spread;
}

void Ranking::begin(Splitter& splitter, std::size_t mostMoves, std::size_t count) {
  count_ = count;
  leastPerBit_ = kUnbounded;
  mostMoves_ = mostMoves;
  countsRows_ = splitter.weight() == 0;
  whole_ = spreadOf(splitter.subset());
  next_ = splitter.nextSplitting(0);
  if (next_ == kNone) refuseUnlistedTie();
  const double entropy = (weightedLog(whole_.weight) - whole_.logs) / whole_.weight;
  mostBits_ = std::clamp<double>(entropy, 1e-9, std::bit_width(table_.widest() - 1));
  moves_.clear();
}

bool Ranking::advance(Splitter& splitter) {
  const ColumnId column = next_;
  if (const std::optional<double> price = splitter.price(column)) {
    double ofSplit = weightedLog(whole_.weight);
    double withinOutcomes = whole_.logs;
    bool excludes = false;
    for (const Part& part : splitter.split(column)) {
      const Spread spread = spreadOf(part.subset);
      excludes = excludes || part.subset.rows.size() < splitter.subset().rows.size();
      ofSplit -= weightedLog(spread.weight);
      withinOutcomes -= spread.logs;
    }
    // Noise splits too, and without mistakes it is no use to know what is merely likely.
    const double worth = table_.parameters().casesSplitWorth;
    double told = ofSplit - (splitter.isCertain(column) ? 1 - worth : 1) * withinOutcomes;
    if (!excludes && !table_.mistakes()) told *= worth;
    moves_.emplace_back(*price / std::max(told / whole_.weight, 1e-9), column);
    leastPerBit_ = std::min(leastPerBit_, moves_.back().first);
  }
  next_ = moves_.size() < mostMoves_ ? splitter.nextSplitting(column + 1) : kNone;
  // Uncertain rows are slow to split, so dear tests are spared where they cannot be the best.
  return next_ == kNone || (table_.isUncertain() && count_ == 1 &&
                            table_.columns()[next_].cost >= leastPerBit_ * mostBits_);
}

std::vector<ColumnId> Ranking::best() {
  std::vector<ColumnId> columns(std::min(count_, moves_.size()));
  const auto end = moves_.begin() + static_cast<std::ptrdiff_t>(columns.size());
  std::partial_sort(moves_.begin(), end, moves_.end());
  std::transform(moves_.begin(), end, columns.begin(), [](auto move) { return move.second; });
  return columns;
}

}  // namespace costwise::cases
