#pragma once

#include <optional>
#include <vector>

#include "io/sheet/rows.h"
#include "io/source.h"

// What the first rows of a sheet tell about all of it.
namespace costwise {

/// Takes Excel's "sep=;" line off the start of `text`, if it is there.
Dialect findDialect(std::string_view& text, const Vocabulary& vocabulary);

/// Swaps rows and columns where the names run along a row, or a list stands on one line.
void turnIfAcross(std::vector<Row>& rows, const Vocabulary& vocabulary);

struct Header {
  Row row = {};          ///< Without cells if there is none.
  bool isKnown = false;  ///< By its headings, and not only by its shape.
  Row flags = {};        ///< Orange's "class" or "meta" under each column.

  bool exists() const { return !row.cells.empty(); }
};

/// Finds the header among the first rows, and gives a kind to those around it. A header of two rows
/// becomes one. `isThere` is what the user says. Warns of a guess that could be wrong.
Header findHeader(Source& source, std::vector<Row>& rows, Dialect dialect,
                  const Vocabulary& vocabulary, std::optional<bool> isThere);

/// Two rows are one header when the first heading spans both, or the second row gives units.
bool continuesHeader(const Row& upper, const Row& lower, const Vocabulary& vocabulary);
/// A heading stands for the empty cells to its right, as far as they have headings below them.
void joinInto(Row& upper, const Row& lower);

/// ",(mg),min,%"
bool isUnitRow(const Row& row);

/// Whether a row is prose: it holds no number, and starts with no name.
bool isRemark(const Row& row, const Vocabulary& vocabulary);

/// Whether all its cells are dashes, as under a header in Markdown.
bool holdsOnlyDashes(const Row& row);
/// Whether dashes are answers here, as "-" is beside "+".
bool holdSigns(Rows rows);

/// "(4 rows)", "4 rows in set" and the like.
bool countsRows(const Row& row);

/// Whether two rows have the same cells, in any letter case.
bool isSameRow(const Row& first, const Row& second);
/// The same in any order.
bool hasSameCells(const Row& first, const Row& second);

}  // namespace costwise
