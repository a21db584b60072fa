#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/parsed_formula.h"

namespace costwise {

/// A node of the network or a column of the cases, which a cost table may add to the tests.
struct Observable {
  std::string name;
  std::vector<std::string> states = {};  ///< Of a node.
};

/// What a cell of the cost table refers to.
struct Referent {
  enum class By : std::uint8_t { Name, Number, PossibleName, OtherCase, Footnoted, SharedName };

  By by = By::Name;
  std::uint32_t number = 0;  ///< The formula's variable; 0 for one that the formula lacks.
  std::uint32_t observable = 0;

  std::uint64_t identity() const {
    return number != 0 ? number : (std::uint64_t{1} << 32U) + observable;
  }
};

/// Finds the variable, node or column that a cost table means.
class VariableIndex {
 public:
  VariableIndex(const ParsedFormula& formula, std::vector<Observable> observables = {});

  std::optional<Referent> find(std::string_view cell) const;
  /// The cell as a variable's number, whatever names there are.
  std::optional<std::uint32_t> numberIn(std::string_view cell) const;

  /// Whether the network's node of this name has this state, in any letter case.
  bool hasState(std::string_view name, std::string_view state) const;

  /// Whether a list of this many values has one for each variable, in order.
  bool fitsList(std::size_t length) const;
  const std::vector<std::string>& names() const { return names_; }
  const ParsedFormula& formula() const { return formula_; }
  const std::vector<Observable>& observables() const { return observables_; }
  /// Whether a network or cases give the probabilities, so that a row may name a state.
  bool takesStates() const { return !observables_.empty(); }

 private:
  using Table = std::unordered_map<std::string, Referent>;

  std::optional<Referent> findAsWritten(std::string_view cell) const;
  std::optional<Referent> findMarked(std::string_view cell) const;

  const ParsedFormula& formula_;
  std::vector<Observable> observables_;
  bool takesLetteredNumbers_;  ///< "x3" is variable 3.
  std::unordered_map<std::string, std::uint32_t> nodeNamed_;
  std::vector<std::string> names_;
  Table exact_;
  Table possible_;
  Table caseless_;
};

/// The "3" of "x3", "v3" or "var_3". Empty for any other name.
std::string_view numberAfterLetter(std::string_view name);

}  // namespace costwise
