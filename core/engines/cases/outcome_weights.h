#pragma once

#include "engines/cases/table.h"

namespace costwise::cases {

/// Adds up the weights of rows by their outcome.
class OutcomeWeights {
 public:
  explicit OutcomeWeights(const Table& table)
      : table_(table), places_(table.outcomeCount(), kNone) {}

  /// One weight for each outcome in the subset, in the order of their first rows. With `countRows`,
  /// every row weighs 1. The list lasts until the next call.
  std::span<double> of(const Subset& subset, bool countRows = false) {
    weights_.clear();
    outcomes_.clear();
    for (std::size_t index = 0; index < subset.rows.size(); ++index) {
      const OutcomeId outcome = table_.outcome(subset.rows[index]);
      std::uint32_t& place = places_[outcome];
      if (place == kNone) {
        place = static_cast<std::uint32_t>(weights_.size());
        weights_.push_back(0);
        outcomes_.push_back(outcome);
      }
      weights_[place] += countRows ? 1 : table_.weight(subset, index);
    }
    for (const OutcomeId outcome : outcomes_) places_[outcome] = kNone;
    return weights_;
  }
  /// Whose weights those were.
  std::span<OutcomeId> outcomes() { return outcomes_; }

 private:
  const Table& table_;
  std::vector<std::uint32_t> places_;
  std::vector<double> weights_;
  std::vector<OutcomeId> outcomes_;
};

}  // namespace costwise::cases
