#pragma once

#include <bit>
#include <cstdint>

namespace costwise {

/// An index into `Instance::variables`.
using VariableId = std::uint32_t;

/// The outcome of one test.
struct Observation {
  VariableId variable = 0;
  bool value = false;
};

/// One bit a variable. Searches run on at most 64 variables so that a set is a machine word.
using VariableSet = std::uint64_t;

constexpr VariableSet only(VariableId variable) {
  return VariableSet{1} << variable;
}

constexpr bool contains(VariableSet set, VariableId variable) {
  return (set & only(variable)) != 0;
}

/// The lowest member of a set that is not empty.
constexpr VariableId firstOf(VariableSet set) {
  return static_cast<VariableId>(std::countr_zero(set));
}

/// The members of a set in ascending order, for a range-based `for`.
class MembersOf {
 public:
  constexpr explicit MembersOf(VariableSet set) : rest_(set) {}

  constexpr MembersOf begin() const { return *this; }
  static constexpr MembersOf end() { return MembersOf(0); }
  constexpr VariableId operator*() const { return firstOf(rest_); }
  constexpr void operator++() { rest_ &= rest_ - 1; }
  constexpr bool operator==(const MembersOf&) const = default;

 private:
  VariableSet rest_;
};

/// Values for some of at most 64 variables.
struct Valuation {
  VariableSet known = 0;
  VariableSet isTrue = 0;  ///< A subset of `known`.

  constexpr Valuation with(VariableId variable, bool value) const {
    return {known | only(variable), value ? isTrue | only(variable) : isTrue & ~only(variable)};
  }
  constexpr bool operator==(const Valuation&) const = default;
};

}  // namespace costwise
