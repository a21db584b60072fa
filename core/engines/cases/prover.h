#pragma once

#include "engines/cases/certificate.h"
#include "engines/cases/subsets.h"

namespace costwise::cases {

/// Raises lower bounds, and solves subsets along the way. Its calls are kept in a list and not on
/// the machine's stack, because a path may have thousands of tests and a step may end anywhere.
class Prover {
 public:
  explicit Prover(Subsets& subsets)
      : subsets_(subsets),
        splitter_(subsets.table, subsets.meter),
        certificates_(subsets.table, subsets.meter) {}

  /// Sets out to solve the state or to lift its lower bound to `target`.
  void raise(State& state, double target);
  bool isBusy() const { return depth_ > 0; }
  /// Does a little of that.
  void advance();

  /// Drops the calls, as is needed before the states move.
  void forgetCalls();

 private:
  struct Candidate {
    double lower = 0;
    ColumnId column = 0;

    bool operator<(const Candidate& other) const {
      return std::pair(lower, column) > std::pair(other.lower, other.column);
    }
  };

  /// A move that was listed and had no set-up to pay.
  struct Listed {
    const State* state = nullptr;
    std::uint64_t signature = 0;  ///< Equal for moves with the same parts.
    ColumnId column = 0;
  };

  /// At most what a strategy costs, by the cost of its first test.
  struct LinearBound {
    double weight = 0;
    double rest = 0;

    double at(double cost) const { return cost * weight + rest; }
  };

  struct Call {
    State* state = nullptr;
    double target = 0;
    std::uint64_t began = 0;
    std::vector<Candidate> candidates;  ///< A heap with the least bound on top.
    ColumnId unlisted = 0;     ///< The cheapest test that splits the rows and was not looked at.
    std::size_t heaviest = 0;  ///< A place among the rows.
    LinearBound byCode;
    LinearBound byCertificate;

    bool isAttempting = false;  ///< The top candidate is being raised.
    Attempt attempt;
    std::size_t nextPart = 0;
  };

  void load(const Call& call);
  void beginCertificate(Call& call);
  void endCertificate(Call& call, double ofOtherRows);
  void beginListing(Call& call);
  void giveAway(Call& call, double lower, double paid) const;
  void leave(Call& call);
  void choose(Call& call);
  bool hasTwin(const Call& call, ColumnId column, std::span<const Part> parts);
  void listNext(Call& call);
  void raiseNextPart(Call& call);

  Subsets& subsets_;
  Splitter splitter_;
  const State* loaded_ = nullptr;
  CertificateSearch certificates_;
  /// While the last call seeks a certificate: at most what its other rows pay.
  std::optional<double> ofOtherRows_;
  std::vector<Call> calls_;  ///< Those past `depth_` are kept for their memory.
  std::size_t depth_ = 0;
  std::array<Listed, 512> listed_{};  ///< By signature. A move that is forgotten only costs time.
};

}  // namespace costwise::cases
