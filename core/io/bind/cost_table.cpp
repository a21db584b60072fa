#include "io/bind/cost_table.h"

#include <algorithm>
#include <unordered_map>

#include "io/formula/typed_formula.h"
#include "io/input_kind.h"
#include "io/limits.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

void refuseOtherThanTable(const Source& source) {
  std::string_view format = foreignFormatOf(source.text());
  const std::string_view start = source.text().substr(0, 100'000);
  if (start.starts_with("p cnf") || start.find("\np cnf") != start.npos)
    format = "a DIMACS formula";
  try {
    Source typed(InputKind::Formula, start);
    if (format.empty() && readTypedFormula(typed).variables.size() > 1 && typed.warnings().empty())
      format = "a formula";
  } catch (const InputError&) {
    // It is no formula, as it should be.
  }
  if (format.empty()) return;
  source.fail({}, "This looks like " + std::string(format) + ", not a cost table.",
              "A cost table has the columns variable, cost and probability.");
}

std::vector<Row> takeRows(const Source& source, Sheet& sheet) {
  std::vector<Row> rows;
  std::size_t cells = 0;
  for (Row row; sheet.next(row); rows.push_back(row)) {
    cells += row.cells.size();
    if (rows.size() < kMaxTableRows && cells <= kMaxTableCells) continue;
    source.fail(row.written,
                "The table is past the limit of " + counted(kMaxTableRows, "row") + " and " +
                    counted(kMaxTableCells, "cell") + ".",
                "Keep only the variables' rows, with their costs and probabilities.");
  }
  return rows;
}

void checkEmptyTable(Source& source, const Sheet& sheet) {
  const std::vector<std::string_view>& notes = sheet.notes();
  if (notes.size() > sheet.tally(RowKind::Comment).rows) {
    source.fail(notes.front(), "No row of this table has a variable and a cost.",
                "Write rows such as \"Pump,5,0.2\": the variable, its cost, its probability.");
  }
  // Rows that are commented out show that the user knows.
  const Header& header = sheet.header();
  if (header.exists() && !notes.empty() && notes.back().data() > header.row.written.data()) return;
  source.warn({}, "The cost table has no rows, so the defaults are used.");
}

/// "1,2,0.5" is a row for variable 1, or the costs of three variables.
void checkOnlyRow(const CostColumns& layout, const Row& row) {
  if (layout.header.exists() || layout.choices.variable || layout.choices.cost ||
      layout.separator == ':' || layout.separator == '=' || layout.name != 0 ||
      !layout.variables.fitsList(row.cells.size()) || !layout.variables.numberIn(row[0].text) ||
      row.count(readAmount) < row.cells.size()) {
    return;
  }
  layout.source.fail(
      row.written, "This could be the row of variable " + row[0].text + ", or a list of costs.",
      "Put the header \"variable,cost,probability\" above a row, or one cost on each line.");
}

/// A title or a comment such as "probabilities in ‰" is too loose to apply.
void warnOfScaleInNotes(const CostColumns& layout, std::span<const std::string_view> notes) {
  const std::size_t column = layout.probability;
  if (column == kNoColumn || layout.chanceUnit != kNoColumn || layout.headingOf(column).scale != 0)
    return;
  for (const std::string_view note : notes.first(std::min(notes.size(), kRowsExamined))) {
    const Heading said = note.starts_with(kWorkbookNote) ? Heading{} : readHeading(note);
    if (said.scale == 0 || (said.scale == -2 && said.role != ColumnRole::Probability)) continue;
    if (countCells(layout.allRows, column, hasScale) > 0) return;
    return layout.source.warn(note, "The scale that this line mentions is not applied.",
                              "If it is that of the probabilities, put it in their heading, as in "
                              "\"probability (‰)\".");
  }
}

void checkList(const CostColumns& layout, bool hasDecimalCommas) {
  const Rows rows = layout.allRows;
  if (rows.empty() || layout.variables.names().empty()) return;
  if (!layout.variables.fitsList(rows.size())) {
    layout.source.fail(
        rows.back().written,
        "The list has " + counted(rows.size(), "value") + ", but the formula has " +
            counted(layout.variables.formula().highestNumber, "variable") + ".",
        "Give one for each variable in order, or put the variable before each cost.");
  }
  if (!hasDecimalCommas) return;
  layout.source.warn(rows.front().written, "These lines are read as costs with decimal commas.",
                     "If each is a variable and a cost, put \"variable,cost\" above them.");
}

/// Finds each row's variable, and the first row that has the same.
void matchRows(const CostColumns& layout, std::span<CostRow> rows) {
  std::unordered_map<std::uint64_t, std::uint32_t> rowOf;
  std::unordered_map<std::string, std::uint32_t> rowNamed;
  for (std::uint32_t index = 0; index < rows.size(); ++index) {
    CostRow& row = rows[index];
    if (layout.name == kNoColumn) {
      row.name.text = std::to_string(index + 1);
      row.referent = Referent{Referent::By::Number, index + 1};
      continue;
    }
    refuseUncalculated(layout.source, row.name.text, row.name.written);
    if (row.name.text.empty() && !row.answer.text.empty() && index > 0)
      row.name.text = rows[index - 1].name.text;
    row.referent = layout.variables.find(row.name.text);
    const std::uint32_t first =
        row.referent ? rowOf.try_emplace(row.referent->identity(), index).first->second
                     : rowNamed.try_emplace(nameKey(row.name.text), index).first->second;
    if (first != index) row.repeats = first;
  }
}

void readRows(const CostColumns& layout, CostTable& table) {
  std::vector<std::size_t> otherColumns;
  for (std::size_t column = 0; column < layout.headings.size(); ++column) {
    const bool isShown = column == layout.costUnit || layout.holdsAccuracy(column);
    if ((layout.uses(column) && !isShown) || layout.titles[column].empty()) continue;
    // Without a row no cell shows where the names are, so their heading does.
    if (layout.rows.empty() && layout.headingOf(column).role == ColumnRole::Name) continue;
    otherColumns.push_back(column);
    table.otherColumns.push_back(layout.titles[column]);
  }
  table.rows.reserve(layout.allRows.size());
  for (const Row& given : layout.allRows) {
    CostRow& row = table.rows.emplace_back(
        CostRow{given.written, given[layout.name], given[layout.cost], given[layout.probability],
                given[layout.state], given[layout.answer], given[layout.needs]});
    for (const std::size_t column : otherColumns) {
      if (column < given.cells.size()) row.others.push_back(given[column].text);
    }
    for (const std::size_t column : layout.accuracy) row.accuracy.push_back(given[column]);
  }
  matchRows(layout, table.rows);
  readValues(layout, table.rows);
}

}  // namespace

CostTable readCostTable(Source& source, const VariableIndex& variables, const TableChoices& choices,
                        std::optional<bool> hasHeader) {
  refuseOtherThanTable(source);
  const CostVocabulary vocabulary(variables, choices);
  Sheet sheet(source, vocabulary, hasHeader);
  const std::vector<Row> rows = takeRows(source, sheet);
  CostColumns layout{source, variables, choices, sheet.header(), sheet.dialect().mark, rows};
  findCostColumns(layout);

  const Row& header = layout.header.row;
  CostTable table{sheet.notes(), header[layout.answer], header[layout.needs]};
  for (const std::size_t column : layout.accuracy) table.accuracyHeadings.push_back(header[column]);
  table.reading = {choices.costSheets, layout.titles};
  table.reading.headerLine = sheet.headerLine();
  for (const CostRole& one : kCostRoles) {
    if (layout.*one.column >= layout.titles.size()) continue;
    table.reading.roles.push_back({one.name, static_cast<std::uint32_t>(layout.*one.column + 1)});
  }
  for (std::size_t role = 0; role < layout.accuracy.size(); ++role) {
    const std::size_t column = layout.accuracy[role];
    if (column != kNoColumn)
      table.reading.roles.push_back({kAccuracyRoles[role], static_cast<std::uint32_t>(column + 1)});
  }
  const auto isDecimal = [](const Row& row) {
    return row.cells.size() <= 2 && row.written.find(',') != std::string::npos &&
           readAmount(row.written);
  };
  table.couldBeList = !layout.header.exists() && variables.fitsList(rows.size()) &&
                      std::all_of(rows.begin(), rows.end(), isDecimal);
  try {
    if (rows.empty()) checkEmptyTable(source, sheet);
    if (rows.size() == 1) checkOnlyRow(layout, rows.front());
    checkRowShapes(layout);
    checkCostColumns(layout);
    warnOfScaleInNotes(layout, table.notes);
    if (layout.name == kNoColumn) checkList(layout, table.couldBeList);
    readRows(layout, table);
  } catch (const InputError& error) {
    throw TableRefusal(error, std::move(table.reading));
  }
  return table;
}

}  // namespace costwise
