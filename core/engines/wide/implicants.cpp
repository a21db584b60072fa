#include "engines/wide/implicants.h"

#include <algorithm>

#include "base/stable_sort.h"
#include "sat/encoding.h"

namespace costwise::wide {

ImplicantFinder::ImplicantFinder(const Model& model, WorkMeter& meter)
    : model_(model),
      meter_(meter),
      residual_(model.circuit, model.instance.variables, meter),
      oracle_(model.circuit.variableCount()),
      formula_(encode(oracle_, model.instance.formula)) {}

/// With its cheap and likely answers first, more or less.
std::vector<Observation> ImplicantFinder::randomCase() {
  std::vector<Observation> answers;
  std::vector<std::pair<double, VariableId>> ranks;
  for (VariableId variable = 0; variable < model_.chances.size(); ++variable) {
    const bool value = random_.next() < model_.chances[variable][1];
    const double cost = model_.instance.variables[variable].cost *
                        (model_.parameters.wideImplicantSteadiness + random_.next());
    answers.push_back({variable, value});
    ranks.emplace_back(costPerChance(cost, model_.chances[variable][at(value)]), variable);
  }
  std::sort(answers.begin(), answers.end(), [&](Observation one, Observation other) {
    return ranks[one.variable] < ranks[other.variable];
  });
  meter_.count(20 * answers.size());
  return answers;
}

std::optional<bool> ImplicantFinder::propagatedVerdict(std::span<const Observation> answers) {
  for (const Observation answer : answers) {
    if (!residual_.verdict()) residual_.assign(answer);
  }
  const std::optional<bool> verdict = residual_.verdict();
  residual_.undo(0);
  return verdict;
}

/// Does without the last candidates where it can. Nothing if too many are needed.
std::vector<Observation> ImplicantFinder::shrink(std::vector<Observation> candidates,
                                                 bool verdict) {
  const SatBudget budget{model_.parameters.wideImplicantConflicts,
                         model_.parameters.wideImplicantPropagations};
  std::vector<Observation> needed;
  std::vector<SatLiteral> assumptions;
  while (!candidates.empty()) {
    const Observation last = candidates.back();
    candidates.pop_back();
    assumptions = {verdict ? !formula_ : formula_};
    for (const auto [variable, value] : needed) assumptions.emplace_back(variable, value);
    for (const auto [variable, value] : candidates) assumptions.emplace_back(variable, value);
    const std::uint64_t before = oracle_.work();
    const SatAnswer answer = oracle_.solve(assumptions, budget);
    meter_.count(100 + assumptions.size() + 15 * (oracle_.work() - before));
    if (answer != SatAnswer::Unsatisfiable) {
      needed.push_back(last);
      if (needed.size() > model_.parameters.wideImplicantLength || answer == SatAnswer::Stopped)
        return {};
      continue;
    }
    const std::vector<SatLiteral> used = oracle_.failedAssumptions();
    const auto isUsed = [&](Observation candidate) {
      const SatLiteral literal(candidate.variable, candidate.value);
      return std::find(used.begin(), used.end(), literal) != used.end();
    };
    while (!candidates.empty() && !isUsed(candidates.back())) candidates.pop_back();
  }
  return needed;
}

void ImplicantFinder::keep(std::vector<Observation> answers, bool verdict) {
  std::sort(answers.begin(), answers.end(),
            [](Observation one, Observation other) { return one.variable < other.variable; });
  std::uint64_t hash = 0;
  std::vector<Observation> setbacks;
  for (const Observation answer : answers) {
    hash = hashPair(hash, packPair(answer.variable, answer.value ? 1 : 0));
    setbacks.push_back(opposite(answer));
  }
  // A collision would only lose an implicant.
  known_.intern(
      hash, [](std::uint32_t) { return true; },
      [&] {
        sortForSearch(model_.instance.variables, setbacks);
        const Sweep sweep(model_.instance.variables, setbacks);
        implicants_.push_back(
            {costPerChance(sweep.cost, sweep.chanceOfNone), verdict, std::move(answers)});
        idleCases_ = 0;
        return 0;
      });
}

bool ImplicantFinder::advance() {
  const std::uint64_t before = meter_.total();
  const std::vector<Observation> answers = randomCase();
  const bool verdict = propagatedVerdict(answers).value();
  std::vector<Observation> needed = shrink(answers, verdict);
  if (!needed.empty() && !propagatedVerdict(needed)) keep(std::move(needed), verdict);
  work_ += meter_.total() - before;
  return ++idleCases_ < model_.parameters.wideImplicantIdleCases &&
         work_ < (implicants_.empty() ? model_.parameters.wideFirstImplicantWork
                                      : model_.parameters.wideImplicantWork);
}

Formula ImplicantFinder::finish() {
  stableSort(implicants_.begin(), implicants_.end(), [](const auto& one, const auto& other) {
    return one.costPerChance < other.costPerChance;
  });
  implicants_.resize(std::min<std::size_t>(implicants_.size(), model_.parameters.wideImplicants));
  Formula formula = model_.instance.formula;
  for (const Implicant& implicant : implicants_) {
    std::vector<Term> literals;
    for (const auto [variable, value] : implicant.answers) {
      literals.push_back(value ? formula.variable(variable) : !formula.variable(variable));
    }
    const Term holds = formula.allOf(literals);
    formula.setRoot(implicant.verdict ? formula.anyOf(std::array{formula.root(), holds})
                                      : formula.allOf(std::array{formula.root(), !holds}));
  }
  return formula;
}

}  // namespace costwise::wide
