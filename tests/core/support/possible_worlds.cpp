#include "support/possible_worlds.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "support/counting.h"

namespace costwise::testing {
namespace {

using Answers = std::vector<AnswerId>;

bool holdsIn(const Problem& problem, const Formula& formula, const Answers& answers) {
  std::vector<bool> values;
  const auto valueOf = [&](Term term) { return values[term.gate()] != term.negated(); };
  const auto atomHolds = [&](const Atom& atom) {
    return std::count(atom.answers.begin(), atom.answers.end(), answers[atom.test]) != 0;
  };
  for (const Gate& gate : formula.gates()) {
    const auto operands = formula.operands(gate);
    const std::size_t count = std::count_if(operands.begin(), operands.end(), valueOf);
    values.push_back(
        (gate.kind == GateKind::Variable && atomHolds(problem.atoms[gate.parameter])) ||
        (gate.kind == GateKind::And && count == operands.size()) ||
        (gate.kind == GateKind::Or && count > 0) ||
        (gate.kind == GateKind::Xor && count % 2 == 1) ||
        (gate.kind == GateKind::AtLeast && count >= gate.parameter));
  }
  return valueOf(formula.root());
}

OutcomeId outcomeByRules(const Problem& problem, const Answers& answers) {
  for (const DecisionRule& rule : problem.rules) {
    if (holdsIn(problem, rule.condition, answers)) return rule.outcome;
  }
  return problem.otherwise;
}

bool rulesMentionHidden(const Problem& problem) {
  for (const DecisionRule& rule : problem.rules) {
    for (const VariableId atom : rule.condition.variables()) {
      if (problem.tests[problem.atoms[atom].test].isHidden) return true;
    }
  }
  return false;
}

/// What the network or the cases say of some answers to the tests that read them.
struct Linked {
  double chance = 0;
  bool hasNoZero = false;  ///< In the tables of the nodes that have parents, by some states.
  std::map<OutcomeId, double> byOutcome = {};  ///< Of a table's rows that can give the answers.
};

/// The answers of independent tests count as 0.
class Joint {
 public:
  explicit Joint(const Problem& problem) : problem_(problem) {
    std::size_t count = 1;
    for (const Test& test : problem.tests) count *= test.answers.size();
    linked_.resize(count);
    if (!problem.cases) {
      addStates(problem.network ? problem.network->nodes : std::vector<NetworkNode>());
      return;
    }
    const std::vector<double>& weights = problem.cases->weights;
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    Answers answers(problem.tests.size());
    for (std::size_t row = 0; row < weights.size(); ++row) {
      addRow(row, 0, answers, weights[row] / total);
    }
  }

  const Linked& linkedOf(const Answers& answers) const { return linked_[placeOf(answers)]; }

  double independentChanceOf(const Answers& answers) const {
    double chance = 1;
    for (TestId id = 0; id < answers.size(); ++id) {
      if (!isLinked(id)) chance *= problem_.tests[id].chances[answers[id]];
    }
    return chance;
  }

 private:
  bool isLinked(TestId id) const { return problem_.tests[id].reading || problem_.tests[id].column; }

  std::size_t placeOf(const Answers& answers) const {
    std::size_t place = 0;
    for (TestId id = answers.size(); id-- > 0;) {
      place = place * problem_.tests[id].answers.size() + (isLinked(id) ? answers[id] : 0);
    }
    return place;
  }

  /// Draws the row's cells from those of the test `next` on.
  void addRow(std::size_t row, TestId next, Answers& answers, double chance) {
    const Cases& cases = *problem_.cases;
    for (; next < answers.size(); ++next) {
      const std::optional<std::uint32_t> column = problem_.tests[next].column;
      if (!column) continue;
      answers[next] = cases.columns[*column][row];
      if (cases.spreads.empty() || cases.spreads[*column].empty()) continue;
      const std::vector<double>& spread = cases.spreads[*column][answers[next]];
      for (AnswerId answer = 0; answer < spread.size(); ++answer) {
        answers[next] = answer;
        if (spread[answer] > 0) addRow(row, next + 1, answers, chance * spread[answer]);
      }
      return;
    }
    Linked& linked = linked_[placeOf(answers)];
    linked.chance += chance;
    if (!cases.outcomes.empty()) linked.byOutcome[cases.outcomes[row]] += chance;
  }

  void addStates(const std::vector<NetworkNode>& nodes) {
    std::vector<std::uint32_t> states(nodes.size());
    Answers answers(problem_.tests.size());
    do {
      double chance = 1;
      bool hasNoZero = true;
      for (std::size_t node = 0; node < nodes.size(); ++node) {
        std::size_t row = 0;
        for (const std::uint32_t parent : nodes[node].parents) {
          row = row * nodes[parent].states.size() + states[parent];
        }
        const double entry = nodes[node].table[row * nodes[node].states.size() + states[node]];
        chance *= entry;
        hasNoZero = hasNoZero && (entry > 0 || nodes[node].parents.empty());
      }
      for (std::size_t test = 0; test < answers.size(); ++test) {
        const std::optional<NodeReading>& reading = problem_.tests[test].reading;
        if (reading) answers[test] = reading->answerOfState[states[reading->node]];
      }
      Linked& linked = linked_[placeOf(answers)];
      linked.chance += chance;
      linked.hasNoZero = linked.hasNoZero || hasNoZero;
    } while (countOn(states, [&](std::size_t node) { return nodes[node].states.size(); }));
  }

  const Problem& problem_;
  std::vector<Linked> linked_;
};

bool nextAnswers(const Problem& problem, Answers& answers) {
  return countOn(answers, [&](std::size_t test) { return problem.tests[test].answers.size(); });
}

}  // namespace

std::vector<World> allWorlds(const Problem& problem) {
  const Joint joint(problem);
  std::vector<World> worlds;
  Answers answers(problem.tests.size());
  do {
    worlds.push_back(
        {answers, joint.independentChanceOf(answers) * joint.linkedOf(answers).chance});
  } while (nextAnswers(problem, answers));
  return worlds;
}

std::vector<World> possibleWorlds(const Problem& problem) {
  const Joint joint(problem);
  const bool zerosRuleOut = problem.network && !problem.mistakes && rulesMentionHidden(problem);
  std::vector<World> worlds;
  double total = 0;
  Answers answers(problem.tests.size());
  const auto agrees = [&](Answered known) { return answers[known.test] == known.answer; };
  const auto add = [&](OutcomeId outcome, double linkedChance) {
    const bool counts = problem.confirmed.value_or(outcome) == outcome;
    const double chance = counts ? joint.independentChanceOf(answers) * linkedChance : 0;
    worlds.push_back({answers, chance, outcome});
    total += chance;
  };
  do {
    if (!std::all_of(problem.evidence.begin(), problem.evidence.end(), agrees)) continue;
    if (!holdsIn(problem, problem.given, answers)) continue;
    const Linked& linked = joint.linkedOf(answers);
    if (problem.isTable()) {
      for (const auto& [outcome, chance] : linked.byOutcome) add(outcome, chance);
    } else if (linked.hasNoZero || !zerosRuleOut) {
      add(outcomeByRules(problem, answers), linked.chance);
    }
  } while (nextAnswers(problem, answers));
  for (World& world : worlds) world.chance = total > 0 ? world.chance / total : 0;
  return worlds;
}

bool hasChances(const Problem& problem) {
  const std::vector<World> worlds = possibleWorlds(problem);
  return std::any_of(worlds.begin(), worlds.end(),
                     [](const World& world) { return world.chance > 0; });
}

}  // namespace costwise::testing
