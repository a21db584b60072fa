#include "engines/cases/code_bound.h"

#include <algorithm>
#include <numeric>

namespace costwise::cases {

CodeBound::CodeBound(const Table& table, WorkMeter& meter)
    : table_(table),
      meter_(meter),
      outcomeWeights_(table),
      weights_(table.whole().rows.size() + 1),
      trees_(weights_.size()),
      sums_(weights_.size()) {
  answerCounts_.reserve(table.columns().size());
  for (const Column& column : table.columns()) answerCounts_.push_back(column.answerCount);
  std::sort(answerCounts_.begin(), answerCounts_.end());
  std::reverse(answerCounts_.begin(), answerCounts_.end());
}

// Outcomes without a leaf pay for a mistake each, and at best they are the lightest. Each round
// stands for all counts of them from `dropped` to one less than twice that.
double CodeBound::of(const Subset& subset, std::size_t skipped) {
  const double unspelt = listWeights(subset);
  if (outcomes_ < 2 && unspelt == 0) return 0;
  listRises(subset, std::bit_width(std::max<std::size_t>(outcomes_, 2) - 1));
  meter_.count(4 + 2 * subset.rows.size());
  if (rises_.empty()) return 0;
  const double first = skipped == 0 ? rises_[0] : 0;
  double bound = spell(skipped);
  double lost = 0;
  for (std::size_t dropped = 1; table_.mistakes() && outcomes_ > 1; dropped *= 2) {
    const double mistakes = (lost + weights_[0]) * table_.leastPrice();
    if (mistakes >= bound) break;
    const auto kept = weights_.begin() + std::ptrdiff_t(std::min(dropped, outcomes_ - 1));
    lost = std::accumulate(weights_.begin(), kept, lost);
    outcomes_ = std::copy(kept, weights_.begin() + std::ptrdiff_t(outcomes_), weights_.begin()) -
                weights_.begin();
    bound = std::min(bound, mistakes + first * lost + spell(skipped));
    meter_.count(outcomes_);
  }
  return bound + first * unspelt;
}

double CodeBound::spell(std::size_t skipped) {
  if (outcomes_ < 2) return skipped == 0 ? rises_[0] * weights_[0] : 0;
  mergeLightest();
  return widest_ == 2 ? byForests(skipped) : std::max(byForests(skipped), byLevels(skipped));
}

/// Returns the weight of the outcomes that are left out because they may tie with one that is not.
double CodeBound::listWeights(const Subset& subset) {
  if (table_.identifiesRows() && !table_.isUncertain()) {
    outcomes_ = subset.rows.size();
    std::size_t place = outcomes_;
    for (const Row row : subset.rows) weights_[--place] = table_.weight(row);
    return 0;
  }
  const std::span<const double> weights = outcomeWeights_.of(subset);
  const std::span<OutcomeId> outcomes = outcomeWeights_.outcomes();
  double unspelt = 0;
  auto tied = outcomes.begin();  // Those before it are spelt, and may tie with others.
  outcomes_ = 0;
  for (std::size_t place = 0; place < weights.size(); ++place) {
    const OutcomeId outcome = outcomes[place];
    if (table_.mayTie(outcome)) {
      const auto ties = [&](OutcomeId other) { return table_.mayTie(outcome, other); };
      if (std::any_of(outcomes.begin(), tied, ties)) {
        unspelt += weights[place];
        continue;
      }
      *tied++ = outcome;
    }
    weights_[outcomes_++] = weights[place];
  }
  std::sort(weights_.begin(), weights_.begin() + static_cast<std::ptrdiff_t>(outcomes_));
  return unspelt;
}

// Merges come out ascending, so the lightest tree heads one of two queues. Only the first merge may
// take fewer trees than a test has answers.
void CodeBound::mergeLightest() {
  weights_[outcomes_] = kUnbounded;
  merges_ = widest_ == 2 ? outcomes_ - 1 : (outcomes_ - 2) / (widest_ - 1) + 1;
  std::size_t width = outcomes_ - (merges_ - 1) * (widest_ - 1);
  std::size_t leaf = 0;
  std::size_t tree = 0;
  const auto takeLightest = [&] {
    const std::size_t isTree = trees_[tree] < weights_[leaf] ? 1 : 0;
    const double weight = std::min(trees_[tree], weights_[leaf]);
    tree += isTree;
    leaf += 1 - isTree;
    return weight;
  };
  for (std::size_t merge = 0; merge < merges_; ++merge, width = widest_) {
    trees_[merge] = kUnbounded;
    double weight = takeLightest();
    weight += takeLightest();
    for (std::size_t taken = 2; taken < width; ++taken) weight += takeLightest();
    trees_[merge] = weight;
    sums_[merge + 1] = sums_[merge] + weight;
  }
}

void CodeBound::listRises(const Subset& subset, std::size_t most) {
  const std::vector<Column>& columns = table_.columns();
  rises_.clear();
  double cost = 0;
  for (std::uint32_t block = 0; block < table_.blockCount(); ++block) {
    const ColumnId start = block * Table::kBlock;
    if (columns[start].cost == columns.back().cost) {
      rises_.push_back(columns.back().cost - cost);
      return;
    }
    meter_.count(subset.rows.size() / 2);
    for (std::uint64_t bits = table_.splitting(subset, block); bits != 0; bits &= bits - 1) {
      const double next = columns[start + std::countr_zero(bits)].cost;
      rises_.push_back(next - cost);
      cost = next;
      if (rises_.size() == most) return;
    }
  }
}

double CodeBound::byForests(std::size_t skipped) const {
  double bound = 0;
  std::uint64_t testsAbove = 0;  // In a full tree, above the depth at hand.
  for (std::size_t depth = 0; depth < skipped + rises_.size() && testsAbove < merges_; ++depth) {
    if (depth >= skipped) bound += rises_[depth - skipped] * sums_[merges_ - testsAbove];
    testsAbove = testsAbove * widest_ + 1;
  }
  return bound;
}

// Huffman's code lets every test have as many answers as the widest. This counts instead how many
// outcomes the widest m tests can tell apart: all others take a further test, and at best they are
// the lightest.
double CodeBound::byLevels(std::size_t skipped) const {
  double bound = 0;
  double cost = 0;
  std::uint64_t paths = 1;
  for (std::size_t depth = 0; depth < answerCounts_.size() && paths < outcomes_; ++depth) {
    if (depth >= skipped) {
      if (depth - skipped < rises_.size()) cost += rises_[depth - skipped];
      // Some path goes on, so the others end in at most `paths - 1` outcomes.
      double unsettled = 0;
      for (std::size_t index = 0; index + paths <= outcomes_; ++index) unsettled += weights_[index];
      bound += cost * unsettled;
    }
    paths *= answerCounts_[depth];
  }
  return bound;
}

}  // namespace costwise::cases
