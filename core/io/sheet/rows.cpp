#include "io/sheet/rows.h"

#include <algorithm>

#include "io/limits.h"
#include "io/sheet/amounts.h"
#include "io/source.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kMostWordsInName = 24;
constexpr std::size_t kMostCellsHeld = 60'000;
constexpr std::size_t kFewestRowsHeld = 8;

/// Takes a cell in quotation marks, if `text` starts with one and `ends` accepts what follows it.
template <typename Ends>
std::optional<Cell> takeQuoted(std::string_view& text, Ends ends) {
  if (!text.starts_with('"')) return std::nullopt;
  std::string inside;
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at] == '"' && !text.substr(++at).starts_with('"')) {
      if (!ends(text.substr(at))) break;
      Cell cell{std::string(trim(inside)), text.substr(0, at)};
      text.remove_prefix(at);
      return cell;
    }
    inside += text[at];
  }
  return std::nullopt;
}

Cell plainCell(std::string_view written) {
  const auto isPlain = [](unsigned char byte) { return byte > ' ' && byte < 0x80; };
  if (written.empty() || !isPlain(written.front()) || !isPlain(written.back())) {
    written = trim(written);
  }
  return {std::string(written), written};
}

Cell wholeCell(std::string_view written) {
  written = trim(written);
  return takeQuoted(written, [](std::string_view rest) { return rest.empty(); })
      .value_or(plainCell(written));
}

void skipBlanks(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
}

/// The length of the separator that starts `text`, or 0. Database clients draw their bars.
std::size_t separatorAt(std::string_view text, char mark) {
  if (text.starts_with(mark)) return 1;
  return mark == '|' && (text.starts_with("│") || text.starts_with("┆")) ? 3 : 0;
}

/// Takes one record, which a quoted cell may carry over several lines.
void takeDelimited(std::string_view& text, char mark, std::vector<Cell>& cells) {
  const auto endsCell = [mark](std::string_view rest) {
    if (mark != ' ') skipBlanks(rest);
    return rest.empty() || rest.front() == '\n' || separatorAt(rest, mark) > 0;
  };
  for (std::size_t separator = 1; separator > 0 && cells.size() <= kMaxTableColumns;) {
    if (text.starts_with(' ')) skipBlanks(text);
    std::optional<Cell> quoted = takeQuoted(text, endsCell);
    std::size_t end = 0;
    while (end < text.size() && text[end] != mark && text[end] != '\n' &&
           (mark != '|' || separatorAt(text.substr(end), mark) == 0)) {
      ++end;
    }
    cells.push_back(quoted ? std::move(*quoted) : plainCell({text.data(), end}));
    text.remove_prefix(end);
    separator = separatorAt(text, mark);
    text.remove_prefix(std::min(std::max<std::size_t>(separator, 1), text.size()));
  }
}

/// Words, with a unit kept beside its number and "(EUR)" beside its heading.
std::vector<Cell> wordsOf(std::string_view line) {
  std::vector<Cell> cells;
  while (!(line = trimStart(line)).empty() && cells.size() <= kMaxTableColumns) {
    if (!cells.empty() && line.starts_with("# ")) break;
    std::optional<Cell> word = takeQuoted(
        line, [](std::string_view rest) { return rest.empty() || trimStart(rest) != rest; });
    if (!word) word = plainCell(takeWord(line));
    if (!cells.empty() && cells.back().text.size() < kMaxNameBytes) {
      Cell& last = cells.back();
      Cell both{last.text + ' ' + word->text, spanning(last.written, word->written)};
      const bool isSuffix = isUnit(word->text) && isDigit(last.written.back());
      const bool isAside = word->text.starts_with('(') && !readAmount(word->text);
      // French and Swiss spreadsheets part thousands with a space that is not ASCII.
      const bool isGroup = both.written.find_first_of(" \t") == line.npos;
      if (isAside || ((isSuffix || isGroup || isUnit(last.text)) && readAmount(both.text))) {
        last = std::move(both);
        continue;
      }
    }
    cells.push_back(std::move(*word));
  }
  return cells;
}

/// The name is the longest start that is known, or else all before the first number.
std::vector<Cell> splitWords(std::string_view line, const Vocabulary& vocabulary) {
  std::size_t nameEnd = 0;
  bool isKnown = false;
  bool sawNumber = false;
  std::string_view rest = line;
  for (std::size_t count = 0; count < kMostWordsInName && !trimStart(rest).empty(); ++count) {
    const std::size_t start = line.size() - rest.size();
    const std::string_view word = takeWord(rest);
    const std::size_t end = line.size() - rest.size();
    if (!sawNumber && (readAmount(word) || (count > 0 && isUnit(word) && word != "%"))) {
      sawNumber = true;
      if (!isKnown) nameEnd = start;
    }
    // A row that is all name has no values, and "Pump 2" is then more likely a name and a cost.
    if ((!rest.empty() || !isKnown) && vocabulary.knows(line.substr(0, end))) {
      isKnown = true;
      nameEnd = end;
    }
  }
  if (nameEnd == 0 || (!isKnown && line.starts_with('"'))) return wordsOf(line);
  std::vector<Cell> cells = wordsOf(line.substr(nameEnd));
  cells.insert(cells.begin(), plainCell(line.substr(0, nameEnd)));
  return cells;
}

std::vector<Cell> splitAligned(std::string_view line) {
  std::vector<Cell> cells;
  while (!(line = trimStart(line)).empty() && cells.size() <= kMaxTableColumns) {
    std::size_t end = 0;
    while (end < line.size() && line[end] != '\t' && line.substr(end, 2) != "  ") ++end;
    cells.push_back(wholeCell(line.substr(0, end)));
    line.remove_prefix(end);
  }
  return cells;
}

std::vector<Cell> splitLabelled(std::string_view line, char mark) {
  line = line.substr(0, line.find(" # "));
  const std::size_t at = line.rfind(mark);
  if (at == line.npos) return {wholeCell(line)};
  std::vector<Cell> cells = wordsOf(line.substr(at + 1));
  for (Cell& cell : cells) {
    if (cell.text.ends_with(',') || cell.text.ends_with(';')) cell.text.pop_back();
  }
  cells.insert(cells.begin(), wholeCell(line.substr(0, at)));
  return cells;
}

/// "-----+----" or "├───┼──┤". Dashes between separators may be answers, and are left as cells.
bool isBorder(std::string_view line) {
  const bool isDrawn = line.find("──") != line.npos || line.find("══") != line.npos;
  if (isDrawn) return std::none_of(line.begin(), line.end(), isAsciiLetter);
  const auto holds = [&](std::string_view part) { return line.find(part) != line.npos; };
  return line.find_first_not_of("-=+: ") == line.npos && !holds("++") &&
         (holds("---") || holds("==") || holds("-+-") || line == "--");
}

}  // namespace

std::span<const Cell> Row::examined() const {
  return std::span(cells).first(std::min(cells.size(), kColumnsExamined));
}

std::size_t Row::firstFilled() const {
  return std::find_if(cells.begin(), cells.end(), [](auto& cell) { return !cell.text.empty(); }) -
         cells.begin();
}

bool Row::holdsNumber() const {
  const std::span<const Cell> some = examined();
  return std::any_of(some.begin(), some.end(), [](auto& cell) { return readAmount(cell.text); });
}

std::size_t Vocabulary::namesIn(const Row& row) const {
  return row.count([&](std::string_view text) { return match(text) == Match::Name; });
}

bool isBlankLine(std::string_view line) {
  return line.find_first_not_of(",; \t") == line.npos;
}

void RowCutter::cut(std::string_view& text, std::vector<Cell>& cells) const {
  using Kind = Dialect::Kind;
  cells.clear();
  if (dialect_.kind == Kind::Delimited ||
      (dialect_.kind == Kind::Words && !vocabulary_.namesRows())) {
    return takeDelimited(text, dialect_.mark, cells);
  }
  const std::string_view line = trim(takeLine(text));
  cells = dialect_.kind == Kind::Labelled  ? splitLabelled(line, dialect_.mark)
          : dialect_.kind == Kind::Aligned ? splitAligned(line)
          : dialect_.kind == Kind::Words   ? splitWords(line, vocabulary_)
                                           : std::vector{wholeCell(line)};
}

/// "#,name,cost", "#N/A,red" and "#1 pump,5" are rows.
bool RowCutter::isComment(std::string_view line) const {
  if (!line.starts_with('#') && !line.starts_with("//")) return false;
  if (line.starts_with(kWorkbookNote)) return true;
  if (dialect_.mark != ' ' && line.substr(1).starts_with(dialect_.mark)) return false;
  const bool isSpaced = line.starts_with("# ") || line.starts_with("//");
  std::vector<Cell> cells;
  cut(line, cells);
  if (vocabulary_.namesRows()) return !vocabulary_.knows(cells.front().text);
  return !isErrorValue(cells.front().text) &&
         (isSpaced || cells.size() < 2 || cells.size() != dialect_.width);
}

bool RowCutter::next(Row& row) {
  for (row.followsBlank = false; !rest_.empty(); blankLines_ += row.lines) {
    std::string_view after = rest_;
    const std::string_view line = row.written = trim(takeLine(after));
    const bool isBlank = isBlankLine(line);
    row.lines = 1;
    if (isBlank || (!isAsciiLetter(line.front()) && !isDigit(line.front()) && isBorder(line))) {
      row.followsBlank = row.followsBlank || isBlank;
      rest_ = after;
      continue;
    }
    row.kind = isComment(line) ? RowKind::Comment : RowKind::Data;
    if (row.isData()) {
      cut(rest_, row.cells);
      if (rest_.size() < after.size())
        row.lines += 1 + std::count(after.data(), rest_.data() - 1, '\n');
    } else {
      std::string_view remark = line.substr(line.starts_with('#') ? 1 : 2);
      cut(remark, row.cells);
      rest_ = after;
    }
    // A cost table's columns are chosen by numbers that count the frame.
    if (dialect_.mark == '|' && !vocabulary_.namesRows() && separatorAt(line, '|') > 0 &&
        row.cells.size() > 2 && row.cells.back().text.empty()) {
      row.cells.erase(row.cells.begin());
      row.cells.pop_back();
    }
    row.width = row.cells.size();
    while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
    if (dialect_.mark == ' ') row.width = row.cells.size();
    for (Cell& cell : row.cells) {
      const std::string_view text = cell.text;
      if (text.starts_with('\'') && needsApostrophe(text.substr(1)) && !text.ends_with('\'')) {
        cell.text.erase(0, 1);
      }
    }
    if (!row.cells.empty() || !row.isData()) return true;
    row.followsBlank = true;
  }
  return false;
}

std::vector<Row> RowCutter::take(std::size_t most) {
  std::vector<Row> rows;
  std::size_t taken = 0;
  std::size_t cells = 0;
  for (Row row; taken < most && (taken < kFewestRowsHeld || cells < kMostCellsHeld) && next(row);) {
    taken += row.isData() ? 1 : 0;
    cells += row.isData() ? row.width : 0;
    if (!row.isData() && rows.size() > kRowsExamined) row.cells.clear();
    rows.push_back(row);
  }
  return rows;
}

}  // namespace costwise
