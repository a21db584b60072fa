#include <algorithm>

#include "io/columns/cost_columns.h"
#include "io/sheet/amounts.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// In columns that spaces line up, an empty cell leaves nothing but a gap.
void checkGaps(const Source& source, const Row& header, const Row& row) {
  if (row.cells.size() >= header.cells.size() || row.cells.size() < 2) return;
  const std::string_view last = row.cells.back().written;
  const std::string_view before = row.cells[row.cells.size() - 2].written;
  const std::string_view nextHeading = header.cells[row.cells.size()].written;
  if (last.data() - before.data() >= std::ssize(before) + 3 &&
      source.placeOf(last).column + last.size() > source.placeOf(nextHeading).column) {
    source.fail(last, "A cell before " + inQuotes(last) + " seems to be empty.",
                "Fill it in, or put commas or tabs between the cells.");
  }
}

void checkStrayCells(const CostColumns& layout, const Row& row) {
  if (!layout.header.exists() && layout.isChosen) return;
  const bool hasHeader = layout.header.isKnown || layout.isChosen;
  const bool isSpaced = layout.separator == ' ';
  if (hasHeader && isSpaced) checkGaps(layout.source, layout.header.row, row);
  for (std::size_t column = hasHeader ? layout.header.row.width : 0; column < row.cells.size();
       ++column) {
    const Cell& cell = row[column];
    if (column == layout.name || layout.holdsValues(column) || cell.text.empty()) continue;
    // Before the names there may be a column of row numbers.
    if (!hasHeader && layout.name != kNoColumn && column < layout.name && allDigits(cell.text))
      continue;
    if (!readAmount(cell.text) && !(hasHeader && isSpaced)) continue;
    layout.source.fail(
        cell.written,
        inQuotes(cell.text) +
            (hasHeader ? " stands under no heading." : " is one number too many."),
        "Put a number with a comma in quotes. Otherwise head the columns \"variable\", \"cost\" "
        "and \"probability\", or choose them (--cost-column, --probability-column).");
  }
}

std::size_t leadingDigits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// Whether the cell after `column` starts with the thousands of the number in it, as it may seem.
bool mayContinueNumber(const CostColumns& layout, const Row& row, std::size_t column) {
  if (column >= row.cells.size() || leadingDigits(row[column + 1].text) != 3) return false;
  const std::string_view first = row[column].written;
  const std::string_view second = row[column + 1].written;
  return (layout.separator == ',' || layout.separator == ' ') && !first.empty() && first != "0" &&
         isDigit(first.back()) && first.find('.') == first.npos && isDigit(second.front()) &&
         first.data() + first.size() + 1 == second.data() &&
         first.data()[first.size()] == layout.separator &&
         readAmount(row[column].text + layout.separator + row[column + 1].text.substr(0, 3));
}

/// Whether the column after the costs has words, or gaps and no heading, and no numbers of its own.
bool lacksNumbersAfterCost(const CostColumns& layout) {
  const std::size_t next = layout.cost + 1;
  if (next == layout.probability) return false;
  const auto isWord = [&](std::string_view text) {
    return text.empty() ? layout.header.row[next].text.empty() : !readAmount(text);
  };
  const auto isOwn = [](std::string_view text) {
    return readAmount(text) && leadingDigits(text) != 3;
  };
  return countCells(layout.allRows, next, isWord) > 0 &&
         countCells(layout.allRows, next, isOwn) == 0;
}

/// "1,250" in two cells is told from two numbers by what is around it: the second half is written
/// as no number is, or stands where no number belongs, or makes the row longer than others.
bool isCutAtThousands(const CostColumns& layout, const Row& row, std::size_t column, bool isWider,
                      bool isStray) {
  const std::size_t next = column + 1;
  const std::string& rest = row[next].text;
  if (!readAmount(row[column].text + layout.separator + rest)) return false;
  const bool hasZero = rest.front() == '0';
  if (next == layout.cost || (next == layout.probability && hasScale(rest))) return hasZero;
  if (next == layout.name || next == layout.answer) return false;
  if (isWider || (layout.header.isKnown && row.cells.size() > layout.header.row.width)) return true;
  if (next != layout.probability)
    return isStray || rest.starts_with("000") || layout.headingOf(next).role == ColumnRole::Remarks;
  const bool isScaled = layout.headingOf(next).scale != 0 || layout.chanceUnit != kNoColumn;
  return hasZero || (!isScaled && layout.header.isKnown);
}

}  // namespace

void checkRowShapes(const CostColumns& layout) {
  std::size_t narrowest = kNoColumn;
  for (const Row& row : layout.allRows) {
    if (!row[layout.cost].text.empty()) narrowest = std::min(narrowest, row.width);
  }
  const bool isStray = lacksNumbersAfterCost(layout);
  for (const Row& row : layout.allRows) {
    for (const std::size_t column : {layout.cost - 1, layout.cost}) {
      if (!mayContinueNumber(layout, row, column)) continue;
      const std::string_view whole = spanning(row[column].written, row[column + 1].written);
      const std::string cause =
          inQuotes(whole) + " could be one number with a thousands separator, but the " +
          (layout.separator == ',' ? "comma" : "space") + " also parts the cells.";
      const char* remedy = "Write it without the separator, or put each cell in quotes.";
      if (isCutAtThousands(layout, row, column, row.width > narrowest, isStray))
        layout.source.fail(whole, cause, remedy);
      // Nothing tells whether "1,250 approx" is a cost and a remark, or one cost and a word.
      if (layout.headingOf(column + 1).role == ColumnRole::Remarks && column == layout.cost)
        layout.source.warn(whole, cause + " It is read as a cost and a remark.", remedy);
    }
    checkStrayCells(layout, row);
  }
}

}  // namespace costwise
