#include "packed_strategy.h"

#include <emscripten/bind.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <unordered_map>

#include "check/shape.h"

namespace costwise::bindings {
namespace {

/// After the values of `TestKind`.
constexpr std::uint32_t kOpenCode = 3;

class Words {
 public:
  std::uint32_t idOf(const std::string& word) {
    const auto [place, isNew] = ids_.try_emplace(word, words_.size());
    if (isNew) words_.push_back(word);
    return place->second;
  }
  val value() const { return textsValue(words_); }

 private:
  std::unordered_map<std::string, std::uint32_t> ids_;
  std::vector<std::string> words_;
};

val packedValue(const Problem& problem, const Strategy& strategy) {
  Words words;
  std::vector<std::vector<std::uint32_t>> wordsOfTest(problem.tests.size());
  std::vector<std::uint32_t> codes;
  codes.reserve(3 * strategy.nodes.size() + 2 * strategy.arcs.size());
  for (NodeId id = problem.outcomes.size(); id < strategy.nodes.size(); ++id) {
    const StrategyNode& node = strategy.nodes[id];
    if (node.kind == NodeKind::Open) {
      codes.insert(codes.end(), {kOpenCode, 0, 0});
      continue;
    }
    const Test& test = problem.tests[node.subject];
    std::vector<std::uint32_t>& own = wordsOfTest[node.subject];
    if (own.empty()) {
      for (const std::string& answer : test.answers) own.push_back(words.idOf(answer));
      own.push_back(words.idOf(test.name));
    }
    codes.insert(codes.end(), {static_cast<std::uint32_t>(test.kind), own.back(), node.arcCount});
    for (AnswerId answer = 0; answer < node.arcCount; ++answer) {
      codes.insert(codes.end(), {own[answer], strategy.successors(id)[answer]});
    }
  }
  return record(
      {{"root", val(strategy.root)},
       {"outcomes", problem.hasNamedOutcomes ? textsValue(problem.outcomes) : val::null()},
       {"words", words.value()},
       {"codes", toValue(codes)}});
}

void checkOutcomes(const val& outcomes, const Problem& problem) {
  const bool agree = outcomes.isNull()
                         ? !problem.hasNamedOutcomes
                         : emscripten::vecFromJSArray<std::string>(outcomes) == problem.outcomes;
  if (!agree) throw std::invalid_argument("The diagram has other outcomes than the input.");
}

}  // namespace

val answerValue(const Problem& problem, const Strategy& strategy, const Flow& flow) {
  return record({{"expectedCost", val(flow.expectedCost)},
                 {"testCost", val(flow.testCost)},
                 {"mistakeChance", val(flow.mistakeChance)},
                 {"worstCost", val(flow.worstCost)},
                 {"chanceWrong", toValue(flow.chanceWrong)},
                 {"arcChanceWrong", toValue(flow.arcChanceWrong)},
                 {"writtenCost", val(flow.writtenCost)},
                 {"closedShare", val(flow.closedShare)},
                 {"probabilityTrue", val(flow.probabilityTrue)},
                 {"diagram", packedValue(problem, strategy)},
                 {"reach", toValue(flow.reach)},
                 {"chanceVerdict", toValue(flow.chanceVerdict)},
                 {"costToGo", toValue(flow.costToGo)},
                 {"arcChances", toValue(flow.arcChances)},
                 {"cases", toValue(flow.cases)},
                 {"arcCases", toValue(flow.arcCases)}});
}

Outline outlineFrom(const val& packed, const Problem& problem) {
  checkOutcomes(packed["outcomes"], problem);
  const auto words = emscripten::vecFromJSArray<std::string>(packed["words"]);
  const std::vector<std::uint32_t> codes = numbersFrom(packed["codes"]);
  const auto ends = emscripten::vecFromJSArray<double>(packed["ends"]);
  std::vector<std::optional<TestId>> testOfWord(words.size());

  Outline outline{StrategyBuilder(problem.outcomes.size()).draft(), {}};
  Strategy& strategy = outline.strategy;
  for (std::size_t at = 0; at < codes.size(); at += 3 + 2 * std::size_t{codes[at + 2]}) {
    if (codes[at] == kOpenCode) {
      const auto end = static_cast<std::uint32_t>(outline.ends.size());
      outline.ends.push_back({ends.at(2 * std::size_t{end}), ends.at(2 * std::size_t{end} + 1)});
      strategy.nodes.push_back({NodeKind::Open, end});
      continue;
    }
    std::optional<TestId>& id = testOfWord.at(codes.at(at + 1));
    if (!id) id = testNamed(words[codes[at + 1]], problem);
    const Test& test = problem.tests[*id];
    const auto first = static_cast<std::uint32_t>(strategy.arcs.size());
    strategy.arcs.resize(first + test.answers.size(), Strategy::kImpossible);
    for (std::size_t arc = 0; arc < codes.at(at + 2); ++arc) {
      const NodeId next = codes.at(at + 4 + 2 * arc);
      if (next >= strategy.nodes.size()) {
        throw std::invalid_argument("In a diagram, a test comes after both of its successors.");
      }
      strategy.arcs[first + answerNamed(words.at(codes[at + 3 + 2 * arc]), test)] = next;
    }
    strategy.nodes.push_back(
        {NodeKind::Test, *id, first, static_cast<std::uint32_t>(test.answers.size())});
  }
  strategy.root = packed["root"].as<NodeId>();
  if (strategy.root >= strategy.nodes.size()) {
    throw std::invalid_argument("The diagram's root is not one of its nodes.");
  }
  try {
    const Shape shape(problem, strategy);
  } catch (const DiagramRejected& rejection) {
    throw std::invalid_argument(rejection.what());
  }
  return outline;
}

Strategy strategyFrom(const val& packed, const Problem& problem) {
  Outline outline = outlineFrom(packed, problem);
  if (!outline.ends.empty()) {
    throw std::length_error(
        "This needs the whole strategy, and only its likely part is written out.");
  }
  return std::move(outline.strategy);
}

}  // namespace costwise::bindings
