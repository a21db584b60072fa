#include "analysis/curve.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "analysis/tolerance.h"
#include "check/flow.h"

namespace costwise {

CostCurve::CostCurve(const Instance& instance, Parameter parameter, double from, double to,
                     const AnalysisLimits& limits)
    : start_(withValue(instance, parameter, from)),
      end_(withValue(instance, parameter, to)),
      instance_(instance),
      parameter_(parameter),
      from_(from),
      to_(to),
      limits_(limits) {
  if (from >= to) throw std::invalid_argument("A curve must end at a higher value than it starts.");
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
  points.reserve(probes_.size());
  for (const Probe& probe : probes_) points.push_back({valueAt(probe.at), probe.cost(probe.at)});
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

Instance CostCurve::instanceAt(double position) const {
  return withValue(instance_, parameter_, valueAt(position));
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
  probing_.emplace(instanceAt(position), std::vector<Path>(1), limits_);
}

void CostCurve::endProbe() {
  const Optimum& optimum = probing_->after(0);
  if (!optimum.diagram) {
    throw std::length_error(
        "This instance is too large for the plot, which has to solve it many times. Try one with "
        "fewer variables.");
  }
  const Probe probe{probingAt_, computeFlow(start_, *optimum.diagram).expectedCost,
                    computeFlow(end_, *optimum.diagram).expectedCost, optimum.firstTest()};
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
  bool goesOn = !stretches_.empty() && current == piece.strategy.firstTest;
  if (current && !goesOn) {
    if (!tieCheck_) tieCheck_.emplace(instanceAt(middle), std::vector{*current}, limits_);
    if (tieCheck_->step()) return true;
    goesOn = excessOver(tieCheck_->choices().front().cost.upper, piece.strategy.cost(middle)) <= 0;
    tieCheck_.reset();
  }
  if (!goesOn) stretches_.push_back({valueAt(piece.from), 0, piece.strategy.firstTest});
  stretches_.back().to = valueAt(piece.to);
  pieces_.pop_back();
  return true;
}

}  // namespace costwise
