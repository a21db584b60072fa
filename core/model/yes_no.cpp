#include "model/yes_no.h"

#include <algorithm>
#include <array>

namespace costwise {
namespace {

Formula overTests(const Problem& problem, const Formula& formula) {
  return formula.substitute([&](Formula& copy, VariableId variable) {
    const Atom& atom = problem.atoms[variable];
    if (atom.holdsFor(0) == atom.holdsFor(1)) return Term::constant(atom.holdsFor(0));
    return atom.holdsFor(1) ? copy.variable(atom.test) : !copy.variable(atom.test);
  });
}

Formula secondOutcomeOf(const Problem& problem) {
  if (problem.rules.size() == 1 && problem.rules[0].outcome == 1 && problem.otherwise == 0) {
    return overTests(problem, problem.rules[0].condition);
  }
  Formula formula;
  Term rest = Term::constant(problem.otherwise == 1);
  for (auto rule = problem.rules.rbegin(); rule != problem.rules.rend(); ++rule) {
    const Term holds = formula.include(rule->condition);
    rest = rule->outcome == 1 ? formula.anyOf(std::array{holds, rest})
                              : formula.allOf(std::array{!holds, rest});
  }
  formula.setRoot(rest);
  return overTests(problem, formula);
}

}  // namespace

Problem problemOf(const Instance& instance) {
  Problem problem;
  for (const Variable& variable : instance.variables) {
    problem.atoms.push_back({static_cast<TestId>(problem.tests.size())});
    Test& test =
        problem.tests.emplace_back(yesNoTest(variable.name, variable.cost, variable.probability));
    if (!variable.event || !instance.network) continue;
    const auto [node, state] = *variable.event;
    std::vector<AnswerId> answers(instance.network->nodes.at(node).states.size());
    answers.at(state) = 1;
    test.reading = {node, std::move(answers)};
  }
  problem.rules.push_back({instance.formula, 1});
  problem.network = instance.network;
  for (const auto [variable, value] : instance.evidence) {
    problem.evidence.push_back({variable, value ? 1U : 0U});
  }
  return problem;
}

std::optional<Instance> instanceOf(const Problem& problem) {
  if (problem.outcomes.size() != 2 || problem.cases || problem.hasGiven()) return std::nullopt;
  if (problem.mistakes || problem.hasCap() || problem.hasHidden()) return std::nullopt;
  Instance instance;
  for (const Test& test : problem.tests) {
    if (test.answers.size() != 2 || !test.needs.empty()) return std::nullopt;
    instance.variables.push_back({test.name, test.cost, test.chances[1]});
    if (!test.reading) continue;
    const std::vector<AnswerId>& answers = test.reading->answerOfState;
    if (std::count(answers.begin(), answers.end(), 1) != 1) return std::nullopt;
    const auto state = std::find(answers.begin(), answers.end(), 1) - answers.begin();
    instance.variables.back().event = {test.reading->node, static_cast<std::uint32_t>(state)};
  }
  instance.formula = secondOutcomeOf(problem);
  instance.network = problem.network;
  for (const auto [test, answer] : problem.evidence)
    instance.evidence.push_back({test, answer == 1});
  return instance;
}

}  // namespace costwise
