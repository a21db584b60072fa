#include <algorithm>

#include "io/bind/answers.h"
#include "io/rules/answer_names.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

Interval rangeOf(const Condition& condition) {
  using Kind = Condition::Kind;
  const Cut cut{condition.threshold,
                condition.kind == Kind::IsAtMost || condition.kind == Kind::IsAbove};
  Interval range;
  (condition.kind == Kind::IsBelow || condition.kind == Kind::IsAtMost ? range.high : range.low) =
      cut;
  return range;
}

/// The conditions on one test with named answers.
class AtomMaker {
 public:
  AtomMaker(const Draft& draft, const TestDraft& owner)
      : draft_(draft), owner_(owner), names_(answers_), isNamed_(answers_.size()) {
    for (const Mention* mention : owner.mentions) {
      if (const auto answer = names_.find(mention->text)) isNamed_[*answer] = true;
    }
  }

  std::vector<AnswerId> answersFor(const Condition& condition) const {
    if (condition.kind == Condition::Kind::IsTrue) {
      if (owner_.origin.answers != ValueSource::Default) {
        return {answerThatCountsAsTrue(owner_, answers_)};
      }
      draft_.formula.fail(condition.written,
                          name_ + " stands alone here as a yes/no test, but is compared elsewhere.",
                          "Compare it here too.");
    }
    if (condition.hasThreshold()) return answersWithin(rangeOf(condition), condition);
    std::vector<AnswerId> answers;
    for (const Mention& mention : condition.answers) {
      const std::vector<AnswerId> named = answersCalled(mention, condition);
      answers.insert(answers.end(), named.begin(), named.end());
    }
    std::sort(answers.begin(), answers.end());
    answers.erase(std::unique(answers.begin(), answers.end()), answers.end());
    return answers;
  }

 private:
  std::vector<AnswerId> answersCalled(const Mention& mention, const Condition& condition) const {
    // Without a list to check it against, A == B might as well compare two tests.
    if (mention.isBareWord && owner_.origin.answers == ValueSource::Default) {
      draft_.formula.fail(
          mention.written,
          inQuotes(mention.text) + " could be an answer of " + name_ + " or another test.",
          "Put an answer in quotes. Between yes/no tests, write <-> for \"equal\" or "
          "xor for \"different\".");
    }
    if (const auto answer = names_.find(mention.text)) return {*answer};
    const std::optional<Interval> range = readInterval(mention.text);
    if (range && names_.overlapping(*range)) return answersWithin(*range, condition);
    const std::string noun = owner_.origin.node ? "state" : "answer";
    const std::string choice = "Its " + noun + "s are " + listOfNames(answers_) + ".";
    draft_.formula.fail(mention.written,
                        inQuotes(mention.text) + " is not " + (owner_.origin.node ? "a " : "an ") +
                            noun + " of " + name_ + ".",
                        range ? choice : didYouMean(mention.text, answers_, choice));
  }

  /// An answer that is no number, such as "unknown", passes no threshold. The rules have to name
  /// it, which shows that they allow for that.
  std::vector<AnswerId> answersWithin(const Interval& range, const Condition& condition) const {
    std::vector<AnswerId> answers;
    for (AnswerId answer = 0; answer < answers_.size(); ++answer) {
      const std::optional<Interval>& interval = intervals_[answer];
      if (!interval && !isNamed_[answer]) {
        spotOf(answer, condition)
            .fail(name_ + " is compared with a number" + lineOf(condition) + ", but its answer " +
                      inQuotes(answers_[answer]) + " is no number or interval.",
                  "Write intervals like <38, [38..40) and >=40, or give this answer a rule of its "
                  "own.");
      }
      if (!interval || !interval->overlaps(range)) continue;
      if (!interval->isWithin(range)) failOnStraddle(answer, *interval, range, condition);
      answers.push_back(answer);
    }
    return answers;
  }

  [[noreturn]] void failOnStraddle(AnswerId answer, const Interval& interval, const Interval& range,
                                   const Condition& condition) const {
    const Cut cut = interval.low < range.low ? range.low : range.high;
    spotOf(answer, condition)
        .fail("The interval " + inQuotes(answers_[answer]) + " of " + name_ +
                  " straddles the threshold of " + inQuotes(condition.written) + lineOf(condition) +
                  ".",
              "Split it into " + writeInterval({interval.low, cut}) + " and " +
                  writeInterval({cut, interval.high}) + ", or move the threshold.");
  }

  Spot spotOf(AnswerId answer, const Condition& condition) const {
    if (owner_.origin.answerRows.empty()) return {&draft_.formula, condition.written};
    return draft_.cellOf(*owner_.answerRows[answer], owner_.answerRows[answer]->answer);
  }

  std::string lineOf(const Condition& condition) const {
    if (owner_.origin.answerRows.empty()) return "";
    return " on line " + draft_.formula.lineOf(condition.written) + " of the rules";
  }

  const Draft& draft_;
  const TestDraft& owner_;
  const std::vector<std::string>& answers_ = owner_.test.answers;
  std::string name_ = inQuotes(owner_.test.name);
  AnswerNames names_;
  std::vector<std::optional<Interval>> intervals_ = owner_.origin.answers == ValueSource::Network
                                                        ? readStateIntervals(answers_)
                                                        : names_.intervals();
  std::vector<bool> isNamed_;
};

/// A yes/no test is only ever compared with words for yes and no.
std::vector<AnswerId> yesOrNoFor(const Condition& condition) {
  if (condition.kind == Condition::Kind::IsTrue) return {1};
  std::vector<AnswerId> answers;
  for (const bool truth : {false, true}) {
    const auto says = [&](const Mention& one) { return truthOfWord(one.text) == truth; };
    if (std::any_of(condition.answers.begin(), condition.answers.end(), says)) {
      answers.push_back(truth ? 1 : 0);
    }
  }
  return answers;
}

}  // namespace

std::vector<Atom> atomsOf(Draft& draft) {
  std::vector<Atom> atoms(draft.parsed.conditions.size());
  for (TestId test = 0; test < draft.tests.size(); ++test) {
    TestDraft& owner = draft.tests[test];
    const auto atomOf = [&](const Condition* condition) -> Atom& {
      return atoms[condition - draft.parsed.conditions.data()];
    };
    for (const Condition* condition : owner.conditions) {
      atomOf(condition) = {test, yesOrNoFor(*condition)};
    }
    if (owner.test.kind != TestKind::Choice) continue;
    draft.attempt(owner, [&] {
      const AtomMaker maker(draft, owner);
      for (const Condition* condition : owner.conditions) {
        atomOf(condition).answers = maker.answersFor(*condition);
      }
      if (!owner.state.empty() && !owner.isUsedAlone()) {
        owner.stateSpot.warn("The state of " + inQuotes(owner.test.name) +
                                 " is not used: the test tells all its answers apart.",
                             "Remove the state.");
      }
    });
  }
  return atoms;
}

}  // namespace costwise
