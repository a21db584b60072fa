#include "io/observed.h"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <unordered_map>

#include "io/rules/answer_names.h"
#include "io/text/names.h"
#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {
namespace {

class TestNames {
 public:
  explicit TestNames(const Problem& problem) {
    for (const Test& test : problem.tests) {
      ids_.emplace(nameKey(test.name), names_.size());
      names_.push_back(test.name);
    }
  }

  bool has(std::string_view name) const { return ids_.contains(nameKey(trim(name))); }

  TestId idOf(std::string_view name) const {
    if (has(name)) return ids_.at(nameKey(trim(name)));
    throw std::invalid_argument(
        "There is no test " + inQuotes(name) + " to observe. " +
        didYouMean(name, names_, "The tests are " + listOfNames(names_) + "."));
  }

 private:
  std::unordered_map<std::string, TestId> ids_;
  std::vector<std::string> names_;
};

/// Where an answer ends: at the first comma outside the brackets of an interval.
std::size_t endOfAnswer(std::string_view text, std::size_t start) {
  const std::size_t comma = std::min(text.find(',', start), text.size());
  const std::size_t next = std::min(text.find(',', comma + 1), text.size());
  const std::string_view longer = trim(text.substr(start, next - start));
  const bool isInterval =
      (longer.starts_with('(') || longer.starts_with('[')) && readInterval(longer);
  return isInterval ? next : comma;
}

AnswerId answerOf(const Problem& problem, const Test& test, std::string_view word) {
  if (test.kind == TestKind::Setup) {
    if (word.empty() || isOneOf(word, "true yes done 1")) return 0;
    throw std::invalid_argument(inQuotes(test.name) + " is a set-up step. Write " + test.name +
                                "=done if it is done, and otherwise leave it out.");
  }
  const AnswerNames answers(test.answers);
  if (const std::optional<AnswerId> answer = answers.find(word)) return *answer;
  if (test.reading) {
    const auto state = AnswerNames(problem.network->nodes[test.reading->node].states).find(word);
    if (state) return test.reading->answerOfState[*state];
  }
  const std::optional<bool> truth = truthOfWord(word);
  if (truth && test.kind == TestKind::YesNo) return *truth ? 1 : 0;
  if (const std::optional<double> measured = parseDecimal(word)) {
    if (const std::optional<AnswerId> uncut = answers.find(kAnyNumber)) return *uncut;
    const std::optional<AnswerId> answer = answers.overlapping(Interval::at(*measured));
    if (answer) return *answer;
  }
  // Short codes are all near one another, so only a longer word is taken for a slip.
  const std::optional<AnswerId> other = test.reading ? std::nullopt : answers.find(kOtherAnswer);
  const bool isSlip = word.size() > 3 && closestName(word, test.answers);
  const bool isMeasured = std::any_of(answers.intervals().begin(), answers.intervals().end(),
                                      [](const auto& one) { return one && !one->isPoint(); });
  if (other && !word.empty() && !isSlip && !isMeasured) return *other;
  throw std::invalid_argument(inQuotes(word) + " is no answer of " + inQuotes(test.name) +
                              ". Its answers are " + listOfNames(test.answers) + ".");
}

}  // namespace

std::vector<NamedAnswer> splitObserved(const Problem& problem, std::string_view text) {
  const TestNames names(problem);
  std::vector<NamedAnswer> given;
  while (!trim(text).empty()) {
    const std::size_t first = text.find('=');
    if (first == std::string_view::npos) {
      throw std::invalid_argument(
          "The observation " + inQuotes(trim(text)) +
          " has no answer. Write each as NAME=ANSWER, as in A=true,B=false.");
    }
    std::size_t equals = first;
    while (equals != std::string_view::npos && !names.has(text.substr(0, equals))) {
      equals = text.find('=', equals + 1);
    }
    if (equals == std::string_view::npos) equals = first;
    const std::size_t end = endOfAnswer(text, equals + 1);
    given.push_back({std::string(trim(text.substr(0, equals))),
                     std::string(trim(text.substr(equals + 1, end - equals - 1)))});
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return given;
}

std::vector<Answered> resolveObserved(const Problem& problem, std::span<const NamedAnswer> given) {
  const TestNames names(problem);
  std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  std::vector<Answered> answers;
  for (const NamedAnswer& named : given) {
    const TestId test = names.idOf(named.test);
    // Rules and rows have been joined over its answers, so one of them could no longer be applied.
    if (problem.tests[test].isHidden) {
      throw std::invalid_argument(
          inQuotes(named.test) +
          " is observed, but cannot be tested (hidden, --without). Leave out the observation, or "
          "let it be tested: what is observed costs nothing.");
    }
    const AnswerId answer = answerOf(problem, problem.tests[test], trim(named.answer));
    if (known[test] == answer) continue;
    if (known[test]) {
      throw std::invalid_argument(inQuotes(named.test) +
                                  " is observed with two different answers.");
    }
    known[test] = answer;
    answers.push_back({test, answer});
  }
  return answers;
}

}  // namespace costwise
