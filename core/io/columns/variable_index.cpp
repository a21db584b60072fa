#include "io/columns/variable_index.h"

#include <algorithm>

#include "io/limits.h"
#include "io/sheet/amounts.h"
#include "io/sheet/rows.h"
#include "io/text/names.h"
#include "io/text/number.h"
#include "io/text/text.h"

namespace costwise {

using By = Referent::By;

std::string_view numberAfterLetter(std::string_view name) {
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  const bool fits = isOneOf(name.substr(0, digits), "x x_ v v_ var var_");
  return fits ? name.substr(digits) : std::string_view{};
}

VariableIndex::VariableIndex(const ParsedFormula& formula, std::vector<Observable> observables)
    : formula_(formula),
      observables_(std::move(observables)),
      takesLetteredNumbers_(formula.format == FormulaFormat::Dimacs) {
  const auto add = [](Table& table, std::string key, Referent referent) {
    const auto [entry, isNew] = table.try_emplace(std::move(key), referent);
    if (!isNew && entry->second.identity() != referent.identity())
      entry->second.by = By::SharedName;
  };
  for (const FormulaVariable& variable : formula.variables) {
    const std::string& name = names_.emplace_back(variable.name);
    for (const std::string_view other : variable.possibleNames) {
      add(possible_, nameKey(other), {By::PossibleName, variable.number});
    }
    if (!numberAfterLetter(name).empty()) takesLetteredNumbers_ = false;
    if (name == std::to_string(variable.number)) continue;
    add(exact_, nameKey(name), {By::Name, variable.number});
    add(caseless_, caselessKey(name), {By::OtherCase, variable.number});
    if (name.size() > 2 && name.front() == '"' && name.back() == '"') {
      add(possible_, nameKey(name.substr(1, name.size() - 2)), {By::Name, variable.number});
    }
  }
  for (std::uint32_t node = 0; node < observables_.size(); ++node) {
    const std::string& name = observables_[node].name;
    const std::string key = nameKey(name);
    if (!exact_.contains(key)) names_.push_back(name);
    nodeNamed_.try_emplace(caselessKey(name), node);
    if (possible_.contains(key) || numberIn(name)) continue;
    if (!exact_.try_emplace(key, Referent{By::Name, 0, node}).second) continue;
    add(caseless_, caselessKey(name), {By::OtherCase, 0, node});
  }
}

std::optional<std::uint32_t> VariableIndex::numberIn(std::string_view cell) const {
  if (cell.ends_with(".0")) cell.remove_suffix(2);
  const std::int64_t number = allDigits(cell) ? parseInteger(cell).value_or(0) : 0;
  if (number < 1 || number > formula_.highestNumber) return std::nullopt;
  return number;
}

std::optional<Referent> VariableIndex::findAsWritten(std::string_view cell) const {
  const std::string key = nameKey(cell);
  if (const auto found = exact_.find(key); found != exact_.end()) return found->second;
  if (const auto number = numberIn(cell)) return Referent{By::Number, *number};
  if (const auto found = possible_.find(key); found != possible_.end()) return found->second;
  if (const auto found = caseless_.find(caselessKey(cell)); found != caseless_.end()) {
    return found->second;
  }
  const auto number = takesLetteredNumbers_ ? numberIn(numberAfterLetter(cell)) : std::nullopt;
  return number ? std::optional(Referent{By::Number, *number}) : std::nullopt;
}

bool VariableIndex::hasState(std::string_view name, std::string_view state) const {
  const auto node = nodeNamed_.find(caselessKey(name));
  if (node == nodeNamed_.end()) return false;
  const std::vector<std::string>& states = observables_[node->second].states;
  const std::string key = caselessKey(state);
  return std::any_of(states.begin(), states.end(),
                     [&](const std::string& one) { return caselessKey(one) == key; });
}

/// A raised digit is part of the name, as in Ca²⁺, or else a footnote's mark. "a[3]" is never "a".
std::optional<Referent> VariableIndex::findMarked(std::string_view cell) const {
  const std::string lowered = withoutSuperscripts(cell, "");
  const std::string_view bare = cell.ends_with(']') ? cell : withoutFootnote(cell);
  const std::optional<Referent> whole = lowered == cell ? std::nullopt : findAsWritten(lowered);
  std::optional<Referent> marked = bare == cell ? std::nullopt : findAsWritten(bare);
  if (marked && marked->by != By::SharedName) marked->by = whole ? By::SharedName : By::Footnoted;
  return marked ? marked : whole;
}

std::optional<Referent> VariableIndex::find(std::string_view cell) const {
  if (cell.empty() || cell.size() > 2 * kMaxNameBytes) return std::nullopt;
  std::optional<Referent> found = findAsWritten(cell);
  // A spreadsheet's apostrophe may have stayed on, or the name's own have been taken for one.
  if (!found && cell.front() == '\'') found = findAsWritten(cell.substr(1));
  if (!found && needsApostrophe(cell)) found = findAsWritten('\'' + std::string(cell));
  return found ? found : findMarked(cell);
}

bool VariableIndex::fitsList(std::size_t length) const {
  const std::size_t highestUsed = formula_.variables.empty() ? 0 : formula_.variables.back().number;
  return length > 0 && (length == highestUsed || length == formula_.highestNumber);
}

}  // namespace costwise
