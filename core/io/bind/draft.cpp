#include "io/bind/draft.h"

#include <algorithm>

#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {

bool TestDraft::names(std::string_view answer) const {
  bool isNamed = state == answer;
  for (const CostRow* row : answerRows) isNamed = isNamed || row->answer.text == answer;
  for (const Mention* mention : mentions) isNamed = isNamed || mention->text == answer;
  return isNamed && !answer.empty();
}

bool TestDraft::isCompared() const {
  return std::any_of(conditions.begin(), conditions.end(),
                     [](const Condition* one) { return one->kind != Condition::Kind::IsTrue; });
}

bool TestDraft::isMeasured() const {
  return std::any_of(conditions.begin(), conditions.end(),
                     [](const Condition* one) { return one->hasThreshold(); });
}

bool TestDraft::isUsedAlone() const {
  return std::any_of(conditions.begin(), conditions.end(),
                     [](const Condition* one) { return one->kind == Condition::Kind::IsTrue; });
}

void TestDraft::setAnswers(std::vector<std::string> answers, ValueSource source) {
  if (answers.size() > kMaxAnswers) {
    named.fail(
        inQuotes(test.name) + " is past the limit of " + counted(kMaxAnswers, "answer") + ".",
        "Give it fewer answers or thresholds.");
  }
  test.kind = TestKind::Choice;
  test.answers = std::move(answers);
  test.chances.assign(test.answers.size(), 1.0 / static_cast<double>(test.answers.size()));
  origin.answers = source;
}

void Draft::warnOfOverruled(ValueSource source, std::string_view decider,
                            std::string remedy) const {
  std::vector<std::string> names;
  Spot first;
  for (const TestDraft& draft : tests) {
    if (draft.origin.probability != source || !draft.ownProbability) continue;
    if (names.empty()) first = *draft.ownProbability;
    names.push_back(draft.test.name);
  }
  if (names.empty()) return;
  first.warn("The probability given for " + listOfNames(names) +
                 " is not used: " + std::string(decider) + " it.",
             std::move(remedy));
}

}  // namespace costwise
