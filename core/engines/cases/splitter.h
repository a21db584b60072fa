#pragma once

#include <optional>

#include "engines/cases/table.h"

// A *move* runs a test that splits the remaining rows, right after all that it still needs. What
// splits nothing tells nothing, so it never pays to do it earlier than that. If a test still needs
// one that does split the rows, it is no move yet: that other test comes first.
namespace costwise::cases {

/// The rows that can give one answer.
struct Part {
  AnswerId answer = 0;
  Subset subset;
};

/// Lists and makes the moves of one subset at a time.
class Splitter {
 public:
  Splitter(const Table& table, WorkMeter& meter);

  /// Takes a copy, and works out the weights.
  void load(Subset subset);
  Subset subset() const { return {rows_, done_, weights_}; }
  double weight() const { return weight_; }

  /// The first column from `first` on that splits the rows, or `kNone`.
  ColumnId nextSplitting(ColumnId first);

  /// What the move costs a row, if it is one. Sets `unpaid`.
  std::optional<double> price(ColumnId column);
  /// What the move last priced has to do first, each prerequisite after those that it needs.
  std::span<const PrerequisiteId> unpaid() const { return unpaid_; }

  /// Makes a move. The parts are in the order of their first rows, and last until the next call.
  std::span<const Part> split(ColumnId column);
  /// The subset without the row at this place. It lasts until the next split.
  Subset without(std::size_t place);
  /// Whether every row has just one answer in the column.
  bool isCertain(ColumnId column) const;
  /// Whether `column` splits the rows into the same parts as the last move. Both are certain.
  bool splitsAlike(ColumnId column) const;

 private:
  std::uint64_t splittingIn(std::uint32_t block);
  bool collect(std::span<const PrerequisiteId> needs);
  void splitInTwo(const Column& column);
  void splitInMany(const Column& column);
  void splitByChance(ColumnId id);
  void forgetSettled(std::span<const Row> rows, std::span<std::uint32_t> done) const;

  const Table& table_;
  WorkMeter& meter_;
  std::vector<Row> rows_;
  std::vector<std::uint32_t> done_;
  std::vector<double> weights_;  ///< Empty without uncertain cells.
  double weight_ = 0;
  std::vector<std::uint64_t> splitting_;  ///< The first blocks, as far as they were asked for.

  std::vector<PrerequisiteId> unpaid_;
  std::vector<std::uint32_t> doneAfter_;
  std::vector<Row> sorted_;
  std::vector<double> partWeights_;
  std::vector<std::uint32_t> partsDone_;
  std::vector<std::uint32_t> places_;  ///< By answer. All zero between calls.
  std::vector<Part> parts_;
};

}  // namespace costwise::cases
