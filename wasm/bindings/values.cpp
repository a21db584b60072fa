#include "values.h"

#include <emscripten/bind.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "io/network/network_binding.h"
#include "io/rules/interval.h"
#include "io/text/text.h"

namespace costwise::bindings {
namespace {

template <typename Number>
val viewOf(const Number* numbers, std::size_t count) {
  return val(emscripten::typed_memory_view(count, numbers));
}

/// One bulk copy. The view is made after the allocation, which may move the module's memory.
template <typename Container>
Container copyOf(const val& typedArray) {
  Container copy(typedArray["length"].as<std::size_t>(), 0);
  viewOf(copy.data(), copy.size()).template call<void>("set", typedArray);
  return copy;
}

const char* nameOf(InputKind input) {
  if (input == InputKind::Formula) return "formula";
  if (input == InputKind::Cases) return "cases";
  return input == InputKind::Costs ? "costs" : "network";
}

}  // namespace

val record(std::initializer_list<std::pair<const char*, val>> fields) {
  val object = val::object();
  for (const auto& [name, value] : fields) object.set(name, value);
  return object;
}

val toValue(std::span<const double> numbers) {
  return viewOf(numbers.data(), numbers.size()).call<val>("slice");
}

val toValue(std::span<const std::uint32_t> numbers) {
  return viewOf(numbers.data(), numbers.size()).call<val>("slice");
}

val toValue(const Diagnostic& diagnostic) {
  val value = val::object();
  value.set("input", nameOf(diagnostic.place.input));
  value.set("line", diagnostic.place.line);
  value.set("column", diagnostic.place.column);
  value.set("length", diagnostic.place.length);
  value.set("cause", diagnostic.cause);
  value.set("remedy", diagnostic.remedy);
  if (diagnostic.option.empty()) return value;
  const std::string& text = diagnostic.value;
  const val setting = text.empty() ? val(true) : allDigits(text) ? val(std::stoi(text)) : val(text);
  value.set("offer", record({{"option", val(diagnostic.option)}, {"value", setting}}));
  return value;
}

val toValue(std::span<const Counter> counters) {
  val value = val::object();
  for (const Counter& counter : counters) value.set(counter.name, counter.value);
  return value;
}

val toValue(const Bounds& bounds) {
  val value = val::object();
  value.set("lowerBound", bounds.lower);
  value.set("upperBound", std::isfinite(bounds.upper) ? val(bounds.upper) : val::null());
  return value;
}

val textsValue(std::span<const std::string> texts) {
  return arrayOf(texts, [](const std::string& text) { return val(text); });
}

val numbersValue(std::span<const double> numbers) {
  return val::global("Array").call<val>("from", toValue(numbers));
}

val answerValue(const Test& test, AnswerId answer) {
  return test.kind == TestKind::YesNo ? val(answer == 1) : val(test.answers[answer]);
}

val toValue(Answered answered, const Problem& problem) {
  const Test& test = problem.tests[answered.test];
  return record({{"variable", val(test.name)}, {"value", answerValue(test, answered.answer)}});
}

val namedAnswerValue(const std::string& name, double chance) {
  val answer = record({{"name", val(name)}, {"probability", val(chance)}});
  if (const std::optional<Interval> interval = readInterval(name)) {
    const auto end = [](Cut cut) { return std::isinf(cut.value) ? val::null() : val(cut.value); };
    answer.set("interval", record({{"low", end(interval->low)},
                                   {"high", end(interval->high)},
                                   {"includesLow", val(!interval->low.isAfter)},
                                   {"includesHigh", val(interval->high.isAfter)}}));
  }
  return answer;
}

val testValue(const Problem& problem, const Test& test, std::span<const double> chances,
              const std::vector<bool>& possible) {
  val value = record({{"name", val(test.name)}, {"cost", val(test.cost)}});
  if (test.kind == TestKind::YesNo) value.set("probability", chances[1]);
  if (test.kind == TestKind::Choice) {
    val answers = val::array();
    for (AnswerId answer = 0; answer < chances.size(); ++answer) {
      if (!possible.empty() && !possible[answer]) continue;
      answers.call<void>("push", namedAnswerValue(test.answers[answer], chances[answer]));
    }
    value.set("probability", val::null());
    value.set("answers", answers);
  }
  if (test.kind == TestKind::YesNo && test.reading) {
    const NetworkNode& node = problem.network->nodes[test.reading->node];
    const std::vector<AnswerId>& answers = test.reading->answerOfState;
    const std::uint32_t state = std::find(answers.begin(), answers.end(), 1) - answers.begin();
    if (state < answers.size() && state != stateThatReadsAsTrue(node))
      value.set("state", node.states[state]);
  }
  if (test.isHidden) value.set("hidden", true);
  if (!test.needs.empty()) {
    value.set("needs", arrayOf(test.needs, [&](TestId need) { return problem.tests[need].name; }));
  }
  return value;
}

TestId testNamed(const std::string& name, const Problem& problem) {
  for (TestId id = 0; id < problem.tests.size(); ++id) {
    if (problem.tests[id].name == name) return id;
  }
  throw std::invalid_argument("There is no variable named \"" + name + "\".");
}

AnswerId answerNamed(const std::string& name, const Test& test) {
  const auto found = std::find(test.answers.begin(), test.answers.end(), name);
  if (found != test.answers.end()) return found - test.answers.begin();
  throw std::invalid_argument("\"" + name + "\" is no answer of \"" + test.name + "\".");
}

std::vector<std::uint32_t> numbersFrom(const val& numbers) {
  return copyOf<std::vector<std::uint32_t>>(numbers);
}

std::string bytesFrom(const val& bytes) {
  return copyOf<std::string>(bytes);
}

}  // namespace costwise::bindings
