#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Cuts a text into rows and cells, in a dialect that is already known.
namespace costwise {

/// Layouts are decided on the first rows and columns, so that a large table costs no more.
constexpr std::size_t kRowsExamined = 200;
constexpr std::size_t kColumnsExamined = 256;

struct Cell {
  std::string text;          ///< Without quotation marks, outer spaces or a guard's apostrophe.
  std::string_view written;  ///< A view into the source.
};

inline const Cell kEmptyCell;

/// Every kind from `Title` on is skipped with a warning.
enum class RowKind : std::uint8_t {
  Data,
  Header,
  Rule,
  Comment,
  Title,
  Units,
  Types,
  RepeatedHeader,
  Total,
  RowCount,
  Omission,
  Note,
};

struct Row {
  std::vector<Cell> cells = {};  ///< Up to the last that is not empty.
  std::string_view written;      ///< Its first line.
  std::size_t width = 0;         ///< With the empty cells at the end.
  std::size_t lines = 0;         ///< A quoted cell may run over several.
  bool followsBlank = false;
  RowKind kind = RowKind::Data;

  /// An empty cell past the end.
  const Cell& operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : kEmptyCell;
  }
  std::span<const Cell> examined() const;
  /// How many cells are filled with a text that passes the test.
  template <typename Test>
  std::size_t count(Test test) const {
    return std::count_if(cells.begin(), cells.end(),
                         [&](const Cell& cell) { return !cell.text.empty() && test(cell.text); });
  }
  template <typename Test>
  bool allFilled(Test test) const {
    return std::all_of(cells.begin(), cells.end(),
                       [&](auto& cell) { return cell.text.empty() || test(cell.text); });
  }
  std::size_t filled() const {
    return count([](std::string_view) { return true; });
  }
  std::size_t firstFilled() const;
  const std::string& label() const { return (*this)[firstFilled()].text; }
  bool holdsNumber() const;
  bool isData() const { return kind == RowKind::Data; }
};

using Rows = std::span<const Row>;

template <typename Test>
std::size_t countCells(Rows rows, std::size_t column, Test test) {
  return std::count_if(rows.begin(), rows.end(),
                       [&](const Row& row) { return test(row[column].text); });
}

struct Dialect {
  enum class Kind : std::uint8_t {
    Delimited,  ///< CSV and its kin.
    Labelled,   ///< "name: cost", with `mark` after the name.
    Aligned,    ///< Two or more spaces between cells.
    Words,      ///< Any spaces between cells.
    Lines,      ///< One cell a line.
  };
  Kind kind = Kind::Lines;
  char mark = 0;
  std::size_t width = 0;  ///< The number of cells that most of the first rows have.
  bool isEven = false;    ///< Nearly all of them have that many.
};

/// The words that a sheet is expected to hold. It is all that the reader knows of its purpose.
class Vocabulary {
 public:
  enum class Match : std::uint8_t { None, Number, Name };
  /// From this merit on, no better header is looked for below rows of data.
  static constexpr int kSureMerit = 4;

  virtual ~Vocabulary() = default;
  /// How well the first of `rows` does as the header, by its headings. 0 if none is known.
  virtual int meritAsHeader(Rows rows) const = 0;
  /// Whether each row is about something with a known name, and gives numbers for it.
  virtual bool namesRows() const { return false; }
  virtual Match match(std::string_view /*cell*/) const { return Match::None; }
  /// Whether so many rows without names would be one for each name, in order.
  virtual bool fitsList(std::size_t /*length*/) const { return false; }

  bool knows(std::string_view cell) const { return match(cell) != Match::None; }
  /// How many of its cells are names, and not just their numbers.
  std::size_t namesIn(const Row& row) const;
  /// It starts with a name or its number, or has a name further on.
  bool isNamed(const Row& row) const { return knows(row.label()) || namesIn(row) > 0; }
};

class RowCutter {
 public:
  RowCutter(std::string_view text, Dialect dialect, const Vocabulary& vocabulary)
      : rest_(text), dialect_(dialect), vocabulary_(vocabulary) {}

  /// Takes the next row that has cells, or the next comment. Blank lines and borders are counted.
  bool next(Row& row);
  /// Takes up to `most` rows besides comments, and fewer where they are very wide.
  std::vector<Row> take(std::size_t most);

  std::string_view rest() const { return rest_; }
  std::size_t blankLines() const { return blankLines_; }

 private:
  void cut(std::string_view& text, std::vector<Cell>& cells) const;
  bool isComment(std::string_view line) const;

  std::string_view rest_;
  Dialect dialect_;
  const Vocabulary& vocabulary_;
  std::size_t blankLines_ = 0;
};

/// A sheet with formatting down to its end is saved with a million lines of separators.
bool isBlankLine(std::string_view line);

/// A workbook becomes CSV before it is read, and what is to be said about it goes along in such
/// comments, so that it survives wherever the text is kept. It mirrors wasm/lib/input/workbook.js.
constexpr std::string_view kWorkbookNote = "# From the workbook:";

/// Whether a spreadsheet would run this text as a formula, or drop its leading apostrophe.
/// Such a text is written with an apostrophe before it.
constexpr bool needsApostrophe(std::string_view text) {
  return !text.empty() && std::string_view("=+-@'\t\r").find(text.front()) != text.npos;
}

}  // namespace costwise
