#include "explorer/trial.h"

#include "explorer/changes.h"
#include "explorer/doubts.h"
#include "explorer/families.h"
#include "explorer/options.h"

namespace costwise::explorer {

namespace {

void addRuns(Dice& dice, const std::vector<Change>& among, Trial& trial) {
  for (int count = 0; count < 3; ++count) {
    Run run{.seed = dice.anySeed()};
    if (count > 0 && !dice.oneIn(4)) run.change = anyChange(dice, among, trial.problem);
    drawOptions(dice, changed(trial.problem, run).problem, run);
    trial.runs.push_back(run);
  }
}

}  // namespace

Trial trialOf(std::uint32_t seed) {
  Dice dice(seed);
  const Family& family = anyFamily(dice);
  Trial trial{family.name, family.make(dice), {}};
  addRuns(dice, changes(), trial);
  return trial;
}

Trial doubtfulTrialOf(std::uint32_t seed) {
  Dice dice(seed);
  const Family& family = anyFamilyForDoubts(dice);
  Trial trial{"doubt: " + family.name, family.make(dice), {}};
  addDoubts(dice, trial.problem);
  addRuns(dice, allChanges(), trial);
  // A small table would otherwise be proved before any sweep that covers only a part of it.
  for (Run& run : trial.runs) {
    if (!trial.problem.cases || dice.oneIn(3)) continue;
    run.parameters.emplace_back("casesFirstSweep", dice.between(1, 8));
    run.parameters.emplace_back("casesSweepGrowth", 2);
    run.parameters.emplace_back("casesSweepingPerPlanning", 64);
    run.parameters.emplace_back("casesNoisyShare", 0);
  }
  if (!isCertain(trial.problem) && dice.oneIn(30))
    trial.runs[0].options.algorithm = Algorithm::Paper;
  return trial;
}

}  // namespace costwise::explorer
