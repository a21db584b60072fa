#include "solve/verification.h"

#include <algorithm>
#include <new>
#include <utility>

#include "check/likely_part.h"

namespace costwise {
namespace {

double costOf(const Offer* offer) {
  return offer != nullptr ? offer->cost() : std::numeric_limits<double>::infinity();
}

}  // namespace

int Verification::sizeClassOf(const Offer& offer) const {
  int sizeClass = 0;
  for (std::uint64_t most = parameters_.verifyQuickNodes; offer.size() > most; ++sizeClass) {
    most *= parameters_.verifySizeStep;
  }
  return sizeClass;
}

void Verification::offerDiagram(Strategy strategy, double cost) {
  if (best() != nullptr && best()->claimedCost() == cost &&
      best()->outline().strategy == strategy) {
    return;
  }
  Shared offered = std::make_shared<Offer>(Outline{std::move(strategy), {}}, cost);
  diagrams_.reserve(diagrams_.size() + 1);
  visitsOfBest_.reset();
  hasTriedLikelyPart_ = false;
  std::erase_if(diagrams_,
                [&](const Shared& old) { return sizeClassOf(*old) >= sizeClassOf(*offered); });
  diagrams_.push_back(std::move(offered));
}

void Verification::forgetDiagrams() {
  visitsOfBest_.reset();
  begun_.reset();
  acceptedDiagram_.reset();
  diagrams_.clear();
}

void Verification::offerOutline(Outline outline, double bound) {
  if (outline_ && !outline_->isLost() && outline_->claimedCost() < bound) return;
  outline_ = std::make_shared<Offer>(std::move(outline), bound);
}

double Verification::nextDiagramCost() const {
  const auto isLeft = [](const Shared& offer) { return !offer->isLost(); };
  const auto last = std::find_if(diagrams_.rbegin(), diagrams_.rend(), isLeft);
  if (last == diagrams_.rbegin() && last != diagrams_.rend()) return (*last)->cost();
  return std::min(costOf(diagram()), costOf(last == diagrams_.rend() ? nullptr : last->get()));
}

double Verification::nextLeadingCost() const {
  const double bound =
      costOf((outline_ && !outline_->isLost() ? outline_ : acceptedOutline_).get());
  return isClearlyCheaper(bound, nextDiagramCost()) ? bound : nextDiagramCost();
}

const Offer* Verification::outline() const {
  const Offer* accepted = acceptedOutline_.get();
  return isClearlyCheaper(costOf(accepted), costOf(diagram())) ? accepted : nullptr;
}

bool Verification::step(const core::VerifyLimits& limits) {
  const auto fits = [&](const Shared& offer) {
    return offer->isWaiting() && offer->size() <= limits.mostNodes;
  };
  if (begun_ && (limits.isHurried || !fits(begun_))) begun_.reset();
  const bool goesStraight = !limits.isHurried && !diagrams_.empty() && fits(diagrams_.back());
  const double rival = goesStraight ? costOf(best()) : costOf(diagram());
  if (begun_) return stepBegun();
  if (outline_ && outline_->isWaiting() && isClearlyCheaper(outline_->cost(), rival)) {
    verify(outline_);
  } else if (goesStraight) {
    begun_ = diagrams_.back();
    return stepBegun();
  } else if (needsLikelyPart()) {
    stepLikelyPart();
  } else if (const Shared next = nextSmallDiagram(limits.mostNodes)) {
    verify(next);
  } else {
    return true;
  }
  return false;
}

/// True once it is accepted, so that the caller can show it before a better one is begun.
bool Verification::stepBegun() {
  verify(begun_);
  return !begun_->isWaiting() && std::exchange(begun_, nullptr)->isAccepted();
}

/// A table's rows are run through a whole diagram as quickly as it is priced. An outline shows
/// neither mistakes nor a worst case.
bool Verification::needsLikelyPart() const {
  return best() != nullptr && !best()->isAccepted() && !hasTriedLikelyPart_ &&
         sizeClassOf(*best()) > 0 && !problem_->isTable() && !problem_->mistakes &&
         !problem_->hasCap() &&
         isClearlyCheaper(best()->cost(),
                          std::min(costOf(diagram()), costOf(acceptedOutline_.get())));
}

void Verification::stepLikelyPart() {
  try {
    std::unique_ptr<VisitGraph> visits = std::move(visitsOfBest_);  // A rejection ends it.
    if (!visits) {
      visits =
          std::make_unique<VisitGraph>(*problem_, best()->outline().strategy,
                                       std::span<const OpenEnd>(), VisitGraph::Extent::FromRoot);
    }
    if (!visits->step()) {
      visitsOfBest_ = std::move(visits);
      return;
    }
    Outline part = likelyPart(*visits, parameters_.outlineTests);
    if (!part.ends.empty()) offerOutline(std::move(part), best()->cost());
  } catch (const std::bad_alloc&) {
    // The smaller diagrams remain.
  }
  hasTriedLikelyPart_ = true;
}

Verification::Shared Verification::nextSmallDiagram(std::size_t mostNodes) const {
  if (best() == diagram()) return nullptr;
  for (const Shared& offer : diagrams_) {
    const bool isNews = offer.get() == best() || offer->cost() < costOf(diagram());
    if (isNews && offer->isWaiting() && offer->size() <= mostNodes) return offer;
  }
  return nullptr;
}

void Verification::verify(const Shared& offer) {
  offer->step(problem_);
  if (!offer->isAccepted()) return;
  (offer == outline_ ? acceptedOutline_ : acceptedDiagram_) = offer;
}

}  // namespace costwise
