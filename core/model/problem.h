#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/formula.h"
#include "model/mistakes.h"
#include "model/network.h"

namespace costwise {

using TestId = std::uint32_t;    ///< An index into `Problem::tests`.
using AnswerId = std::uint32_t;  ///< An index into `Test::answers`.

enum class TestKind : std::uint8_t {
  YesNo,   ///< A variable of a formula. Its answers are "false" and "true", in that order.
  Choice,  ///< Its answers have names: categories, intervals or a node's states.
  Setup,   ///< A set-up step. It has one answer, "", and is only ever needed by others.
};

/// How a test sees a node of the network.
struct NodeReading {
  std::uint32_t node = 0;
  std::vector<AnswerId> answerOfState;
};

/// Something that can be done at a cost, at most once on a path.
struct Test {
  std::string name;  ///< Unique in its problem.
  double cost = 1;
  TestKind kind = TestKind::YesNo;
  std::vector<std::string> answers = {"false", "true"};
  /// One an answer, with a sum of 1. With a `reading` or a `column` these are its marginals. They
  /// take no account of `Problem::given` or of evidence.
  std::vector<double> chances = {0.5, 0.5};
  std::vector<TestId> needs = {};  ///< What must be done before it. There are no cycles.
  /// With neither of these the test is independent of all others.
  std::optional<NodeReading> reading = std::nullopt;
  std::optional<std::uint32_t> column = std::nullopt;  ///< In `Cases::columns`.
  /// It cannot be run, and so neither can any test that needs it.
  bool isHidden = false;
};

Test yesNoTest(std::string name, double cost, double chanceTrue);
Test setupStep(std::string name, double cost);

/// What a variable of a problem's formulas says: the test gives one of these answers.
struct Atom {
  TestId test = 0;
  std::vector<AnswerId> answers = {1};  ///< Ascending.

  bool holdsFor(AnswerId answer) const;
};

struct DecisionRule {
  Formula condition;
  OutcomeId outcome = 0;
};

/// A table of cases as a joint distribution. Rows need not be distinct.
struct Cases {
  std::vector<std::vector<std::uint16_t>> columns;  ///< Each has a cell for each row.
  std::vector<double> weights;  ///< One a row, none negative, with a positive sum.
  /// One a row: how many recorded cases it stands for. Empty when the weights are no counts.
  std::vector<double> counts = {};
  /// One a row if the table stands alone, and otherwise empty. Then these take the place of the
  /// rules, and nothing but the rows is possible. Rows that no test tells apart have one outcome,
  /// unless mistakes are allowed or cells are uncertain.
  std::vector<OutcomeId> outcomes = {};
  /// Empty while every cell is an answer. Otherwise one a column: for each value that its cells
  /// have, the chance of each answer. The first values are the answers themselves, no two values
  /// are alike, and each cell is drawn independently. A column without such cells has an empty
  /// list.
  std::vector<std::vector<std::vector<double>>> spreads = {};

  bool isUncertain() const { return !spreads.empty(); }
  bool isUncertain(std::uint32_t column) const { return isUncertain() && !spreads[column].empty(); }
  double chanceOf(std::uint32_t column, std::uint32_t row, AnswerId answer) const {
    const std::uint16_t cell = columns[column][row];
    return isUncertain(column) ? spreads[column][cell][answer] : cell == answer ? 1 : 0;
  }
};

/// A test that has been done. A set-up step has the answer 0.
struct Answered {
  TestId test = 0;
  AnswerId answer = 0;

  bool operator==(const Answered&) const = default;
};

/// What to decide, by which tests, and how likely their answers are.
struct Problem {
  std::vector<Test> tests;
  std::vector<Atom> atoms;  ///< By the `VariableId` that the formulas use.

  /// The first rule that holds gives the outcome, and `otherwise` does where none holds.
  std::vector<DecisionRule> rules;
  OutcomeId otherwise = 0;
  std::vector<std::string> outcomes = {"false", "true"};
  /// False for a formula. That has the verdicts false and true, and one rule, which gives true.
  bool hasNamedOutcomes = false;

  /// What always holds. Other combinations need no branch, and chances are conditioned on it.
  Formula given = {};

  /// At most one of these is set.
  std::shared_ptr<const Network> network = nullptr;
  std::shared_ptr<const Cases> cases = nullptr;

  /// What is already done and paid. No formula mentions these tests any more and none is run
  /// again, but they meet the needs of others, and shift chances under a network or cases.
  std::vector<Answered> evidence = {};
  /// If set, costs are averaged over the cases with this outcome alone. Nothing becomes impossible
  /// by that, so a strategy still has to be right in every case.
  std::optional<OutcomeId> confirmed = std::nullopt;

  /// Without these a strategy goes on until no test could narrow the outcomes that remain.
  std::optional<Mistakes> mistakes = std::nullopt;
  /// The last outcomes may be *ties*: sets of the others that no test parts. These are their
  /// members, each ascending. See ties/ties.h.
  std::vector<std::vector<OutcomeId>> ties = {};
  /// No path's tests may cost more, whatever its chance. The evidence does not count.
  std::optional<double> maxCost = std::nullopt;
  /// The cap is the least that can be kept.
  bool minimizesWorst = false;

  bool isTable() const { return cases && !cases->outcomes.empty(); }
  bool hasGiven() const { return given.root() != Term::constant(true); }
  bool hasCap() const { return maxCost || minimizesWorst; }
  /// Whether the outcome that a strategy names may not be the case's own.
  bool hasDoubt() const { return mistakes || (isTable() && cases->isUncertain()); }
  /// Whether a test that cannot be run is among the tests.
  bool hasHidden() const;
};

/// Whether a path keeps a cap. Sums of decimal costs may pass it by rounding.
constexpr bool keepsCap(double cost, double cap) {
  return cost <= cap * (1 + 1e-12);
}

/// Hides these tests, and all that need them.
void hide(Problem& problem, std::span<const TestId> tests);

/// The outcome that names just these, which are ascending.
std::optional<OutcomeId> outcomeNaming(const Problem& problem, std::span<const OutcomeId> members);

/// The problem that remains after `answers`, whose set-up steps then count as done too. Tests keep
/// their ids.
Problem condition(Problem problem, std::span<const Answered> answers);

/// The tests that the rules or `given` mention, ascending. For a table, all that have a column and
/// are neither done nor hidden.
std::vector<TestId> mentionedTests(const Problem& problem);

/// `tests` and all that they need, directly or not, ascending.
std::vector<TestId> withNeeds(const Problem& problem, std::span<const TestId> tests);

/// For each test, its answer in the evidence.
std::vector<std::optional<AnswerId>> knownAnswers(const Problem& problem);

/// The rows of the problem's cases that can agree with its evidence, ascending.
std::vector<std::uint32_t> remainingRows(const Problem& problem);

/// The row's weight, times the chance that its cells agree with the evidence.
double remainingWeight(const Problem& problem, std::uint32_t row);

/// A problem over some of another's tests, which keep their order.
struct Selection {
  Problem problem;
  std::vector<TestId> originalIds;  ///< For each test of `problem`. Ascending.
};

/// Keeps the tests in `kept`, which must include all that they need, and the evidence about them.
/// In the formulas, every other test gives its first answer.
Selection selectTests(const Problem& problem, std::vector<TestId> kept);

}  // namespace costwise
