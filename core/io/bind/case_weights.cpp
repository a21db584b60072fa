#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "io/bind/case_binding.h"
#include "io/rules/answer_names.h"
#include "io/sheet/amounts.h"
#include "io/sheet/headings.h"
#include "io/text/text.h"

namespace costwise {
namespace {

using Role = CaseColumn::Role;

/// One for each of the column's values.
std::vector<double> weightsOfValues(const Source& source, const CaseColumn& column) {
  const bool hasShares = std::any_of(column.values.begin(), column.values.end(), hasScale);
  std::vector<double> weights;
  for (std::size_t id = 0; id < column.values.size(); ++id) {
    const std::string& text = column.values[id];
    const Amount amount = readAmount(text).value_or(Amount{});
    refuseUncalculated(source, text, column.firstAt[id]);
    const double number = column.numbers[id].value_or(-1);
    if (number < 0 || !amount.unit.empty()) {
      source.fail(column.firstAt[id],
                  text.empty()
                      ? "This row has no weight."
                      : "The weight " + inQuotes(text) + " is not a plain number from 0 up.",
                  "Give one. If " + inQuotes(column.name) +
                      " is a test, choose no weight column (--weight none).");
    }
    if (hasShares && amount.scale == 0 && number > 1) {
      source.fail(column.firstAt[id], "The weight " + inQuotes(text) + " stands among percentages.",
                  "Write all weights in one scale.");
    }
    weights.push_back(scaled(number, amount.scale));
  }
  return weights;
}

/// A heading such as "Frequency", "Number of cases" or "Failure rate".
bool suggestsWeights(const std::vector<std::string>& words) {
  if (words.empty()) return false;
  if (words.size() == 1 && isOneOf(words[0], "n p count counts share anzahl lambda λ mtbf mttf"))
    return true;
  if (isOneOf(words.back(), "weight weights count rate rates")) {
    return isOneOf(words.front(),
                   "sample sampling case row failure fail fault defect base occurrence");
  }
  return isOneOf(words.back(), "cases occurrences probability prior") ||
         isOneOf(words.front(),
                 "frequency freq probability prob prior prevalence incidence likelihood chance");
}

/// "weight" also heads kilograms. It is taken at its word for shares, and in a dictionary of
/// faults, whose tests are listed in a cost table or give plain codes.
bool mayBeMeasurement(const CaseTable& table, const CaseColumn& column, bool areListed) {
  if (!isOneOf(column.name, "weight weights") || column.values.size() == 1) return false;
  double sum = 0;
  for (const std::uint32_t cell : column.cells) sum += column.numbers[cell].value_or(0);
  if (std::abs(sum - 1) < 0.02 || std::abs(sum - 100) < 1e-6) return false;
  const CaseColumn* outcome = table.find(Role::Outcome);
  const auto isTrait = [&](const CaseColumn& other) {
    const std::string& first = other.values[0];
    const bool isCoded = allDigits(first) || truthOfWord(first) || isOneOf(first, "pass fail");
    return other.role == Role::Test &&
           (isOneOf(other.name, "height length age") || !(areListed || isCoded));
  };
  const bool isDictionary =
      outcome != nullptr &&
      isOneOf(outcome->name, "outcome fault failure defect cause diagnosis") &&
      (outcome + 1 == &column ? areListed || outcome->allDiffer()
                              : areListed && outcome->allDiffer());
  return !isDictionary || std::any_of(table.columns.begin(), table.columns.end(), isTrait);
}

}  // namespace

Cases weighRows(const Source& source, const CaseTable& table) {
  Cases cases{.weights = std::vector<double>(table.reading.rowCount, 1)};
  const CaseColumn* column = table.find(Role::Weight);
  if (column == nullptr) {
    cases.counts = cases.weights;
    return cases;
  }
  const std::vector<double> weightOf = weightsOfValues(source, *column);
  double sum = 0;
  for (std::size_t row = 0; row < column->cells.size(); ++row) {
    sum += cases.weights[row] = weightOf[column->cells[row]];
  }
  if (sum == 0 || !std::isfinite(sum)) {
    source.fail(column->firstAt.front(),
                sum == 0 ? "Every weight is 0." : "The weights are too large to add up.",
                "Give weights with a sum that is finite and above 0.");
  }
  const bool areShares =
      readHeading(column->name).scale != 0 || isOneOf(column->name, "probability");
  const auto isWhole = [](double weight) { return std::floor(weight) == weight; };
  if (!areShares && std::all_of(weightOf.begin(), weightOf.end(), isWhole))
    cases.counts = cases.weights;
  return cases;
}

void warnOfWeights(Source& source, const CaseTable& table, std::span<const UsedColumn> used,
                   bool standsAlone, bool areListed) {
  if (const CaseColumn* weight = table.find(Role::Weight)) {
    if (!mayBeMeasurement(table, *weight, areListed)) return;
    return source.warn(weight->namedAt,
                       "The column " + inQuotes(weight->name) +
                           " weighs the rows, though it could be a measurement.",
                       "If it is one, choose no weight column (--weight none). Otherwise choose "
                       "it, or head it \"count\".",
                       {"weight", "none"});
  }
  std::unordered_set<const CaseColumn*> tests;
  for (const UsedColumn& one : used) tests.insert(one.column);
  const CaseColumn* outcome = standsAlone ? table.find(Role::Outcome) : nullptr;
  const auto isBit = [](std::optional<double> number) {
    return number && (*number == 0 || *number == 1);
  };
  const auto saysRate = [](auto& word) {
    return isOneOf(word, "rate rates per share fit failures");
  };
  for (const CaseColumn& column : table.columns) {
    const bool isTest = tests.contains(&column);
    if (column.role == Role::Outcome || (isTest && !standsAlone) ||
        4 * column.numberCount() < 3 * column.values.size() ||
        std::all_of(column.numbers.begin(), column.numbers.end(), isBit)) {
      continue;
    }
    // Numbers that nothing uses are worth a word if they are rates, or each outcome has one row.
    const std::vector<std::string> words = wordsOfHeading(column.name);
    const bool isRate =
        (standsAlone || words.size() == 1) && std::any_of(words.begin(), words.end(), saysRate);
    const bool isKey = outcome != nullptr && outcome->allDiffer();
    if (!suggestsWeights(words) && (isTest || column.role != Role::Test || !(isRate || isKey)))
      continue;
    return source.warn(column.namedAt,
                       "The column " + inQuotes(column.name) +
                           " does not weigh the rows, so all are equally likely.",
                       "If it should, head it \"weight\" or choose it as the weight (--weight). "
                       "Otherwise choose none.",
                       {"weight", std::to_string(&column - table.columns.data() + 1)});
  }
}

}  // namespace costwise
