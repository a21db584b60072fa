#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "io/columns/column_choice.h"
#include "io/columns/variable_index.h"
#include "io/sheet/headings.h"
#include "io/sheet/sheet.h"

namespace costwise {

/// The variables that name a cost table's rows, and the headings of its columns.
class CostVocabulary : public Vocabulary {
 public:
  CostVocabulary(const VariableIndex& variables, const TableChoices& choices)
      : variables_(variables), choices_(choices) {}

  int meritAsHeader(Rows rows) const override;
  bool namesRows() const override { return true; }
  Match match(std::string_view cell) const override;
  bool fitsList(std::size_t length) const override { return variables_.fitsList(length); }

 private:
  const VariableIndex& variables_;
  const TableChoices& choices_;
};

/// A cost table's rows, and which of their columns holds what.
struct CostColumns {
  Source& source;
  const VariableIndex& variables;
  const TableChoices& choices;
  const Header& header;
  char separator;
  Rows allRows;
  Rows rows = allRows.first(std::min(allRows.size(), kRowsExamined));  ///< These decide.

  std::vector<Heading> headings = {};    ///< One for each cell of the header.
  std::vector<std::string> titles = {};  ///< One for each column; "" without a heading.
  bool isChosen = false;                 ///< No heading is known, but the user has chosen a column.

  std::size_t name = kNoColumn;  ///< Without one, the rows are in the order of the variables.
  std::size_t cost = kNoColumn;
  std::size_t probability = kNoColumn;
  std::size_t state = kNoColumn;
  std::size_t answer = kNoColumn;
  std::size_t needs = kNoColumn;
  std::size_t costUnit = kNoColumn;    ///< Each row's currency or unit of time.
  std::size_t chanceUnit = kNoColumn;  ///< Each row's scale, such as %.
  /// The columns "sensitivity", "specificity" and "detects", unless it has neither of the first
  /// two.
  std::vector<std::size_t> accuracy = {};

  bool holdsAccuracy(std::size_t column) const {
    return std::find(accuracy.begin(), accuracy.end(), column) != accuracy.end();
  }
  Heading headingOf(std::size_t column) const {
    return column < headings.size() ? headings[column] : Heading{};
  }
  bool uses(std::size_t column) const {
    return column == name || column == costUnit || column == chanceUnit || holdsValues(column);
  }
  bool holdsValues(std::size_t column) const {
    return column == cost || column == probability || column == state || column == answer ||
           column == needs || holdsAccuracy(column);
  }
  /// `"Price"`, or `column 3` for one without a heading.
  std::string called(std::size_t column) const;
  /// How many of the rows have a state of their variable's node in `column`.
  std::size_t statesIn(std::size_t column) const;
};

struct CostRole {
  const char* name;
  ColumnRole role;
  std::size_t CostColumns::*column;
  ColumnChoice TableChoices::*choice = nullptr;
};

inline constexpr CostRole kCostRoles[] = {
    {"variable", ColumnRole::Name, &CostColumns::name, &TableChoices::variable},
    {"cost", ColumnRole::Cost, &CostColumns::cost, &TableChoices::cost},
    {"probability", ColumnRole::Probability, &CostColumns::probability, &TableChoices::probability},
    {"state", ColumnRole::State, &CostColumns::state, &TableChoices::state},
    {"answer", ColumnRole::Answer, &CostColumns::answer},
    {"needs", ColumnRole::Needs, &CostColumns::needs},
};

/// The roles of `CostColumns::accuracy`, in its order.
inline constexpr const char* kAccuracyRoles[] = {"sensitivity", "specificity", "detects"};

/// Gives the columns their most likely roles, which may still be faulty.
void findCostColumns(CostColumns& layout);

/// Throws when a separator inside a number has cut it in two, or a cell stands under no heading.
void checkRowShapes(const CostColumns& layout);

/// Only an exact heading, or the user's choice, makes a column's meaning certain. This warns of
/// every other reading and of what is left unused. It throws where a guess could invert a value.
void checkCostColumns(const CostColumns& layout);

}  // namespace costwise
