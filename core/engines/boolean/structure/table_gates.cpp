// The gates of a `GateForest` that are not symmetric.
#include <algorithm>
#include <optional>

#include "base/stable_sort.h"
#include "engines/boolean/structure/gate_forest.h"
#include "model/variable.h"

namespace costwise::boolean {
namespace {

constexpr std::array<TruthTable, kMostTableInputs> kWhereInputHolds{
    0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0,
    0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};

TruthTable withInput(TruthTable table, std::uint32_t input, bool value) {
  const std::uint32_t distance = 1U << input;
  const TruthTable half = (value ? table >> distance : table) & ~kWhereInputHolds[input];
  return half | half << distance;
}

TruthTable choice(std::uint32_t input, TruthTable whenFalse, TruthTable whenTrue) {
  return (whenFalse & ~kWhereInputHolds[input]) | (whenTrue & kWhereInputHolds[input]);
}

/// Input i of the result is input `sources[i]` of `table`.
TruthTable rearranged(TruthTable table, const std::vector<std::uint32_t>& sources) {
  TruthTable result = 0;
  for (std::uint32_t row = 0; row < 64; ++row) {
    std::uint32_t sourceRow = 0;
    for (std::size_t input = 0; input < sources.size(); ++input) {
      sourceRow |= (row >> input & 1U) << sources[input];
    }
    result |= (table >> sourceRow & 1U) << row;
  }
  return result;
}

/// A table that sees one bit of some inputs: `inner`, with the first of them standing for it in
/// `outer`.
struct Nesting {
  TruthTable inner = 0;
  TruthTable outer = 0;
};

std::optional<Nesting> nestingOf(TruthTable table, VariableSet inputs) {
  std::vector<TruthTable> rests;
  TruthTable inner = 0;
  VariableSet row = 0;
  do {
    TruthTable rest = table;
    TruthTable where = ~TruthTable{0};
    for (const std::uint32_t input : MembersOf(inputs)) {
      rest = withInput(rest, input, contains(row, input));
      where &= contains(row, input) ? kWhereInputHolds[input] : ~kWhereInputHolds[input];
    }
    if (std::find(rests.begin(), rests.end(), rest) == rests.end()) rests.push_back(rest);
    if (rests.size() > 2) return std::nullopt;
    if (rest != rests.front()) inner |= where;
    row = (row - inputs) & inputs;
  } while (row != 0);
  return Nesting{inner, choice(firstOf(inputs), rests.front(), rests.back())};
}

}  // namespace

Tree GateForest::tableGate(TruthTable table, std::vector<Tree> operands) {
  VariableSet used = 0;
  for (std::uint32_t input = 0; input < kMostTableInputs; ++input) {
    const Tree operand = input < operands.size() ? operands[input] : kFalse;
    if (isConstant(operand)) table = withInput(table, input, operand == kTrue);
  }
  for (std::uint32_t input = 0; input < operands.size(); ++input) {
    const TruthTable whenFalse = withInput(table, input, false);
    const TruthTable whenTrue = withInput(table, input, true);
    if (whenFalse != whenTrue) used |= only(input);
    if (isNegated(operands[input])) table = choice(input, whenTrue, whenFalse);
    operands[input] &= ~1U;
  }
  const bool flipped = (table & 1U) != 0;
  if (flipped) table = ~table;
  if (std::popcount(used) <= 1)
    return negateIf(flipped, used == 0 ? kFalse : operands[firstOf(used)]);

  for (VariableSet part = (used - 1) & used; part != 0; part = (part - 1) & used) {
    if (std::has_single_bit(part)) continue;
    if (const std::optional<Nesting> nesting = nestingOf(table, part)) {
      const Tree inner = tableGate(nesting->inner, operands);
      operands[firstOf(part)] = inner;
      return negateIf(flipped, tableGate(nesting->outer, std::move(operands)));
    }
  }
  return negateIf(flipped, primeGate(table, used, operands));
}

// Equal operands may be listed in any order, and the least table of those is the normal form.
Tree GateForest::primeGate(TruthTable table, std::uint64_t used,
                           const std::vector<Tree>& operands) {
  std::vector<std::uint32_t> sources;
  for (const std::uint32_t input : MembersOf(used)) sources.push_back(input);
  const auto listed = [&] {
    std::vector<Tree> list(sources.size());
    std::transform(sources.begin(), sources.end(), list.begin(),
                   [&](std::uint32_t source) { return operands[source]; });
    return list;
  };
  if (sources.size() == 2) {
    const TruthTable rows = rearranged(table, sources) & 0xF;
    std::vector<Tree> pair = listed();
    if (rows == 0b0010) pair[1] = negate(pair[1]);
    if (rows == 0b0100) pair[0] = negate(pair[0]);
    const unsigned counts = rows == 0b0110 ? 0b010 : rows == 0b1110 ? 0b110 : 0b100;
    return gate(CountTable(counts), std::move(pair));
  }
  stableSort(sources.begin(), sources.end(), [&](std::uint32_t first, std::uint32_t second) {
    return operands[first] < operands[second];
  });
  const auto nextOrder = [&] {
    for (auto run = sources.begin(); run != sources.end();) {
      const auto end = std::find_if(run, sources.end(), [&](std::uint32_t source) {
        return operands[source] != operands[*run];
      });
      if (std::next_permutation(run, end)) return true;
      run = end;
    }
    return false;
  };
  TruthTable least = rearranged(table, sources);
  while (nextOrder()) least = std::min(least, rearranged(table, sources));
  return intern(Kind::Table, CountTable(least), listed(), false);
}

}  // namespace costwise::boolean
