#include "io/bind/answers.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/stable_sort.h"
#include "io/limits.h"
#include "io/rules/answer_names.h"
#include "io/text/names.h"
#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// Chances may miss a sum of 1 by the first in silence, and by the second, as three times 0.33
/// does, with a warning.
constexpr double kSilentRounding = 0.001 + 1e-12;
constexpr double kCoarseRounding = 0.01 + 1e-12;

/// The answers without a chance share what the others leave.
void takeListedChances(const Draft& draft, TestDraft& owner) {
  const std::string name = inQuotes(owner.test.name);
  const CostRow& first = *owner.rows.front();
  if (first.answer.text.empty() && first.probabilityValue) {
    draft.cellOf(first, first.probability)
        .fail("This probability of " + name + " belongs to none of its answers.",
              "Give this row an answer too, or remove the probability.");
  }
  double sum = 0;
  std::size_t missing = 0;
  for (const CostRow* row : owner.answerRows) {
    if (!row->faults.empty()) return;
    sum += row->probabilityValue.value_or(0);
    missing += row->probabilityValue ? 0 : 1;
  }
  if (!owner.ownProbability) return;
  const double share = missing > 0 ? std::max(0.0, 1 - sum) / static_cast<double>(missing) : 0;
  const double total = missing > 0 ? std::max(sum, 1.0) : sum;
  if (std::abs(total - 1) > kSilentRounding) {
    const std::string cause = "The probabilities of " + name + " add up to " +
                              formatDecimal(std::round(sum * 1e6) / 1e6) + ", not 1.";
    if (std::abs(total - 1) > kCoarseRounding || owner.answerRows.size() - missing < 3) {
      owner.ownProbability->fail(cause, sum > 1
                                            ? "Correct one of them."
                                            : "Correct one, or add a row for a missing answer.");
    }
    owner.ownProbability->warn(cause, "They are taken as rounded, and scaled to a sum of 1.");
  }
  if (missing > 1) {
    owner.ownProbability->warn(counted(missing, "answer") + " of " + name +
                               " have no probability, so they share the rest equally.");
  }
  for (std::size_t answer = 0; answer < owner.answerRows.size(); ++answer) {
    const double chance = owner.answerRows[answer]->probabilityValue.value_or(share);
    owner.test.chances[answer] = std::abs(total - 1) < 1e-14 ? chance : chance / total;
  }
}

/// A single row can say which way the probability of a yes/no test is meant.
void takeOnlyAnswer(const Draft& draft, TestDraft& owner) {
  const CostRow& row = *owner.answerRows.front();
  const std::optional<bool> truth = truthOfWord(row.answer.text);
  if (!truth || !isComparedWithYesOrNo(owner)) {
    draft.cellOf(row, row.answer)
        .fail(
            inQuotes(owner.test.name) + " has only one answer, " + inQuotes(row.answer.text) + ".",
            owner.isCompared() ? "Add a row for each of the others, or one with the answer other."
                               : "Leave this cell empty for a yes/no test, or add a row for each "
                                 "of its other answers.");
  }
  if (!*truth && row.probabilityValue) std::swap(owner.test.chances[0], owner.test.chances[1]);
}

/// 1 for a whole number, 0.1 for one with one decimal, and so on.
double lastPlaceOf(double number) {
  double place = 1;
  for (int decimals = 0; decimals < 15 && std::isfinite(number); ++decimals, place /= 10) {
    const double steps = number / place;
    if (std::abs(steps - std::round(steps)) < 1e-6) break;
  }
  return place;
}

std::vector<std::string> intervalsBetween(const std::set<Cut>& cuts) {
  std::vector<std::string> names;
  names.reserve(cuts.size() + 1);
  Interval rest;
  for (const Cut cut : cuts) {
    names.push_back(writeInterval({rest.low, cut}));
    rest.low = cut;
  }
  names.push_back(writeInterval(rest));
  return names;
}

}  // namespace

bool isComparedWithYesOrNo(const TestDraft& owner) {
  const auto saysYesOrNo = [](const Mention* one) { return truthOfWord(one->text).has_value(); };
  return !owner.isMeasured() &&
         std::all_of(owner.mentions.begin(), owner.mentions.end(), saysYesOrNo);
}

void settleIndependent(const Draft& draft, TestDraft& owner) {
  if (owner.answerRows.size() > 1) {
    takeListedAnswers(draft, owner);
    if (owner.isMeasured()) checkListedIntervals(draft, owner);
    return takeListedChances(draft, owner);
  }
  if (owner.answerRows.size() == 1) return takeOnlyAnswer(draft, owner);
  const bool looksYesNo = owner.ownProbability || owner.isUsedAlone();
  if (!owner.isCompared() || (looksYesNo && isComparedWithYesOrNo(owner))) return;
  takeImpliedAnswers(draft, owner);
  if (owner.ownProbability) {
    owner.ownProbability->fail(
        "Which answer of " + inQuotes(owner.test.name) + " has this probability?",
        "Add an \"answer\" column, with a row for each of " + listOfNames(owner.test.answers) +
            ".");
  }
}

void takeListedAnswers(const Draft& draft, TestDraft& owner) {
  std::vector<std::string> names;
  std::set<std::string> keys;
  for (const CostRow* row : owner.answerRows) {
    const std::string& answer = names.emplace_back(row->answer.text);
    const Spot cell = draft.cellOf(*row, row->answer);
    if (answer.size() > kMaxNameBytes) {
      cell.fail("This answer is past the limit of " + counted(kMaxNameBytes, "byte") + ".",
                "Use a shorter one.");
    }
    if (keys.insert(nameKey(answer)).second) continue;
    cell.fail("This is a duplicate row: " + inQuotes(owner.test.name) + " already has the answer " +
                  inQuotes(answer) + ".",
              "Keep one of the two.");
  }
  owner.setAnswers(std::move(names), ValueSource::Table);
  for (const CostRow* row : owner.answerRows) {
    owner.origin.answerRows.push_back(owner.origin.row.value_or(0) + (row - owner.rows.front()));
  }
}

void takeImpliedAnswers(const Draft& draft, TestDraft& owner) {
  using Kind = Condition::Kind;
  const bool isMeasured = owner.isMeasured();
  std::set<Cut> cuts;
  std::vector<std::string> names;
  std::set<std::string> keys;
  std::set<std::string> caselessKeys;
  for (const Condition* condition : owner.conditions) {
    const bool isAfter = condition->kind == Kind::IsAtMost || condition->kind == Kind::IsAbove;
    if (condition->hasThreshold()) cuts.insert({condition->threshold, isAfter});
    for (const Mention& answer : condition->answers) {
      const std::optional<Interval> range = readInterval(answer.text);
      if (range && isMeasured) {
        for (const Cut cut : {range->low, range->high}) {
          if (std::isfinite(cut.value)) cuts.insert(cut);
        }
        continue;
      }
      // 3 and 3.0 are one answer, but the codes "1.1" and "1.10" are two.
      const bool isNumber = range && answer.written.ends_with(answer.text.back());
      if (!keys.insert(isNumber ? writeInterval(*range) : nameKey(answer.text)).second) continue;
      names.push_back(answer.text);
      if (caselessKeys.insert(caselessKey(answer.text)).second) continue;
      draft.formula.warn(answer.written,
                         inQuotes(answer.text) +
                             " differs only in letter case from another answer of " +
                             inQuotes(owner.test.name) + ", and is an answer of its own.");
    }
  }
  if (isMeasured) {
    const std::vector<std::string> intervals = intervalsBetween(cuts);
    names.insert(names.begin(), intervals.begin(), intervals.end());
  } else if (!caselessKeys.contains(std::string(kOtherAnswer))) {
    names.emplace_back(kOtherAnswer);
  } else if (names.size() == 1) {
    names.push_back("not " + names.front());
  }
  owner.setAnswers(std::move(names), ValueSource::Default);
}

void checkIntervals(Source& source, const TestDraft& owner, std::span<const Cell> answers,
                    bool mayOverlap) {
  std::vector<std::pair<Interval, const Cell*>> sorted;
  for (const Cell& answer : answers) {
    if (const auto interval = readInterval(answer.text)) sorted.emplace_back(*interval, &answer);
  }
  stableSort(sorted.begin(), sorted.end(),
             [](const auto& one, const auto& other) { return one.first.low < other.first.low; });
  for (std::size_t at = 1; at < sorted.size(); ++at) {
    const auto& [below, lower] = sorted[at - 1];
    const auto& [above, upper] = sorted[at];
    const std::string both = inQuotes(lower->text) + " and " + inQuotes(upper->text);
    if (below.overlaps(above)) {
      if (!mayOverlap) {
        source.fail(upper->written,
                    "The intervals " + both + " of " + inQuotes(owner.test.name) + " overlap.",
                    "Give each number to one of them. [38..40) holds 38 but not 40.");
      }
      if (above.high < below.high) sorted[at] = sorted[at - 1];
      continue;
    }
    // Nothing is meant to lie between 0-17 and 18-64, or between 36-37.4 and 37.5-39.
    const double step = std::min({lastPlaceOf(below.low.value), lastPlaceOf(below.high.value),
                                  lastPlaceOf(above.low.value), lastPlaceOf(above.high.value)});
    const bool areCounted =
        below.high.isAfter && !above.low.isAfter && above.low.value - below.high.value < 1.5 * step;
    if (below.high == above.low || areCounted || below.isPoint() || above.isPoint()) continue;
    source.warn(upper->written,
                "No answer of " + inQuotes(owner.test.name) + " lies between " + both +
                    ", so such a value is taken as impossible.",
                "If it can occur, add a row for " + writeInterval({below.high, above.low}) + ".");
  }
}

void checkListedIntervals(const Draft& draft, const TestDraft& owner) {
  std::vector<Cell> answers;
  answers.reserve(owner.answerRows.size());
  for (const CostRow* row : owner.answerRows) answers.push_back(row->answer);
  checkIntervals(draft.costs, owner, answers, false);
}

AnswerId answerThatCountsAsTrue(const TestDraft& owner, std::span<const std::string> answers) {
  const std::optional<AnswerId> found =
      owner.state.empty() ? answerThatReadsAsTrue(answers) : AnswerNames(answers).find(owner.state);
  if (found) return *found;
  const std::string name = inQuotes(owner.test.name);
  const std::string noun = owner.origin.node ? "state" : "answer";
  const std::string choice = "Its " + noun + "s are " + listOfNames(answers) + ".";
  if (!owner.state.empty()) {
    owner.stateSpot.fail(inQuotes(owner.state) + " is not " + (owner.origin.node ? "a " : "an ") +
                             noun + " of " + name + ".",
                         didYouMean(owner.state, answers, choice));
  }
  const auto alone = std::find_if(owner.conditions.begin(), owner.conditions.end(),
                                  [](auto* one) { return one->kind == Condition::Kind::IsTrue; });
  const std::string cause = "Which " + noun + " of " + name + " counts as true? " + choice;
  if (owner.origin.node || alone == owner.conditions.end() || (*alone)->written.empty()) {
    owner.stateSpot.fail(cause, "Give one of them in the \"state\" column of the cost table.");
  }
  owner.named.source->fail((*alone)->written, cause,
                           "Compare it with one of them, as in " + owner.test.name +
                               " == " + inQuotes(answers.front()) + ".");
}

}  // namespace costwise
