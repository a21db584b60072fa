#include "model/problem.h"

#include <algorithm>
#include <utility>

#include "base/invariant.h"

namespace costwise {
namespace {

std::vector<TestId> marked(const std::vector<bool>& marks) {
  std::vector<TestId> tests;
  for (TestId test = 0; test < marks.size(); ++test) {
    if (marks[test]) tests.push_back(test);
  }
  return tests;
}

void rewriteFormulas(const Problem& source, Problem& target,
                     const std::function<Term(Formula&, VariableId)>& replacement) {
  target.rules.resize(source.rules.size());
  for (std::size_t index = 0; index < source.rules.size(); ++index) {
    const DecisionRule& rule = source.rules[index];
    target.rules[index] = {rule.condition.substitute(replacement), rule.outcome};
  }
  target.given = source.given.substitute(replacement);
}

}  // namespace

Test yesNoTest(std::string name, double cost, double chanceTrue) {
  return {.name = std::move(name), .cost = cost, .chances = {1 - chanceTrue, chanceTrue}};
}

Test setupStep(std::string name, double cost) {
  return {std::move(name), cost, TestKind::Setup, {""}, {1}};
}

bool Atom::holdsFor(AnswerId answer) const {
  return std::binary_search(answers.begin(), answers.end(), answer);
}

bool Problem::hasHidden() const {
  return std::any_of(tests.begin(), tests.end(), [](const Test& test) { return test.isHidden; });
}

void hide(Problem& problem, std::span<const TestId> tests) {
  for (const TestId test : tests) problem.tests[test].isHidden = true;
  const auto isHidden = [&](TestId test) { return problem.tests[test].isHidden; };
  for (bool isSpreading = true; std::exchange(isSpreading, false);) {
    for (Test& test : problem.tests) {
      if (test.isHidden || std::none_of(test.needs.begin(), test.needs.end(), isHidden)) continue;
      test.isHidden = isSpreading = true;
    }
  }
}

std::optional<OutcomeId> outcomeNaming(const Problem& problem, std::span<const OutcomeId> members) {
  if (members.size() == 1) return members[0];
  const auto tie = std::find_if(problem.ties.begin(), problem.ties.end(), [&](const auto& own) {
    return std::equal(own.begin(), own.end(), members.begin(), members.end());
  });
  if (tie == problem.ties.end()) return std::nullopt;
  return problem.outcomes.size() - (problem.ties.end() - tie);
}

Problem condition(Problem problem, std::span<const Answered> answers) {
  if (answers.empty()) return problem;
  problem.evidence.insert(problem.evidence.end(), answers.begin(), answers.end());
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  std::vector<TestId> done;
  for (const Answered answered : answers) done.push_back(answered.test);
  for (const TestId test : withNeeds(problem, done)) {
    if (problem.tests[test].kind == TestKind::Setup && !known[test]) {
      problem.evidence.push_back({test, 0});
    }
  }
  rewriteFormulas(problem, problem, [&](Formula& copy, VariableId variable) {
    const Atom& atom = problem.atoms[variable];
    const std::optional<AnswerId> answer = known[atom.test];
    return answer ? Term::constant(atom.holdsFor(*answer)) : copy.variable(variable);
  });
  return problem;
}

std::vector<TestId> mentionedTests(const Problem& problem) {
  std::vector<bool> mentioned(problem.tests.size());
  const auto mark = [&](const Formula& formula) {
    for (const VariableId atom : formula.variables()) mentioned[problem.atoms[atom].test] = true;
  };
  for (const DecisionRule& rule : problem.rules) mark(rule.condition);
  mark(problem.given);
  for (TestId test = 0; problem.isTable() && test < mentioned.size(); ++test) {
    mentioned[test] = problem.tests[test].column && !problem.tests[test].isHidden;
  }
  for (const Answered answered : problem.evidence) mentioned[answered.test] = false;
  return marked(mentioned);
}

std::vector<TestId> withNeeds(const Problem& problem, std::span<const TestId> tests) {
  std::vector<bool> seen(problem.tests.size());
  for (std::vector<TestId> waiting(tests.begin(), tests.end()); !waiting.empty();) {
    const TestId test = waiting.back();
    waiting.pop_back();
    if (seen[test]) continue;
    seen[test] = true;
    const std::vector<TestId>& needs = problem.tests[test].needs;
    waiting.insert(waiting.end(), needs.begin(), needs.end());
  }
  return marked(seen);
}

std::vector<std::optional<AnswerId>> knownAnswers(const Problem& problem) {
  std::vector<std::optional<AnswerId>> known(problem.tests.size());
  for (const auto [test, answer] : problem.evidence) known.at(test) = answer;
  return known;
}

std::vector<std::uint32_t> remainingRows(const Problem& problem) {
  std::vector<std::uint32_t> rows;
  for (std::uint32_t row = 0; row < problem.cases->weights.size(); ++row) {
    const auto agrees = [&](Answered answered) {
      const std::optional<std::uint32_t> column = problem.tests[answered.test].column;
      return !column || problem.cases->chanceOf(*column, row, answered.answer) > 0;
    };
    if (std::all_of(problem.evidence.begin(), problem.evidence.end(), agrees)) rows.push_back(row);
  }
  return rows;
}

double remainingWeight(const Problem& problem, std::uint32_t row) {
  double weight = problem.cases->weights[row];
  for (const auto [test, answer] : problem.evidence) {
    const std::optional<std::uint32_t> column = problem.tests[test].column;
    if (column) weight *= problem.cases->chanceOf(*column, row, answer);
  }
  return weight;
}

Selection selectTests(const Problem& problem, std::vector<TestId> kept) {
  std::sort(kept.begin(), kept.end());
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  COSTWISE_ASSERT(withNeeds(problem, kept) == kept);
  constexpr std::uint32_t kDropped = UINT32_MAX;
  std::vector<TestId> testIds(problem.tests.size(), kDropped);
  for (TestId id = 0; id < kept.size(); ++id) testIds[kept[id]] = id;

  Problem selected{.tests = {},
                   .atoms = {},
                   .rules = {},
                   .otherwise = problem.otherwise,
                   .outcomes = problem.outcomes,
                   .hasNamedOutcomes = problem.hasNamedOutcomes,
                   .network = problem.network,
                   .cases = problem.cases,
                   .confirmed = problem.confirmed,
                   .mistakes = problem.mistakes,
                   .ties = problem.ties,
                   .maxCost = problem.maxCost,
                   .minimizesWorst = problem.minimizesWorst};
  for (const TestId original : kept) {
    Test& test = selected.tests.emplace_back(problem.tests[original]);
    for (TestId& need : test.needs) need = testIds[need];
  }
  std::vector<VariableId> atomIds;
  for (const Atom& atom : problem.atoms) {
    const TestId test = testIds[atom.test];
    atomIds.push_back(test == kDropped ? kDropped : selected.atoms.size());
    if (test != kDropped) selected.atoms.push_back({test, atom.answers});
  }
  rewriteFormulas(problem, selected, [&](Formula& copy, VariableId atom) {
    return atomIds[atom] == kDropped ? Term::constant(problem.atoms[atom].holdsFor(0))
                                     : copy.variable(atomIds[atom]);
  });
  for (const auto [test, answer] : problem.evidence) {
    if (testIds[test] != kDropped) selected.evidence.push_back({testIds[test], answer});
  }
  return {std::move(selected), std::move(kept)};
}

}  // namespace costwise
