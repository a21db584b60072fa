#include "io/load.h"

#include <algorithm>

#include "io/bind/answers.h"
#include "io/bind/goal.h"
#include "io/bind/imperfect_tests.h"
#include "io/bind/steps.h"
#include "io/formula/formula_file.h"
#include "io/network/bif.h"
#include "io/network/network_binding.h"
#include "io/rules/rule_checks.h"
#include "io/sheet/amounts.h"
#include "io/text/decode.h"
#include "io/text/text.h"
#include "ties/ties.h"

namespace costwise {
namespace {

/// One input, decoded. Until then it is empty.
struct DecodedInput {
  explicit DecodedInput(InputKind kind) : source(kind, text) {}

  /// Returns whether there is anything but spaces.
  bool decode(std::string_view bytes) {
    text = decodeText(bytes, source.whole().input);
    source = Source(source.whole().input, text);
    return !trim(text).empty();
  }

  std::string text;
  Source source;
};

class Loader {
 public:
  explicit Loader(const InputBytes& input) : input_(input) {}

  ProblemInspection load(bool showsTable) {
    result_.formulaReads = attempt([&] { readFormulaFile(); });
    attempt([&] { readNetwork(); });
    attempt([&] { readCases(); }, &loaded_.casesReading);
    // Without all the names, every complaint about the tests would be a guess.
    const bool knowsNames = result_.errors.empty();
    const bool tableReads = attempt([&] { readCosts(); }, &loaded_.costsReading);
    if (!knowsNames && !tableReads) result_.errors.pop_back();
    if (knowsNames) report(table_.errors);

    const std::size_t errorsSoFar = result_.errors.size();
    if (result_.formulaReads) attempt([&] { settleTests(); });
    if (knowsNames && tableReads)
      report(draft_.errors);
    else
      result_.errors.resize(errorsSoFar);
    finishTests();
    noteOptions();
    if (caseTable_) loaded_.casesReading = std::move(caseTable_->reading);
    if (knowsNames && tableReads) warnOfUnusedChoices();
    if (result_.errors.empty()) {
      attempt([&] {
        checkGiven(problem_, parsed_, formula_.source);
        checkRules(problem_, parsed_, formula_.source);
        settleGoal();
      });
    }
    for (const DecodedInput* input : {&formula_, &costs_, &cases_}) {
      const std::vector<Diagnostic>& warnings = input->source.warnings();
      if (!result_.formulaReads) break;
      loaded_.warnings.insert(loaded_.warnings.end(), warnings.begin(), warnings.end());
    }
    if (tableReads && showsTable) result_.table = shownTable();
    if (showsTable) placeMentions();
    return std::move(result_);
  }

 private:
  void report(const std::vector<Diagnostic>& errors) {
    result_.errors.insert(result_.errors.end(), errors.begin(), errors.end());
  }

  template <typename Step>
  bool attempt(Step step, std::optional<TableReading>* reading = nullptr) {
    try {
      step();
      return true;
    } catch (const TableRefusal& refusal) {
      if (reading != nullptr) *reading = refusal.reading();
      result_.errors.push_back(refusal.diagnostic());
    } catch (const InputError& error) {
      result_.errors.push_back(error.diagnostic());
    }
    return false;
  }

  void readFormulaFile() {
    formula_.decode(input_.formula);
    result_.casesStandAlone = !input_.cases.empty() && hasNoFormula(formula_.source);
    if (!result_.casesStandAlone) parsed_ = readFormula(formula_.source, input_.project);
    loaded_.format = parsed_.format;
    addVariables(draft_, input_.chances);
  }

  void readNetwork() {
    const std::string text = decodeText(input_.network, InputKind::Network);
    if (!trim(text).empty()) problem_.network = std::make_shared<const Network>(readBif(text));
  }

  void readCases() {
    if (!cases_.decode(input_.cases)) {
      if (result_.casesStandAlone) {
        cases_.source.fail({}, "There is no formula, and the table of cases is empty.",
                           "Give one of the two.");
      }
      if (!input_.cases.empty())
        cases_.source.warn({}, "The table of cases is empty, and is not used.");
      return;
    }
    if (problem_.network) {
      cases_.source.fail({}, "Both a network and a table of cases are given for the probabilities.",
                         "Leave one of them out.");
    }
    std::vector<std::string> names;
    names.reserve(parsed_.variables.size());
    for (const FormulaVariable& variable : parsed_.variables) names.push_back(variable.name);
    caseTable_ = readCaseTable(cases_.source, input_.choices, names);
  }

  std::vector<Observable> observables() const {
    if (caseTable_)
      return observableColumns(*caseTable_, parsed_, input_.choices, result_.casesStandAlone);
    std::vector<Observable> nodes;
    if (!problem_.network) return nodes;
    for (const NetworkNode& node : problem_.network->nodes)
      nodes.push_back({node.name, node.states});
    return nodes;
  }

  void readCosts() {
    if (!costs_.decode(input_.costs)) {
      if (!input_.costs.empty())
        costs_.source.warn({}, "The cost table is empty, so the defaults are used.");
      return;
    }
    const VariableIndex variables(parsed_, observables());
    table_ = readCostTable(costs_.source, variables, input_.choices,
                           input_.cases.empty() ? input_.choices.header : std::nullopt);
    applyCostTable(draft_, table_, variables, parsed_.isPlain() && !caseTable_);
    loaded_.costsReading = table_.reading;
  }

  void settleTests() {
    if (caseTable_) {
      bindCases(draft_, cases_.source, *caseTable_, input_.choices, result_.casesStandAlone,
                !table_.rows.empty(), problem_);
    } else if (problem_.network) {
      bindNetwork(draft_, *problem_.network);
    } else {
      for (TestDraft& test : draft_.tests)
        draft_.attempt(test, [&] { settleIndependent(draft_, test); });
    }
    if (result_.casesStandAlone) return;
    hideTests(draft_, {&formula_.source});
    joinImperfectTests(draft_, problem_);
    addRules(draft_, problem_);
    warnOfOtherMeanings(draft_);
  }

  void settleGoal() {
    const Spot whole{result_.casesStandAlone ? &cases_.source : &formula_.source};
    readGoal(input_, whole, problem_);
    if (problem_.isTable() && !input_.trainingCounts.empty()) return;
    // A copy, so that an editor still has the tests when there are too many ties.
    if (problem_.hasHidden() || problem_.hasDoubt()) problem_ = withTies(problem_);
    if (isOneTie(problem_))
      whole.warn("No test can settle the outcome for certain, so none is run.", kAllowMistakes);
  }

  void warnOfUnusedChoices() {
    const TableChoices& chosen = input_.choices;
    const auto warn = [&](const std::string& what, const std::string& why) {
      formula_.source.warn({}, "The choice of " + what + " is not used: " + why + ".",
                           "Leave it out.");
    };
    if (!loaded_.costsReading &&
        (chosen.variable || chosen.cost || chosen.probability || chosen.state)) {
      warn("columns", "there is no cost table");
    }
    if (chosen.weight && !caseTable_) warn("a weight column", "there is no table of cases");
    if (chosen.exactValues && !caseTable_) warn("exact values", "there is no table of cases");
    if (input_.uncertain && !caseTable_) warn("uncertain cells", "there is no table of cases");
    if (input_.cutsAll && !caseTable_) warn("cuts", "there is no table of cases");
    if (chosen.header && !caseTable_ && !loaded_.costsReading)
      warn("a header", "there is no table");
    if (chosen.outcome && !result_.casesStandAlone)
      warn("an outcome column", "the formula decides");
  }

  void finishTests() {
    problem_.tests.reserve(draft_.tests.size());
    loaded_.origins.reserve(draft_.tests.size());
    for (TestDraft& test : draft_.tests) {
      problem_.tests.push_back(std::move(test.test));
      loaded_.origins.push_back(std::move(test.origin));
    }
    for (const TestId test : mentionedTests(problem_)) loaded_.origins[test].inFormula = true;
  }

  void noteOptions() {
    loaded_.mistakeCost = input_.mistakeCost;
    loaded_.without = std::move(draft_.without);
    loaded_.uncertain = input_.uncertain;
    loaded_.cutsAll = input_.cutsAll;
  }

  ShownTable shownTable() {
    ShownTable shown{{}, table_.otherColumns, {table_.notes.begin(), table_.notes.end()}};
    const auto textOf = [](const std::optional<double>& value, const Cell& cell) {
      return value ? formatAmount(*value) : cell.text;
    };
    for (CostRow& row : table_.rows) {
      shown.rows.push_back({costs_.source.placeOf(row.written).line, row.name.text,
                            row.isHidden() ? "hidden" : textOf(row.costValue, row.cost),
                            textOf(row.probabilityValue, row.probability), row.state.text,
                            std::move(row.others), row.answer.text, row.needs.text});
    }
    for (std::size_t row = 0; row < draft_.neededByRow.size(); ++row) {
      shown.rows[row].needed = std::move(draft_.neededByRow[row]);
    }
    return shown;
  }

  void placeMentions() {
    result_.mentions.resize(problem_.tests.size());
    for (std::size_t id = 0; id < draft_.testOfVariable.size(); ++id) {
      const FormulaVariable& variable = parsed_.variables[id];
      if (variable.isProjected) continue;
      result_.mentions[draft_.testOfVariable[id]] = placesOfName(variable, formula_.source);
    }
  }

  const InputBytes& input_;
  DecodedInput formula_{InputKind::Formula};
  DecodedInput costs_{InputKind::Costs};
  DecodedInput cases_{InputKind::Cases};
  ParsedFormula parsed_;
  CostTable table_;
  std::optional<CaseTable> caseTable_;
  Draft draft_{input_, parsed_, formula_.source, costs_.source};
  ProblemInspection result_;
  LoadedProblem& loaded_ = result_.loaded;
  Problem& problem_ = loaded_.problem;
};

bool learnsFromCases(const LoadedProblem& loaded) {
  const Problem& problem = loaded.problem;
  const auto isCut = [](const VariableOrigin& origin) { return origin.isCut; };
  return std::any_of(loaded.origins.begin(), loaded.origins.end(), isCut) ||
         (problem.cases && loaded.uncertain && !problem.isTable());
}

}  // namespace

ProblemInspection inspectProblem(const InputBytes& input) {
  return Loader(input).load(true);
}

LoadedProblem loadProblem(const InputBytes& input) {
  ProblemInspection inspection = Loader(input).load(false);
  if (!inspection.errors.empty()) throw InputError(inspection.errors.front());
  if (input.trainingCounts.empty() && learnsFromCases(inspection.loaded)) {
    inspection.loaded.refit = [input, formula = std::string(input.formula),
                               costs = std::string(input.costs),
                               cases = std::string(input.cases)](std::vector<double> counts) {
      InputBytes again = input;
      again.formula = formula;
      again.costs = costs;
      again.network = {};
      again.cases = cases;
      again.trainingCounts = std::move(counts);
      return loadProblem(again).problem;
    };
  }
  return std::move(inspection.loaded);
}

}  // namespace costwise
