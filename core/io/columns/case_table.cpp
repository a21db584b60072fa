#include "io/columns/case_table.h"

#include <algorithm>
#include <unordered_map>

#include "io/columns/column_choice.h"
#include "io/input_kind.h"
#include "io/limits.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kRowsPreviewed = 40;
/// Up to so many values are found faster by comparing than by hashing.
constexpr std::size_t kFewValues = 8;

/// Counts lines before any is read, so that a table past a limit is refused at once.
void checkSize(const Source& source, std::size_t width) {
  std::size_t lines = 0;
  for (std::string_view rest = source.text(); !rest.empty() && lines <= kMaxCaseRows + 1;) {
    lines += isBlankLine(takeLine(rest)) ? 0 : 1;
  }
  const bool isLong = lines > kMaxCaseRows + 1;
  if (!isLong && std::uint64_t{lines} * width <= kMaxCaseCells) return;
  source.fail({},
              "The table of cases is past the limit of " +
                  (isLong ? counted(kMaxCaseRows, "row") : counted(kMaxCaseCells, "cell")) + ".",
              "Write equal rows once, with their number under \"count\".");
}

using ValueIds = std::unordered_map<std::string, std::uint32_t>;

/// The number of `text` among the column's values, or that which it is to have as a new one.
std::uint32_t idOf(const std::string& text, const CaseColumn& column, ValueIds& later) {
  const std::size_t known = column.values.size();
  for (std::uint32_t id = 0; id < std::min(known, kFewValues); ++id) {
    if (column.values[id] == text) return id;
  }
  return known < kFewValues ? known : later.try_emplace(text, known).first->second;
}

/// Keeps each spelling once, and a number for each cell.
void addCase(Source& source, const Row& row, CaseTable& table, std::span<ValueIds> ids) {
  const std::size_t width = table.columns.size();
  if (row.cells.size() > width) {
    source.fail(row.cells.back().written,
                "This row has " + counted(row.cells.size(), "cell") + ", but the first has " +
                    std::to_string(width) + ".",
                "Give every row one cell for each column. A cell that holds the separator, "
                "such as a number with a decimal comma, goes in quotes.");
  }
  const bool isShown = table.reading.rowCount++ < kRowsPreviewed;
  if (isShown) table.reading.firstRows.emplace_back().reserve(width);
  for (std::size_t index = 0; index < width; ++index) {
    CaseColumn& column = table.columns[index];
    const auto& [text, written] = row[index];
    if (isShown) table.reading.firstRows.back().push_back(text);
    if (column.cells.emplace_back(idOf(text, column, ids[index])) < column.values.size()) continue;
    column.values.push_back(text);
    column.firstAt.push_back(written.data() == nullptr ? row.written : written);
    if (written.starts_with('"') && !written.substr(1).ends_with('"')) {
      source.warn(written, "This cell opens a quotation mark and does not end with one.",
                  "It is read as it stands. Close the quotation, or take the mark out.");
    }
  }
}

CaseTable collectCases(Source& source, Sheet& sheet) {
  const Header& header = sheet.header();
  Row row;
  if (!sheet.next(row)) {
    source.fail(header.row.written, "The table of cases has no rows.", "Give a row for each case.");
  }
  const Row first = header.exists() ? header.row : row;
  checkSize(source, first.width);
  CaseTable table{std::vector<CaseColumn>(first.width), {.headerLine = sheet.headerLine()}};
  for (std::size_t index = 0; index < first.width; ++index) {
    table.reading.columns.push_back(header.row[index].text);
    table.columns[index].namedAt = header.row[index].written;
  }
  std::vector<ValueIds> ids(first.width);
  Sheet::Tally shortRows;
  do {
    if (row.width < first.cells.size()) shortRows.add(row);
    addCase(source, row, table, ids);
  } while (sheet.next(row));
  if (shortRows.rows == 0) return table;
  source.warn(shortRows.first,
              shortRows.subject() + " has fewer cells than the first row, so its last are empty.",
              "If a cell is missing further left, put it in.");
  return table;
}

/// A join of two tables heads two columns alike, which does no harm unless the rules name one.
void nameColumns(Source& source, CaseTable& table, const CaseVocabulary& vocabulary) {
  std::vector<std::string>& headings = table.reading.columns;
  std::unordered_set<std::string> taken;
  for (const std::string& heading : headings) taken.insert(nameKey(heading));
  std::unordered_map<std::string, std::size_t> timesSeen;
  for (std::size_t index = 0; index < headings.size(); ++index) {
    CaseColumn& column = table.columns[index];
    std::string& heading = headings[index];
    if (heading.size() > kMaxNameBytes) {
      source.fail(column.namedAt,
                  "This heading is past the limit of " + counted(kMaxNameBytes, "byte") + ".",
                  "Shorten it.");
    }
    column.name = heading;
    const std::size_t times = ++timesSeen[nameKey(heading)];
    if (times == 1 && !heading.empty()) continue;
    column.name =
        heading.empty() ? std::to_string(index + 1) : heading + " (" + std::to_string(times) + ")";
    while (!taken.insert(nameKey(column.name)).second) column.name.insert(0, "column ");
    if (heading.empty()) continue;
    const std::string cause = "Two columns are headed " + inQuotes(heading);
    const std::string remedy = "Give each column a heading of its own.";
    if (vocabulary.isTest(heading) || isOneOf(heading, "outcome weight count"))
      source.fail(column.namedAt, cause + ".", remedy);
    source.warn(column.namedAt, cause + ", so this one is called " + inQuotes(column.name) + ".",
                remedy);
    heading = column.name;
  }
}

}  // namespace

std::size_t CaseColumn::numberCount() const {
  return numbers.size() - std::count(numbers.begin(), numbers.end(), std::nullopt);
}

const CaseColumn* CaseTable::find(CaseColumn::Role role) const {
  const auto found = std::find_if(columns.begin(), columns.end(),
                                  [&](const CaseColumn& one) { return one.role == role; });
  return found == columns.end() ? nullptr : &*found;
}

CaseVocabulary::CaseVocabulary(const TableChoices& choices, std::span<const std::string> tests) {
  // Where another heading is chosen, "Outcome" may as well start a note.
  if (!choices.outcome || allDigits(choiceAsText(choices.outcome))) known_.insert("outcome");
  for (const std::string& test : tests) tests_.insert(caselessKey(test));
  known_.insert(tests_.begin(), tests_.end());
  for (const ColumnChoice& choice : {choices.outcome, choices.weight}) {
    if (choice && !choosesNone(choice)) known_.insert(caselessKey(choiceAsText(choice)));
  }
}

bool CaseVocabulary::isTest(std::string_view heading) const {
  return tests_.contains(caselessKey(heading));
}

/// A word that comes again below is an answer. A note may name the outcome, but is narrower.
int CaseVocabulary::meritAsHeader(Rows rows) const {
  const Row& top = rows.front();
  int merit = 0;
  bool isSure = false;
  for (std::size_t column = 0; column < top.cells.size() && merit < 2; ++column) {
    const std::string& text = top[column].text;
    const bool isKnown = !allDigits(text) && known_.contains(caselessKey(text));
    if (!isKnown && !isOneOf(text, "outcome class weight weights count counts probability"))
      continue;
    const auto isEcho = [&](const Row& row) {
      return row.isData() && row[column].text == text && !hasSameCells(row, top);
    };
    if (std::any_of(rows.begin() + 1, rows.end(), isEcho)) continue;
    ++merit;
    isSure = isSure || isKnown;
  }
  const auto isWider = [&](const Row& row) {
    return row.isData() && row.cells.size() > top.cells.size();
  };
  const bool standsApart = rows.size() > 1 && rows[1].followsBlank;
  const bool fits = !standsApart && std::none_of(rows.begin(), rows.end(), isWider) &&
                    (top.filled() > 1 || rows.back().filled() == 1) && !top[0].text.ends_with(':');
  return merit == 0 ? 0 : isSure && fits ? kSureMerit : top.filled() > 1 ? 2 : 0;
}

CaseTable readCaseTable(Source& source, const TableChoices& choices,
                        std::span<const std::string> tests) {
  std::string_view format = foreignFormatOf(source.text());
  for (const std::string_view mark : {"\n@attribute ", "\n@ATTRIBUTE "}) {
    if (source.text().substr(0, 100'000).find(mark) != format.npos) format = "Weka's ARFF";
  }
  if (!format.empty()) {
    source.fail({}, "This looks like " + std::string(format) + ", not a table of cases.",
                "Save it as CSV, with a row for each case and a column for each test.");
  }
  const CaseVocabulary vocabulary(choices, tests);
  Sheet sheet(source, vocabulary, choices.header);
  CaseTable table = collectCases(source, sheet);
  table.reading.sheets = choices.caseSheets;
  try {
    nameColumns(source, table, vocabulary);
    findCaseColumns(source, table, sheet, vocabulary, choices);
  } catch (const InputError& error) {
    throw TableRefusal(error, std::move(table.reading));
  }
  return table;
}

}  // namespace costwise
