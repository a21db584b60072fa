#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "io/sheet/amounts.h"
#include "io/sheet/head.h"
#include "io/sheet/headings.h"
#include "io/text/text.h"

namespace costwise {
namespace {

using Kind = Dialect::Kind;

constexpr std::size_t kRowsMeasured = 50;
constexpr std::size_t kBytesMeasured = 1'000'000;
constexpr std::size_t kMostRowsAcross = 6;

/// Of two that do as well, the earlier wins: "1,5;2,5" has two cells.
constexpr Dialect kDialects[] = {
    {Kind::Delimited, '\t'}, {Kind::Delimited, ';'}, {Kind::Delimited, '|'}, {Kind::Delimited, ','},
    {Kind::Labelled, ':'},   {Kind::Labelled, '='},  {Kind::Aligned, ' '},   {Kind::Words, ' '},
};

/// How one dialect does on the first rows.
struct Trial {
  Dialect dialect;
  std::vector<Row> rows = {};  ///< Without comments.
  std::size_t named = 0;       ///< Rows with a name of their own.
  std::size_t sense = 0;       ///< Points for those, for rows of numbers, and for the header.
  std::size_t alike = 0;       ///< Rows that are cut like most.
  std::size_t shape = 0;       ///< A point for a row that is cut, and one if it is cut like most.
};

/// Whether a row has numbers, and no cell ends in one or in a separator, as "Pump;1" does.
bool hasFreeNumbers(const Row& row, const Vocabulary& vocabulary) {
  const auto holdsOne = [&](const Cell& cell) {
    const std::string_view text = cell.text;
    const std::size_t last = text.find_last_of(" \t,;|:=");
    return last != text.npos && !cell.written.starts_with('"') && !readAmount(text) &&
           (last + 1 == text.size() || readAmount(text.substr(last + 1))) &&
           !vocabulary.knows(text);
  };
  return row.holdsNumber() && std::none_of(row.cells.begin(), row.cells.end(), holdsOne);
}

Trial tryDialect(std::string_view text, Dialect dialect, const Vocabulary& vocabulary) {
  Trial trial{dialect, RowCutter(text, dialect, vocabulary).take(kRowsMeasured)};
  std::erase_if(trial.rows, [](const Row& row) { return !row.isData() || countsRows(row); });
  const bool isLoose = dialect.kind != Kind::Delimited;
  std::map<std::size_t, std::size_t> rowsOfWidth;
  std::set<std::string_view> names;
  int merit = 0;
  for (Rows rest = trial.rows; !rest.empty(); rest = rest.subspan(1)) {
    const Row& row = rest.front();
    if (row.width < 2) continue;
    ++trial.shape;
    ++rowsOfWidth[row.width];
    const bool isSound = vocabulary.namesRows() && hasFreeNumbers(row, vocabulary);
    trial.sense += isSound ? 2 : 0;
    // Half of a number may pass for a name's number, and the first word of prose for a name.
    const bool mayBeNamed = readAmount(row[0].text)
                                ? isSound && !isUnit(row[1].text.substr(0, row[1].text.find(' ')))
                                : isSound || dialect.mark != ' ';
    if (mayBeNamed && vocabulary.isNamed(row)) names.insert(row.label());
    // Spaces and commas cut a title as readily as a header. pandas puts a word under the header.
    const bool skips = rest.size() > 2 && rest[1].width == 1 && rest[2].width == row.width + 1;
    const Row& next = skips && isLoose ? rest[2] : rest[rest.size() > 1 ? 1 : 0];
    const bool linesUp = rest.size() == 1
                             ? trial.rows.size() == 1
                             : next.width >= row.width - (isLoose ? 0 : 1) && next.width > 1 &&
                                   (!isLoose || !vocabulary.namesRows() || next.holdsNumber());
    if (linesUp && names.size() < 2 && merit < Vocabulary::kSureMerit && !isSound)
      merit = std::max(merit, vocabulary.meritAsHeader(rest));
  }
  std::size_t& alike = trial.alike;
  for (const auto& [width, count] : rowsOfWidth) {
    if (count >= alike) trial.dialect.width = width;
    alike = std::max(alike, count);
  }
  trial.dialect.isEven = 4 * alike >= 3 * trial.rows.size();
  trial.named = names.size();
  trial.sense += 2 * names.size() + merit;
  trial.shape = 2 * trial.shape > trial.rows.size() ? trial.shape + alike : 0;
  return trial;
}

/// Tabs that line columns up come in runs, so that full rows differ in length.
bool padsWithTabs(Rows rows) {
  std::map<std::size_t, std::multiset<std::size_t>> lengthsByFilled;
  for (const Row& row : rows) {
    const bool headsIndex =
        row[0].text.empty() && !row.holdsNumber() && !rows.back()[0].text.empty();
    lengthsByFilled[row.filled() + (headsIndex ? 1 : 0)].insert(row.cells.size());
  }
  const auto& [filled, lengths] = *lengthsByFilled.rbegin();
  return *lengths.begin() != *lengths.rbegin() && 2 * lengths.size() >= rows.size() &&
         (filled > 2 || !rows.front().holdsNumber());
}

/// Whether lines such as "1,5" and "1 250" are one number each, and not a name's number and a cost.
bool isListOfNumbers(const Trial& cut, const Vocabulary& vocabulary) {
  const auto isOne = [](const Row& row) { return readAmount(row.written).has_value(); };
  const auto first = std::find_if(cut.rows.begin(), cut.rows.end(), isOne);
  const Rows numbers = Rows(cut.rows).subspan(first - cut.rows.begin());
  if (numbers.empty() || !std::all_of(numbers.begin(), numbers.end(), isOne) ||
      (cut.rows.size() < kRowsMeasured && !vocabulary.fitsList(numbers.size()))) {
    return false;
  }
  if (first != cut.rows.begin()) {
    const Row& above = *(first - 1);
    if (above.width > 1 && cut.dialect.mark == ',' && !isUnit(above[1].text)) return false;
    if (cut.dialect.mark != ' ' && isValueRole(readHeading(above.written).role)) return true;
  }
  const auto isWhole = [](const Row& row) { return row.width == 1; };
  return std::any_of(numbers.begin(), numbers.end(), isWhole) || 2 * cut.named < numbers.size();
}

std::optional<Dialect> takeDeclaredDialect(std::string_view& text) {
  std::string_view rest = text.substr(std::min(text.find_first_not_of("\n "), text.size()));
  std::string_view line = takeLine(rest);
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || !equalsIgnoringCase(line.substr(0, 4), "sep=")) return std::nullopt;
  if (isDigit(line[4]) || static_cast<unsigned char>(line[4]) >= 0x80) return std::nullopt;
  text = rest;
  if (line.substr(4, 2) == "\\t") return Dialect{Kind::Delimited, '\t'};
  return Dialect{line[4] == ' ' ? Kind::Words : Kind::Delimited, line[4]};
}

std::vector<Row> transposed(Rows rows) {
  std::vector<Row> turned;
  for (std::size_t column = 0; column < rows.size(); ++column) {
    const Row& row = rows[column];
    turned.resize(std::max(turned.size(), row.cells.size()));
    for (std::size_t index = 0; index < row.cells.size(); ++index) {
      if (row[index].text.empty()) continue;
      Row& target = turned[index];
      if (target.cells.empty()) target.written = row[index].written;
      target.cells.resize(column);
      target.cells.push_back(row[index]);
      target.width = column + 1;
    }
    turned[row.firstFilled()].lines += row.lines;
  }
  std::erase_if(turned, [](const Row& row) { return row.cells.empty(); });
  return turned;
}

/// Any grid of numbers can be turned, so it takes names in a row, headings down, or a single line.
bool standsAcross(Rows rows, const Vocabulary& vocabulary) {
  const Row& top = rows.front();
  if (rows.size() == 1 && top.allFilled(readAmount)) {
    const bool hasChance = readAmount(top[2].text).value_or(Amount{}).value <= 1;
    return top.filled() > 3 || !vocabulary.knows(top.label()) ||
           (!hasChance && vocabulary.fitsList(3));
  }
  const auto isValued = [](const Row& row) { return row.count(readAmount) > 1; };
  const auto isNamed = [&](const Row& row) {
    return vocabulary.namesIn(row) > 0 && row.holdsNumber();
  };
  const std::size_t names = vocabulary.namesIn(top);
  return std::any_of(rows.begin(), rows.end(), isValued) &&
         std::none_of(rows.begin(), rows.end(), isNamed) &&
         ((names > 1 && 2 * names > top.filled()) ||
          vocabulary.meritAsHeader(transposed(rows)) > vocabulary.meritAsHeader(rows));
}

}  // namespace

Dialect findDialect(std::string_view& text, const Vocabulary& vocabulary) {
  const std::optional<Dialect> declared = takeDeclaredDialect(text);
  const std::string_view sample = text.substr(0, kBytesMeasured);
  if (declared) return tryDialect(sample, *declared, vocabulary).dialect;
  const bool namesRows = vocabulary.namesRows();
  Trial best{{.width = 1}};
  for (const Dialect dialect : kDialects) {
    const bool isLoose = dialect.kind != Kind::Delimited;
    const auto holds = [&](auto mark) { return sample.find(mark) != sample.npos; };
    if (!holds(dialect.mark) && !(dialect.mark == '|' && (holds("│") || holds("┆")))) continue;
    // Spaces and colons also stand inside cells, so only names can speak for them against a mark.
    const bool hasMark = best.dialect.kind == Kind::Delimited;
    if (isLoose && !namesRows && (hasMark || dialect.kind == Kind::Labelled)) continue;
    Trial trial = tryDialect(sample, dialect, vocabulary);
    // Single spaces have to cut more columns, or clearly more rows, than wide gaps do.
    const bool isEvener =
        !isLoose || best.shape == 0
            ? trial.shape > best.shape
            : !namesRows &&
                  trial.alike >= best.alike + (trial.dialect.width > best.dialect.width ? 0 : 2);
    // A title such as "Report 2024" makes a little sense as words.
    const bool mayBeTitle =
        namesRows && dialect.mark == ' ' && best.sense > 0 && trial.named <= best.named;
    if (trial.sense > best.sense + (mayBeTitle ? 3 : 0) ||
        (trial.sense == best.sense && isEvener && !mayBeTitle))
      best = std::move(trial);
  }
  if (!namesRows) return best.dialect;
  if (best.dialect.mark == '\t' && padsWithTabs(best.rows))
    return {Kind::Aligned, ' ', best.dialect.width};
  return isListOfNumbers(best, vocabulary) ? Dialect{.width = 1} : best.dialect;
}

void turnIfAcross(std::vector<Row>& rows, const Vocabulary& vocabulary) {
  std::size_t widest = 0;
  for (const Row& row : rows) widest = std::max(widest, row.isData() ? row.filled() : 0);
  // Above a row of names all is prose, however wide it is.
  const auto names = std::find_if(rows.begin(), rows.end(), [&](const Row& row) {
    return row.isData() && (vocabulary.namesIn(row) > 0 || !isRemark(row, vocabulary));
  });
  const bool hasNames = names != rows.end() && vocabulary.namesIn(*names) > 1;
  std::vector<Row> others;
  std::vector<Row> table;
  for (auto at = rows.begin(); at != rows.end(); ++at) {
    Row row = *at;
    if (row.isData() && holdsOnlyDashes(row)) row.kind = RowKind::Rule;
    const bool isProse =
        row.filled() == 1 ? table.empty() || isRemark(row, vocabulary)
                          : isRemark(row, vocabulary) && vocabulary.meritAsHeader({&row, 1}) <= 2;
    if (row.isData() && ((isProse && row.filled() < widest) || (hasNames && at < names)))
      row.kind = RowKind::Note;
    (row.isData() ? table : others).push_back(std::move(row));
    if (table.size() > kMostRowsAcross) return;
  }
  if (table.empty() || widest < 2 || !standsAcross(table, vocabulary)) return;
  rows = std::move(others);
  for (Row& row : transposed(table)) rows.push_back(std::move(row));
}

}  // namespace costwise
