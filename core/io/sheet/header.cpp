#include <algorithm>
#include <set>

#include "io/sheet/amounts.h"
#include "io/sheet/head.h"
#include "io/sheet/headings.h"
#include "io/text/names.h"
#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kMostTitleRows = 50;
constexpr std::size_t kMostCategories = 12;
constexpr std::size_t kRowsNamed = 20;

constexpr std::string_view kTypeWords =
    "discrete continuous string numeric nominal categorical real integer int int32 int64 bigint "
    "i32 i64 f32 f64 float float64 double decimal varchar text str object bool boolean date time "
    "timestamp <chr> <dbl> <int> <fct> <lgl> <ord> <date> <dttm> <char> <num> <fctr> <lgcl>";
constexpr std::string_view kFlagWords = "class meta ignore weight skip c m i w";

bool isLetter(std::string_view text) {
  return text.size() == 1 && isAsciiLetter(text[0]);
}

/// What the cells under the first of `rows` say of it.
struct Votes {
  std::size_t header = 0;  ///< Columns whose other cells repeat, or are numbers, and it is not.
  std::size_t data = 0;    ///< Columns in which it is like the others.
  std::size_t recurring = 0;
  bool headsNumbers = false;  ///< A word stands over numbers, or over yes and no.
};

Votes votesOn(Rows rows, bool mayRepeat = false) {
  const Row& top = rows.front();
  Votes votes;
  for (std::size_t column = 0; column < top.examined().size(); ++column) {
    const std::string& first = top[column].text;
    if (first.empty() || isMissingMark(first) || isErrorValue(first)) continue;
    std::set<std::string_view> values;
    std::size_t cells = 0;
    for (const Row& row : rows.subspan(1)) {
      if (!row.isData() || (mayRepeat && cells > 1 && isSameRow(row, top))) continue;
      values.insert(row[column].text);
      ++cells;
    }
    const auto count = [&](auto test) -> std::size_t {
      return std::count_if(values.begin(), values.end(), test);
    };
    const std::string key = caselessKey(first);
    const auto isPlain = [](auto text) { return isOneOf(text, "yes no true false y n"); };
    const auto isBit = [](auto text) { return isOneOf(text, "0 1"); };
    const std::size_t numbers = count(readAmount);
    const bool isCategorical = values.size() < cells && values.size() <= kMostCategories;
    if (count([&](std::string_view text) { return caselessKey(text) == key; }) > 0) {
      ++votes.recurring;
      ++votes.data;
    } else if (readAmount(first)) {
      const bool standsOverBits = !isBit(first) && count(isBit) == values.size();
      const bool isStranger =
          isCategorical && (4 * values.size() <= cells || numbers == 0 || standsOverBits);
      if (isStranger || numbers > 0) ++(isStranger ? votes.header : votes.data);
    } else {
      const bool isSure = 2 * numbers > values.size() || (count(isPlain) > 1 && !isPlain(first));
      votes.header += isSure || isCategorical ? 1 : 0;
      votes.headsNumbers = votes.headsNumbers || isSure;
    }
  }
  return votes;
}

/// How many of the first cells count up by one, as pandas and years head columns.
std::size_t countingCells(const Row& row) {
  const std::span<const Cell> cells = row.examined().subspan(row[0].text.empty() ? 1 : 0);
  const std::int64_t start = cells.empty() ? 0 : parseInteger(cells[0].text).value_or(0);
  std::int64_t count = 0;
  while (count < std::ssize(cells) && cells[count].text == std::to_string(start + count)) ++count;
  return count;
}

class HeaderFinder {
 public:
  HeaderFinder(Source& source, std::vector<Row>& rows, Dialect dialect,
               const Vocabulary& vocabulary)
      : source_(source), rows_(rows), dialect_(dialect), vocabulary_(vocabulary) {}

  Header find(std::optional<bool> isThere) {
    std::optional<std::size_t> at = isThere == false ? std::nullopt : byHeadings();
    header_.isKnown = at.has_value();
    std::size_t top = at ? *at : pastTitles();
    if (!at && isThere != false && !rows_.empty()) {
      at = namesRows_ ? aboveNames(top, isThere.has_value()) : byShape(top, isThere.has_value());
    }
    if (at) top = takeHeader(*at);
    for (Row& row : std::span(rows_).first(top))
      row.kind = row.isData() ? RowKind::Title : row.kind;
    return std::move(header_);
  }

 private:
  Rows from(std::size_t index) const { return Rows(rows_).subspan(index); }

  std::size_t nextData(std::size_t index) const {
    while (index < rows_.size() && !rows_[index].isData()) ++index;
    return index;
  }

  /// The best header above the data. A title such as "Test costs" comes before it.
  std::optional<std::size_t> byHeadings() const {
    std::optional<std::size_t> header;
    int best = 1;
    bool sawData = false;
    for (std::size_t index = 0, seen = 0; index < rows_.size(); ++index) {
      const Row& row = rows_[index];
      if (row.isData() && ++seen > (namesRows_ ? kRowsExamined : kMostTitleRows)) break;
      int merit = row.cells.empty() ? 0 : vocabulary_.meritAsHeader(from(index));
      if (!row.isData()) merit = namesRows_ || row.width == dialect_.width ? std::min(merit, 1) : 0;
      // One known word far down is more likely an answer, such as "class", or a closing note.
      const bool mayBeData = !namesRows_ && !row.followsBlank && merit < Vocabulary::kSureMerit;
      if (sawData && (mayBeData || index + 1 == rows_.size())) merit = 0;
      if (merit == 0 && row.isData() &&
          (namesRows_ ? row.holdsNumber() : row.filled() >= dialect_.width)) {
        // "Version,3" above the header is no row of data, though 3 may be a variable.
        if (best >= Vocabulary::kSureMerit || vocabulary_.isNamed(row)) break;
        sawData = true;
      }
      if (merit < best || (merit == best && header && (sawData || !replacesNote(index, merit))))
        continue;
      sawData = false;
      best = merit;
      header = index;
    }
    return header;
  }

  /// A note may name a heading too. But of a header, unlike a case, nothing comes again below.
  bool replacesNote(std::size_t at, int merit) const {
    return namesRows_ || (merit == Vocabulary::kSureMerit && at + 2 < rows_.size() &&
                          votesOn(from(at)).recurring == 0);
  }

  /// Above names any prose is a title. Else it has one cell or a label, or is narrow and apart.
  std::size_t pastTitles() const {
    std::size_t top = nextData(0);
    while (namesRows_ && top < rows_.size() && isRemark(rows_[top], vocabulary_))
      top = nextData(top + 1);
    if (namesRows_) return top;
    std::size_t widest = 0;
    for (std::size_t index = top; index < std::min(rows_.size(), kMostTitleRows);
         index = nextData(index + 1)) {
      const Row& row = rows_[index];
      const std::size_t filled = row.filled();
      if (row.followsBlank && filled > widest && filled + 1 >= dialect_.width && !row.holdsNumber())
        top = index;
      const bool isLone = filled == 1 && dialect_.width > (row.width == 1 ? 1U : 2U);
      const bool isLabelled = filled < dialect_.width && row[0].text.ends_with(':');
      if (index == top && (isLone || isLabelled)) top = nextData(index + 1);
      widest = std::max(widest, filled);
    }
    return top;
  }

  /// The last remark above the rows, or else numbers: years beside "variable", or pandas' 0.
  std::optional<std::size_t> aboveNames(std::size_t top, bool isThere) const {
    const Row& row = rows_[std::min(top, rows_.size() - 1)];
    const Heading first = readHeading(row[0].text);
    if (top + 1 < rows_.size() && row.cells.size() > 1 && !vocabulary_.knows(row[0].text) &&
        ((row[0].text.empty() && row[1].text == "0" && !rows_.back()[0].text.empty()) ||
         (first.role == ColumnRole::Name && first.isExact && first.rank > kClearRank))) {
      return top;
    }
    if (top == rows_.size()) return std::nullopt;
    const std::size_t above = top - (top > 1 && holdsOnlyDashes(rows_[top - 1]) ? 2 : 1);
    if (top > 0 && rows_[above].isData() && rows_[above].filled() > (isThere ? 0U : 1U) &&
        (isThere || (!row.followsBlank && rows_[above].cells.size() >= row.cells.size()))) {
      return above;
    }
    return isThere ? std::optional(top) : std::nullopt;
  }

  std::optional<std::size_t> byShape(std::size_t top, bool isThere) {
    if (top == rows_.size()) return std::nullopt;
    const Row& row = rows_[top];
    if (isThere || (leavesOutRowNames(top) && !row.holdsNumber()) || givesTypes(nextData(top + 1)))
      return top;
    // Files that were joined repeat their header whole, and nothing of it otherwise.
    Votes votes = votesOn(from(top), row.filled() > 2 && !row.holdsNumber());
    if (votes.recurring > 0) votes = votesOn(from(top));
    const std::size_t counting = countingCells(row);
    const bool isCounted =
        counting > 2 || (counting == 2 && (row[0].text.empty() || row.written.starts_with('0')) &&
                         row.filled() == 2);
    const bool isHeader =
        votes.header >= votes.data ||
        (isCounted && (row[0].text == "0" || row[0].text.empty() ? votes.recurring < row.filled()
                                                                 : 2 * votes.recurring < counting));
    // NumPy writes its header as a comment.
    const bool isUnderComment = top > 0 && rows_[top - 1].kind == RowKind::Comment &&
                                rows_[top - 1].filled() == dialect_.width && dialect_.mark > ' ';
    if (!isHeader && isUnderComment && dialect_.width > 1) return top - 1;
    // Words over words look the same whether they are headings or a rare case.
    const bool isSure = isHeader
                            ? votes.headsNumbers && votes.header > 4 * votes.data
                            : !isCounted && votes.recurring > 0 && votes.data > 4 * votes.header;
    if (!isSure) {
      source_.warn(row.written,
                   isHeader ? "This row is read as the header, though it could be a case."
                            : "This row is read as a case, though it could be the header.",
                   "Say which it is (--header yes, or --header no).",
                   {"header", isHeader ? "no" : "yes"});
    }
    return isHeader ? std::optional(top) : std::nullopt;
  }

  /// R and pandas head every column but the first, which holds a different name in each row.
  bool leavesOutRowNames(std::size_t at) const {
    const Row& header = rows_[at];
    const ColumnRole first = readHeading(header[0].text).role;
    std::set<std::string_view> names;
    bool hasName = false;
    for (const Row& row : from(at + 1)) {
      if (!row.isData() || countsRows(row) || (row.filled() == 1 && header.width > 1)) continue;
      if (!namesRows_ && names.size() == kRowsNamed) break;
      if (row.width != header.width + 1) return false;
      const bool isNew = names.insert(row[0].text).second;
      const bool isFull = row.cells.size() == row.width;
      // A decimal comma makes a row wider too.
      const bool isApart = dialect_.mark != ',' || row[0].written.starts_with('"');
      const bool fits = !namesRows_ ? isNew && isFull && isApart
                        : first == ColumnRole::Name
                            ? vocabulary_.match(row[1].text) == Vocabulary::Match::Name
                            : isValueRole(first) && (header.width > 1 || !readAmount(row[0].text));
      if (!fits) return false;
      hasName = hasName || first == ColumnRole::Name || vocabulary_.knows(row[0].text);
    }
    return namesRows_ ? hasName : names.size() > 1;
  }

  bool givesFlags(std::size_t at) const {
    const auto isFlag = [](std::string_view text) {
      const std::size_t sign = text.find_first_of("=<>! ");
      return isOneOf(text, kFlagWords) || (sign > 0 && sign != text.npos && text[sign] == '=');
    };
    return at < rows_.size() && rows_[at].allFilled(isFlag) &&
           (rows_[at].filled() < dialect_.width || !rows_[at].allFilled(isLetter));
  }

  /// Orange, DuckDB and R's tibbles put a type under each heading. Orange may abbreviate it or list
  /// the values, and then only its row of flags tells, which may be empty.
  bool givesTypes(std::size_t at) const {
    if (at >= rows_.size()) return false;
    const Row& row = rows_[at];
    const auto isType = [](std::string_view text) { return isOneOf(text, kTypeWords); };
    const auto isShort = [&](std::string_view text) {
      return isType(text) || isOneOf(text, "d c s t") || text.find(' ') != text.npos;
    };
    if (row.filled() > 1 && row.allFilled(isType)) return votesOn(from(at)).recurring == 0;
    if (namesRows_ || row.filled() < 2 || !row.allFilled(isShort) || at + 1 == rows_.size())
      return false;
    const bool hasTabs = dialect_.mark == '\t';
    const bool isNew = votesOn(from(at)).recurring == 0;
    return givesFlags(at + 1) ? hasTabs || isNew : hasTabs && isNew && rows_[at + 1].followsBlank;
  }

  /// ",(mg),(cm)", or units that stand over numbers.
  bool givesUnits(std::size_t at) const {
    const Row& row = rows_[at];
    if (!isUnitRow(row) || row.allFilled(isLetter)) return false;
    const Votes votes = votesOn(from(at));
    return votes.recurring == 0 && (row[0].text.empty() || votes.headsNumbers);
  }

  /// Classes the rows that belong to the header, and returns where the first of them is.
  std::size_t takeHeader(std::size_t at) {
    const std::size_t next = nextData(at + 1);
    if (next < rows_.size() && holdsOnlyDashes(rows_[next]) && dialect_.mark == '|' &&
        (rows_[next].written.starts_with('|') || !holdSigns(from(next + 1)))) {
      rows_[next].kind = RowKind::Rule;
    }
    const auto continues = [&](const Row& upper, std::size_t lower) {
      return namesRows_ && lower < rows_.size() &&
             continuesHeader(upper, rows_[lower], vocabulary_);
    };
    const std::size_t top = at > 0 && continues(rows_[at - 1], at) ? at - 1 : at;
    header_.row = rows_[top];
    for (std::size_t lower = top + 1; lower <= at + 1 && continues(header_.row, lower); ++lower) {
      joinInto(header_.row, rows_[lower]);
      rows_[lower].kind = RowKind::Header;
    }
    rows_[top].kind = RowKind::Header;
    for (std::size_t below = nextData(at + 1); below < rows_.size(); below = nextData(below + 1)) {
      const bool hasFlags = rows_[below - 1].kind == RowKind::Types && givesFlags(below);
      if (hasFlags) header_.flags = rows_[below];
      if (hasFlags || givesTypes(below)) {
        rows_[below].kind = RowKind::Types;
      } else if (!namesRows_ && below <= next + 1 && givesUnits(below)) {
        rows_[below].kind = RowKind::Units;
      } else {
        break;
      }
    }
    if (next < rows_.size() && leavesOutRowNames(at)) {
      // pandas prints the heading of the names on a line of its own.
      const bool isHeaded = rows_[next].width == 1 && header_.row.width > 1 && dialect_.mark == ' ';
      if (isHeaded) rows_[next].kind = RowKind::Header;
      header_.row.cells.insert(header_.row.cells.begin(), isHeaded ? rows_[next][0] : Cell{});
      ++header_.row.width;
    }
    return top;
  }

  Source& source_;
  std::vector<Row>& rows_;
  Dialect dialect_;
  const Vocabulary& vocabulary_;
  bool namesRows_ = vocabulary_.namesRows();
  Header header_;
};

}  // namespace

Header findHeader(Source& source, std::vector<Row>& rows, Dialect dialect,
                  const Vocabulary& vocabulary, std::optional<bool> isThere) {
  return HeaderFinder(source, rows, dialect, vocabulary).find(isThere);
}

}  // namespace costwise
