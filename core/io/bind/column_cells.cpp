#include "io/bind/column_cells.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "io/bind/case_binding.h"
#include "io/bind/cuts.h"
#include "io/rules/answer_names.h"
#include "io/text/names.h"
#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// Over the different cells of one column, the chances of all answers.
constexpr std::size_t kMostChances = 1'000'000;

double sumOf(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

/// A fault in a column may be no more than a cell that is uncertain.
[[noreturn]] void offerUncertain(Diagnostic fault, const TestDraft& owner,
                                 const CaseColumn& column) {
  for (std::size_t id = 0; id < column.values.size() && fault.option.empty(); ++id) {
    if (!allowedBy(owner, column, id)) continue;
    const std::string& text = column.values[id];
    fault.remedy += " If " + (text.empty() ? "an empty cell" : inQuotes(text)) +
                    " stands for several answers, read cells as uncertain (--uncertain).";
    fault.option = "uncertain";
  }
  throw InputError(std::move(fault));
}

}  // namespace

ColumnObserver::ColumnObserver(const Draft& draft, Source& source, const CaseTable& table,
                               bool standsAlone, Cases& cases)
    : draft_(draft),
      source_(source),
      table_(table),
      standsAlone_(standsAlone),
      cases_(cases),
      counts_(draft.input.trainingCounts.empty() ? cases.weights : draft.input.trainingCounts) {
  if (!cases.counts.empty()) return;
  // Weights that are no counts say nothing of how much has been seen: a row is one case on average.
  const double mean = sumOf(counts_) / static_cast<double>(counts_.size());
  for (double& count : counts_) count /= mean;
}

void ColumnObserver::survey(const TestDraft& owner, const CaseColumn& column) {
  if (hasMeasurement_ || !isToBeCut(owner, column)) return;
  for (std::size_t id = 0; id < column.values.size() && draft_.input.uncertain; ++id) {
    if (!allowedBy(owner, column, id).value_or(Allowed{}).parts.empty()) return;
  }
  hasMeasurement_ = true;
}

void ColumnObserver::observe(TestDraft& owner, const CaseColumn& column) {
  std::optional<CertainColumn> certain;
  if (draft_.input.uncertain)
    certain = withCertainValues(source_, owner, column, draft_, standsAlone_);
  const CaseColumn& values = certain ? certain->column : column;
  std::vector<AnswerId> cellOfValue;
  try {
    cellOfValue = isToBeCut(owner, values)
                      ? cut(owner, column, certain ? &*certain : nullptr)
                      : settleOnColumn(draft_, source_, owner, values, standsAlone_);
  } catch (const InputError& error) {
    if (draft_.input.uncertain) throw;
    offerUncertain(error.diagnostic(), owner, column);
  }
  std::vector<std::vector<double>> spreads;
  if (certain) cellOfValue = spread(owner, column, *certain, cellOfValue, spreads);
  sawUncertain_ = sawUncertain_ || certain;

  owner.test.column = cases_.columns.size();
  std::vector<std::uint16_t>& cells = cases_.columns.emplace_back(column.cells.size());
  std::vector<double>& chances = owner.test.chances;
  const std::size_t answerCount = owner.test.answers.size();
  chances.assign(std::max(answerCount, spreads.size()), 0);
  for (std::size_t row = 0; row < cells.size(); ++row) {
    cells[row] = static_cast<std::uint16_t>(cellOfValue[column.cells[row]]);
    chances[cells[row]] += cases_.weights[row];
  }
  for (std::size_t cell = answerCount; cell < spreads.size(); ++cell) {
    for (AnswerId answer = 0; answer < answerCount; ++answer)
      chances[answer] += chances[cell] * spreads[cell][answer];
  }
  chances.resize(answerCount);
  const double total = sumOf(chances);
  for (double& chance : chances) chance /= total;
  if (spreads.empty() && !cases_.isUncertain()) return;
  cases_.spreads.resize(cases_.columns.size());
  cases_.spreads.back() = std::move(spreads);
}

// Beside a measurement, other numbers are most likely coarser measurements. With an answer for each
// value they would look more telling than the columns that are cut, and mislead on new cases.
bool ColumnObserver::isToBeCut(const TestDraft& owner, const CaseColumn& values) const {
  const std::size_t count = values.values.size();
  const std::size_t numbers = values.numberCount();
  return standsAlone_ && owner.answerRows.empty() && 2 * numbers > count &&
         (count > kMostValues || draft_.input.cutsAll || (hasMeasurement_ && numbers > 2)) &&
         count - numbers < kMostValues;
}

std::vector<AnswerId> ColumnObserver::cut(TestDraft& owner, const CaseColumn& column,
                                          const CertainColumn* certain) {
  const CaseColumn& values = certain != nullptr ? certain->column : column;
  const CaseColumn& outcomes = *table_.find(CaseColumn::Role::Outcome);
  std::vector<Measured> cases;
  for (std::size_t row = 0; row < column.cells.size(); ++row) {
    std::uint32_t value = column.cells[row];
    if (certain != nullptr) {
      const CertainColumn::Mix& mix = certain->mixes[value];
      if (mix.chances.size() != 1 || mix.rest > 0) continue;
      value = mix.chances[0].first;
    }
    if (const std::optional<double> number = values.numbers[value])
      cases.push_back({*number, outcomes.cells[row], counts_[row]});
  }
  const std::vector<double> cuts = cutsByEntropy(std::move(cases), kMaxAnswers - kMostValues);
  std::vector<std::string> answers;
  std::string places;
  Interval rest;
  for (const double place : cuts) {
    answers.push_back(writeInterval({rest.low, {place}}));
    rest.low = {place};
    places += (places.empty() ? " at " : ", ") + formatDecimal(place);
  }
  answers.push_back(cuts.empty() ? std::string(kAnyNumber) : writeInterval(rest));
  std::vector<AnswerId> answerOfValue;
  for (std::size_t value = 0; value < values.values.size(); ++value) {
    const std::string& text = values.values[value];
    const std::optional<double> number = values.numbers[value];
    refuseUncalculated(source_, text, values.firstAt[value]);
    // Without a cut it is no test, so its words are no answers either.
    if (number || cuts.empty()) {
      answerOfValue.push_back(std::upper_bound(cuts.begin(), cuts.end(), number.value_or(0)) -
                              cuts.begin());
    } else {
      answerOfValue.push_back(answers.size());
      answers.emplace_back(text.empty() ? kEmptyAnswer : text);
    }
  }
  owner.setAnswers(std::move(answers), ValueSource::Cases);
  owner.origin.isCut = true;
  if (cuts_.empty() && uncut_.empty()) firstCut_ = column.namedAt;
  if (cuts.empty())
    uncut_.push_back(column.name);
  else
    cuts_ += (cuts_.empty() ? "" : "; ") + inQuotes(column.name) + places;
  return answerOfValue;
}

std::vector<AnswerId> ColumnObserver::spread(const TestDraft& owner, const CaseColumn& column,
                                             const CertainColumn& certain,
                                             std::span<const AnswerId> answers,
                                             std::vector<std::vector<double>>& spreads) const {
  const std::size_t answerCount = owner.test.answers.size();
  const bool sharesByAnswer = !owner.answerRows.empty() || owner.origin.isCut || answers.empty();
  std::vector<double> sizes(answerCount, sharesByAnswer ? 1 : 0);
  for (std::size_t value = 0; value < answers.size() && !sharesByAnswer; ++value)
    sizes[answers[value]] += certain.sizes[value];
  std::vector<double> countOf(column.values.size());
  for (std::size_t row = 0; row < counts_.size(); ++row) countOf[column.cells[row]] += counts_[row];

  std::map<std::vector<double>, AnswerId> cellOfSpread;
  const auto cellOf = [&](const std::vector<double>& chances) {
    const auto [known, isNew] = cellOfSpread.try_emplace(chances, spreads.size());
    if (isNew) spreads.push_back(chances);
    if (spreads.size() > UINT16_MAX || spreads.size() * answerCount > kMostChances) {
      source_.fail(column.namedAt, inQuotes(column.name) + " has too many different chances.",
                   "Round them, or list fewer answers in a cost table.");
    }
    return known->second;
  };
  for (AnswerId answer = 0; answer < answerCount; ++answer) {
    std::vector<double> sure(answerCount);
    sure[answer] = 1;
    cellOf(sure);
  }
  std::vector<AnswerId> cells(column.values.size());
  std::vector<double> recorded(answerCount);
  // Cells that allow any answer come last, as their chances may be those of the others.
  for (const bool takesAny : {false, true}) {
    for (std::size_t id = 0; id < cells.size(); ++id) {
      const CertainColumn::Mix& mix = certain.mixes[id];
      if (mix.chances.empty() != takesAny) continue;
      std::vector<double> chances(answerCount);
      std::vector<double> others =
          takesAny && !standsAlone_ && sumOf(recorded) > 0 ? recorded : sizes;
      for (const auto& [value, chance] : mix.chances) {
        chances[answers[value]] += chance;
        others[answers[value]] = sharesByAnswer ? 0 : others[answers[value]] - certain.sizes[value];
      }
      const double otherSum = sumOf(others);
      if (mix.rest > 0 && otherSum == 0) {
        source_.fail(column.firstAt[id],
                     "The chances in " + inQuotes(column.values[id]) +
                         " add up to less than 100%, and no other answer is left.",
                     "Correct them, or list the answers in a cost table.");
      }
      for (AnswerId answer = 0; answer < answerCount && mix.rest > 0; ++answer)
        chances[answer] += mix.rest * others[answer] / otherSum;
      const double total = sumOf(chances);
      for (AnswerId answer = 0; answer < answerCount; ++answer) {
        chances[answer] /= total;
        if (!takesAny) recorded[answer] += countOf[id] * chances[answer];
      }
      cells[id] = cellOf(chances);
    }
  }
  if (spreads.size() == answerCount) spreads.clear();
  return cells;
}

void ColumnObserver::finish() {
  const char* remedy = "To choose, list intervals in the \"answer\" column of a cost table.";
  if (!cuts_.empty())
    source_.warn(firstCut_, "Measurements are cut by the outcome: " + cuts_ + ".", remedy);
  if (!uncut_.empty()) {
    source_.warn(firstCut_,
                 "No cut of " + listOfNames(uncut_) + " tells enough about the outcome, so " +
                     (uncut_.size() == 1 ? "it is no test." : "they are no tests."),
                 remedy);
  }
  const auto warnOfUnused = [&](const std::string& what, const char* why) {
    source_.warn({}, "The choice of " + what + " is not used: " + why + ".", "Leave it out.");
  };
  if (!draft_.errors.empty()) return;
  if (draft_.input.uncertain && !sawUncertain_)
    warnOfUnused("uncertain cells", "no test has such a cell");
  if (draft_.input.cutsAll && cuts_.empty() && uncut_.empty())
    warnOfUnused("cuts", standsAlone_ ? "no test has numbers to cut" : "the rules give them");
}

}  // namespace costwise
