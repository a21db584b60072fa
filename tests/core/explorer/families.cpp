#include "explorer/families.h"

#include "explorer/formulas.h"
#include "explorer/numbers.h"
#include "model/yes_no.h"
#include "support/problems.h"
#include "support/tables.h"

namespace costwise::explorer {
namespace {

using testing::Chances;
using Maker = std::function<Problem(Dice&)>;

Maker formulasOf(Formula (*shape)(Dice&, std::uint32_t), std::uint32_t fewest, std::uint32_t most) {
  return [=](Dice& dice) {
    const std::uint32_t count = dice.between(fewest, dice.between(fewest, most));
    Instance instance{shape(dice, count), {}};
    while (instance.variables.size() < count) {
      instance.variables.push_back({"x" + std::to_string(instance.variables.size())});
    }
    Problem problem = problemOf(instance);
    drawNumbers(dice, problem);
    if (dice.oneIn(4)) problem.confirmed = dice.below(2);
    if (!dice.oneIn(10)) return problem;
    return condition(problem, std::vector<Answered>{{dice.below(count), dice.below(2)}});
  };
}

/// With outcomes, answers, needs, what is given, evidence and a confirmed outcome, now and then.
Maker problemsOf(Chances chances, std::uint32_t fewest, std::uint32_t most) {
  return [=](Dice& dice) {
    const bool isPlain = chances != Chances::Table && dice.oneIn(4);
    const testing::ProblemMix mix{.chances = chances,
                                  .namedOutcomes = !isPlain,
                                  .severalAnswers = !isPlain,
                                  .given = !isPlain,
                                  .needs = !isPlain,
                                  .confirmed = chances != Chances::Table};
    const std::uint32_t count = dice.between(fewest, most);
    Problem problem = testing::awkwardStructure(dice.anySeed(), count, mix);
    if (dice.oneIn(4)) {
      updateMarginals(problem);
    } else {
      drawNumbers(dice, problem);
    }
    return problem;
  };
}

Maker faultTablesOf(std::uint32_t mostRows, std::uint32_t fewest, std::uint32_t most) {
  return [=](Dice& dice) {
    const std::uint32_t rows = dice.between(3, mostRows);
    const std::uint32_t count = dice.between(fewest, most);
    Problem problem = testing::faultTable(dice.anySeed(), rows, count);
    drawNumbers(dice, problem);
    return problem;
  };
}

/// Like a table of symptoms: most cells are chances, and the rows' weights are far apart.
Problem noisyTable(Dice& dice) {
  std::vector<double> weights(dice.between(2, 8));
  for (double& weight : weights) weight = dice.pick(std::vector{1.0, 1.0, 2.0, 4.0, 8.0, 100.0});
  std::vector<double> costs(dice.between(3, 7));
  for (double& cost : costs) cost = dice.between(1, 3);
  const std::vector<std::vector<double>> spreads{
      {1, 0}, {0, 1}, {0.5, 0.5}, {0.01, 0.99}, {0.8, 0.2}};
  Problem problem =
      testing::tableOf(weights, costs, 2, dice.between(2, weights.size()),
                       [&](std::uint32_t, TestId) { return dice.below(spreads.size()); });
  Cases cases = *problem.cases;
  cases.spreads.assign(costs.size(), spreads);
  problem.cases = std::make_shared<Cases>(cases);
  updateMarginals(problem);
  return problem;
}

const Family& anyOf(Dice& dice, const std::vector<Family>& among) {
  std::vector<const Family*> lots;
  for (const Family& family : among) lots.insert(lots.end(), family.share, &family);
  return *dice.pick(lots);
}

}  // namespace

const std::vector<Family>& families() {
  static const std::vector<Family> kFamilies{
      {"small series and parallel", 3, formulasOf(seriesParallel, 2, 9)},
      {"small vote", 2, formulasOf(vote, 2, 9)},
      {"small fault tree", 10, formulasOf(faultTree, 3, 9)},
      {"small clauses", 10, formulasOf(clauses, 3, 9)},
      {"small circuit", 10, formulasOf(circuit, 3, 9)},
      {"small rules", 12, problemsOf(Chances::Independent, 2, 6)},
      {"small network", 12, problemsOf(Chances::Network, 2, 6)},
      {"small cases with rules", 10, problemsOf(Chances::Cases, 2, 6)},
      {"small table", 8, problemsOf(Chances::Table, 2, 6)},
      {"series and parallel", 4, formulasOf(seriesParallel, 10, 300)},
      {"vote", 1, formulasOf(vote, 10, 150)},
      {"parity", 1, formulasOf(parity, 10, 100)},
      {"fault tree", 3, formulasOf(faultTree, 10, 120)},
      {"clauses", 2, formulasOf(clauses, 10, 50)},
      {"circuit", 2, formulasOf(circuit, 10, 80)},
      {"rules", 2, problemsOf(Chances::Independent, 10, 30)},
      {"network", 1, problemsOf(Chances::Network, 10, 16)},
      {"cases with rules", 1, problemsOf(Chances::Cases, 10, 20)},
      {"table", 2, problemsOf(Chances::Table, 10, 40)},
      {"wide table", 2, faultTablesOf(8, 10, 300)},
      {"fault table", 2, faultTablesOf(16, 5, 12)},
  };
  return kFamilies;
}

const Family& anyFamily(Dice& dice) {
  return anyOf(dice, families());
}

const Family& anyFamilyForDoubts(Dice& dice) {
  static const std::vector<Family> kOwn{
      {"small diagnosis", 9, problemsOf(Chances::Diagnosis, 2, 6)},
      {"diagnosis", 1, problemsOf(Chances::Diagnosis, 10, 16)},
      {"small fault table", 10, faultTablesOf(24, 4, 8)},
      {"small noisy table", 10, noisyTable},
  };
  return anyOf(dice, dice.oneIn(3) ? kOwn : families());
}

}  // namespace costwise::explorer
