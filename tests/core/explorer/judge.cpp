#include "explorer/judge.h"

#include "explorer/changes.h"
#include "explorer/doubts.h"
#include "explorer/enclosure.h"
#include "explorer/options.h"
#include "explorer/reference.h"
#include "explorer/refusals.h"
#include "explorer/tuning.h"
#include "model/error.h"
#include "support/oracle.h"
#include "support/uncertainty.h"

namespace costwise::explorer {
namespace {

/// Results on the way take most of a run's time, so only the first few are asked for.
constexpr int kMostStops = 4;

void require(bool holds, const char* kind, const std::string& detail) {
  if (!holds) throw Fault{kind, detail};
}

bool isClose(double first, double second) {
  return !exceeds(first, second) && !exceeds(second, first);
}

class Watch {
 public:
  Watch(const Changed& subject, const Run& run, std::string name, Enclosure& enclosure)
      : subject_(subject), run_(run), name_(std::move(name)), enclosure_(enclosure) {}

  /// Nothing if the solver refuses, and may.
  std::optional<Status> followOrRefusal() {
    try {
      loaded_ = testing::asLoaded(subject_.problem);
      const Status status = follow();
      require(!hasConflict(loaded_), "options that do not combine, but are taken", name_);
      return status;
    } catch (const InputError& error) {
      checkRefusal(error);
      return std::nullopt;
    }
  }

 private:
  void checkRefusal(const InputError& error) {
    const std::string message = error.what();
    const bool isOutOfReach = dynamic_cast<const CapTooLow*>(&error) != nullptr ||
                              message.starts_with("Every strategy errs");
    if (hasConflict(loaded_)) {
      require(namesConflict(loaded_, message), "a refusal that does not name its options", message);
    } else if (isOutOfReach) {
      claim({Bounds{}.upper, Bounds{}.upper});
    } else {
      require(isFairRefusal(subject_.problem, run_, message), "a refusal", name_ + ": " + message);
    }
  }

  Status follow() {
    const Parameters parameters = parametersFor(run_);
    SolveOptions options = run_.options;
    options.limits.parameters = &parameters;
    core::Solver solver(loaded_, options);
    Dice dice(run_.seed);
    int stops = 0;
    SearchState state = SearchState::Running;
    while (state == SearchState::Running && steps_++ < run_.mostSteps) {
      state = solver.step();
      checkBounds(solver.bounds());
      if (run_.stopOneIn == 0 || !dice.oneIn(run_.stopOneIn) || ++stops > kMostStops) continue;
      if (dice.oneIn(2)) {
        checkResult(solver.result());
      } else {
        solver.verifyStep();
        checkResult(solver.verifiedResult());
      }
    }
    const core::Result result = solver.result();
    checkResult(result);
    require((state == SearchState::Proved) == (result.status == Status::Optimal),
            "a status that is not the search's", where());
    if (result.endedAtGap) {
      require(!exceeds((1 - run_.options.gap.value()) * result.bounds.upper, result.bounds.lower),
              "a wider gap than was asked for", where());
    }
    if (!mustProve(subject_.problem, run_)) return result.status;
    if (shareOf(loaded_) && isSmall(subject_.problem)) {
      const double best = bestAtAnyPrice(subject_.problem);
      require(!exceeds(result.expectedCost, best), "dearer than the best at some price",
              digits(result.expectedCost) + " for " + digits(best) + " by " + where());
    }
    require(result.status == Status::Optimal || shareOf(loaded_), "no proof", name_);
    return result.status;
  }

  std::string where() const { return name_ + " at step " + std::to_string(steps_); }

  void claim(Bounds bounds) {
    require(0 <= bounds.lower && bounds.lower <= bounds.upper, "bounds out of order",
            digits(bounds.lower) + " to " + digits(bounds.upper) + " by " + where());
    enclosure_.claim({bounds.lower / subject_.scale, bounds.upper / subject_.scale}, where());
  }

  /// Until its worst case is proved least, a strategy may cost less than the optimum.
  Bounds trusted(Bounds bounds) const {
    return loaded_.minimizesWorst ? Bounds{bounds.lower} : bounds;
  }

  void checkBounds(Bounds claimed) {
    const Bounds bounds = trusted(claimed);
    if (bounds.lower == last_.lower && bounds.upper == last_.upper) return;
    claim(bounds);
    require(bounds.lower >= last_.lower && bounds.upper <= last_.upper, "a bound that loosens",
            where());
    last_ = bounds;
  }

  void checkResult(const core::Result& result) {
    claim(trusted(result.bounds));
    if (result.outline) claim({0, result.outlineFlow.expectedCost});
    require(result.strategy.has_value() == (result.status != Status::Unknown),
            "a status that is not the strategy's", where());
    if (!result.strategy) return;
    const double cost = result.expectedCost;
    claim(result.status == Status::Optimal ? Bounds{cost, cost} : trusted({0, cost}));
    if (!isSmall(subject_.problem)) return;
    if (loaded_.minimizesWorst && result.status == Status::Optimal) {
      checkFigure("not the least worst case", result.flow.worstCost,
                  testing::oracleLeastCap(subject_.problem));
    }
    if (std::exchange(priced_, result.strategy) == result.strategy) return;
    checkAccount(result,
                 testing::oracleAccount(subject_.problem, *result.strategy, loaded_.outcomes));
  }

  void checkFigure(const char* kind, double claimed, double actual) const {
    require(isClose(claimed, actual), kind,
            digits(claimed) + " for " + digits(actual) + " by " + where());
  }

  void checkAccount(const core::Result& result, const testing::Account& account) const {
    checkFigure("a wrong cost", result.expectedCost, account.expectedCost());
    checkFigure("a wrong worst case", result.flow.worstCost, account.worstCost);
    require(!exceeds(account.worstCost, loaded_.maxCost.value_or(account.worstCost)),
            "a broken cap", where());
    if (!loaded_.mistakes) return;
    checkFigure("a wrong cost of tests", result.flow.testCost, account.testCost);
    checkFigure("a wrong chance of a mistake", result.flow.mistakeChance, account.mistakeChance);
    require(!exceeds(account.mistakeChance, shareOf(loaded_).value_or(1)), "a broken share",
            where());
    require(!account.overrulesRules, "a guess against the rules", where());
  }

  const Changed& subject_;
  Problem loaded_;
  const Run& run_;
  std::string name_;
  Enclosure& enclosure_;
  std::uint32_t steps_ = 0;
  Bounds last_;
  std::optional<Strategy> priced_;
};

void doRuns(const Trial& trial, Verdict& verdict) {
  Enclosure enclosure;
  if (const std::optional<Bounds> known = referenceBounds(trial.problem)) {
    enclosure.claim(*known, "the reference");
    verdict.hadReference = true;
  }
  for (std::size_t index = 0; index < trial.runs.size(); ++index) {
    const Run& run = trial.runs[index];
    const std::string name = "run " + std::to_string(index + 1);
    const Changed subject = changed(trial.problem, run);
    const std::optional<Status> status = Watch(subject, run, name, enclosure).followOrRefusal();
    verdict.proofs += status == Status::Optimal ? 1 : 0;
    verdict.refusals += status ? 0 : 1;
  }
}

/// The readers refuse such a problem, so the solver never gets one.
bool contradictsItsGiven(Problem problem) {
  problem.confirmed.reset();
  return problem.hasGiven() && problem.evidence.empty() && !hasOptimum(problem);
}

}  // namespace

Verdict judge(const Trial& trial) {
  Verdict verdict;
  try {
    doRuns(trial, verdict);
  } catch (const Fault& fault) {
    // Without an optimum, any answer and any refusal will do, but no other exception.
    if (hasOptimum(trial.problem)) return {fault};
    return {.isVoid = true};
  } catch (const std::exception& error) {
    if (contradictsItsGiven(trial.problem)) return {.isVoid = true};
    const std::string message = error.what();
    verdict.fault = {"an exception: " + message.substr(0, message.find_first_of(":.")), message};
  }
  return verdict;
}

}  // namespace costwise::explorer
