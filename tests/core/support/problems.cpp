#include "support/problems.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <string>

#include "support/oracle.h"
#include "support/seeded.h"
#include "support/uncertainty.h"

namespace costwise::testing {
namespace {

class ProblemMaker {
 public:
  ProblemMaker(std::uint32_t seed, const ProblemMix& mix)
      : dice_(seed), mix_(mix), hasZeros_(mix.zeros && dice_.oneIn(2)) {}

  Problem make(std::uint32_t testCount) {
    problem_ = {};
    asked_.clear();
    addTests(testCount);
    if (mix_.namedOutcomes && !dice_.oneIn(4)) nameOutcomes();
    if (mix_.chances == Chances::Network) addNetwork();
    if (mix_.chances == Chances::Cases || mix_.chances == Chances::Table) addCases();
    if (mix_.chances == Chances::Diagnosis) {
      addDiagnosis();
    } else if (mix_.chances != Chances::Table) {
      addRules();
    }
    if (mix_.confirmed && dice_.oneIn(4)) problem_.confirmed = pick(problem_.outcomes.size());
    if (mix_.uncertain && problem_.cases) blurCells(dice_, problem_);
    if (mix_.mistakes) allowMistakes(dice_, problem_);
    if (mix_.hidden) hideSome(dice_, problem_);
    if (mix_.mistakes || mix_.uncertain || problem_.hasHidden()) problem_.confirmed.reset();
    std::vector<Answered> evidence;
    for (const TestId test : mix_.evidence&& dice_.oneIn(4) ? asked_ : std::vector<TestId>()) {
      if (problem_.tests[test].isHidden) continue;
      if (dice_.oneIn(4)) evidence.push_back({test, pick(problem_.tests[test].answers.size())});
    }
    return condition(problem_, evidence);
  }

 private:
  std::uint32_t pick(std::size_t count) { return dice_.below(static_cast<std::uint32_t>(count)); }

  double anyCost(bool ties) { return hasZeros_ && dice_.oneIn(6) ? 0 : 1 + pick(ties ? 2 : 10); }

  std::vector<double> anyWeights(std::size_t count) {
    std::vector<double> weights(count);
    for (double& weight : weights) weight = hasZeros_ && dice_.oneIn(5) ? 0 : 1 + pick(9);
    weights[pick(count)] += 1 + pick(20);
    return weights;
  }

  void addTests(std::uint32_t count) {
    const bool ties = dice_.oneIn(4);
    const bool hasChoices = mix_.severalAnswers && !dice_.oneIn(5);
    const bool hasNeeds = mix_.needs && dice_.oneIn(2);
    for (const std::uint32_t number : dice_.shuffled(count + (hasNeeds ? pick(3) : 0))) {
      const std::string suffix = std::to_string(problem_.tests.size() + 1);
      if (number >= count) {
        problem_.tests.push_back(setupStep("step" + suffix, anyCost(ties)));
        continue;
      }
      asked_.push_back(problem_.tests.size());
      Test& test = problem_.tests.emplace_back(yesNoTest("t" + suffix, anyCost(ties), 0.5));
      if (mix_.chances == Chances::Table || (hasChoices && dice_.oneIn(2))) {
        test.kind = TestKind::Choice;
        test.answers = {"a", "b", "c", "d", "e"};
        test.answers.resize(!hasChoices ? 2 : dice_.oneIn(10) ? 5 : 2 + pick(3));
      }
      test.chances = anyWeights(test.answers.size());
      const double total = std::accumulate(test.chances.begin(), test.chances.end(), 0.0);
      for (double& chance : test.chances) chance /= total;
    }
    if (hasNeeds) addNeeds();
  }

  /// A test needs only earlier ones of a shuffled order, in which a set-up step is never last.
  void addNeeds() {
    std::vector<Test>& tests = problem_.tests;
    std::vector<TestId> order = dice_.shuffled(tests.size());
    std::iter_swap(std::find(order.begin(), order.end(), asked_[pick(asked_.size())]),
                   order.end() - 1);
    for (std::size_t place = 0; place + 1 < order.size(); ++place) {
      const bool isSetup = tests[order[place]].kind == TestKind::Setup;
      bool isNeeded = false;
      for (std::size_t later = place + 1; later < order.size(); ++later) {
        const bool isLastChance = isSetup && !isNeeded && later + 1 == order.size();
        if (!isLastChance && !dice_.oneIn(isSetup ? 2 : 7)) continue;
        tests[order[later]].needs.push_back(order[place]);
        isNeeded = true;
      }
    }
  }

  void nameOutcomes() {
    problem_.hasNamedOutcomes = true;
    problem_.outcomes = {"red", "green", "blue", "white"};
    problem_.outcomes.resize(2 + pick(3));
    problem_.otherwise = pick(problem_.outcomes.size());
  }

  /// Each test that reads a node gets one of its own, with as many states as it has answers or one
  /// more, but now and then it shares that of an earlier test.
  void addNetwork() {
    Network network;
    const std::vector<std::uint32_t> places = dice_.shuffled(asked_.size() + pick(3));
    std::vector<std::size_t> stateCounts(places.size(), 2);
    for (std::size_t index = 0; index < asked_.size(); ++index) {
      if (dice_.oneIn(8)) continue;
      Test& test = problem_.tests[asked_[index]];
      std::uint32_t node = places[index];
      if (index > 0 && dice_.oneIn(12)) {
        node = places[pick(index)];
      } else {
        stateCounts[node] = test.answers.size() + (dice_.oneIn(5) ? 1 : 0);
      }
      std::vector<AnswerId> answers = dice_.shuffled(stateCounts[node]);
      for (AnswerId& answer : answers) answer %= test.answers.size();
      test.reading = {node, answers};
    }
    for (std::uint32_t index = 0; index < places.size(); ++index) {
      NetworkNode node{"n" + std::to_string(index), {}, {}, {}};
      while (node.states.size() < stateCounts[index]) {
        node.states.push_back("s" + std::to_string(node.states.size()));
      }
      node.parents = dice_.shuffled(index);
      node.parents.resize(std::min(index, pick(3)));
      std::size_t rows = 1;
      for (const std::uint32_t parent : node.parents) rows *= stateCounts[parent];
      for (; rows > 0; --rows) {
        const std::vector<double> weights = anyWeights(node.states.size());
        const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
        for (const double weight : weights) node.table.push_back(weight / total);
      }
      network.nodes.push_back(node);
    }
    problem_.network = std::make_shared<Network>(network);
  }

  /// The first tests become the hidden variables. The next may be an exact one of the rules.
  void addDiagnosis() {
    const std::size_t causes = asked_.size() > 3 && dice_.oneIn(3) ? 2 : 1;
    const std::size_t among = causes + (asked_.size() > causes + 1 && dice_.oneIn(4) ? 1 : 0);
    Network network;
    for (std::uint32_t index = 0; index < asked_.size(); ++index) {
      Test& test = problem_.tests[asked_[index]];
      NetworkNode node{"n" + std::to_string(index), test.answers, {}, test.chances};
      if (index >= among) {
        node.parents = {pick(causes)};
        node.table = detections(network.nodes[node.parents[0]].states.size(), node.states.size());
      }
      test.reading = {index, std::vector<AnswerId>(node.states.size())};
      std::iota(test.reading->answerOfState.begin(), test.reading->answerOfState.end(), 0);
      network.nodes.push_back(node);
    }
    problem_.network = std::make_shared<Network>(network);
    for (std::size_t index = 0; index < causes; ++index) {
      for (Test& test : problem_.tests) std::erase(test.needs, asked_[index]);
      problem_.tests[asked_[index]].isHidden = true;
    }
    for (std::size_t left = problem_.hasNamedOutcomes ? 1 + pick(3) : 1; left > 0; --left) {
      Formula condition;
      std::vector<Term> literals(1 + pick(among));
      for (Term& literal : literals) literal = anyLiteral(condition, among);
      condition.setRoot(dice_.oneIn(2) ? condition.allOf(literals) : condition.anyOf(literals));
      const auto others = static_cast<OutcomeId>(problem_.outcomes.size() - 1);
      problem_.rules.push_back({condition, (problem_.otherwise + 1 + pick(others)) % (others + 1)});
    }
  }

  /// The table of a test that mostly gives an answer of its own for each state of its cause.
  std::vector<double> detections(std::size_t states, std::size_t answers) {
    std::vector<double> table;
    for (std::size_t state = 0; state < states; ++state) {
      const double error = dice_.oneIn(3) && mix_.zeros ? 0 : 0.05 * (1 + pick(8));
      for (std::size_t answer = 0; answer < answers; ++answer) {
        table.push_back(answer == state % answers ? 1 - error : error / (answers - 1.0));
      }
    }
    return table;
  }

  void addCases() {
    Cases cases;
    const std::size_t rows = 2 + pick(dice_.oneIn(2) ? 10 : 80);
    cases.weights = dice_.oneIn(3) ? std::vector<double>(rows, 1) : anyWeights(rows);
    if (dice_.oneIn(2)) cases.counts = cases.weights;
    for (const TestId id : asked_) {
      if (mix_.chances == Chances::Cases && dice_.oneIn(10)) continue;
      Test& test = problem_.tests[id];
      std::vector<std::uint16_t> column(rows);
      const bool follows = !cases.columns.empty() && dice_.oneIn(2);
      for (std::size_t row = 0; row < rows; ++row) {
        const bool copies = follows && !dice_.oneIn(5);
        column[row] = (copies ? cases.columns.back()[row] : pick(60)) % test.answers.size();
      }
      test.column = cases.columns.size();
      cases.columns.push_back(column);
    }
    std::map<std::vector<std::uint16_t>, OutcomeId> outcomes;
    for (std::size_t row = 0; mix_.chances == Chances::Table && row < rows; ++row) {
      std::vector<std::uint16_t> answers;
      answers.reserve(cases.columns.size());
      for (const auto& column : cases.columns) answers.push_back(column[row]);
      const auto entry = outcomes.emplace(answers, pick(problem_.outcomes.size())).first;
      cases.outcomes.push_back(entry->second);
      problem_.hasNamedOutcomes = true;
    }
    problem_.cases = std::make_shared<Cases>(cases);
  }

  /// About one of the first `among` tests.
  Term anyLiteral(Formula& formula, std::size_t among) {
    const TestId test = asked_[pick(among)];
    Atom atom{test};
    if (problem_.tests[test].kind == TestKind::Choice) {
      atom.answers = dice_.shuffled(problem_.tests[test].answers.size());
      atom.answers.resize(1 + pick(atom.answers.size() - 1));
      std::sort(atom.answers.begin(), atom.answers.end());
    }
    std::vector<Atom>& atoms = problem_.atoms;
    const std::size_t id =
        std::find_if(atoms.begin(), atoms.end(),
                     [&](const Atom& other) {
                       return other.test == test && other.answers == atom.answers;
                     }) -
        atoms.begin();
    if (id == atoms.size()) atoms.push_back(atom);
    return dice_.oneIn(2) ? formula.variable(id) : !formula.variable(id);
  }

  Term anyCondition(Formula& formula, std::size_t among) {
    std::vector<Term> operands(dice_.oneIn(8) ? 1 : 2 + pick(2));
    for (Term& operand : operands) operand = anyLiteral(formula, among);
    if (dice_.oneIn(10)) return formula.parityOf(operands);
    return dice_.oneIn(8) ? formula.atLeast(2, operands) : formula.allOf(operands);
  }

  Formula anyOfSeveral(std::size_t count, std::size_t among) {
    Formula formula;
    std::vector<Term> conditions(count);
    for (Term& term : conditions) term = anyCondition(formula, among);
    formula.setRoot(formula.anyOf(conditions));
    return formula;
  }

  /// The last tests are left to be hints, and are made cheap.
  void addRules() {
    const std::size_t among = asked_.size() - pick(std::min<std::size_t>(3, asked_.size()));
    for (std::size_t hint = among; hint < asked_.size(); ++hint) {
      if (!dice_.oneIn(3)) problem_.tests[asked_[hint]].cost /= 32;
    }
    const std::size_t count = 2 + pick(among + 1);
    if (!problem_.hasNamedOutcomes) problem_.rules.push_back({anyOfSeveral(count, among), 1});
    while (problem_.hasNamedOutcomes && problem_.rules.size() < count) {
      problem_.rules.push_back({anyOfSeveral(1, among), pick(problem_.outcomes.size())});
    }
    if (!mix_.given || dice_.oneIn(2)) return;
    problem_.given = anyOfSeveral(1 + pick(2), asked_.size());
    problem_.given.setRoot(!problem_.given.root());
  }

  Dice dice_;
  ProblemMix mix_;
  bool hasZeros_;
  Problem problem_;
  std::vector<TestId> asked_;  ///< All but the set-up steps.
};

void setMarginals(Problem& problem) {
  const std::vector<World> worlds = allWorlds(problem);
  for (TestId id = 0; id < problem.tests.size(); ++id) {
    Test& test = problem.tests[id];
    if (!test.reading && !test.column) continue;
    test.chances.assign(test.answers.size(), 0);
    for (const World& world : worlds) test.chances[world.answers[id]] += world.chance;
    for (double& chance : test.chances) chance = std::min(chance, 1.0);
  }
}

}  // namespace

Problem awkwardStructure(std::uint32_t seed, std::uint32_t testCount, const ProblemMix& mix) {
  return ProblemMaker(seed, mix).make(testCount);
}

Problem awkwardProblem(std::uint32_t seed, std::uint32_t testCount, const ProblemMix& mix) {
  for (ProblemMaker maker(seed, mix);;) {
    Problem problem = maker.make(testCount);
    if (mix.chances != Chances::Independent) setMarginals(problem);
    if (!hasChances(problem)) continue;
    if (Dice dice(seed); mix.cap) addCap(dice, problem);
    return problem;
  }
}

Problem illness(double sensitivity) {
  Problem problem;
  problem.tests = {yesNoTest("ill", 0, 0.2), yesNoTest("swab", 1, 0.5)};
  problem.tests[0].isHidden = true;
  problem.tests[0].reading = {0, {0, 1}};
  problem.tests[1].reading = {1, {0, 1}};
  problem.network = std::make_shared<Network>(
      Network{{{"ill", {"no", "yes"}, {}, {0.8, 0.2}},
               {"swab", {"no", "yes"}, {0}, {0.75, 0.25, 1 - sensitivity, sensitivity}}}});
  problem.atoms = {{0}};
  Formula isIll;
  isIll.setRoot(isIll.variable(0));
  problem.rules = {{isIll, 1}};
  return problem;
}

}  // namespace costwise::testing
