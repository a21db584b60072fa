#include "analysis/curve.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "analysis/tolerance.h"
#include "check/conditioned.h"
#include "check/flow.h"

namespace costwise {
namespace {

/// An end at which what is known has no chance has no cost either, so the curve stops this short.
constexpr double kNudge = 1e-9;
constexpr int kPointsOfABentCurve = 32;

double chanceOfWhatIsKnown(const Problem& problem) {
  return conditionedDistribution(problem, {}, problem.confirmed)->chanceAtStart();
}

}  // namespace

CostCurve::CostCurve(const Problem& problem, Parameter parameter, double from, double to,
                     const AnalysisLimits& limits)
    : start_(withValue(problem, parameter, from)),
      end_(withValue(problem, parameter, to)),
      problem_(problem),
      parameter_(parameter),
      from_(from),
      to_(to),
      limits_(limits) {
  if (from >= to) throw std::invalid_argument("A curve must end at a higher value than it starts.");
  refuseShare(problem, "The plot");
  if (parameter.kind == ParameterKind::Cost && problem.hasCap()) {
    throw std::invalid_argument(
        "A cost cannot be plotted under a cap on the worst case: it changes which strategies keep "
        "the cap, so the curve jumps. Plot a probability, or lift the cap.");
  }
  if (parameter.kind != ParameterKind::Cost) {
    if (chanceOfWhatIsKnown(start_) == 0) {
      start_ = problemAt(kNudge);
      from_ = valueAt(kNudge);
    }
    if (chanceOfWhatIsKnown(end_) == 0) {
      end_ = problemAt(1 - kNudge);
      to_ = valueAt(1 - kNudge);
    }
    const double first = chanceOfWhatIsKnown(start_);
    const double last = chanceOfWhatIsKnown(end_);
    if (!sameCost(first, last)) {
      weightAtStart_ = first;
      weightAtEnd_ = last;
    }
  }
  checkGivenHasChance(start_);
  beginProbe(0);
}

bool CostCurve::step() {
  if (!probing_) return takePiece();
  ++steps_;
  if (probing_->step()) return true;
  endProbe();
  const std::optional<std::size_t> gap = widestGap();
  if (probes_.size() == 1) {
    beginProbe(1);
  } else if (gap && steps_ < limits_.stepsPerCurve) {
    beginProbe(crossing(probes_[*gap], probes_[*gap + 1]));
  } else {
    cutIntoPieces();
  }
  return true;
}

std::vector<CurvePoint> CostCurve::points() const {
  std::vector<CurvePoint> points;
  const auto add = [&](double at, double weighted) {
    points.push_back({valueAt(at), weighted / weightAt(at)});
  };
  for (std::size_t index = 0; index < probes_.size(); ++index) {
    const Probe& left = probes_[index];
    add(left.at, left.cost(left.at));
    if (!isBent() || index + 1 == probes_.size()) continue;
    // Where one strategy is optimal at both ends of a piece, it is so in between.
    const Probe& right = probes_[index + 1];
    const double corner = crossing(left, right);
    if (corner > left.at && corner < right.at) continue;
    for (int sample = 1; sample < kPointsOfABentCurve; ++sample) {
      const double at = static_cast<double>(sample) / kPointsOfABentCurve;
      if (at > left.at && at < right.at) add(at, std::min(left.cost(at), right.cost(at)));
    }
  }
  return points;
}

/// Where the right strategy takes over. It is one of the two ends if a single line serves for all.
double CostCurve::crossing(const Probe& left, const Probe& right) {
  const double lagAtRight = excessOver(left.cost(right.at), right.cost(right.at));
  const double lagAtLeft = excessOver(right.cost(left.at), left.cost(left.at));
  if (lagAtRight <= 0) return right.at;
  if (lagAtLeft <= 0) return left.at;
  return std::min(right.at, left.at + (right.at - left.at) * lagAtLeft / (lagAtLeft + lagAtRight));
}

double CostCurve::valueAt(double position) const {
  return std::clamp((1 - position) * from_ + position * to_, from_, to_);
}

Problem CostCurve::problemAt(double position) const {
  return withValue(problem_, parameter_, valueAt(position));
}

/// The probe after which the curve is least known. A change of first test goes before all else.
std::optional<std::size_t> CostCurve::widestGap() const {
  std::optional<std::size_t> widest;
  std::pair<bool, double> highest;
  for (std::size_t index = 0; index + 1 < probes_.size(); ++index) {
    const Probe& left = probes_[index];
    const Probe& right = probes_[index + 1];
    const double corner = crossing(left, right);
    if (corner <= left.at || corner >= right.at) continue;
    const double share = (corner - left.at) / (right.at - left.at);
    const double chord = (1 - share) * left.cost(left.at) + share * right.cost(right.at);
    const std::pair urgency{left.firstTest != right.firstTest, left.cost(corner) - chord};
    if (!widest || urgency > highest) {
      widest = index;
      highest = urgency;
    }
  }
  return widest;
}

void CostCurve::beginProbe(double position) {
  probingAt_ = position;
  probing_.emplace(problemAt(position), std::vector<Path>(1), limits_);
}

void CostCurve::endProbe() {
  const Optimum& optimum = probing_->after(0);
  if (optimum.breaksCap) {
    throw std::invalid_argument(
        "No strategy keeps the cap, so there is nothing to plot. Raise it.");
  }
  if (!optimum.strategy) {
    throw std::length_error(
        "This problem is too large for the plot, which has to solve it many times. Try one with "
        "fewer variables.");
  }
  const Probe probe{probingAt_,
                    weightAtStart_ * computeFlow(start_, *optimum.strategy).expectedCost,
                    weightAtEnd_ * computeFlow(end_, *optimum.strategy).expectedCost,
                    optimum.firstTest, problem_.mistakes ? optimum.guess() : std::nullopt};
  const auto next = std::find_if(probes_.begin(), probes_.end(),
                                 [&](const Probe& other) { return other.at > probe.at; });
  probes_.insert(next, probe);
  probing_.reset();
}

void CostCurve::cutIntoPieces() {
  for (std::size_t index = probes_.size() - 1; index > 0; --index) {
    const Probe& left = probes_[index - 1];
    const Probe& right = probes_[index];
    const double corner = crossing(left, right);
    if (corner < right.at) pieces_.push_back({corner, right.at, right});
    if (corner > left.at) pieces_.push_back({left.at, corner, left});
  }
}

/// The cost of starting with a given test is concave and never below the optimum. So if it meets
/// the optimum in the middle of a straight piece, it does so on all of that piece.
bool CostCurve::takePiece() {
  if (pieces_.empty()) return false;
  const Piece& piece = pieces_.back();
  const double middle = (piece.from + piece.to) / 2;
  const auto current = stretches_.empty() ? std::nullopt : stretches_.back().firstTest;
  bool goesOn = !stretches_.empty() && current == piece.strategy.firstTest &&
                stretches_.back().guess == piece.strategy.guess;
  if (current && !goesOn) {
    if (!tieCheck_) tieCheck_.emplace(problemAt(middle), std::vector{*current}, limits_);
    if (tieCheck_->step()) return true;
    goesOn = excessOver(tieCheck_->choices().front().cost.upper,
                        piece.strategy.cost(middle) / weightAt(middle)) <= 0;
    tieCheck_.reset();
  }
  if (!goesOn)
    stretches_.push_back({valueAt(piece.from), 0, piece.strategy.firstTest, piece.strategy.guess});
  stretches_.back().to = valueAt(piece.to);
  pieces_.pop_back();
  return true;
}

}  // namespace costwise
