#pragma once

#include <string>
#include <vector>

#include "io/load.h"
#include "reading.h"
#include "values.h"

namespace costwise::bindings {

/// What `prepareInput` made, with the bytes that `InputBytes` points into.
class PreparedInput {
 public:
  explicit PreparedInput(const val& input) : input_(input), imported_(input["imported"]) {}

  InputBytes bytes() const {
    InputBytes input{
        formula_, costs_, network_, cases_, tableChoicesFrom(input_), input_["project"].isTrue()};
    readUncertaintyOptions(input_, input);
    if (!isPresent(imported_)) return input;
    for (const val& chance : emscripten::vecFromJSArray<val>(imported_["chances"])) {
      input.chances.push_back(
          {chance["name"].as<std::string>(), chance["probability"].as<double>()});
    }
    return input;
  }

  /// The user never saw the text that a fault tree was turned into, so its lines mean nothing.
  bool isConverted() const { return isPresent(imported_) && imported_["formula"].isTrue(); }

  Diagnostic placed(Diagnostic diagnostic) const {
    if (isConverted() && diagnostic.place.input == InputKind::Formula) diagnostic.place = {};
    return diagnostic;
  }

  /// Puts what unpacking and converting had to say before the readers' warnings.
  void addWarnings(LoadedProblem& loaded) const {
    std::vector<Diagnostic> warnings = warningsFrom(input_);
    if (isPresent(imported_)) {
      for (Diagnostic& warning : warningsFrom(imported_)) warnings.push_back(std::move(warning));
    }
    for (Diagnostic& warning : loaded.warnings) warnings.push_back(placed(std::move(warning)));
    loaded.warnings = std::move(warnings);
  }

 private:
  static bool isPresent(const val& value) { return !value.isUndefined() && !value.isNull(); }

  std::string file(const char* name) const {
    return isPresent(input_[name]) ? bytesFrom(input_[name]) : std::string();
  }

  val input_;
  val imported_;
  std::string formula_ = file("formula");
  std::string costs_ = file("costs");
  std::string network_ = file("network");
  std::string cases_ = file("cases");
};

}  // namespace costwise::bindings
