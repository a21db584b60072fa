#include "io/sheet/sheet.h"

#include "checks.h"
#include "io/columns/case_table.h"
#include "io/columns/cost_columns.h"
#include "io/formula/formula_file.h"
#include "io/input_kind.h"
#include "io/text/decode.h"

using namespace costwise;

namespace {

/// The reader itself asserts that its tally has every line.
void readAndCheck(const std::string& text, const Vocabulary& vocabulary,
                  std::optional<bool> hasHeader) {
  Source source(InputKind::Cases, text);
  Sheet sheet(source, vocabulary, hasHeader);
  std::size_t lines = 0;
  for (Row row; sheet.next(row); lines += row.lines) {
    fuzzing::require(!row.cells.empty() && !row.cells.back().text.empty(), "a row has cells");
    for (const Cell& cell : row.cells) fuzzing::require(isUtf8(cell.text), "a cell is text");
  }
  fuzzing::require(lines == sheet.tally(RowKind::Data).lines, "rows are counted as data");
  const bool hasSkipped = sheet.notes().size() > sheet.tally(RowKind::Comment).rows;
  fuzzing::require(!hasSkipped || !source.warnings().empty(), "a skipped line is reported");
  fuzzing::require(hasHeader != false || sheet.headerLine() == 0,
                   "the user can turn the header off");
}

}  // namespace

/// The input is one sheet, read as costs and as cases. Its length picks what the user says.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static Source formula(InputKind::Formula, "A & \"B 2\" | Café | \"=x\"");
  static const ParsedFormula parsed = readFormula(formula);
  static const VariableIndex variables(parsed);
  TableChoices choices{.exactValues = size % 2 == 0};
  if (size % 5 < 2) choices.header = size % 5 == 0;
  if (size % 3 == 0) choices.outcome = 1U;
  const std::string_view bytes = fuzzing::textOf(data, size);
  fuzzing::inspectAndCheck({.formula = "", .cases = bytes, .choices = choices});
  try {
    const std::string text = decodeText(bytes, InputKind::Cases);
    guessInputKind(text);
    readAndCheck(text, CaseVocabulary(choices), choices.header);
    readAndCheck(text, CostVocabulary(variables, choices), choices.header);
  } catch (const InputError& error) {
    fuzzing::require(!error.diagnostic().remedy.empty(), "an error has a remedy");
  }
  return 0;
}
