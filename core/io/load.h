#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/parsed_formula.h"
#include "io/table/choices.h"
#include "model/error.h"
#include "model/problem.h"

namespace costwise {

/// The chance that a variable is true.
struct NamedChance {
  std::string name;
  double probability = 0.5;
};

/// The content of each file, in any encoding that io/text/decode.h reads. Empty means not given.
struct InputBytes {
  std::string_view formula;
  std::string_view costs = {};
  std::string_view network = {};
  std::string_view cases = {};
  TableChoices choices = {};
  /// Quantifies away the auxiliary variables of DIMACS, and those that its projection leaves out.
  bool project = false;
  /// What a converted file, such as a fault tree, came with. They count as DIMACS weights do.
  std::vector<NamedChance> chances = {};

  // The options of docs/uncertainty.md.
  /// A price, or entries such as "100,urgent=5000,urgent->home=20000".
  std::optional<std::string> mistakeCost = std::nullopt;
  std::optional<std::string> maxMistakes = std::nullopt;  ///< "5%" or "0.05".
  std::optional<double> maxCost = std::nullopt;
  bool minimizesWorst = false;
  std::vector<std::string> without = {};  ///< Each is a test's name, or names between commas.
  bool uncertain = false;                 ///< Cells of the cases may stand for several answers.
  bool cutsAll = false;                   ///< Columns with few numbers are cut too.
  /// If given, one for each row of the cases. Cuts, and the chances of unknown cells, are then
  /// learnt from these counts alone, and the rows keep their own outcomes.
  std::vector<double> trainingCounts = {};

  bool allowsMistakes() const { return mistakeCost || maxMistakes; }
};

enum class ValueSource : std::uint8_t { Default, Table, Weights, Network, Cases };

/// What an imperfect test detects, and how well.
struct Detection {
  TestId variable = 0;
  AnswerId answer = 1;
  double sensitivity = 1;  ///< The chance of true where the variable has that answer.
  double specificity = 1;  ///< The chance of false where it has another.
};

/// Where a variable and its values came from.
struct VariableOrigin {
  std::uint32_t number = 0;  ///< In DIMACS, or by first appearance. 0 when only the table has it.
  bool inFormula = false;
  ValueSource cost = ValueSource::Default;
  ValueSource probability = ValueSource::Default;
  ValueSource state = ValueSource::Default;
  std::optional<std::uint32_t> node = std::nullopt;  ///< The network's node of the same name.
  std::optional<std::uint32_t> row = std::nullopt;   ///< Among the cost table's rows.
  ValueSource answers = ValueSource::Default;        ///< Where named answers came from.
  std::vector<std::uint32_t> answerRows = {};        ///< One an answer, if the table lists them.
  bool isHidden = false;                             ///< The table gives it the cost "hidden".
  bool isCut = false;  ///< Its answers are intervals that were found from the cases.
  std::optional<Detection> detection = std::nullopt;
};

struct LoadedProblem {
  Problem problem;
  FormulaFormat format = FormulaFormat::Typed;
  std::vector<VariableOrigin> origins;  ///< Parallel to `problem.tests`.
  std::vector<Diagnostic> warnings;
  std::optional<TableReading> costsReading = std::nullopt;
  std::optional<TableReading> casesReading = std::nullopt;

  /// The options that the problem itself does not show. The names are spelt as the tests are.
  std::optional<std::string> mistakeCost = std::nullopt;
  std::vector<std::string> without = {};
  bool uncertain = false;
  bool cutsAll = false;
  /// Set where reading has learnt from the cases. It reads again with these `trainingCounts`.
  std::function<Problem(std::vector<double>)> refit = nullptr;
};

/// A row of the cost table for an editor. Numbers that read are given with a decimal point, and
/// any other cell as it was written.
struct ShownRow {
  std::uint32_t line = 0;
  std::string name;
  std::string cost;
  std::string probability;
  std::string state;
  std::vector<std::string> others;
  std::string answer = {};
  std::string needs = {};
  std::vector<std::string> needed = {};  ///< The names in `needs`, also those that nothing has.
};

struct ShownTable {
  std::vector<ShownRow> rows;
  std::vector<std::string> otherColumns;
  std::vector<std::string> notes;
};

/// What was understood, as far as reading got.
struct ProblemInspection {
  LoadedProblem loaded;  ///< Fit to solve only when there are no errors.
  bool formulaReads = false;
  bool casesStandAlone = false;     ///< There are cases and no formula.
  std::optional<ShownTable> table;  ///< Missing when its layout does not read.
  std::vector<Diagnostic> errors;
  /// For each test, the places of its name in the formula, in the order of the text.
  std::vector<std::vector<Place>> mentions;
};

/// Reads a formula (typed or DIMACS) or rules, a cost table, and a BIF network or a table of cases.
/// Cases need no formula. Throws `InputError`.
LoadedProblem loadProblem(const InputBytes& input);

/// Like `loadProblem`, but goes on after a fault and throws none.
ProblemInspection inspectProblem(const InputBytes& input);

}  // namespace costwise
