#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "base/stable_sort.h"
#include "io/bind/answers.h"
#include "io/bind/case_binding.h"
#include "io/rules/answer_names.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// One test and its column.
class ColumnBinder {
 public:
  ColumnBinder(const Draft& draft, Source& source, TestDraft& owner, const CaseColumn& column)
      : draft_(draft), source_(source), owner_(owner), column_(column) {
    std::replace(values_.begin(), values_.end(), std::string(), std::string(kEmptyAnswer));
    if (!owner.isMeasured()) spellings_.insert(values_.begin(), values_.end());
  }

  std::vector<AnswerId> bind(bool standsAlone) {
    for (std::size_t value = 0; value < values_.size(); ++value) {
      refuseUncalculated(source_, values_[value], column_.firstAt[value]);
    }
    const bool isYesNo = owner_.isUsedAlone() || !owner_.state.empty();
    if (isYesNo && !standsAlone && !owner_.isCompared() && owner_.answerRows.size() < 2) {
      return bindYesNo();
    }
    if (owner_.answerRows.size() == 1 && values_.size() > 1) {
      const CostRow& row = *owner_.answerRows.front();
      draft_.cellOf(row, row.answer)
          .fail(name_ + " has only one answer, " + inQuotes(row.answer.text) + ".",
                "Add a row for each of the others, or leave this cell empty to take them from the "
                "cases.");
    }
    if (!owner_.answerRows.empty()) {
      takeListedAnswers(draft_, owner_);
      if (owner_.isMeasured() || holdsNumbers()) checkListedIntervals(draft_, owner_);
    } else if (owner_.isMeasured() ? holdsNumbers() || !holdsIntervals()
                                   : owner_.isCompared() && values_.size() > kMostValues) {
      takeImpliedAnswers(draft_, owner_);
      checkMentions();
      owner_.origin.answers = ValueSource::Cases;
    } else {
      takeValues(standsAlone);
      if (owner_.isMeasured()) warnOfGaps();
    }
    const AnswerNames names(owner_.test.answers);
    std::vector<AnswerId> answers(values_.size());
    for (std::size_t value = 0; value < answers.size(); ++value)
      answers[value] = answerOf(value, names);
    return answers;
  }

 private:
  bool holdsNumbers() const { return column_.numberCount() > 0; }

  bool holdsIntervals() const { return std::any_of(values_.begin(), values_.end(), readInterval); }

  Spot cellOf(std::size_t value) const { return {&source_, column_.firstAt[value]}; }

  void warnOfGaps() const {
    std::vector<Cell> answers;
    answers.reserve(values_.size());
    for (std::size_t value = 0; value < values_.size(); ++value)
      answers.push_back({values_[value], column_.firstAt[value]});
    checkIntervals(source_, owner_, answers, true);
  }

  std::vector<AnswerId> bindYesNo() {
    std::vector<AnswerId> answers;
    for (std::size_t value = 0; value < values_.size() && owner_.state.empty(); ++value) {
      if (const auto truth = truthOfWord(values_[value])) answers.push_back(*truth ? 1 : 0);
      if (!column_.values[value].empty()) continue;
      cellOf(value).fail(
          "This cell of " + name_ + " is empty, but the formula needs a yes or a no.",
          "Fill it in, or give the value that counts as true in the \"state\" column of the "
          "cost table.");
    }
    if (answers.size() == values_.size()) return answers;
    answers.assign(values_.size(), 0);
    answers[answerThatCountsAsTrue(owner_, values_)] = 1;
    if (!owner_.state.empty()) owner_.origin.state = ValueSource::Table;
    return answers;
  }

  /// Returns the answers that the rules name and no case has.
  std::vector<std::string> checkMentions() const {
    if (owner_.mentions.empty()) return {};
    const AnswerNames known(values_);
    std::vector<std::string> unnamed = values_;
    for (const Mention* mention : owner_.mentions) {
      if (const auto value = known.find(mention->text)) unnamed[*value].clear();
    }
    std::erase(unnamed, "");
    std::vector<std::string> added;
    for (const Mention* mention : owner_.mentions) {
      if (known.find(mention->text) || (owner_.isMeasured() && readInterval(mention->text)) ||
          added.size() > kMaxAnswers || AnswerNames(added).find(mention->text))
        continue;
      const Spot spot{&draft_.formula, mention->written};
      const std::string cause =
          "No case has the answer " + inQuotes(mention->text) + " for " + name_ + ".";
      const std::string slip =
          readInterval(mention->text) ? "" : didYouMean(mention->text, unnamed, "");
      const std::string choice = "The cases have " + listOfNames(values_) + ".";
      if (!slip.empty() || mention->isBareWord) {
        spot.fail(cause, (slip.empty() ? choice : slip) +
                             " If it is right, list the answers in the cost table.");
      }
      spot.warn(cause, choice);
      added.push_back(mention->text);
    }
    return added;
  }

  void takeValues(bool standsAlone) {
    // So many numbers are a measurement, which needs intervals.
    const std::size_t most = 2 * column_.numberCount() > values_.size() ? kMostValues : kMaxAnswers;
    if (values_.size() > most) {
      source_.fail(
          column_.namedAt,
          name_ + " has " + std::to_string(values_.size()) +
              " different values, past the limit of " + std::to_string(most) +
              " for a test without intervals.",
          std::string(holdsNumbers() ? "List intervals such as <38 and >=38" : "List its answers") +
              " in the \"answer\" column of a cost table, or list only the other tests there.");
    }
    std::vector<std::size_t> order(values_.size());
    std::iota(order.begin(), order.end(), 0);
    stableSort(order.begin(), order.end(), [&](std::size_t one, std::size_t other) {
      const std::optional<double>& first = column_.numbers[one];
      const std::optional<double>& second = column_.numbers[other];
      return first && (!second || *first < *second);
    });
    std::vector<std::string> answers;
    answers.reserve(order.size());
    for (const std::size_t value : order) answers.push_back(values_[value]);
    const std::vector<std::string> added = checkMentions();
    answers.insert(answers.end(), added.begin(), added.end());
    if (!standsAlone && needsOther(answers)) answers.emplace_back(kOtherAnswer);
    owner_.setAnswers(std::move(answers), ValueSource::Cases);
  }

  /// What no case has is still possible, unless yes and no are all there is, or rules without
  /// "else" name every answer and so say themselves that there is no other.
  bool needsOther(const std::vector<std::string>& answers) const {
    const AnswerNames names(answers);
    const bool isYesNo = answerThatReadsAsTrue(answers).has_value();
    if (owner_.isMeasured() || names.find(kOtherAnswer) || answers.size() >= kMaxAnswers ||
        owner_.isUsedAlone())
      return false;
    std::vector<bool> isNamed(answers.size());
    for (const Mention* mention : owner_.mentions) {
      if (const auto answer = names.find(mention->text)) isNamed[*answer] = true;
    }
    if (std::find(isNamed.begin(), isNamed.end(), false) != isNamed.end()) return !isYesNo;
    return draft_.parsed.rules.empty() || draft_.parsed.endsWithElse;
  }

  AnswerId answerOf(std::size_t value, const AnswerNames& names) const {
    const std::optional<double>& number = column_.numbers[value];
    const bool isEmpty = column_.values[value].empty();
    std::optional<AnswerId> answer = names.find(values_[value]);
    // Where values are exact, "Rr" is not the answer "RR" that other cells have.
    if (answer && owner_.test.answers[*answer] != values_[value] &&
        spellings_.contains(owner_.test.answers[*answer])) {
      answer.reset();
    } else if (!answer && number)
      answer = names.overlapping(Interval::at(*number));
    const bool needsNumber =
        owner_.isMeasured() || std::any_of(names.intervals().begin(), names.intervals().end(),
                                           [](const auto& one) { return one && !one->isPoint(); });
    if (!answer && (number || !needsNumber)) answer = names.find(kOtherAnswer);
    if (answer) return *answer;
    const std::string cell = isEmpty ? "This empty cell" : inQuotes(values_[value]);
    const std::vector<std::string>& answers = owner_.test.answers;
    if (needsNumber && !number) {
      cellOf(value).fail(cell + " is no number, but " + name_ + " is a measurement.",
                         "Give a number, or remove the row.");
    }
    const std::string choice =
        "Add a row for it to the cost table, which lists " + listOfNames(answers) + ".";
    cellOf(value).fail(cell + " fits no answer of " + name_ + ".",
                       number || isEmpty ? choice : didYouMean(values_[value], answers, choice));
  }

  const Draft& draft_;
  Source& source_;
  TestDraft& owner_;
  const CaseColumn& column_;
  std::string name_ = inQuotes(owner_.test.name);
  std::vector<std::string> values_ = column_.values;
  std::unordered_set<std::string_view> spellings_;
};

}  // namespace

std::vector<AnswerId> settleOnColumn(const Draft& draft, Source& source, TestDraft& owner,
                                     const CaseColumn& column, bool standsAlone) {
  return ColumnBinder(draft, source, owner, column).bind(standsAlone);
}

}  // namespace costwise
