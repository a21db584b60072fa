#include "io/bind/imperfect_tests.h"

#include <algorithm>
#include <numeric>

#include "io/bind/answers.h"
#include "io/rules/answer_names.h"
#include "io/text/names.h"
#include "io/text/text.h"

namespace costwise {
namespace {

/// The places in `CostRow::accuracy`.
constexpr std::size_t kSensitivity = 0;
constexpr std::size_t kSpecificity = 1;
constexpr std::size_t kDetects = 2;

bool saysAnything(const Cell& cell) {
  return !cell.text.empty() && !isOneOf(cell.text, "- – — na n/a");
}

bool isImperfect(const CostRow& row) {
  return std::any_of(row.accuracy.begin(), row.accuracy.end(), saysAnything);
}

/// "flu", or "diagnosis = flu" for one answer of a variable.
struct Detected {
  std::optional<std::uint32_t> variable;
  std::string_view answer = {};
};

Detected detectedIn(std::string_view cell, const AnswerNames& names) {
  const std::size_t equals = cell.find('=');
  if (equals == cell.npos || names.find(cell)) return {names.find(cell)};
  std::string_view answer = trim(cell.substr(cell.find_last_of('=', equals + 1) + 1));
  if (answer.size() > 2 && answer[0] == '"') answer = answer.substr(1, answer.size() - 2);
  return {names.find(trim(cell.substr(0, equals))), answer};
}

std::vector<std::string> namesOfTests(const Draft& draft) {
  std::vector<std::string> names;
  names.reserve(draft.tests.size());
  for (const TestDraft& owner : draft.tests) names.push_back(owner.test.name);
  return names;
}

/// The rows of the imperfect tests and of what they detect, where either is a variable. Others are
/// extra rows, or slips, like any. Empty if nothing is hidden or detected at all.
std::vector<bool> wantedRows(const Draft& draft, const CostTable& table) {
  const std::vector<CostRow>& rows = table.rows;
  std::vector<std::string> names;
  std::vector<std::uint32_t> hidden;
  for (const CostRow& row : rows) {
    if (row.isHidden() && !row.repeats && !isImperfect(row)) hidden.push_back(names.size());
    names.push_back(row.repeats ? "" : row.name.text);
  }
  for (const TestDraft& owner : draft.tests) {
    if (owner.rows.empty()) names.push_back(owner.test.name);
  }
  const AnswerNames index(names);
  const auto targetOf = [&](const CostRow& row) -> std::optional<std::uint32_t> {
    const Cell& cell = row.accuracy[kDetects];
    if (saysAnything(cell)) return detectedIn(cell.text, index).variable;
    return hidden.size() == 1 ? std::optional(hidden[0]) : std::nullopt;
  };
  std::vector<bool> isWanted(names.size());
  bool detectsAny = !hidden.empty();
  for (const CostRow& row : rows) {
    const std::optional<std::uint32_t> target = isImperfect(row) ? targetOf(row) : std::nullopt;
    if (!target) continue;
    detectsAny = true;
    if (row.referent || *target >= rows.size() || rows[*target].referent ||
        isImperfect(rows[*target]))
      isWanted[*target] = true;
  }
  bool isUnclear = false;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (!isImperfect(rows[at])) continue;
    const std::optional<std::uint32_t> target = targetOf(rows[at]);
    if (!target || isWanted[*target]) isWanted[rows[at].repeats.value_or(at)] = true;
    isUnclear = isUnclear || !target;
  }
  for (const std::uint32_t at : hidden) isWanted[at] = isWanted[at] || isUnclear;
  return detectsAny ? isWanted : std::vector<bool>{};
}

double accuracyIn(const Draft& draft, const CostTable& table, const CostRow& row,
                  std::size_t which) {
  const std::string what = which == kSensitivity ? "sensitivity" : "specificity";
  const Cell& cell = row.accuracy[which];
  const Spot spot = draft.cellOf(row, cell);
  if (!saysAnything(cell)) {
    spot.fail(inQuotes(row.name.text) + " has no " + what + ".",
              table.accuracyHeadings[which].text.empty()
                  ? "Give it in a column headed " + inQuotes(what) + "."
                  : "An imperfect test needs both a sensitivity and a specificity.");
  }
  const std::string subject = "The " + what + " " + inQuotes(cell.text);
  const std::optional<double> share = readShare(cell.text);
  if (!share) spot.fail(subject + " is not a number.", "Give one such as 0.9 or 90%.");
  const int scale = hasScale(cell.text) ? 0 : readHeading(table.accuracyHeadings[which].text).scale;
  if (scale != 0 && *share > 0 && *share <= 1) {
    spot.fail(subject + " is ambiguous: the heading says percent.",
              "Put % after each value, or take it out of the heading.");
  }
  const double value = scaled(*share, scale);
  if (value < 0 || value > 1)
    spot.fail(subject + " is not between 0 and 1.", "Give one from 0 to 1, or from 0% to 100%.");
  return value;
}

void addNodeOf(Test& test, Network& network, std::vector<std::uint32_t> parents,
               std::vector<double> table) {
  std::vector<AnswerId> answerOfState(test.answers.size());
  std::iota(answerOfState.begin(), answerOfState.end(), 0);
  test.reading = {static_cast<std::uint32_t>(network.nodes.size()), std::move(answerOfState)};
  network.nodes.push_back({test.name, test.answers, std::move(parents), std::move(table)});
}

/// The answer of `target` for which a test should be positive.
AnswerId answerDetected(const TestDraft& target, std::string_view word, const Spot& cell) {
  const std::vector<std::string>& answers = target.test.answers;
  const bool isYesNo = target.test.kind == TestKind::YesNo;
  if (word.empty()) word = isYesNo ? "true" : std::string_view(target.state);
  const std::optional<bool> truth = isYesNo ? truthOfWord(word) : std::nullopt;
  const std::optional<AnswerId> answer = truth          ? std::optional<AnswerId>(*truth)
                                         : word.empty() ? answerThatReadsAsTrue(answers)
                                                        : AnswerNames(answers).find(word);
  if (answer) return *answer;
  cell.fail("Which answer of " + inQuotes(target.test.name) + " is detected? Its answers are " +
                listOfNames(answers) + ".",
            "Under \"detects\", write one as in " + target.test.name + "=" + answers.back() + ".");
}

}  // namespace

void claimImperfectTests(Draft& draft, CostTable& table) {
  if (std::none_of(table.rows.begin(), table.rows.end(), isImperfect)) return;
  const std::vector<bool> isWanted = wantedRows(draft, table);
  if (isWanted.empty()) {
    for (CostRow& row : table.rows) row.accuracy.clear();
    return draft.costs.warn(
        table.accuracyHeadings[kSensitivity].written,
        "The sensitivities and specificities are not used, as they detect no variable.",
        "Give that variable the cost hidden, or name it in a column headed \"detects\".");
  }
  std::vector<TestId> testOfRow(table.rows.size());
  for (std::size_t at = 0; at < table.rows.size(); ++at) {
    CostRow& row = table.rows[at];
    const std::size_t first = row.repeats.value_or(at);
    if (!isWanted[first] || row.referent || row.name.text.empty()) continue;
    row.isClaimed = true;
    if (!row.repeats) {
      testOfRow[at] = draft.tests.size();
      draft.tests.push_back({{row.name.text}, {}, draft.cellOf(row, row.name)});
    } else if (row.answer.text.empty()) {
      draft.errors.push_back(
          {draft.costs.placeOf(row.written),
           "This is a duplicate row: " + inQuotes(row.name.text) + " is already given above.",
           "Keep one of the two."});
      continue;
    }
    draft.tests[testOfRow[first]].rows.push_back(&row);
  }
}

void readImperfectTests(Draft& draft, const CostTable& table) {
  if (std::none_of(table.rows.begin(), table.rows.end(), isImperfect)) return;
  const std::vector<std::string> names = namesOfTests(draft);
  const AnswerNames index(names);
  std::vector<TestId> hidden;
  for (TestId test = 0; test < names.size(); ++test) {
    if (draft.tests[test].origin.isHidden && !isImperfect(*draft.tests[test].rows.front()))
      hidden.push_back(test);
  }
  const auto read = [&](TestDraft& owner, const CostRow& row) {
    const std::string name = inQuotes(owner.test.name);
    const Cell& cell = row.accuracy[kDetects];
    const Spot spot = draft.cellOf(row, cell);
    if (!draft.input.cases.empty()) {
      spot.fail("A sensitivity and a specificity cannot be combined with a table of cases.",
                "Give the test a column of the cases, with cells such as 90% (--uncertain).");
    }
    const Detection detection{.sensitivity = accuracyIn(draft, table, row, kSensitivity),
                              .specificity = accuracyIn(draft, table, row, kSpecificity)};
    if (!owner.answerRows.empty() || !isComparedWithYesOrNo(owner)) {
      spot.fail(name + " has a sensitivity, so it can only be positive or negative.",
                "Use it as a yes/no test, without other answers or thresholds.");
    }
    if (!saysAnything(cell) && hidden.size() != 1) {
      spot.fail("Which variable does " + name + " detect?",
                "Name it in a column headed \"detects\".");
    }
    const auto [target, answer] =
        saysAnything(cell) ? detectedIn(cell.text, index) : Detected{hidden[0]};
    if (!target) {
      spot.fail(name + " detects " + inQuotes(cell.text) + ", but no variable is called that.",
                didYouMean(cell.text, names, "Add a row for it, with the cost hidden."));
    }
    if (owner.ownProbability) {
      owner.ownProbability->warn("The probability given for " + name +
                                     " is not used: it follows from what the test detects.",
                                 "Remove it.");
    }
    owner.ownProbability = spot;
    owner.origin.probability = ValueSource::Default;
    owner.origin.detection = detection;
    owner.origin.detection->variable = *target;
    owner.detectedAnswer = answer;
    owner.detects = spot;
  };
  for (TestDraft& owner : draft.tests) {
    for (const CostRow* row : owner.rows) {
      if (isImperfect(*row)) draft.attempt(owner, [&] { read(owner, *row); });
    }
  }
}

void joinImperfectTests(Draft& draft, Problem& problem) {
  std::shared_ptr<Network> network;
  std::vector<bool> isDetected(draft.tests.size());
  const auto join = [&](TestDraft& owner, Detection& detection) {
    TestDraft& target = draft.tests[detection.variable];
    const std::string name = inQuotes(owner.test.name);
    if (owner.origin.node) {
      owner.detects.fail(name + " is a node of the network, which says how well it detects.",
                         "Remove its sensitivity and specificity, or give it another name.");
    }
    if (target.origin.detection || target.test.kind == TestKind::Setup) {
      owner.detects.fail(name + " cannot detect " + inQuotes(target.test.name) +
                             ", which is itself an imperfect test or a set-up step.",
                         "Give what it detects a row of its own, with a probability.");
    }
    if (target.hasFault) return;
    if (!isDetected[detection.variable] && !target.test.isHidden &&
        target.origin.cost == ValueSource::Default) {
      owner.detects.warn(name + " detects " + inQuotes(target.test.name) +
                             ", which has no cost and so can itself be tested, at a cost of 1.",
                         "If it cannot be tested, give it the cost hidden.");
    }
    isDetected[detection.variable] = true;
    detection.answer = answerDetected(target, owner.detectedAnswer, owner.detects);
    if (!network)
      network = std::make_shared<Network>(problem.network ? *problem.network : Network{});
    if (!target.test.reading) addNodeOf(target.test, *network, {}, target.test.chances);
    const NodeReading reading = target.test.reading.value_or(NodeReading{});
    const auto chancesIf = [&](AnswerId answer) {
      return answer == detection.answer
                 ? std::pair(1 - detection.sensitivity, detection.sensitivity)
                 : std::pair(detection.specificity, 1 - detection.specificity);
    };
    std::vector<double> table;
    for (const AnswerId answer : reading.answerOfState)
      table.insert(table.end(), {chancesIf(answer).first, chancesIf(answer).second});
    addNodeOf(owner.test, *network, {reading.node}, std::move(table));
    double positive = 0;
    for (AnswerId answer = 0; answer < target.test.chances.size(); ++answer)
      positive += target.test.chances[answer] * chancesIf(answer).second;
    positive = std::min(positive, 1.0);
    owner.test.chances = {1 - positive, positive};
    owner.origin.probability = ValueSource::Network;
  };
  for (TestDraft& owner : draft.tests) {
    std::optional<Detection>& detection = owner.origin.detection;
    if (detection) draft.attempt(owner, [&] { join(owner, *detection); });
  }
  if (network) problem.network = std::move(network);
}

}  // namespace costwise
