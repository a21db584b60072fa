#pragma once

#include <cstdint>
#include <initializer_list>
#include <limits>
#include <memory>
#include <span>
#include <vector>

namespace costwise {

/// A variable of an `Oracle`, possibly negated.
class SatLiteral {
 public:
  constexpr SatLiteral() = default;
  /// The literal that holds when `variable` has `value`.
  constexpr SatLiteral(std::uint32_t variable, bool value)
      : code_(variable * 2 + (value ? 0 : 1)) {}

  constexpr std::uint32_t variable() const { return code_ / 2; }
  constexpr bool value() const { return (code_ & 1U) == 0; }
  constexpr std::uint32_t code() const { return code_; }
  constexpr SatLiteral operator!() const { return {variable(), !value()}; }
  constexpr bool operator==(const SatLiteral&) const = default;

 private:
  std::uint32_t code_ = 0;
};

enum class SatAnswer : std::uint8_t { Satisfiable, Unsatisfiable, Stopped };

/// How much one call may do. It counts work, not time, so that runs repeat.
struct SatBudget {
  static constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

  std::uint64_t conflicts = kUnlimited;
  std::uint64_t propagations = kUnlimited;
};

/// An incremental MiniSat. When memory runs out a member throws `std::bad_alloc`, and the oracle is
/// then good only for destruction.
class Oracle {
 public:
  /// Starts with the variables 0 to `variableCount` - 1.
  explicit Oracle(std::uint32_t variableCount = 0);
  Oracle(Oracle&&) noexcept;
  Oracle& operator=(Oracle&&) noexcept;
  ~Oracle();

  /// The positive literal of a new variable.
  SatLiteral addVariable();
  void addClause(std::span<const SatLiteral> clause);
  void addClause(std::initializer_list<SatLiteral> clause) {
    addClause(std::span(clause.begin(), clause.size()));
  }

  /// After `Stopped`, asking again goes on with all that was learnt.
  SatAnswer solve(std::span<const SatLiteral> assumptions, SatBudget budget = {});

  /// After `Satisfiable`: whether the model satisfies `literal`.
  bool inModel(SatLiteral literal) const;
  /// After `Unsatisfiable`: assumptions that suffice for the contradiction.
  std::vector<SatLiteral> failedAssumptions() const;

  /// Totals over all calls.
  std::uint64_t calls() const;
  std::uint64_t conflicts() const;
  std::uint64_t propagations() const;
  /// Propagations, with each conflict counted as the many that take as long.
  std::uint64_t work() const;

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace costwise
