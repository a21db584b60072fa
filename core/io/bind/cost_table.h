#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/columns/cost_columns.h"
#include "io/sheet/amounts.h"
#include "io/text/text.h"

namespace costwise {

/// One row. The cells are as written, and the values are those that read.
struct CostRow {
  std::string_view written;
  Cell name;  ///< A row with an answer and no name has the name of the row above.
  Cell cost;
  Cell probability;
  Cell state;
  Cell answer;
  Cell needs;
  std::vector<std::string> others = {};  ///< Under `CostTable::otherColumns`.

  std::optional<Referent> referent = std::nullopt;      ///< Missing when no variable has this name.
  std::optional<std::uint32_t> repeats = std::nullopt;  ///< The first row of the same name.
  std::optional<double> costValue = std::nullopt;
  std::optional<double> probabilityValue = std::nullopt;
  std::string unit = {};  ///< Of the cost, where the table gives one.
  bool isDuration = false;
  /// These two count only if the row is used.
  std::vector<Diagnostic> faults = {};
  std::vector<Diagnostic> doubts = {};
  /// The loader has a use for this repeated or unmatched row: as an answer, or a set-up step.
  bool isClaimed = false;
  std::vector<Cell> accuracy = {};  ///< Under `CostColumns::accuracy`.

  bool isHidden() const { return equalsIgnoringCase(cost.text, "hidden"); }
  std::string_view placeOf(const Cell& cell) const {
    return cell.written.empty() ? written : cell.written;
  }
};

struct CostTable {
  std::vector<std::string_view> notes;  ///< Titles, comments and rows of totals.
  Cell answerHeading;                   ///< Empty without such a column.
  Cell needsHeading;
  std::vector<Cell> accuracyHeadings = {};
  std::vector<CostRow> rows = {};
  std::vector<std::string> otherColumns = {};
  TableReading reading = {};
  bool couldBeList = false;  ///< Lines such as "1,5" could also be costs with decimal commas.
  /// Faults in single rows, by line, from `settleRows`. An editor can show the rest.
  std::vector<Diagnostic> errors = {};
};

/// Reads a cost table in any of the forms of docs/cost-tables.md, and keeps every row. Throws
/// `InputError` when its layout cannot be made out: a `TableRefusal` once it has columns.
CostTable readCostTable(Source& source, const VariableIndex& variables, const TableChoices& choices,
                        std::optional<bool> hasHeader);

/// Fills in the values that read, and the faults and doubts of each row.
void readValues(const CostColumns& layout, std::span<CostRow> rows);

/// Takes the column of answers or of needs for remarks: warns that it is not used, and moves it
/// among the other columns.
void setColumnAside(Source& source, CostTable& table, ColumnRole role);

/// Judges the rows once the loader has claimed those that it can use. An unclaimed repeat is an
/// error, and so is a likely slip for a variable without a row; other extra rows earn one warning.
/// Afterwards a row that is not to be used has no referent.
void settleRows(Source& source, CostTable& table, const VariableIndex& variables);

}  // namespace costwise
