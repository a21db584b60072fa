#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "model/error.h"

namespace costwise {

/// A column as the user names it: a heading, a number from 1, or "none" for an optional one. Text
/// of digits that heads no column counts as a number. Without a value the reader decides.
using ColumnChoice = std::optional<std::variant<std::string, std::uint32_t>>;

/// The workbook that a table was taken from. Both are empty for plain text.
struct Sheets {
  std::string chosen = {};
  std::vector<std::string> all = {};
};

/// What the user says about the cost table and the table of cases.
struct TableChoices {
  ColumnChoice variable = std::nullopt;
  ColumnChoice cost = std::nullopt;
  ColumnChoice probability = std::nullopt;
  ColumnChoice state = std::nullopt;
  ColumnChoice outcome = std::nullopt;
  ColumnChoice weight = std::nullopt;
  Sheets costSheets = {};
  Sheets caseSheets = {};
  /// Whether the table of cases, or else the cost table, has a header.
  std::optional<bool> header = std::nullopt;
  /// Cases that are written differently, as RR and Rr or 1.1 and 1.10, have different values.
  bool exactValues = false;
};

/// Which sheet and column became what.
struct TableReading {
  struct Role {
    std::string name;      ///< Its plain heading, such as cost, needs, sensitivity or outcome.
    std::uint32_t column;  ///< From 1.
  };

  Sheets sheets = {};
  std::vector<std::string> columns = {};  ///< Their headings; "" without one.
  std::vector<Role> roles = {};
  /// For a table of cases: how many rows it has, and the cells of the first few.
  std::uint32_t rowCount = 0;
  std::vector<std::vector<std::string>> firstRows = {};
  std::uint32_t headerLine = 0;  ///< From 1, or 0 without a header.
};

/// A fault in a table whose columns were made out, so that the user can choose among them.
class TableRefusal : public InputError {
 public:
  TableRefusal(const InputError& error, TableReading reading)
      : InputError(error), reading_(std::move(reading)) {}

  const TableReading& reading() const { return reading_; }

 private:
  TableReading reading_;
};

}  // namespace costwise
