#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "check/visits.h"
#include "engines/parameters.h"
#include "solve/offer.h"
#include "solve/solver.h"

namespace costwise {

/// Keeps what one search offers, and decides what to verify next.
///
/// The best diagram may take longer to verify than the caller can wait, or more memory than is
/// left. Two things then stand in: its likely part, as an outline with the same cost, and the
/// smaller diagrams that came before it.
class Verification {
 public:
  Verification(std::shared_ptr<const Problem> problem, const Parameters& parameters)
      : problem_(std::move(problem)), parameters_(parameters) {}

  /// Each takes the place of the best so far.
  void offerDiagram(Strategy strategy, double cost);
  void offerOutline(Outline outline, double bound);
  void forgetDiagrams();
  /// Stops work on a diagram that is no longer the best.
  void dropInterim() { begun_.reset(); }

  /// Works for a few milliseconds. True if nothing is left to do. Throws `DiagramRejected`.
  bool step(const core::VerifyLimits& limits);

  /// What the diagram, and the outline or else the diagram, will cost once all is verified.
  double nextDiagramCost() const;
  double nextLeadingCost() const;

  /// The best that are accepted, or null. An outline counts only if it is clearly the cheaper.
  const Offer* diagram() const { return acceptedDiagram_.get(); }
  const Offer* outline() const;
  /// The last diagram that was offered, or null.
  const Offer* best() const { return diagrams_.empty() ? nullptr : diagrams_.back().get(); }

  bool isClearlyCheaper(double bound, double than) const {
    return bound <= parameters_.outlineShare * than;
  }

 private:
  using Shared = std::shared_ptr<Offer>;

  int sizeClassOf(const Offer& offer) const;
  bool stepBegun();
  bool needsLikelyPart() const;
  void stepLikelyPart();
  Shared nextSmallDiagram(std::size_t mostNodes) const;
  void verify(const Shared& offer);

  std::shared_ptr<const Problem> problem_;
  const Parameters& parameters_;

  std::vector<Shared> diagrams_;  ///< The latest of each class of size, ever larger and cheaper.
  Shared outline_;
  Shared begun_;  ///< It is finished even if a better one comes, so that previews do not starve.
  Shared acceptedDiagram_;
  Shared acceptedOutline_;

  bool hasTriedLikelyPart_ = false;  ///< Of the best diagram.
  std::unique_ptr<VisitGraph> visitsOfBest_;
};

}  // namespace costwise
