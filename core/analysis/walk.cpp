#include "analysis/walk.h"

#include <algorithm>
#include <stdexcept>

#include "analysis/strategy_analysis.h"

namespace costwise {
namespace {

std::vector<double> outcomeChancesAt(const VisitGraph& graph, VisitId at) {
  const Problem& problem = graph.problem();
  if (problem.hasDoubt()) return graph.outcomeChances(at);
  if (problem.outcomes.size() == 2 && !problem.confirmed) {
    const double chance = graph.visits()[at].chanceVerdict;
    return {1 - chance, chance};
  }
  std::vector<double> chances = graph.reachFrom(at);
  chances.resize(problem.outcomes.size());
  if (problem.confirmed && graph.visits()[at].chanceConfirmed > 0) chances[*problem.confirmed] = 1;
  return chances;
}

AnswerId answerNamed(const VisitGraph& graph, VisitId at, const std::string& name) {
  if (graph.nodeOf(at).kind != NodeKind::Test) {
    throw std::invalid_argument("The answers go on past a verdict.");
  }
  const Test& test = graph.problem().tests[graph.nodeOf(at).subject];
  const auto found = std::find(test.answers.begin(), test.answers.end(), name);
  const auto answer = static_cast<AnswerId>(found - test.answers.begin());
  if (found == test.answers.end() || graph.arcs(at)[answer].next == Strategy::kImpossible) {
    const char* hint = test.kind == TestKind::YesNo ? " Its answers are true and false." : "";
    throw std::invalid_argument("\"" + name + "\" is no answer that " + test.name +
                                " can give here." + hint);
  }
  return answer;
}

}  // namespace

Walk walk(const Problem& problem, const Outline& outline, std::span<const std::string> answers) {
  const VisitGraph graph(problem, outline.strategy, outline.ends);
  Walk walked;
  VisitId at = graph.root();
  const auto take = [&](AnswerId answer) {
    const TestId test = graph.nodeOf(at).subject;
    const VisitArc arc = graph.arcs(at)[answer];
    walked.chance *= arc.chance;
    walked.spent += problem.tests[test].cost;
    walked.steps.push_back({{test, answer}, arc.chance, walked.spent});
    at = arc.next;
  };
  const auto passSetups = [&] {
    while (graph.nodeOf(at).kind == NodeKind::Test &&
           problem.tests[graph.nodeOf(at).subject].kind == TestKind::Setup) {
      take(0);
    }
  };
  Path path;
  passSetups();
  for (const std::string& name : answers) {
    take(answerNamed(graph, at, name));
    path.push_back(walked.steps.back().answered);
    passSetups();
  }
  walked.node = graph.visits()[at].node;
  walked.costToGo = graph.visits()[at].costToGo;
  for (const VisitArc arc : graph.arcs(at)) walked.answerChances.push_back(arc.chance);
  walked.outcomeChances = outcomeChancesAt(graph, at);
  walked.risk = riskAhead(graph, at);
  Problem capped = problem;
  if (std::exchange(capped.minimizesWorst, false))
    capped.maxCost = worstCostOf(problem, outline.strategy);
  walked.rest = restAfter(capped, path);
  const std::vector<std::optional<AnswerId>> known = knownAnswers(walked.rest);
  for (const WalkStep& step : walked.steps) {
    if (!known[step.answered.test]) walked.paidAhead += problem.tests[step.answered.test].cost;
  }
  return walked;
}

}  // namespace costwise
