#pragma once

#include "model/search.h"

namespace costwise {

/// The findings of a search that is over, without its memory.
class FinishedSearch final : public Search {
 public:
  /// For a constant formula, whose optimal diagram is the verdict alone.
  explicit FinishedSearch(bool verdict)
      : diagram_(Diagram{.root = verdict ? Diagram::kTrue : Diagram::kFalse}),
        counters_{{"peakBytes", 0}} {}

  FinishedSearch(const Search& search, SearchState state)
      : state_(state),
        bounds_(search.bounds()),
        cost_(search.bestCost()),
        diagram_(search.bestDiagram()),
        counters_(search.counters()) {}

  SearchState step() override { return state_; }
  Bounds bounds() const override { return bounds_; }
  double bestCost() const override { return cost_; }
  std::optional<Diagram> bestDiagram() const override { return diagram_; }
  std::vector<Counter> counters() const override { return counters_; }

 private:
  SearchState state_ = SearchState::Proved;
  Bounds bounds_{0, 0};
  double cost_ = 0;
  std::optional<Diagram> diagram_;
  std::vector<Counter> counters_;
};

}  // namespace costwise
