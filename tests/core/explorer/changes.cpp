#include "explorer/changes.h"

#include <algorithm>
#include <numeric>

#include "explorer/doubts.h"
#include "explorer/numbers.h"
#include "explorer/reference.h"
#include "support/oracle.h"

namespace costwise::explorer {
namespace {

bool always(const Problem& /*problem*/) {
  return true;
}

void scaleCosts(Dice& dice, Changed& changed) {
  changed.scale = dice.pick(std::vector{1e-30, 1e-9, 0.1, 3.0, 1e12, 1e30});
  for (Test& test : changed.problem.tests) test.cost *= changed.scale;
  if (changed.problem.mistakes) scalePrices(*changed.problem.mistakes, changed.scale);
  if (changed.problem.maxCost) *changed.problem.maxCost *= changed.scale;
}

void shuffleTests(Dice& dice, Changed& changed) {
  Problem& problem = changed.problem;
  const std::vector<TestId> ids = dice.shuffled(problem.tests.size());
  const std::vector<Test> before = problem.tests;
  for (TestId old = 0; old < ids.size(); ++old) {
    Test& test = problem.tests[ids[old]] = before[old];
    test.name = "r" + std::to_string(ids[old]);
    for (TestId& need : test.needs) need = ids[need];
  }
  for (Atom& atom : problem.atoms) atom.test = ids[atom.test];
  for (Answered& answered : problem.evidence) answered.test = ids[answered.test];
}

void reverseAnswers(Dice& /*dice*/, Changed& changed) {
  Problem& problem = changed.problem;
  const auto reversed = [&](TestId test, AnswerId answer) {
    return static_cast<AnswerId>(problem.tests[test].answers.size() - 1 - answer);
  };
  Cases cases = problem.cases ? *problem.cases : Cases{};
  for (TestId id = 0; id < problem.tests.size(); ++id) {
    Test& test = problem.tests[id];
    if (test.kind == TestKind::YesNo) test.answers = {"low", "high"};
    if (test.kind == TestKind::YesNo) test.kind = TestKind::Choice;
    std::reverse(test.answers.begin(), test.answers.end());
    std::reverse(test.chances.begin(), test.chances.end());
    if (test.reading) {
      for (AnswerId& answer : test.reading->answerOfState) answer = reversed(id, answer);
    } else if (test.column) {
      const std::size_t count = test.answers.size();
      for (std::uint16_t& cell : cases.columns[*test.column])
        cell = cell < count ? reversed(id, cell) : cell;
      if (!cases.isUncertain()) continue;
      std::vector<std::vector<double>>& spreads = cases.spreads[*test.column];
      for (std::size_t cell = count; cell < spreads.size(); ++cell) {
        std::reverse(spreads[cell].begin(), spreads[cell].end());
      }
    }
  }
  if (problem.cases) problem.cases = std::make_shared<Cases>(cases);
  for (Atom& atom : problem.atoms) {
    for (AnswerId& answer : atom.answers) answer = reversed(atom.test, answer);
    std::reverse(atom.answers.begin(), atom.answers.end());
  }
  for (Answered& known : problem.evidence) known.answer = reversed(known.test, known.answer);
}

bool hasRoomForStep(const Problem& problem) {
  return !problem.tests.empty() && (problem.isTable() || problem.tests.size() < 40);
}

void addFreeStep(Dice& dice, Changed& changed) {
  Problem& problem = changed.problem;
  const auto step = static_cast<TestId>(problem.tests.size());
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  const TestId surely = dice.below(step);
  for (TestId id = 0; id < step; ++id) {
    if (!known[id] && (id == surely || dice.oneIn(3))) problem.tests[id].needs.push_back(step);
  }
  problem.tests.push_back(setupStep("free", 0));
}

bool fitsNetwork(const Problem& problem) {
  return !problem.network && !problem.cases && problem.evidence.empty() &&
         problem.tests.size() <= 20;
}

/// With `hasArcs` the nodes form a chain, in which no row differs from the others of its table.
void makeNodes(Problem& problem, bool hasArcs) {
  Network network;
  for (Test& test : problem.tests) {
    if (test.kind == TestKind::Setup) continue;
    const auto index = static_cast<std::uint32_t>(network.nodes.size());
    NetworkNode node{"n" + std::to_string(index), test.answers, {}, test.chances};
    if (hasArcs && index > 0) {
      node.parents = {index - 1};
      for (std::size_t row = 1; row < network.nodes.back().states.size(); ++row) {
        node.table.insert(node.table.end(), test.chances.begin(), test.chances.end());
      }
    }
    network.nodes.push_back(node);
    test.reading = {index, {}};
    for (AnswerId answer = 0; answer < test.answers.size(); ++answer) {
      test.reading->answerOfState.push_back(answer);
    }
  }
  problem.network = std::make_shared<Network>(network);
}

/// The zeros of a node with parents then rule answers out.
bool heedsZeros(const Problem& problem) {
  return problem.hasHidden() && !problem.mistakes;
}

bool fitsIdleArcs(const Problem& problem) {
  return fitsNetwork(problem) && !heedsZeros(problem);
}

bool hasFewWorlds(const Problem& problem) {
  double worlds = 1;
  for (const Test& test : problem.tests) worlds *= test.answers.size();
  const bool isQuick = isSmall(problem) || (!problem.network && !problem.cases);
  return worlds <= 1024 && isQuick && problem.evidence.empty() && testing::hasChances(problem);
}

bool fitsTable(const Problem& problem) {
  return !problem.isTable() && hasFewWorlds(problem);
}

bool fitsCases(const Problem& problem) {
  return !(problem.network && heedsZeros(problem)) && fitsTable(problem);
}

bool hasCertainCases(const Problem& problem) {
  return problem.cases && !problem.cases->isUncertain() && !problem.cases->columns.empty();
}

void makeSpreads(Problem& problem) {
  Cases cases = *problem.cases;
  cases.spreads.resize(cases.columns.size());
  for (const Test& test : problem.tests) {
    for (AnswerId answer = 0; test.column && answer < test.answers.size(); ++answer) {
      cases.spreads[*test.column].emplace_back(test.answers.size())[answer] = 1;
    }
  }
  problem.cases = std::make_shared<Cases>(cases);
}

void makeRows(Problem& problem, bool standsAlone) {
  const bool mayTie = !problem.mistakes && (problem.hasHidden() || problem.hasDoubt());
  Cases cases;
  const auto worlds = standsAlone ? testing::possibleWorlds(problem) : testing::allWorlds(problem);
  for (const testing::World& world : worlds) {
    cases.weights.push_back(world.chance);
    if (standsAlone) cases.outcomes.push_back(world.outcome);
  }
  for (TestId id = 0; id < problem.tests.size(); ++id) {
    Test& test = problem.tests[id];
    if (test.kind == TestKind::Setup) continue;
    if (standsAlone) test.kind = TestKind::Choice;
    test.reading.reset();
    test.column = cases.columns.size();
    std::vector<std::uint16_t>& column = cases.columns.emplace_back();
    for (const testing::World& world : worlds) column.push_back(world.answers[id]);
  }
  problem.network = nullptr;
  problem.cases = std::make_shared<Cases>(cases);
  updateMarginals(problem);
  if (!standsAlone) return;
  problem.hasNamedOutcomes = true;
  problem.atoms.clear();
  problem.rules.clear();
  problem.given = {};
  problem.confirmed.reset();
  // Only an uncertain table may have rows that no test parts, and that differ in their outcome.
  if (mayTie) makeSpreads(problem);
}

bool hasRoomForDoubt(const Problem& problem) {
  return problem.isTable() || problem.tests.size() <= 30;
}

/// Without a network, every possible case has at least this chance.
double leastChanceOfACase(const Problem& problem) {
  const auto leastOf = [](const std::vector<double>& all) {
    return *std::min_element(all.begin(), all.end());
  };
  double least = 1;
  if (problem.cases) {
    const std::vector<double>& weights = problem.cases->weights;
    least = problem.isTable()
                ? leastOf(weights) / std::accumulate(weights.begin(), weights.end(), 0.0)
                : 0;
  }
  for (const Test& test : problem.tests) {
    if (!test.column) least *= leastOf(test.chances);
  }
  return least;
}

bool fitsHugePrice(const Problem& problem) {
  return isCertain(problem) && !problem.confirmed && !problem.network && hasRoomForDoubt(problem) &&
         leastChanceOfACase(problem) > 1e-100;
}

/// The rarest mistake then costs more than all tests together.
void addHugePrice(Dice& /*dice*/, Changed& changed) {
  Problem& problem = changed.problem;
  const double price = 2 * costOfAllTests(problem) / leastChanceOfACase(problem);
  problem.mistakes = Mistakes::atOnePrice(problem.outcomes.size(), price);
}

std::vector<TestId> runnableInRules(const Problem& problem) {
  std::vector<TestId> tests;
  for (const DecisionRule& rule : problem.rules) {
    for (const VariableId atom : rule.condition.variables())
      tests.push_back(problem.atoms[atom].test);
  }
  std::erase_if(tests, [&](TestId test) { return problem.tests[test].isHidden; });
  return tests;
}

bool fitsPerfectTest(const Problem& problem) {
  return fitsNetwork(problem) && !runnableInRules(problem).empty();
}

/// A test of the rules is hidden, and a copy that never errs takes its place.
void addPerfectTest(Dice& dice, Changed& changed) {
  Problem& problem = changed.problem;
  const TestId hidden = dice.pick(runnableInRules(problem));
  makeNodes(problem, false);
  Network network = *problem.network;
  Test copy = problem.tests[hidden];
  const std::size_t count = copy.answers.size();
  NetworkNode node{
      "perfect", copy.answers, {copy.reading->node}, std::vector<double>(count * count)};
  for (std::size_t answer = 0; answer < count; ++answer) node.table[answer * count + answer] = 1;
  copy.name = "probe";
  copy.reading->node = network.nodes.size();
  network.nodes.push_back(node);
  problem.network = std::make_shared<Network>(network);
  const auto copyId = static_cast<TestId>(problem.tests.size());
  for (Test& test : problem.tests)
    std::replace(test.needs.begin(), test.needs.end(), hidden, copyId);
  problem.tests[hidden].isHidden = true;
  problem.tests.push_back(copy);
}

}  // namespace

const std::vector<Change>& changes() {
  static const std::vector<Change> kChanges{
      {"scaled costs", always, scaleCosts},
      {"renamed tests", always, shuffleTests},
      {"reversed answers", always, reverseAnswers},
      {"a free set-up step", hasRoomForStep, addFreeStep},
      {"a network without arcs", fitsNetwork,
       [](Dice&, Changed& it) { makeNodes(it.problem, false); }},
      {"a network of idle arcs", fitsIdleArcs,
       [](Dice&, Changed& it) { makeNodes(it.problem, true); }},
      {"the full table as cases", fitsCases,
       [](Dice&, Changed& it) { makeRows(it.problem, false); }},
      {"the full table alone", fitsTable, [](Dice&, Changed& it) { makeRows(it.problem, true); }},
  };
  return kChanges;
}

const std::vector<Change>& allChanges() {
  static const std::vector<Change> kAll = [] {
    std::vector<Change> all{
        {"a huge price", fitsHugePrice, addHugePrice},
        {"a slack cap", [](const Problem& it) { return !it.hasCap() && hasRoomForDoubt(it); },
         [](Dice&, Changed& it) { it.problem.maxCost = costOfAllTests(it.problem); }},
        {"certain cells as spreads", hasCertainCases,
         [](Dice&, Changed& it) { makeSpreads(it.problem); }},
        {"an uncertain table written out",
         [](const Problem& it) {
           return it.isTable() && it.cases->isUncertain() && hasFewWorlds(it);
         },
         [](Dice&, Changed& it) { makeRows(it.problem, true); }},
        {"a perfect test of a hidden one", fitsPerfectTest, addPerfectTest},
    };
    all.insert(all.end(), changes().begin(), changes().end());
    return all;
  }();
  return kAll;
}

std::string anyChange(Dice& dice, const std::vector<Change>& among, const Problem& problem) {
  for (;;) {
    const Change& change = dice.pick(among);
    if (change.applies(problem)) return change.name;
  }
}

Changed changed(const Problem& problem, const Run& run) {
  Changed result{problem};
  Dice dice(run.seed);
  for (const Change& change : allChanges()) {
    if (change.name == run.change && change.applies(problem)) change.apply(dice, result);
  }
  return result;
}

}  // namespace costwise::explorer
