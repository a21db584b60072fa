#pragma once

#include <array>
#include <optional>
#include <vector>

#include "io/sheet/head.h"

namespace costwise {

/// The one reader of cost tables and tables of cases. It finds the dialect and the header on the
/// first rows, and then hands out the rows of data one at a time, so that no grid need be held.
/// Every other line is blank, a comment, or reported in a warning.
class Sheet {
 public:
  /// The rows of one kind so far.
  struct Tally {
    std::string_view first;
    std::size_t rows = 0;
    std::size_t lines = 0;

    void add(const Row& row);
    /// "This line, like 2 more,"
    std::string subject() const;
  };

  /// `hasHeader` is what the user says, if anything.
  Sheet(Source& source, const Vocabulary& vocabulary, std::optional<bool> hasHeader = std::nullopt);

  /// Takes the next row of data. After the last it reports what was skipped, and returns false.
  bool next(Row& row);

  Dialect dialect() const { return dialect_; }
  const Header& header() const { return header_; }
  /// The line of the header from 1, or 0 without one.
  std::uint32_t headerLine() const { return source_.placeOf(header_.row.written).line; }
  /// The titles, comments and totals so far.
  const std::vector<std::string_view>& notes() const { return notes_; }
  const Tally& tally(RowKind kind) const { return tallies_.at(static_cast<std::size_t>(kind)); }

 private:
  bool take(Row& row);
  RowKind kindOf(const Row& row);
  bool repeatsHeader(const Row& row) const;
  RowKind kindAmongNames(const Row& row);
  RowKind kindAmongCases(const Row& row) const;
  bool isLastRow(const Row& row) const;
  void checkQuotations(const Row& row);
  void count(const Row& row);
  void report();

  Source& source_;
  const Vocabulary& vocabulary_;
  std::string_view text_ = source_.text();
  Dialect dialect_ = findDialect(text_, vocabulary_);
  RowCutter cutter_{text_, dialect_, vocabulary_};
  std::vector<Row> head_ = cutter_.take(kRowsExamined);
  std::size_t taken_ = 0;  ///< Of `head_`.
  Header header_;
  bool hasSigns_ = holdSigns(head_);
  std::string_view otherHeader_;  ///< One further down that gives the columns other meanings.
  std::vector<std::string_view> notes_;
  std::array<Tally, static_cast<std::size_t>(RowKind::Note) + 1> tallies_;
};

/// Throws if the cell is what a workbook gives for a formula that has no value.
void refuseUncalculated(const Source& source, std::string_view text, std::string_view written);

}  // namespace costwise
