#include "analysis/parameter.h"

#include <algorithm>
#include <map>
#include <memory>
#include <stdexcept>
#include <utility>

#include "analysis/path.h"
#include "check/conditioned.h"
#include "probability/distribution.h"
#include "probability/network_graph.h"

namespace costwise {
namespace {

// Leaves room to add up all costs.
constexpr double kDearestCost = 1e300;
// How far from 1 the chances of all of a test's answers may add up.
constexpr double kRounding = 1e-9;

void addPriors(const Problem& problem, const std::vector<const Test*>& reading,
               std::vector<Parameter>& parameters) {
  std::vector<std::uint32_t> tested;
  tested.reserve(reading.size());
  for (const Test* test : reading) tested.push_back(test->reading->node);
  const std::vector<bool> matters = withAncestors(*problem.network, tested);
  for (std::uint32_t index = 0; index < matters.size(); ++index) {
    const NetworkNode& node = problem.network->nodes[index];
    if (!matters[index] || !node.parents.empty() || node.states.size() < 2) continue;
    const auto place = std::find(tested.begin(), tested.end(), index);
    std::uint32_t state = 0;
    if (place != tested.end() && reading[place - tested.begin()]->kind == TestKind::YesNo) {
      const std::vector<AnswerId>& answers =
          reading[place - tested.begin()]->reading->answerOfState;
      state = (std::find(answers.begin(), answers.end(), 1) - answers.begin()) % answers.size();
    }
    parameters.push_back({ParameterKind::Prior, index, state});
  }
}

using Chances = std::map<std::uint32_t, double>;

/// Sets some chances of a row. The others share what is left, in proportion.
void setChances(std::vector<double>& row, const Chances& chosen, const std::string& name) {
  double taken = 0;
  for (const auto& [state, value] : chosen) {
    if (!(value >= 0 && value <= 1)) {
      throw std::invalid_argument("A probability must be a number from 0 to 1.");
    }
    row[state] = 0;
    taken += value;
  }
  const std::size_t sharing = row.size() - chosen.size();
  if (taken > 1 + kRounding || (sharing == 0 && taken < 1 - kRounding)) {
    throw std::invalid_argument("The probabilities of the answers of \"" + name +
                                "\" must add up to 1. Leave an answer out, and it gets the rest.");
  }
  double others = 0;
  for (const double chance : row) others += chance;
  const double evenShare = 1 / static_cast<double>(std::max<std::size_t>(sharing, 1));
  const double left = std::max(0.0, 1 - taken);
  for (double& chance : row) chance = left * (others > 0 ? chance / others : evenShare);
  for (const auto& [state, value] : chosen) row[state] = value;
}

void refreshMarginals(Problem& problem) {
  Problem unobserved = problem;
  unobserved.evidence.clear();
  for (TestId test = 0; test < problem.tests.size(); ++test) {
    if (!problem.tests[test].reading) continue;
    const std::vector<Prospect> prospects =
        makeDistribution(unobserved, {&test, 1})->prospects(Distribution::kAtStart, test);
    for (AnswerId answer = 0; answer < prospects.size(); ++answer) {
      problem.tests[test].chances[answer] = std::min(prospects[answer].chance, 1.0);
    }
  }
}

}  // namespace

std::vector<Parameter> parametersOf(const Problem& problem) {
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  std::vector<Parameter> parameters;
  std::vector<const Test*> reading;
  for (const TestId id : withNeeds(problem, involvedTests(problem))) {
    if (known[id]) continue;
    const Test& test = problem.tests[id];
    if (!test.isHidden) parameters.push_back({ParameterKind::Cost, id});
    if (test.reading) reading.push_back(&test);
    if (test.reading || test.column || test.answers.size() < 2) continue;
    // With two answers, the chance of one is that of the other.
    const AnswerId first = test.answers.size() == 2 ? 1 : 0;
    for (AnswerId answer = first; answer < test.answers.size(); ++answer) {
      parameters.push_back({ParameterKind::Probability, id, answer});
    }
  }
  if (!reading.empty()) addPriors(problem, reading, parameters);
  return parameters;
}

double valueOf(const Problem& problem, Parameter parameter) {
  if (parameter.kind == ParameterKind::Prior) {
    return problem.network->nodes[parameter.index].table[parameter.state];
  }
  const Test& test = problem.tests[parameter.index];
  return parameter.kind == ParameterKind::Cost ? test.cost : test.chances[parameter.state];
}

Problem withValue(Problem problem, Parameter parameter, double value) {
  if (parameter.kind == ParameterKind::Cost) {
    if (!(value >= 0 && value <= kDearestCost)) {
      throw std::invalid_argument("A cost must be a number from 0 to 1e300.");
    }
    problem.tests[parameter.index].cost = value;
    return problem;
  }
  if (parameter.kind == ParameterKind::Probability) {
    Test& test = problem.tests[parameter.index];
    setChances(test.chances, {{parameter.state, value}}, test.name);
    return problem;
  }
  Network network = *problem.network;
  NetworkNode& node = network.nodes[parameter.index];
  setChances(node.table, {{parameter.state, value}}, node.name);
  problem.network = std::make_shared<const Network>(std::move(network));
  refreshMarginals(problem);
  return problem;
}

Problem withValues(Problem problem, std::span<const ParameterChange> changes) {
  std::map<TestId, Chances> byTest;
  for (const auto& [parameter, value] : changes) {
    if (parameter.kind == ParameterKind::Probability) {
      byTest[parameter.index][parameter.state] = value;
    } else {
      problem = withValue(std::move(problem), parameter, value);
    }
  }
  for (const auto& [id, chosen] : byTest) {
    setChances(problem.tests[id].chances, chosen, problem.tests[id].name);
  }
  return problem;
}

void checkGivenHasChance(const Problem& problem) {
  if (!problem.hasGiven() || conditionedDistribution(problem, {})->chanceAtStart() > 0) return;
  throw std::invalid_argument(
      "The rules exclude this: with these probabilities, what they take as given never holds. Move "
      "a probability away from 0 or 1.");
}

}  // namespace costwise
