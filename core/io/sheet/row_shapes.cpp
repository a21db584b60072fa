// What a row looks like, on its own or beside one other.
#include <algorithm>

#include "io/sheet/amounts.h"
#include "io/sheet/head.h"
#include "io/sheet/headings.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kLongestGroup = 200;

bool isSameCell(const Cell& one, const Cell& other) {
  return one.text.size() == other.text.size() && caselessKey(one.text) == caselessKey(other.text);
}

/// "name, per run, of false" below "Test, Cost, Probability".
bool addsToHeadings(const Row& upper, const Row& lower) {
  const std::size_t first = upper.firstFilled();
  const auto isValue = [](std::string_view text) {
    return readHeading(text).isExact && isValueRole(readHeading(text).role);
  };
  return readHeading(upper[first].text).role == ColumnRole::Name &&
         readHeading(lower[first].text).role == ColumnRole::Name && lower.filled() > 1 &&
         upper.count(isValue) > 0 && lower.count(isValue) == 0;
}

}  // namespace

bool continuesHeader(const Row& upper, const Row& lower, const Vocabulary& vocabulary) {
  const auto isName = [&](std::string_view text) { return vocabulary.knows(text); };
  if (!upper.isData() || !lower.isData() || lower.followsBlank || lower.holdsNumber() ||
      lower.count(isName) > 0) {
    return false;
  }
  if (isUnitRow(lower)) return true;
  const std::size_t first = std::min(upper.firstFilled(), lower.firstFilled());
  if (upper.filled() == 1) {
    // One word over a column of values qualifies it, as "Failure" does over "cost".
    const std::size_t column = upper.firstFilled();
    const std::string& word = upper[column].text;
    return column > first && !upper.holdsNumber() && wordsOfHeading(word).size() == 1 &&
           readHeading(word).role == ColumnRole::Other &&
           isValueRole(readHeading(lower[column].text).role);
  }
  if (upper.holdsNumber() || upper.written == lower.written) return false;
  if (addsToHeadings(upper, lower)) return true;
  return upper[first].text.empty() ||
         (lower.filled() > (lower[first].text.empty() ? 0 : 1) &&
          (lower[first].text.empty() || upper[first].text == lower[first].text));
}

void joinInto(Row& upper, const Row& lower) {
  upper.cells.resize(std::max(upper.cells.size(), lower.cells.size()));
  upper.width = std::max(upper.width, lower.width);
  const bool givesUnits = isUnitRow(lower);
  std::string group;
  for (std::size_t column = 0; column < upper.cells.size(); ++column) {
    Cell& cell = upper.cells[column];
    const Cell& below = lower[column];
    if (!cell.text.empty()) group = cell.text;
    if (below.text.empty() || below.text == cell.text || isOneOf(below.text, "- – unit units")) {
      group.clear();
      continue;
    }
    if (cell.text.empty()) cell.written = below.written;
    const bool isBare = givesUnits && below.text.front() != '(' && below.text.front() != '[';
    cell.text = isBare ? '(' + below.text + ')' : below.text;
    if (!group.empty()) cell.text.insert(0, group + ' ');
    if (givesUnits || group.size() > kLongestGroup) group.clear();
  }
}

bool isUnitRow(const Row& row) {
  return row.allFilled([](std::string_view text) {
    const bool isBracketed = (text.starts_with('(') && text.ends_with(')')) ||
                             (text.starts_with('[') && text.ends_with(']'));
    return isUnit(text) || isMeasure(text) || isOneOf(text, "- – unit units 0-1 0..1 0–1 °c °f") ||
           (isBracketed && text.find_first_of(",.") == text.npos) || isOneOf(text, "(0..1) [0..1]");
  });
}

bool isRemark(const Row& row, const Vocabulary& vocabulary) {
  const std::string_view first = row.label();
  if (row.holdsNumber() || vocabulary.knows(first)) return false;
  // "B;5" in a table with commas is a row that did not split, and so is "Pmup 5".
  const std::size_t split = first.find_last_of(",;:=\t ");
  if (split == first.npos) return true;
  const std::string_view start = first.substr(0, first.find_first_of(",;:=\t "));
  const bool isShort = std::count(first.begin(), first.end(), ' ') < 2 &&
                       (start.size() == first.size() || first[start.size()] != ':');
  return !readAmount(first.substr(split + 1)) ||
         !(isShort || vocabulary.knows(start) || vocabulary.knows(first.substr(0, split)));
}

bool holdsOnlyDashes(const Row& row) {
  return row.allFilled([](std::string_view text) {
    return text.find_first_not_of("-=:+") == text.npos && text.find_first_of("-=") != text.npos;
  });
}

bool holdSigns(Rows rows) {
  const auto isWord = [](std::string_view text) {
    return text.find_first_not_of("+-") != text.npos;
  };
  return std::any_of(rows.begin(), rows.end(), [&](const Row& row) {
    return row.isData() && !row.allFilled(isWord) && !holdsOnlyDashes(row);
  });
}

bool countsRows(const Row& row) {
  std::string_view line = row.filled() == 1 ? row.label() : row.written;
  line.remove_prefix(line.starts_with('(') || line.starts_with('[') ? 1 : 0);
  if (line.empty() || !isDigit(line.front()) || !allDigits(takeWord(line))) return false;
  const std::string_view noun = takeWord(line);
  const std::string_view next = takeWord(line);
  return isOneOf(noun.substr(0, noun.find_first_of("().")),
                 "row rows records zeilen lignes filas linhas righe") &&
         (row.filled() == 1 || (next.empty() && noun.ends_with(')')) ||
          isOneOf(next, "x × in affected) selected. returned"));
}

bool isSameRow(const Row& first, const Row& second) {
  return std::equal(first.cells.begin(), first.cells.end(), second.cells.begin(),
                    second.cells.end(), isSameCell);
}

bool hasSameCells(const Row& first, const Row& second) {
  const auto isLast = [&](const Cell& cell) { return isSameCell(cell, first.cells.back()); };
  const std::span<const Cell> some = first.examined();
  return first.cells.size() == second.cells.size() &&
         std::any_of(second.cells.begin(), second.cells.end(), isLast) &&
         std::is_permutation(some.begin(), some.end(), second.cells.begin(), isSameCell);
}

}  // namespace costwise
