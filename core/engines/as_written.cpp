#include "engines/as_written.h"

#include <algorithm>
#include <limits>

#include "base/invariant.h"
#include "model/needs.h"

namespace costwise {

RulesAsWritten::RulesAsWritten(const Problem& problem) : problem_(problem) {
  COSTWISE_ASSERT(!problem.isTable());
  for (const DecisionRule& rule : problem.rules) {
    conditions_.push_back(circuit_.include(rule.condition));
  }
  size_ = problem.tests.size() + conditions_.size();
  for (const Gate& gate : circuit_.gates()) size_ += 1 + gate.operandCount;
}

RulesAsWritten::Value RulesAsWritten::valueOf(Term term) const {
  const Value value = values_[term.gate()];
  if (value == Value::Open || !term.negated()) return value;
  return value == Value::True ? Value::False : Value::True;
}

RulesAsWritten::Value RulesAsWritten::evaluate(const Atom& atom) const {
  if (const std::optional<AnswerId> answer = known_[atom.test]) {
    return atom.holdsFor(*answer) ? Value::True : Value::False;
  }
  if (atom.answers.empty()) return Value::False;
  return atom.answers.size() == problem_.tests[atom.test].answers.size() ? Value::True
                                                                         : Value::Open;
}

RulesAsWritten::Value RulesAsWritten::evaluate(const Gate& gate) const {
  if (gate.kind == GateKind::False) return Value::False;
  if (gate.kind == GateKind::Variable) return evaluate(problem_.atoms[gate.parameter]);
  std::uint32_t holding = 0;
  std::uint32_t open = 0;
  for (const Term operand : circuit_.operands(gate)) {
    const Value value = valueOf(operand);
    holding += value == Value::True ? 1 : 0;
    open += value == Value::Open ? 1 : 0;
  }
  if (gate.kind == GateKind::Xor) {
    if (open > 0) return Value::Open;
    return holding % 2 == 1 ? Value::True : Value::False;
  }
  const std::uint32_t threshold = gate.kind == GateKind::And  ? gate.operandCount
                                  : gate.kind == GateKind::Or ? 1
                                                              : gate.parameter;
  if (holding >= threshold) return Value::True;
  return holding + open < threshold ? Value::False : Value::Open;
}

/// Null for a compound gate.
const Atom* RulesAsWritten::atomOf(Term term) const {
  const Gate& gate = circuit_.gates()[term.gate()];
  return gate.kind == GateKind::Variable ? &problem_.atoms[gate.parameter] : nullptr;
}

TestId RulesAsWritten::firstTestOf(Term term) const {
  while (atomOf(term) == nullptr) {
    const std::span<const Term> operands = circuit_.operands(circuit_.gates()[term.gate()]);
    term = *std::find_if(operands.begin(), operands.end(),
                         [&](Term operand) { return valueOf(operand) == Value::Open; });
  }
  return atomOf(term)->test;
}

/// What the test needs and is not yet done, each after its own needs, and last the test itself.
std::vector<TestId> RulesAsWritten::stepsTo(TestId test) const {
  if (problem_.tests[test].needs.empty()) return {test};
  std::vector<TestId> steps;
  std::vector<bool> isListed(known_.size());
  for (std::vector<TestId> path{test}; !path.empty();) {
    const std::vector<TestId>& needs = problem_.tests[path.back()].needs;
    const auto unmet = std::find_if(needs.begin(), needs.end(),
                                    [&](TestId need) { return !known_[need] && !isListed[need]; });
    if (unmet != needs.end()) {
      path.push_back(*unmet);
      continue;
    }
    isListed[path.back()] = true;
    steps.push_back(path.back());
    path.pop_back();
  }
  return steps;
}

RulesAsWritten::Rest RulesAsWritten::after(std::span<const Answered> answers) {
  known_ = knownAnswers(problem_);
  for (const auto [test, answer] : answers) known_[test] = answer;
  for (const Answered answered : answers) {
    for (const TestId setup : stepsTo(answered.test)) known_[setup] = known_[setup].value_or(0);
  }
  values_.clear();
  for (const Gate& gate : circuit_.gates()) values_.push_back(evaluate(gate));

  for (std::size_t rule = 0; rule < conditions_.size(); ++rule) {
    const Value value = valueOf(conditions_[rule]);
    if (value == Value::False) continue;
    if (value == Value::True) return {problem_.rules[rule].outcome};
    const std::vector<TestId> steps = stepsTo(firstTestOf(conditions_[rule]));
    const TestId test = *std::find_if(steps.begin(), steps.end(), [&](TestId step) {
      return problem_.tests[step].answers.size() > 1;
    });
    std::vector<TestId> setups = stepsTo(test);
    setups.pop_back();
    return {std::nullopt, test, std::move(setups)};
  }
  return {problem_.otherwise};
}

// A test is run only if one of its mentions is reached. That takes two things: every earlier rule
// fails, and the conditions before it in its rule hold. Leaving out some of these demands can only
// raise the chance. So only those are kept that share no test, and their chances multiply.
struct RulesAsWritten::Visits {
  std::vector<double> byGate;  ///< At least the chance that it is looked at.
  /// By test. The hurdles are earlier rules that share no test with each other.
  std::vector<bool> isInHurdle;
  double pastHurdles = 1;  ///< The chance that they all fail.
};

/// That the term fails and that it holds, if it is about one test that depends on nothing else.
std::optional<std::array<double, 2>> RulesAsWritten::independentChances(Term term) const {
  const Atom* atom = atomOf(term);
  if (atom == nullptr || problem_.hasGiven() || problem_.confirmed) return std::nullopt;
  const Test& test = problem_.tests[atom->test];
  if (test.reading || test.column) return std::nullopt;
  std::array<double, 2> chances{};
  for (AnswerId answer = 0; answer < test.chances.size(); ++answer) {
    chances[atom->holdsFor(answer) != term.negated() ? 1 : 0] += test.chances[answer];
  }
  return chances;
}

void RulesAsWritten::visitRule(Term condition, Visits& visits) const {
  const Gate& top = circuit_.gates()[condition.gate()];
  const bool isConjunction = top.kind == GateKind::And && !condition.negated();
  std::vector<TestId> passed;
  double holds = 1;
  double fails = 0;
  double reach = visits.pastHurdles;
  bool isHurdle = true;
  for (const Term part : isConjunction ? circuit_.operands(top) : std::span(&condition, 1)) {
    if (valueOf(part) != Value::Open) continue;
    visits.byGate[part.gate()] += std::min(reach, holds);
    const std::optional<std::array<double, 2>> chances = independentChances(part);
    if (!chances || std::count(passed.begin(), passed.end(), atomOf(part)->test) > 0) {
      isHurdle = false;
      continue;
    }
    passed.push_back(atomOf(part)->test);
    fails += holds * (*chances)[0];
    holds *= (*chances)[1];
    if (visits.isInHurdle[passed.back()]) {
      isHurdle = false;
    } else {
      reach *= (*chances)[1];
    }
  }
  if (!isHurdle) return;
  for (const TestId test : passed) visits.isInHurdle[test] = true;
  visits.pastHurdles *= fails;
}

double RulesAsWritten::costAtMost() const {
  const std::vector<Gate>& gates = circuit_.gates();
  Visits visits{std::vector<double>(gates.size()), std::vector<bool>(known_.size())};
  for (const Term condition : conditions_) {
    if (valueOf(condition) == Value::True) break;
    if (valueOf(condition) == Value::Open) visitRule(condition, visits);
  }
  std::vector<double> byTest(known_.size());
  for (std::size_t gate = gates.size(); gate-- > 0;) {
    const double chance = std::min(visits.byGate[gate], 1.0);
    if (chance == 0 || values_[gate] != Value::Open) continue;
    for (const Term operand : circuit_.operands(gates[gate])) {
      visits.byGate[operand.gate()] += chance;
    }
    if (gates[gate].kind != GateKind::Variable) continue;
    for (const TestId step : stepsTo(problem_.atoms[gates[gate].parameter].test)) {
      byTest[step] += chance;
    }
  }
  double cost = 0;
  for (TestId test = 0; test < byTest.size(); ++test) {
    cost += problem_.tests[test].cost * std::min(byTest[test], 1.0);
  }
  return cost;
}

AsWrittenWriter::AsWrittenWriter(const Problem& problem, const Parameters& parameters)
    : problem_(problem),
      parameters_(parameters),
      rules_(problem),
      mostPlaces_(std::min<std::uint64_t>(parameters.asWrittenNodes,
                                          parameters.asWrittenWork / rules_.size())) {
  waiting_.emplace(1, 0);
}

std::optional<Outline> AsWrittenWriter::step() {
  for (std::uint64_t work = 0; !waiting_.empty(); work += rules_.size()) {
    if (work >= parameters_.asWrittenStepWork) return std::nullopt;
    const auto [reach, place] = waiting_.top();
    waiting_.pop();
    visit(place, reach);
  }
  return finish();
}

/// `reach` takes the tests as independent, since it only decides what is written.
void AsWrittenWriter::visit(std::uint32_t place, double reach) {
  std::vector<Answered> answers;
  for (std::uint32_t below = place; below != 0; below = places_[below].parent) {
    answers.push_back({places_[places_[below].parent].rest.test, places_[below].answer});
  }
  const RulesAsWritten::Rest& rest = places_[place].rest = rules_.after(answers);
  if (rest.outcome) return;
  const std::vector<double>& chances = problem_.tests[rest.test].chances;
  if (place != 0 && places_.size() + chances.size() > mostPlaces_) {
    places_[place].costAtMost = rules_.costAtMost();
    return;
  }
  places_[place].firstSuccessor = static_cast<std::uint32_t>(places_.size());
  for (AnswerId answer = 0; answer < chances.size(); ++answer) {
    waiting_.emplace(reach * chances[answer], places_.size());
    places_.push_back({place, answer});
  }
}

/// Each open end has a node of its own, so no test above one is left out.
Outline AsWrittenWriter::finish() const {
  const NeedSets needs(problem_);
  NeedsAwareBuilder builder(problem_.outcomes.size(), needs);
  std::vector<OpenEnd> ends;
  std::vector<NodeId> nodes(places_.size());
  for (std::size_t index = places_.size(); index-- > 0;) {
    const auto& [parent, answer, rest, firstSuccessor, costAtMost] = places_[index];
    NodeId& node = nodes[index];
    if (rest.outcome) {
      node = *rest.outcome;
    } else if (firstSuccessor == 0) {
      node = builder.open(static_cast<std::uint32_t>(ends.size()));
      ends.push_back({costAtMost, std::numeric_limits<double>::quiet_NaN()});
    } else {
      const std::size_t count = problem_.tests[rest.test].answers.size();
      node = builder.test(rest.test, std::span(nodes).subspan(firstSuccessor, count));
      for (auto setup = rest.setups.rbegin(); setup != rest.setups.rend(); ++setup) {
        node = builder.test(*setup, std::array{node});
      }
    }
  }
  return {builder.finish(nodes[0]), std::move(ends)};
}

}  // namespace costwise
