// What becomes of a cost table's rows once the loader has taken those that it needs.
#include <algorithm>
#include <unordered_set>
#include <utility>

#include "io/bind/cost_table.h"
#include "io/sheet/amounts.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

constexpr std::size_t kMostErrors = 20;
constexpr std::size_t kMostComparisons = 200'000;

/// Cyrillic or Chinese in a legacy code page decodes as a run of accented letters and signs.
bool looksGarbled(std::string_view name) {
  int run = 0;
  while (!name.empty() && run < 3) {
    const char32_t code = takeCodePoint(name);
    run = code >= 0x80 && code <= 0xFF ? run + 1 : 0;
  }
  return run == 3;
}

/// The order in which people list x2 and x10.
bool comesBefore(const FormulaVariable& first, const FormulaVariable& second) {
  const auto key = [](std::string_view name) {
    const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
    return std::tuple(stem, name.size(), name);
  };
  return key(first.name) < key(second.name);
}

class RowJudge {
  using By = Referent::By;

 public:
  RowJudge(Source& source, CostTable& table, const VariableIndex& variables)
      : source_(source), table_(table), variables_(variables) {}

  void settle() {
    findUnlisted();
    for (CostRow& row : table_.rows) {
      if (!row.referent && !row.isClaimed && !row.name.text.empty() && isExtra(row)) continue;
      checkName(row);
      for (const Diagnostic& fault : row.faults) report(fault);
      for (const Diagnostic& doubt : row.doubts) source_.warn(doubt);
      checkUnit(row);
    }
    warnOfMissingUnit();
    warnOfExtras();
    checkNumbering();
  }

 private:
  void report(const Diagnostic& error) {
    if (table_.errors.size() < kMostErrors) table_.errors.push_back(error);
  }

  void report(std::string_view where, std::string cause, std::string remedy) {
    report({source_.placeOf(where), std::move(cause), std::move(remedy)});
  }

  std::string ifList() const {
    return table_.couldBeList ? " If these are costs with decimal commas, put \"cost\" above them."
                              : "";
  }

  void findUnlisted() {
    std::unordered_set<std::uint64_t> listed;
    for (const CostRow& row : table_.rows) {
      if (row.referent) listed.insert(row.referent->identity());
      if (byNumber_ == nullptr && row.referent && row.referent->by == By::Number) byNumber_ = &row;
    }
    matchesAny_ = !listed.empty();
    for (const FormulaVariable& variable : variables_.formula().variables) {
      if (!listed.contains(variable.number)) unlisted_.push_back(variable.name);
    }
    if (!variables_.formula().variables.empty()) return;
    // A table of cases stands alone, and its columns are the variables.
    for (const std::string& name : variables_.names()) {
      const std::optional<Referent> column = variables_.find(name);
      if (column && !listed.contains(column->identity())) unlisted_.push_back(name);
    }
  }

  /// What is wrong with a row that names no variable, if it was evidently meant for one.
  std::string slipIn(const CostRow& row) {
    const std::string_view name = row.name.text;
    if (name.starts_with('"')) return "Close its quotation mark.";
    const std::size_t split = name.find_first_of(",;\t: ");
    if (row.cost.text.empty() && split != name.npos &&
        (variables_.find(name.substr(0, split)) ||
         (name[split] != ' ' && readAmount(trim(name.substr(split + 1)))))) {
      return "Separate this row's cells as in the other rows.";
    }
    const std::uint32_t highest = variables_.formula().highestNumber;
    std::string range = "The variables are numbered from 1 to " + std::to_string(highest) + ".";
    // A table that counts from 0 would give every variable the row of the next.
    if (byNumber_ != nullptr && (name == "0" || name == "0.0" || numberAfterLetter(name) == "0")) {
      return range + " If the rows count from 0, add 1 to each.";
    }
    if (unlisted_.empty() && !table_.couldBeList) return "";
    if (allDigits(name) && highest > 0) return range;
    if (looksGarbled(name)) return "The file may be in an old code page: save it as UTF-8.";
    comparisons_ += unlisted_.size();
    return comparisons_ > kMostComparisons ? "" : didYouMean(name, unlisted_, "");
  }

  /// Reports a row that names no variable, unless the price list is merely longer than the formula.
  bool isExtra(const CostRow& row) {
    const std::vector<std::string>& names = variables_.names();
    std::string remedy = names.empty() ? "" : slipIn(row);
    if (remedy.empty() && (matchesAny_ || names.empty())) {
      if (extras_.empty()) firstExtra_ = row.placeOf(row.name);
      if (!row.repeats) extras_.push_back(row.name.text);
      return true;
    }
    if (remedy.empty()) remedy = "The variables are " + listOfNames(names) + ".";
    if (!matchesAny_ && table_.errors.empty()) remedy = didYouMean(row.name.text, names, remedy);
    report(row.placeOf(row.name), "No variable is called " + inQuotes(row.name.text) + ".",
           remedy + ifList());
    return false;
  }

  void warnOfExtras() {
    if (extras_.empty()) return;
    source_.warn(firstExtra_,
                 (extras_.size() == 1
                      ? "This row names no variable and is not used: "
                      : counted(extras_.size(), "row") + " name no variable and are not used: ") +
                     listOfNames(extras_) + ".",
                 unlisted_.empty() ? "" : "There is no row for " + listOfNames(unlisted_) + ".");
  }

  void checkName(CostRow& row) {
    if (row.name.text.empty())
      return report(row.written, "This row names no variable.",
                    "Give its variable, or remove the row.");
    if (!row.referent) return;
    const By by = row.referent->by;
    const std::string name = inQuotes(row.name.text);
    if (by == By::SharedName) {
      report(row.placeOf(row.name), name + " could be more than one variable.",
             "Give the variable's number, or its exact name.");
      row.referent.reset();
    } else if (row.repeats && !row.isClaimed) {
      report(row.placeOf(row.name),
             "This is a duplicate row: " + name + " is already given on line " +
                 source_.lineOf(table_.rows[*row.repeats].written) + ".",
             "Keep one of the two." + ifList());
      row.referent.reset();
    } else if (!row.repeats && (by == By::OtherCase || by == By::Footnoted)) {
      source_.warn(row.placeOf(row.name),
                   name + " is matched to the variable that differs only in " +
                       (by == By::OtherCase ? "letter case." : "a footnote mark."));
    }
  }

  /// `"5" (min) on line 2`
  std::string costWithUnit(const CostRow& row) const {
    const bool showsUnit =
        row.isDuration || !readAmount(row.cost.text).value_or(Amount{}).unit.empty();
    return inQuotes(row.cost.text) +
           (showsUnit || row.unit == "multiple" ? "" : " (" + row.unit + ")") + " on line " +
           source_.lineOf(row.cost.written);
  }

  void checkUnit(CostRow& row) {
    if (row.costValue.value_or(0) == 0) return;
    if (row.isDuration && !std::exchange(sawDuration_, true)) {
      source_.warn(row.cost.written,
                   "Durations are read " +
                       std::string(row.unit == "min" ? "in minutes" : "in their smaller unit") +
                       ": " + inQuotes(row.cost.text) + " is " +
                       formatAmount(row.costValue.value_or(0)) + ".");
    }
    if (row.unit.empty()) {
      if (firstWithoutUnit_ == nullptr) firstWithoutUnit_ = &row;
      return;
    }
    if (firstWithUnit_ == nullptr || standsFor(firstWithUnit_->unit, row.unit))
      firstWithUnit_ = &row;
    if (row.unit == firstWithUnit_->unit || standsFor(row.unit, firstWithUnit_->unit)) return;
    report(row.cost.written,
           "The cost " + costWithUnit(row) + " is in another currency or unit than " +
               costWithUnit(*firstWithUnit_) + ".",
           "Give all costs in one.");
    row.costValue.reset();
  }

  void warnOfMissingUnit() {
    if (firstWithUnit_ == nullptr || firstWithoutUnit_ == nullptr) return;
    // Accountants give the currency in the first row alone.
    if (firstWithUnit_ < firstWithoutUnit_ && isCurrency(firstWithUnit_->unit)) return;
    source_.warn(firstWithoutUnit_->cost.written,
                 "The cost " + inQuotes(firstWithoutUnit_->cost.text) +
                     " has no unit, and is read in that of " + costWithUnit(*firstWithUnit_) + ".",
                 "Give all costs in one unit.");
  }

  /// Says so where numbers could be meant otherwise than they are read.
  void checkNumbering() {
    const ParsedFormula& formula = variables_.formula();
    for (const CostRow& row : table_.rows) {
      const std::optional<std::uint32_t> number = variables_.numberIn(row.name.text);
      if (!row.referent || !number || *number == row.referent->number) continue;
      const std::string cause = inQuotes(row.name.text) + " is the name of variable " +
                                std::to_string(row.referent->number) + " and the number of another";
      if (byNumber_ == nullptr) {
        source_.warn(row.name.written, cause + ". It is read as the name.");
      } else {
        report(row.name.written, cause + ".", "Rename that variable.");
      }
    }
    if (byNumber_ == nullptr || formula.format == FormulaFormat::Dimacs ||
        std::is_sorted(formula.variables.begin(), formula.variables.end(), comesBefore)) {
      return;
    }
    source_.warn(byNumber_->written,
                 "The variables are taken in the order in which they first appear: " +
                     listOfNames(std::span(variables_.names()).first(formula.variables.size())) +
                     ".",
                 "For another order, put each variable's name before its cost.");
  }

  Source& source_;
  CostTable& table_;
  const VariableIndex& variables_;
  std::vector<std::string> unlisted_;  ///< The formula's variables that have no row.
  std::vector<std::string> extras_;
  std::string_view firstExtra_;
  const CostRow* firstWithUnit_ = nullptr;
  const CostRow* firstWithoutUnit_ = nullptr;
  bool sawDuration_ = false;
  bool matchesAny_ = false;
  const CostRow* byNumber_ = nullptr;  ///< The first row that gives a number for a name.
  std::size_t comparisons_ = 0;
};

}  // namespace

void setColumnAside(Source& source, CostTable& table, ColumnRole role) {
  const bool isAnswer = role == ColumnRole::Answer;
  Cell& heading = isAnswer ? table.answerHeading : table.needsHeading;
  if (heading.text.empty()) return;
  bool isFilled = false;
  for (CostRow& row : table.rows) {
    Cell& cell = isAnswer ? row.answer : row.needs;
    isFilled = isFilled || !cell.text.empty();
    row.others.resize(table.otherColumns.size());
    row.others.push_back(std::exchange(cell, {}).text);
  }
  if (isFilled) {
    source.warn(heading.written, "The column " + inQuotes(heading.text) + " is not used.",
                isAnswer ? "To use it, give a test one row for each of its answers."
                         : "To use it, name other rows of the table in it, joined by &.");
  }
  table.otherColumns.push_back(std::exchange(heading, {}).text);
  std::erase_if(table.reading.roles, [&](const TableReading::Role& used) {
    return used.name == (isAnswer ? "answer" : "needs");
  });
}

void settleRows(Source& source, CostTable& table, const VariableIndex& variables) {
  RowJudge(source, table, variables).settle();
}

}  // namespace costwise
