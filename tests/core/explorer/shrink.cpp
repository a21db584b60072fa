#include "explorer/shrink.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "explorer/changes.h"
#include "explorer/numbers.h"
#include "explorer/options.h"

namespace costwise::explorer {
namespace {

template <typename Item>
void eraseAt(std::vector<Item>& items, std::size_t index) {
  if (index < items.size()) items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
}

/// In the formulas the test then gives `answer`.
void dropTest(Problem& problem, TestId dropped, AnswerId answer) {
  if (knownAnswers(problem)[dropped]) answer = 0;
  for (Test& test : problem.tests) std::erase(test.needs, dropped);
  problem.tests[dropped].needs.clear();
  problem = condition(problem, std::vector<Answered>{{dropped, answer}});
  std::vector<TestId> kept(problem.tests.size());
  std::iota(kept.begin(), kept.end(), 0);
  eraseAt(kept, dropped);
  problem = selectTests(problem, kept).problem;
}

void dropRow(Problem& problem, std::size_t row) {
  Cases cases = *problem.cases;
  for (std::vector<std::uint16_t>& column : cases.columns) eraseAt(column, row);
  eraseAt(cases.weights, row);
  eraseAt(cases.counts, row);
  eraseAt(cases.outcomes, row);
  problem.cases = std::make_shared<Cases>(cases);
}

void unlink(Problem& problem) {
  problem.network = nullptr;
  problem.cases = nullptr;
  for (Test& test : problem.tests) {
    test.reading.reset();
    test.column.reset();
  }
}

/// Each cell gets its likeliest answer.
void sharpen(Problem& problem, std::uint32_t column) {
  Cases cases = *problem.cases;
  for (std::uint16_t& cell : cases.columns[column]) {
    const std::vector<double>& spread = cases.spreads[column][cell];
    cell = std::max_element(spread.begin(), spread.end()) - spread.begin();
  }
  cases.spreads[column].clear();
  const auto isSharp = [](const auto& spreads) { return spreads.empty(); };
  if (std::all_of(cases.spreads.begin(), cases.spreads.end(), isSharp)) cases.spreads.clear();
  problem.cases = std::make_shared<Cases>(cases);
}

/// What a `Problem` promises, and taking something away can break.
bool isWellFormed(const Problem& problem) {
  if (!problem.cases) return true;
  const Cases& cases = *problem.cases;
  std::map<std::vector<AnswerId>, OutcomeId> outcomes;
  for (std::size_t row = 0; !problem.hasDoubt() && row < cases.outcomes.size(); ++row) {
    std::vector<AnswerId> answers;
    for (const Test& test : problem.tests) {
      if (test.column && !test.isHidden) answers.push_back(cases.columns[*test.column][row]);
    }
    const OutcomeId outcome = cases.outcomes[row];
    if (outcomes.emplace(answers, outcome).first->second != outcome) return false;
  }
  return std::accumulate(cases.weights.begin(), cases.weights.end(), 0.0) > 0;
}

class Shrinker {
 public:
  Shrinker(Trial trial, const std::function<bool(const Trial&)>& stillFails)
      : trial_(std::move(trial)), stillFails_(stillFails) {}

  Trial run() {
    do {
      hasShrunk_ = false;
      shrinkRuns();
      shrinkDoubts();
      shrinkTests();
      shrinkRulesAndRows();
      if (!hasShrunk_) shrinkNumbers();
    } while (hasShrunk_);
    return trial_;
  }

 private:
  const Problem& problem() const { return trial_.problem; }

  bool tryTrial(const std::function<void(Trial&)>& edit) {
    Trial smaller = trial_;
    edit(smaller);
    if (!isWellFormed(smaller.problem)) return false;
    updateMarginals(smaller.problem);
    if (!stillFails_(smaller)) return false;
    trial_ = std::move(smaller);
    return hasShrunk_ = true;
  }
  bool tryProblem(const std::function<void(Problem&)>& edit) {
    return tryTrial([&](Trial& trial) { edit(trial.problem); });
  }

  void shrinkRuns() {
    for (std::size_t index = trial_.runs.size(); index-- > 0;) {
      if (tryTrial([&](Trial& trial) { eraseAt(trial.runs, index); })) continue;
      if (!trial_.runs[index].change.empty()) {
        tryTrial([&](Trial& trial) { trial.runs[index].change.clear(); });
      }
      for (const Option& option : options()) {
        if (option.describe(trial_.runs[index]).empty()) continue;
        tryTrial([&](Trial& trial) { option.reset(trial.runs[index]); });
      }
      for (std::size_t place = trial_.runs[index].parameters.size(); place-- > 0;) {
        tryTrial([&](Trial& trial) { eraseAt(trial.runs[index].parameters, place); });
      }
    }
    if (trial_.runs.size() != 1 || trial_.runs[0].change.empty()) return;
    tryTrial([](Trial& trial) {
      trial.problem = changed(trial.problem, trial.runs[0]).problem;
      trial.runs[0].change.clear();
    });
  }

  void shrinkDoubts() {
    if (problem().mistakes) tryProblem([](Problem& smaller) { smaller.mistakes.reset(); });
    if (problem().mistakes && !problem().mistakes->confusions.empty()) {
      tryProblem([](Problem& smaller) { smaller.mistakes->confusions.pop_back(); });
    }
    if (problem().maxCost) tryProblem([](Problem& smaller) { smaller.maxCost.reset(); });
    if (problem().minimizesWorst)
      tryProblem([](Problem& smaller) { smaller.minimizesWorst = false; });
    if (problem().hasHidden()) {
      tryProblem([](Problem& smaller) {
        for (Test& test : smaller.tests) test.isHidden = false;
      });
    }
    for (std::uint32_t column = 0; problem().cases && column < problem().cases->spreads.size();
         ++column) {
      if (problem().cases->isUncertain(column))
        tryProblem([&](Problem& smaller) { sharpen(smaller, column); });
    }
  }

  void shrinkTests() {
    for (TestId id = problem().tests.size(); id-- > 0;) {
      if (!problem().tests[id].needs.empty()) {
        tryProblem([&](Problem& smaller) { smaller.tests[id].needs.clear(); });
      }
      for (AnswerId answer = problem().tests[id].answers.size(); answer-- > 0;) {
        if (tryProblem([&](Problem& smaller) { dropTest(smaller, id, answer); })) break;
      }
    }
  }

  void shrinkRulesAndRows() {
    if (problem().confirmed) tryProblem([](Problem& smaller) { smaller.confirmed.reset(); });
    if (problem().hasGiven()) tryProblem([](Problem& smaller) { smaller.given = {}; });
    if ((problem().network || problem().cases) && !problem().isTable()) tryProblem(unlink);
    for (std::size_t rule = problem().rules.size(); rule-- > 0 && problem().rules.size() > 1;) {
      tryProblem([&](Problem& smaller) { eraseAt(smaller.rules, rule); });
    }
    for (std::size_t row = problem().cases ? problem().cases->weights.size() : 0; row-- > 0;) {
      tryProblem([&](Problem& smaller) { dropRow(smaller, row); });
    }
  }

  void shrinkNumbers() {
    for (TestId id = 0; id < problem().tests.size(); ++id) {
      const Test test = problem().tests[id];
      if (test.cost != 1) tryProblem([&](Problem& smaller) { smaller.tests[id].cost = 1; });
      const std::vector<double> even(test.answers.size(), 1.0 / test.answers.size());
      if (test.reading || test.column || test.chances == even) continue;
      tryProblem([&](Problem& smaller) { smaller.tests[id].chances = even; });
    }
  }

  Trial trial_;
  const std::function<bool(const Trial&)>& stillFails_;
  bool hasShrunk_ = false;
};

}  // namespace

Trial shrunk(Trial trial, const std::function<bool(const Trial&)>& stillFails) {
  return Shrinker(std::move(trial), stillFails).run();
}

}  // namespace costwise::explorer
