#include "engines/general/situations.h"

#include <utility>

#include "engines/general/evasion.h"
#include "engines/general/groundwork.h"

namespace costwise::general {
namespace {

class RuleSituations final : public Situations {
 public:
  RuleSituations(const Problem& problem, const SearchLimits& limits, WorkMeter& meter)
      : groundwork_(problem, limits, meter),
        outcomeCount_(problem.outcomes.size()),
        ids_(problem.tests.size()) {
    for (TestId test = 0; test < ids_.size(); ++test) ids_[catalogue_.originalOf(test)] = test;
  }

  SituationId start() override {
    if (!space_) {
      space_ = groundwork_.run();
      evasion_ = std::make_unique<Evasion>(space_->mdd, context_.allowance);
    }
    groundwork_.allowShare(1);
    return idOf({space_->function, space_->root != States::kDecided ? 1.0 : 0.0, context_.start()},
                catalogue_.all());
  }

  Outlook outlookOf(SituationId id) override {
    const Entry entry = entryOf(id);
    Outlook outlook;
    outlook.blind = id;
    if (catalogue_.isPriced()) {
      outlook.stop = entry.state != nullptr ? space_->odds.guess(entry.function, knowledgeOf(entry))
                                            : Guess{catalogue_.problem().otherwise};
      return outlook;
    }
    if (context_.dependence != nullptr)
      outlook.blind = idOf({entry.function, 0, {}}, entry.pending);
    const TestSet support = supportOf(entry.function);
    const double all = catalogue_.costOf(support | (entry.pending & catalogue_.neededBy(support)));
    outlook.worst = {all, all};
    outlook.worstEstimate = all;
    if (evasion_->isProved(entry.function)) return outlook;
    for (const TestId test : MembersOf(support))
      outlook.worst.lower = std::min(outlook.worst.lower, catalogue_.price(test, entry.pending));
    return outlook;
  }

  std::vector<TestId> testsAt(SituationId id) override {
    const Entry entry = entryOf(id);
    const TestSet telling =
        entry.state != nullptr ? entry.state->telling : supportOf(entry.function);
    const TestSet candidates = telling & ~catalogue_.needing(telling, telling & entry.pending);
    const TestSet top = only(space_->mdd.top(entry.function));
    std::vector<TestId> tests;
    for (const TestSet group :
         {top, supportOf(entry.function) & ~top, ~supportOf(entry.function) & ~top}) {
      for (const TestId test : MembersOf(candidates & group))
        tests.push_back(catalogue_.originalOf(test));
    }
    return tests;
  }

  Move moveOf(SituationId id, TestId original) override {
    const Entry entry = entryOf(id);
    const TestId test = ids_[original];
    Move move{original, {}, {}};
    for (TestSet unmet = catalogue_.before(test) & entry.pending; unmet != 0;) {
      const TestId step = catalogue_.firstToDo(unmet);
      move.before.push_back(
          {catalogue_.originalOf(step),
           std::vector<bool>(catalogue_.problem().tests[step].answers.size(), true)});
      unmet &= ~only(step);
    }
    for (const Fork& fork : forksOf(entry, test)) {
      const bool guesses =
          catalogue_.isPriced() && fork.chance == 0 && !space_->mdd.isDecided(fork.function);
      move.ways.push_back({fork.chance, guesses
                                            ? outlookOf(id).stop.value().outcome
                                            : idOf(fork, entry.pending & ~catalogue_.upTo(test))});
    }
    return move;
  }

  double lowerAt(SituationId id) override {
    const State* state = entryOf(id).state;
    return state != nullptr ? state->lower : 0;
  }

  double estimateAt(SituationId id) override {
    State* state = entryOf(id).state;
    if (state == nullptr) return 0;
    space_->prover.deepen(*state);
    return state->upper;
  }

  std::optional<TestId> bestAt(SituationId id) override {
    const State* state = entryOf(id).state;
    if (state == nullptr || state->best == State::kNoTest) return std::nullopt;
    return catalogue_.originalOf(state->best);
  }

  void raise(SituationId id, double target) override {
    const Entry entry = entryOf(id);
    if (entry.state == nullptr) return;
    if (brokenOff_) space_->prover.advance(*brokenOff_);
    brokenOff_.reset();
    space_->prover.deepen(*entry.state);
    brokenOff_ = entry.stateId;
    space_->prover.raise(entry.stateId, target);
    brokenOff_.reset();
  }

  std::uint64_t peakBytes() const override { return context_.allowance.peak(); }

 private:
  struct Entry {
    MddId function = 0;
    TestSet pending = 0;
    StateId stateId = 0;
    State* state = nullptr;  ///< Null where no case has a chance, or chances play no part.
  };

  Entry entryOf(SituationId id) const { return entries_[id - outcomeCount_]; }
  TestSet supportOf(MddId function) const {
    return catalogue_.runnable(space_->mdd.support(function));
  }
  Knowledge knowledgeOf(const Entry& entry) const {
    return space_->states.knowledgeOf(*entry.state);
  }

  std::vector<Fork> forksOf(const Entry& entry, TestId test) {
    std::vector<Fork> forks;
    if (entry.state != nullptr) {
      space_->odds.forks(entry.function, knowledgeOf(entry), test, forks);
      return forks;
    }
    std::vector<MddId> functions;
    space_->mdd.cofactors(entry.function, test, functions);
    for (const MddId function : functions) forks.push_back({function, 0, {}});
    return forks;
  }

  SituationId idOf(const Fork& fork, TestSet undone) {
    if (fork.function == Mdd::kImpossible) return kNowhere;
    if (space_->mdd.isDecided(fork.function)) return space_->mdd.outcome(fork.function);
    Entry entry{fork.function, undone & catalogue_.neededBy(supportOf(fork.function))};
    if (fork.chance > 0 ||
        (context_.dependence == nullptr && space_->odds.mass(fork.function) > 0)) {
      entry.stateId = space_->states.of(fork.function, fork.after, undone);
      entry.state = &space_->states[entry.stateId];
      entry.pending = entry.state->pending;
    }
    std::optional<SituationId>& id = known_[{entry.function, {entry.stateId, 0}, entry.pending}];
    if (!id) {
      const std::uint32_t index = entries_.add();
      entries_[index] = entry;
      id = outcomeCount_ + index;
    }
    return *id;
  }

  Groundwork groundwork_;
  const Context& context_ = groundwork_.context();
  const Catalogue& catalogue_ = context_.catalogue;
  std::unique_ptr<Workspace> space_;
  std::unique_ptr<Evasion> evasion_;
  std::uint32_t outcomeCount_;
  std::vector<TestId> ids_;  ///< In the catalogue, by the problem's own.
  Pool<Entry> entries_{context_.allowance};
  Memo<SituationId> known_{context_.allowance};
  std::optional<StateId> brokenOff_;  ///< The prover was raising it when a step ended.
};

}  // namespace

std::unique_ptr<Situations> situationsOf(const Problem& problem, const SearchLimits& limits,
                                         WorkMeter& meter) {
  return std::make_unique<RuleSituations>(problem, limits, meter);
}

}  // namespace costwise::general
