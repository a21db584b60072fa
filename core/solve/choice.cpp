#include "solve/choice.h"

#include "network/network_search.h"
#include "paper/paper_search.h"
#include "search/default_search.h"

namespace costwise {
namespace {

class VerdictSearch final : public Search {
 public:
  explicit VerdictSearch(bool verdict) : verdict_(verdict) {}

  SearchState step() override { return SearchState::Proved; }
  Bounds bounds() const override { return {0, 0}; }
  double bestCost() const override { return 0; }
  std::optional<Diagram> bestDiagram() const override {
    return Diagram{.root = verdict_ ? Diagram::kTrue : Diagram::kFalse};
  }
  std::vector<Counter> counters() const override { return {{"peakBytes", 0}}; }

 private:
  bool verdict_;
};

}  // namespace

std::unique_ptr<Search> chooseSearch(const Instance& instance, const SolveOptions& options) {
  if (options.algorithm == Algorithm::Paper) {
    return makePaperSearch(instance, options.paper, options.limits);
  }
  if (instance.network) return makeNetworkSearch(instance, options.limits);
  return makeDefaultSearch(instance, options.limits);
}

std::unique_ptr<Search> makeVerdictSearch(bool verdict) {
  return std::make_unique<VerdictSearch>(verdict);
}

}  // namespace costwise
