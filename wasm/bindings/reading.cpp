#include "reading.h"

#include <emscripten/bind.h>

#include "io/text/number.h"

namespace costwise::bindings {
namespace {

bool isGiven(const val& value) {
  return !value.isUndefined() && !value.isNull();
}

ColumnChoice columnFrom(const val& choice) {
  if (!isGiven(choice)) return std::nullopt;
  if (choice.isNumber()) return choice.as<std::uint32_t>();
  return choice.as<std::string>();
}

Sheets sheetsFrom(const val& input, const char* table) {
  if (!isGiven(input["sheets"]) || !isGiven(input["sheets"][table])) return {};
  const val sheets = input["sheets"][table];
  return {sheets["chosen"].as<std::string>(),
          emscripten::vecFromJSArray<std::string>(sheets["all"])};
}

val textsOf(const std::vector<std::string>& texts) {
  return arrayOf(texts, [](const std::string& text) { return val(text); });
}

InputKind inputKindFrom(const std::string& name) {
  if (name == "costs") return InputKind::Costs;
  if (name == "cases") return InputKind::Cases;
  return name == "network" ? InputKind::Network : InputKind::Formula;
}

val tableReadingValue(const TableReading& reading) {
  val roles = val::object();
  for (const TableReading::Role& role : reading.roles) roles.set(role.name, role.column);
  return record({{"sheet", reading.sheets.all.empty() ? val::null() : val(reading.sheets.chosen)},
                 {"sheets", textsOf(reading.sheets.all)},
                 {"columns", textsOf(reading.columns)},
                 {"roles", roles},
                 {"headerLine", reading.headerLine == 0 ? val::null() : val(reading.headerLine)}});
}

}  // namespace

TableChoices tableChoicesFrom(const val& input) {
  return {columnFrom(input["variableColumn"]),
          columnFrom(input["costColumn"]),
          columnFrom(input["probabilityColumn"]),
          columnFrom(input["stateColumn"]),
          columnFrom(input["outcome"]),
          columnFrom(input["weight"]),
          sheetsFrom(input, "costs"),
          sheetsFrom(input, "cases"),
          isGiven(input["header"]) ? std::optional(input["header"].as<std::string>() == "yes")
                                   : std::nullopt,
          input["exactValues"].isTrue()};
}

void readUncertaintyOptions(const val& given, InputBytes& input) {
  const auto textOf = [&](const char* name) -> std::optional<std::string> {
    if (!isGiven(given[name])) return std::nullopt;
    return val::global("String")(given[name]).as<std::string>();
  };
  input.mistakeCost = textOf("mistakeCost");
  input.maxMistakes = textOf("maxMistakes");
  if (isGiven(given["maxCost"])) input.maxCost = given["maxCost"].as<double>();
  input.minimizesWorst = textOf("minimize") == "worst";
  if (const val without = given["without"]; isGiven(without)) {
    input.without = without.isString() ? std::vector{without.as<std::string>()}
                                       : emscripten::vecFromJSArray<std::string>(without);
  }
  input.uncertain = given["uncertain"].isTrue();
  input.cutsAll = isGiven(given["cut"]);
}

val uncertaintyOptionsOf(const LoadedProblem& loaded) {
  const Problem& problem = loaded.problem;
  val options = val::object();
  if (const std::optional<std::string>& text = loaded.mistakeCost) {
    const std::optional<double> price = parseDecimal(*text);
    options.set("mistakeCost", price ? val(*price) : val(*text));
  }
  if (problem.mistakes && problem.mistakes->mostChance)
    options.set("maxMistakes", *problem.mistakes->mostChance);
  if (problem.maxCost) options.set("maxCost", *problem.maxCost);
  if (problem.minimizesWorst) options.set("minimize", "worst");
  if (!loaded.without.empty()) options.set("without", textsOf(loaded.without));
  if (loaded.uncertain) options.set("uncertain", true);
  if (loaded.cutsAll) options.set("cut", "auto");
  return options;
}

void addDetection(val& variable, const Problem& problem, const VariableOrigin& origin) {
  if (!origin.detection) return;
  const auto [id, answer, sensitivity, specificity] = *origin.detection;
  variable.set("detects", toValue(Answered{id, answer}, problem));
  variable.set("sensitivity", sensitivity);
  variable.set("specificity", specificity);
}

std::vector<Diagnostic> warningsFrom(const val& input) {
  std::vector<Diagnostic> warnings;
  if (!isGiven(input["warnings"])) return warnings;
  for (const val& warning : emscripten::vecFromJSArray<val>(input["warnings"])) {
    const Place place{inputKindFrom(warning["input"].as<std::string>()),
                      warning["line"].as<std::uint32_t>(), warning["column"].as<std::uint32_t>(),
                      warning["length"].as<std::uint32_t>()};
    warnings.push_back(
        {place, warning["cause"].as<std::string>(), warning["remedy"].as<std::string>()});
  }
  return warnings;
}

val readingOf(const LoadedProblem& loaded) {
  val reading = val::object();
  if (loaded.costsReading) reading.set("costs", tableReadingValue(*loaded.costsReading));
  if (loaded.casesReading) reading.set("cases", tableReadingValue(*loaded.casesReading));
  return reading;
}

val previewOf(const TableReading& reading) {
  return record(
      {{"rowCount", val(reading.rowCount)}, {"rows", arrayOf(reading.firstRows, textsOf)}});
}

}  // namespace costwise::bindings
