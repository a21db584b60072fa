#include "explorer/files.h"

#include <algorithm>

#include "explorer/doubts.h"
#include "explorer/text.h"

namespace costwise::explorer {
namespace {

std::string inQuotes(const std::string& name) {
  return '"' + name + '"';
}

std::string atomText(const Problem& problem, const Atom& atom) {
  const Test& test = problem.tests[atom.test];
  if (test.kind == TestKind::YesNo) return test.name;
  std::vector<std::string> answers;
  answers.reserve(atom.answers.size());
  for (const AnswerId answer : atom.answers) answers.push_back(inQuotes(test.answers[answer]));
  return "(" + test.name + " in {" + joined(answers, ", ") + "})";
}

/// A gate that is used twice becomes a named part, which is added to `parts`.
std::string formulaText(const Problem& problem, const Formula& formula,
                        std::vector<std::string>& parts) {
  const std::vector<Gate>& gates = formula.gates();
  const std::vector<bool> inUse = formula.gatesInUse();
  std::vector<int> uses(gates.size());
  for (std::size_t id = 0; id < gates.size(); ++id) {
    for (const Term operand : formula.operands(gates[id]))
      uses[operand.gate()] += inUse[id] ? 1 : 0;
  }
  std::vector<std::string> texts(gates.size(), "false");
  const auto textOf = [&](Term term) { return (term.negated() ? "!" : "") + texts[term.gate()]; };
  for (std::size_t id = 1; id < gates.size(); ++id) {
    if (!inUse[id]) continue;
    const Gate& gate = gates[id];
    std::vector<std::string> operands;
    for (const Term operand : formula.operands(gate)) operands.push_back(textOf(operand));
    if (gate.kind == GateKind::Variable) {
      texts[id] = atomText(problem, problem.atoms[gate.parameter]);
      continue;
    }
    const char* sign = gate.kind == GateKind::And  ? " & "
                       : gate.kind == GateKind::Or ? " | "
                                                   : " xor ";
    texts[id] = gate.kind == GateKind::AtLeast ? "atleast(" + std::to_string(gate.parameter) +
                                                     ", " + joined(operands, ", ") + ")"
                                               : "(" + joined(operands, sign) + ")";
    if (uses[id] < 2) continue;
    const std::string name = "part" + std::to_string(parts.size() + 1);
    parts.push_back(name + " = " + std::exchange(texts[id], name));
  }
  return textOf(formula.root());
}

std::string rulesText(const Problem& problem) {
  std::vector<std::string> lines;
  std::vector<std::string> parts;
  if (problem.hasGiven()) lines.push_back("given " + formulaText(problem, problem.given, parts));
  for (const DecisionRule& rule : problem.rules) {
    const std::string condition = formulaText(problem, rule.condition, parts);
    lines.push_back(problem.hasNamedOutcomes
                        ? "if " + condition + " then " + inQuotes(problem.outcomes[rule.outcome])
                        : condition);
  }
  if (problem.hasNamedOutcomes)
    lines.push_back("else " + inQuotes(problem.outcomes[problem.otherwise]));
  lines.insert(lines.end(), parts.begin(), parts.end());
  return joined(lines, "\n") + "\n";
}

/// By `--without`, which refuses a test that nothing uses. Other tests are hidden by their cost.
bool isLeftOut(const Problem& problem, const Test& test) {
  return test.isHidden && test.column && problem.isTable();
}

std::string costsText(const Problem& problem) {
  std::string text = "variable,cost,answer,probability,needs\n";
  for (const Test& test : problem.tests) {
    std::vector<std::string> needs;
    needs.reserve(test.needs.size());
    for (const TestId need : test.needs) needs.push_back(problem.tests[need].name);
    const std::string cost =
        test.isHidden && !isLeftOut(problem, test) ? "hidden" : digits(test.cost);
    const auto addRow = [&](const std::string& answer, const std::string& chance) {
      text += joined({test.name, cost, answer, chance, joined(needs, " & ")}, ",") + "\n";
    };
    const bool isSpelledOut = problem.isTable() && !problem.cases->isUncertain();
    if ((test.column || test.reading) && test.kind == TestKind::Choice && !isSpelledOut) {
      // Unless its answers are listed, such a test gets one more for values that no case has, or
      // lacks those that no uncertain cell names, or beside a plain formula counts as a yes/no
      // test.
      for (const std::string& answer : test.answers) addRow(answer, "");
    } else if (test.reading || test.column || test.kind == TestKind::Setup) {
      addRow("", "");
    } else if (test.kind == TestKind::YesNo) {
      addRow("", digits(test.chances[1]));
    } else {
      for (AnswerId answer = 0; answer < test.answers.size(); ++answer) {
        addRow(test.answers[answer], digits(test.chances[answer]));
      }
    }
  }
  return text;
}

std::string nodeText(const Network& network, const NetworkNode& node) {
  const std::size_t width = node.states.size();
  std::vector<std::string> parents;
  parents.reserve(node.parents.size());
  for (const std::uint32_t parent : node.parents) parents.push_back(network.nodes[parent].name);
  std::string text = "variable " + node.name + " { type discrete [ " + std::to_string(width) +
                     " ] { " + joined(node.states, ", ") + " }; }\nprobability ( " + node.name +
                     (parents.empty() ? "" : " | " + joined(parents, ", ")) + " ) { table";
  for (std::size_t state = 0; state < width; ++state) {
    for (std::size_t place = state; place < node.table.size(); place += width) {
      text += " " + digits(node.table[place]);
    }
  }
  return text + "; }\n";
}

/// A test may see its node in any way, so it gets a node of its own that follows from that one.
std::string networkText(const Problem& problem) {
  const Network& network = *problem.network;
  std::string text;
  for (const NetworkNode& node : network.nodes) text += nodeText(network, node);
  for (const Test& test : problem.tests) {
    if (!test.reading) continue;
    NetworkNode seen{test.name, test.answers, {test.reading->node}, {}};
    for (const AnswerId given : test.reading->answerOfState) {
      for (AnswerId answer = 0; answer < test.answers.size(); ++answer) {
        seen.table.push_back(answer == given ? 1 : 0);
      }
    }
    text += nodeText(network, seen);
  }
  return text;
}

/// Its likeliest answers are equally likely, or it has one, and all others share the rest.
std::string cellText(const Cases& cases, const Test& test, std::uint32_t row) {
  std::vector<double> chances(test.answers.size());
  for (AnswerId answer = 0; answer < chances.size(); ++answer)
    chances[answer] = cases.chanceOf(*test.column, row, answer);
  const double most = *std::max_element(chances.begin(), chances.end());
  std::vector<std::string> likeliest;
  for (AnswerId answer = 0; answer < chances.size(); ++answer) {
    if (chances[answer] == most) likeliest.push_back(test.answers[answer]);
  }
  const bool hasRest = likeliest.size() == 1 && most < 1;
  return joined(likeliest, " or ") + (hasRest ? " " + digits(100 * most) + "%" : "");
}

std::string casesText(const Problem& problem) {
  const Cases& cases = *problem.cases;
  std::vector<std::string> lines(cases.weights.size() + 1);
  for (const Test& test : problem.tests) {
    if (!test.column) continue;
    lines[0] += test.name + ",";
    for (std::size_t row = 0; row < cases.weights.size(); ++row) {
      lines[row + 1] += cellText(cases, test, row) + ",";
    }
  }
  lines[0] += problem.isTable() ? "outcome,weight" : "weight";
  for (std::size_t row = 0; row < cases.weights.size(); ++row) {
    if (problem.isTable()) lines[row + 1] += problem.outcomes[cases.outcomes[row]] + ",";
    lines[row + 1] += digits(cases.weights[row]);
  }
  return joined(lines, "\n") + "\n";
}

/// The files know only of the outcomes that a row or a rule has.
std::string pricesText(const Problem& problem) {
  std::vector<bool> isWritten(problem.outcomes.size(), !problem.hasNamedOutcomes);
  if (problem.isTable()) {
    for (const OutcomeId outcome : problem.cases->outcomes) isWritten[outcome] = true;
  } else {
    for (const DecisionRule& rule : problem.rules) isWritten[rule.outcome] = true;
    isWritten[problem.otherwise] = true;
  }
  std::vector<std::string> entries;
  for (OutcomeId truth = 0; truth < isWritten.size(); ++truth) {
    if (isWritten[truth])
      entries.push_back(problem.outcomes[truth] + "=" + digits(problem.mistakes->missing[truth]));
  }
  for (const auto [truth, named, price] : problem.mistakes->confusions) {
    if (isWritten[truth])
      entries.push_back(problem.outcomes[truth] + "->" + problem.outcomes[named] + "=" +
                        digits(price));
  }
  return joined(entries, ",");
}

std::string doubtsText(const InputBytes& input) {
  return (input.mistakeCost ? " --mistake-cost '" + *input.mistakeCost + "'" : "") +
         (input.maxMistakes ? " --max-mistakes " + *input.maxMistakes : "") +
         (input.maxCost ? " --max-cost " + digits(*input.maxCost) : "") +
         (input.minimizesWorst ? " --minimize worst" : "") +
         (input.without.empty() ? "" : " --without " + joined(input.without, ",")) +
         (input.uncertain ? " --uncertain" : "");
}

std::string flagsText(const Problem& problem) {
  std::vector<std::string> observed;
  for (const auto [id, answer] : problem.evidence) {
    const Test& test = problem.tests[id];
    observed.push_back(test.name + "=" +
                       (test.kind == TestKind::Setup ? "done" : test.answers[answer]));
  }
  return (observed.empty() ? "" : " --observed " + joined(observed, ",")) +
         (problem.confirmed ? " --confirm " + problem.outcomes[*problem.confirmed] : "") +
         doubtsText(inputOf(problem, {}));
}

}  // namespace

Files filesOf(const Problem& problem) {
  return {problem.isTable() ? "" : rulesText(problem), costsText(problem),
          problem.network ? networkText(problem) : "", problem.cases ? casesText(problem) : "",
          flagsText(problem)};
}

InputBytes inputOf(const Problem& problem, const Files& files) {
  InputBytes input{files.rules, files.costs, files.network, files.cases};
  if (const std::optional<double> share = shareOf(problem)) {
    input.maxMistakes = digits(*share);
  } else if (problem.mistakes) {
    input.mistakeCost = pricesText(problem);
  }
  input.maxCost = problem.maxCost;
  input.minimizesWorst = problem.minimizesWorst;
  for (const Test& test : problem.tests) {
    if (isLeftOut(problem, test)) input.without.push_back(test.name);
  }
  input.uncertain = problem.cases && problem.cases->isUncertain();
  return input;
}

}  // namespace costwise::explorer
