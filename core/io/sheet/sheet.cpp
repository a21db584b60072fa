#include "io/sheet/sheet.h"

#include <algorithm>
#include <utility>

#include "base/invariant.h"
#include "io/limits.h"
#include "io/sheet/amounts.h"
#include "io/sheet/headings.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// How much text may follow the last row, as notes.
constexpr std::size_t kLongestFooter = 2'000;
constexpr std::size_t kMostFooterRows = 10;
constexpr const char* kJoinTables = "Make one table of the two, with one header.";

/// By `RowKind`, from `Title` on.
constexpr const char* kReasons[] = {
    "is read as a title",
    "gives the units of the columns",
    "gives the types of the columns",
    "repeats the header",
    "is read as a total",
    "counts the rows",
    "stands for rows that are left out,",
    "is read as a note",
};

std::size_t countLines(std::string_view text) {
  return std::count(text.begin(), text.end(), '\n') +
         (text.empty() || text.ends_with('\n') ? 0 : 1);
}

void passOnWorkbookNote(Source& source, std::string_view line) {
  std::string_view note = trim(line.substr(kWorkbookNote.size()));
  std::string cause;
  while (!note.empty() && cause.size() < kMaxNameBytes) {
    const char32_t code = takeCodePoint(note);
    appendCodePoint(cause, code < ' ' || (code >= 0x7F && code < 0xA0) ? U' ' : code);
  }
  if (!cause.empty()) source.warn({}, cause);
}

/// For a row of words among rows of numbers: nothing if it is no header, and otherwise whether its
/// headings mean what those `above` do.
std::optional<bool> agreesWith(const Row& row, const Row& above) {
  bool isHeader = false;
  bool agrees = true;
  for (std::size_t column = 0; column < row.examined().size(); ++column) {
    const std::string& text = row[column].text;
    const Heading now = readHeading(text);
    const Heading before = readHeading(above[column].text);
    if (text.empty() || !(before.isNumeric() || (now.isNumeric() && now.rank >= kClearRank)))
      continue;
    isHeader = isHeader || (now.isNumeric() && (now.isExact || before.isNumeric())) || isUnit(text);
    const bool isAlike = isUnit(text) || (now.isExact && now.role == before.role);
    agrees = agrees && (text == above[column].text ||
                        (isAlike && now.scale == before.scale && now.unit == before.unit));
  }
  return isHeader ? std::optional(agrees) : std::nullopt;
}

}  // namespace

Sheet::Sheet(Source& source, const Vocabulary& vocabulary, std::optional<bool> hasHeader)
    : source_(source), vocabulary_(vocabulary) {
  // `next` refuses such a row at once.
  if (dialect_.width > kMaxTableColumns) return;
  if (vocabulary.namesRows() && cutter_.rest().empty()) turnIfAcross(head_, vocabulary);
  header_ = findHeader(source, head_, dialect_, vocabulary, hasHeader);
  for (const Cell& cell : header_.row.cells) refuseUncalculated(source_, cell.text, cell.written);
}

bool Sheet::take(Row& row) {
  if (taken_ == head_.size()) return cutter_.next(row);
  row = std::move(head_[taken_++]);
  return true;
}

bool Sheet::next(Row& row) {
  while (take(row)) {
    if (row.width > kMaxTableColumns && row.kind != RowKind::Comment) {
      source_.fail(row.written.substr(0, 1),
                   "The table is past the limit of " + counted(kMaxTableColumns, "column") + ".",
                   "Keep only the columns that are needed.");
    }
    if (row.isData()) row.kind = kindOf(row);
    count(row);
    if (row.isData() && row.lines > 1) checkQuotations(row);
    if (row.isData()) return true;
  }
  report();
  return false;
}

RowKind Sheet::kindOf(const Row& row) {
  const std::string& first = row.label();
  if (!isAsciiLetter(first.front()) && !isDigit(first.front())) {
    const bool isLong = first.size() > (dialect_.mark == ' ' ? 1 : 2);
    if (!hasSigns_ && isLong && holdsOnlyDashes(row)) return RowKind::Rule;
    if (isOneOf(first, ".. ... … ⋮ ·") && row.cells.back().text.size() < 4)
      return RowKind::Omission;
  }
  if (repeatsHeader(row)) return RowKind::RepeatedHeader;
  if ((dialect_.mark == ' ' || row.cells.size() == 1) && countsRows(row)) {
    return RowKind::RowCount;
  }
  return vocabulary_.namesRows() ? kindAmongNames(row) : kindAmongCases(row);
}

/// Files that were joined repeat their header.
bool Sheet::repeatsHeader(const Row& row) const {
  const Row& header = header_.row;
  if (header.cells.size() < 2) return false;
  if (row.written == header.written || isSameRow(row, header)) return header.filled() > 1;
  if (!header_.isKnown || row.written.size() != header.written.size() || !hasSameCells(row, header))
    return false;
  source_.fail(row.written, "This second header has the columns in another order.", kJoinTables);
}

RowKind Sheet::kindAmongNames(const Row& row) {
  const auto isWord = [](const Cell& cell) { return !cell.text.empty() && !readAmount(cell.text); };
  if (vocabulary_.isNamed(row)) {
    if (otherHeader_.empty()) return RowKind::Data;
    source_.fail(otherHeader_, "This second header gives the columns other meanings or units.",
                 kJoinTables);
  }
  const Row& header = header_.row;
  if (row.filled() > 1 && !row.holdsNumber()) {
    const std::optional<bool> agrees = agreesWith(row, header);
    if (agrees == false && otherHeader_.empty()) otherHeader_ = row.written;
    if (agrees) return *agrees ? RowKind::RepeatedHeader : RowKind::Note;
  }
  // A row of an answer may have no name, or that of a step which the formula lacks.
  for (std::size_t column = 0; column < header.examined().size(); ++column) {
    const bool headsAnswers = equalsIgnoringCase(header[column].text.substr(0, 6), "answer");
    if (headsAnswers && !row[column].text.empty()) return RowKind::Data;
  }
  const auto word = std::find_if(row.cells.begin(), row.cells.end(), isWord);
  if (word != row.cells.end() && isSummaryLabel(word->text)) return RowKind::Total;
  const bool isProse = row.filled() == 1 && row.cells.back().text.find(' ') != std::string::npos;
  return (row.followsBlank || isProse) && isRemark(row, vocabulary_) ? RowKind::Note
                                                                     : RowKind::Data;
}

/// Any word may be an answer, "average" too, so a row is judged by where it stands.
RowKind Sheet::kindAmongCases(const Row& row) const {
  const std::string& label = row[0].text;
  if (row.followsBlank && row.filled() < dialect_.width && label.ends_with(':'))
    return RowKind::Note;
  if (row.followsBlank && row.filled() == 1 && dialect_.width > 2) return RowKind::Note;
  const bool isProse = row.followsBlank || label.find(' ') != label.npos;
  if (row.width == 1 && dialect_.width > 1 && isProse && isLastRow(row)) return RowKind::Note;
  if (row.filled() < 2 || !isLastRow(row) || !isSummaryLabel(label) ||
      row.count(readAmount) + 1 < row.filled()) {
    return RowKind::Data;
  }
  RowCutter again(text_, dialect_, vocabulary_);
  for (Row above; again.next(above) && above.written.data() < row.written.data();) {
    if (above[0].text == label) return RowKind::Data;
  }
  return RowKind::Total;
}

/// Whether nothing follows but lines of one cell and totals.
bool Sheet::isLastRow(const Row& row) const {
  const std::string_view rest = text_.substr(row.written.data() - text_.data());
  if (rest.size() > row.written.size() + kLongestFooter) return false;
  const std::vector<Row> rows = RowCutter(rest, dialect_, vocabulary_).take(kMostFooterRows);
  const auto isCase = [](const Row& below) {
    return below.isData() && below.filled() > 1 && !isSummaryLabel(below[0].text) &&
           !countsRows(below) && !below[0].text.ends_with(':');
  };
  return rows.size() < kMostFooterRows &&
         std::count_if(rows.begin(), rows.end(), isCase) <= isCase(row);
}

/// A stray quotation mark makes one cell of all that follows, up to the next.
void Sheet::checkQuotations(const Row& row) {
  for (const Cell& cell : row.cells) {
    std::string_view rest = cell.text;
    takeLine(rest);
    const std::size_t marks = std::count(rest.begin(), rest.end(), dialect_.mark);
    const std::string_view first = rest.substr(0, rest.find(dialect_.mark));
    if (marks == 0 || (marks + 1 < dialect_.width && !vocabulary_.knows(first))) continue;
    source_.warn(cell.written,
                 "This quotation goes on over the row of " + inQuotes(first) + ", as it seems.",
                 "All of it is read as one cell. Close it on its own line, or take the mark out.");
  }
}

void Sheet::Tally::add(const Row& row) {
  if (rows++ == 0) first = row.written;
  lines += row.lines;
}

std::string Sheet::Tally::subject() const {
  return rows > 1 ? "This line, like " + std::to_string(rows - 1) + " more," : "This line";
}

void Sheet::count(const Row& row) {
  tallies_.at(static_cast<std::size_t>(row.kind)).add(row);
  if (row.kind < RowKind::Comment) return;
  if (row.written.starts_with(kWorkbookNote)) passOnWorkbookNote(source_, row.written);
  if (row.kind != RowKind::RepeatedHeader) notes_.push_back(row.written);
}

/// One warning for each kind, so that a hundred joined files leave room for other warnings.
void Sheet::report() {
  auto kind = static_cast<std::size_t>(RowKind::Title);
  for (const char* reason : kReasons) {
    const Tally& skipped = tallies_.at(kind++);
    if (skipped.rows > 0)
      source_.warn(skipped.first, skipped.subject() + " " + reason + " and is skipped.");
  }
  std::size_t lines = cutter_.blankLines();
  for (const Tally& tally : tallies_) lines += tally.lines;
  COSTWISE_ASSERT(lines == countLines(text_));
}

void refuseUncalculated(const Source& source, std::string_view text, std::string_view written) {
  if (text != "=formula") return;
  source.fail(written, "This formula was never calculated.",
              "Open the workbook in a spreadsheet program, and save it.");
}

}  // namespace costwise
