#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/bind/cost_table.h"
#include "io/load.h"

// A problem while it is put together from the formula, the cost table, and a network or cases.
namespace costwise {

constexpr std::size_t kMaxAnswers = 256;
constexpr const char* kAllowMistakes =
    "To name the likeliest outcome, give mistakes a price (--mistake-cost).";

/// Some text of an input.
struct Spot {
  Source* source = nullptr;
  std::string_view text = {};

  [[noreturn]] void fail(std::string cause, std::string remedy) const {
    source->fail(text, std::move(cause), std::move(remedy));
  }
  void warn(std::string cause, std::string remedy = {}) const {
    source->warn(text, std::move(cause), std::move(remedy));
  }
};

/// A test, with all that the inputs say about it.
struct TestDraft {
  Test test;
  VariableOrigin origin;
  Spot named;
  std::vector<const Condition*> conditions = {};
  std::vector<const Mention*> mentions = {};  ///< The answers that those conditions name.
  std::vector<CostRow*> rows = {};
  std::vector<const CostRow*> answerRows = {};
  std::optional<Spot> ownProbability = std::nullopt;
  std::string state = {};  ///< The answer that the cost table says counts as true.
  Spot stateSpot = {};     ///< That cell, or else the test's row, or else its name.
  bool hasFault = false;   ///< Anything more that could be said of it would be a guess.
  Spot detects = {};       ///< For an imperfect test, the cell that says what it detects.
  std::string_view detectedAnswer = {};

  /// Whether the rules or the cost table name this answer.
  bool names(std::string_view answer) const;
  bool isCompared() const;
  bool isMeasured() const;
  bool isUsedAlone() const;
  /// Makes it a test with these answers, which are equally likely for now.
  void setAnswers(std::vector<std::string> answers, ValueSource source);
};

struct Draft {
  const InputBytes& input;
  const ParsedFormula& parsed;
  Source& formula;
  Source& costs;
  std::vector<TestDraft> tests = {};
  std::vector<TestId> testOfVariable = {};
  std::vector<Diagnostic> errors = {};
  std::vector<std::vector<std::string>> neededByRow = {};  ///< Empty if no row has needs.
  std::vector<std::string> without = {};                   ///< The tests that the option names.

  Spot cellOf(const CostRow& row, const Cell& cell) const { return {&costs, row.placeOf(cell)}; }

  /// Runs one step for a test, and keeps its fault so that an editor can show the rest.
  template <typename Step>
  void attempt(TestDraft& test, Step step) {
    // Each fault costs a search for a suggestion, and nobody reads more.
    constexpr std::size_t kMostErrors = 100;
    if (test.hasFault || errors.size() >= kMostErrors) return;
    try {
      step();
    } catch (const InputError& error) {
      test.hasFault = true;
      errors.push_back(error.diagnostic());
    }
  }

  /// Says that the probabilities of the tests that `source` decides are not used.
  void warnOfOverruled(ValueSource source, std::string_view decider, std::string remedy) const;
};

}  // namespace costwise
