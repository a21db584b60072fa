#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "base/allowance.h"
#include "base/bit_set.h"
#include "base/interner.h"
#include "base/work_meter.h"
#include "engines/parameters.h"
#include "model/needs.h"
#include "model/problem.h"

namespace costwise::cases {

using Row = std::uint32_t;             ///< A distinct row. The heaviest is 0.
using ColumnId = std::uint32_t;        ///< An index into `Table::columns`. The cheapest is 0.
using PrerequisiteId = std::uint32_t;  ///< An index into `Table::prerequisites`.
constexpr std::uint32_t kNone = UINT32_MAX;
constexpr double kUnbounded = std::numeric_limits<double>::infinity();

/// A test that the table answers and that is not yet done.
struct Column {
  TestId test = 0;
  double cost = 0;
  const std::uint16_t* cells = nullptr;  ///< By row of the problem's cases.
  std::uint32_t answerCount = 0;
  PrerequisiteId prerequisite = kNone;  ///< Set if others need it.
  std::vector<PrerequisiteId> needs = {};
  /// By cell, the chance of each answer. Null if every cell is an answer.
  const std::vector<double>* spreads = nullptr;
  std::uint32_t cellCount = 0;  ///< How many those are.
  std::uint32_t answerBit = 0;  ///< Where `Subset::done` has its answer, if it ever has.

  /// Those bits, within their word.
  std::uint32_t answerMask() const { return (std::bit_ceil(answerCount) - 1) << (answerBit % 32); }
  AnswerId answerIn(std::span<const std::uint32_t> done) const {
    return (done[answerBit / 32] & answerMask()) >> (answerBit % 32);
  }
};

/// A test or set-up step that others need and that is not yet done.
struct Prerequisite {
  TestId test = 0;
  double cost = 0;
  std::uint32_t answerCount = 0;
  ColumnId column = kNone;
  std::vector<PrerequisiteId> needs = {};
};

/// All that the rest of a strategy depends on.
struct Subset {
  std::span<const Row> rows;  ///< Ascending.
  /// A bit for each prerequisite. With uncertain cells also the columns that were *asked*, and
  /// their answers, as long as one of the rows is uncertain there or the table is noisy.
  std::span<const std::uint32_t> done;
  /// What those answers leave of each row's weight. Empty means all of it. `Splitter` fills it in.
  std::span<const double> weights = {};
};

inline float roundedDown(double value) {
  return value < 1e-30 ? 0 : static_cast<float>(std::min(value, 1e30) * (1 - 1e-7));
}

inline bool hasBit(std::span<const std::uint32_t> bits, std::uint32_t place) {
  return (bits[place / 32] >> (place % 32) & 1U) != 0;
}
inline void setBit(std::span<std::uint32_t> bits, std::uint32_t place) {
  bits[place / 32] |= 1U << (place % 32);
}
inline void clearBit(std::span<std::uint32_t> bits, std::uint32_t place) {
  bits[place / 32] &= ~(1U << (place % 32));
}

/// For a problem that breaks the rules of `Cases::outcomes` or has not been through `withTies`.
[[noreturn]] void refuseUnlistedTie();

/// A problem's table as the search sees it: the rows that agree with the evidence, equal ones
/// merged, and the tests that can be run. Weights are not divided by their sum, so that whole
/// numbers stay exact.
class Table {
 public:
  /// Columns are compared in blocks of this many, a bit for each.
  static constexpr std::uint32_t kBlock = 64;

  Table(const Problem& problem, const Parameters& parameters);

  /// Goes on where an interrupted call ended. Rows are there once it has returned.
  void prepare(WorkMeter& meter, Allowance& allowance);

  const Parameters& parameters() const { return parameters_; }
  const std::vector<Column>& columns() const { return columns_; }
  const std::vector<Prerequisite>& prerequisites() const { return prerequisites_; }
  const NeedSets& needs() const { return needs_; }
  Subset whole() const { return {allRows_, noneDone_}; }
  std::uint32_t outcomeCount() const { return outcomeCount_; }
  /// The most answers that a column has, and at least 2.
  std::uint32_t widest() const { return widest_; }
  double totalWeight() const { return totalWeight_; }
  /// No two rows have the same outcome.
  bool identifiesRows() const { return identifiesRows_; }
  bool isUncertain() const { return isUncertain_; }
  /// Mistakes are allowed and most cells are uncertain, so that answers mainly shift weights.
  bool isNoisy() const { return isNoisy_; }
  const std::optional<Mistakes>& mistakes() const { return mistakes_; }
  /// Of any mistake.
  double leastPrice() const { return leastPrice_; }
  bool hasTies() const { return !tiedWith_.empty(); }
  /// Whether a strategy can end with both of two different outcomes left.
  bool mayTie(OutcomeId first, OutcomeId second) const {
    return hasTies() && tiedWith_[first].contains(second);
  }
  bool mayTie(OutcomeId outcome) const { return mayTie(outcome, outcome); }
  /// The outcome for a set in which a strategy can end. Its members are ascending.
  OutcomeId outcomeNaming(std::span<const OutcomeId> members) const;

  double weight(Row row) const { return weights_[row]; }
  double weight(const Subset& subset, std::size_t place) const {
    return subset.weights.empty() ? weights_[subset.rows[place]] : subset.weights[place];
  }
  /// With mistakes: what the row pays for the best guess among the rows that no test parts from it.
  double floorPrice(Row row) const { return floorPrices_[row]; }
  OutcomeId outcome(Row row) const { return outcomes_[row]; }
  /// The answer, or else an index into `Column::spreads` that lies past the answers.
  std::uint32_t cell(Row row, const Column& column) const { return column.cells[sources_[row]]; }
  double chance(Row row, const Column& column, AnswerId answer) const {
    if (column.spreads != nullptr) return column.spreads[cell(row, column)][answer];
    return cell(row, column) == answer ? 1 : 0;
  }

  /// Where `Subset::done` has a bit for each column, and where the answers begin.
  std::uint32_t askedBit(ColumnId column) const { return 32 * askedWord_ + column; }
  std::size_t answersWord() const { return askedWord_ + 2 * blocks_.size(); }
  std::uint64_t asked(std::span<const std::uint32_t> done, std::uint32_t block) const {
    if (!isUncertain_) return 0;
    return done[askedWord_ + 2 * block] | std::uint64_t{done[askedWord_ + 2 * block + 1]} << 32U;
  }

  std::uint32_t blockCount() const { return static_cast<std::uint32_t>(blocks_.size()); }
  /// The columns of a block in which two rows differ.
  std::uint64_t differing(Row first, Row second, std::uint32_t block) const {
    const auto& [planes, codes] = blocks_[block];
    std::uint64_t columns = 0;
    for (std::size_t plane = 0; plane < planes; ++plane) {
      columns |= codes[first * planes + plane] ^ codes[second * planes + plane];
    }
    return columns;
  }
  bool areAlike(Row first, Row second) const {
    for (std::uint32_t block = 0; block < blockCount(); ++block) {
      if (differing(first, second, block) != 0) return false;
    }
    return true;
  }
  /// The columns of a block in which a row is uncertain.
  std::uint64_t uncertain(Row row, std::uint32_t block) const {
    return uncertain_[row * blocks_.size() + block];
  }
  /// The columns of a block, not yet asked, in which `row` can give an answer that `other` cannot.
  std::uint64_t excluding(Row row, Row other, std::span<const std::uint32_t> done,
                          std::uint32_t block) const {
    const std::uint64_t columns = differing(row, other, block);
    return isUncertain_ ? uncovered(row, other, block, columns & ~asked(done, block)) : columns;
  }
  /// The columns of a block, not yet asked, in which not all rows have the same cell.
  std::uint64_t splitting(const Subset& subset, std::uint32_t block) const {
    const std::span<const Row> rows = subset.rows;
    const auto& [planes, codes] = blocks_[block];
    std::uint64_t columns = 0;
    for (std::size_t plane = 0; plane < planes; ++plane) {
      const std::uint64_t first = codes[rows[0] * planes + plane];
      for (const Row row : rows) columns |= first ^ codes[row * planes + plane];
    }
    return columns & ~asked(subset.done, block);
  }

 private:
  /// For each row, a word for each binary digit of its cells.
  struct Block {
    std::size_t planes = 1;
    std::vector<std::uint64_t> codes;
  };

  std::uint64_t uncovered(Row row, Row other, std::uint32_t block, std::uint64_t columns) const;
  bool hasNoisyCells() const;
  void layOutDone();
  void encode(ColumnId id, Allowance& allowance);
  void merge(std::uint32_t source);
  std::vector<double> priceFloors() const;
  void sortRows();
  void reorder(Block& block, Allowance& allowance) const;

  const Parameters& parameters_;
  NeedSets needs_;
  std::shared_ptr<const Cases> cases_;
  std::optional<OutcomeId> confirmed_;
  std::optional<Mistakes> mistakes_;
  double leastPrice_ = kUnbounded;
  std::vector<BitSet> tiedWith_;  ///< By outcome, the members of all its ties.
  std::vector<std::vector<OutcomeId>> ties_;
  Interner tieIndex_;
  bool isUncertain_;
  bool isNoisy_ = false;
  std::uint32_t askedWord_ = 0;
  std::uint32_t outcomeCount_;
  std::uint32_t widest_ = 2;
  std::vector<Column> columns_;
  std::vector<Prerequisite> prerequisites_;
  std::vector<Block> blocks_;

  std::vector<std::uint32_t>
      sources_;  ///< For each row, one of the cases' rows that it stands for.
  std::vector<double> weights_;
  std::vector<double> floorPrices_;
  std::vector<std::uint64_t> uncertain_;
  std::vector<OutcomeId> outcomes_;
  std::vector<Row> allRows_;
  std::vector<std::uint32_t> noneDone_;
  double totalWeight_ = 0;
  bool identifiesRows_ = true;

  // How far `prepare` has come.
  std::vector<std::uint32_t> unmerged_;
  std::vector<double> remainingWeights_;  ///< By row of the cases, if they are uncertain.
  Interner distinct_;
  std::vector<Row> nextAlike_;  ///< A later row with the same cells and another outcome.
  ColumnId encoded_ = 0;
  std::size_t reordered_ = 0;
};

}  // namespace costwise::cases
