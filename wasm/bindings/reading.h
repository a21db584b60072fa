#pragma once

#include <vector>

#include "io/load.h"
#include "io/table/choices.h"
#include "values.h"

// How tables are read, to and from JavaScript. `input` is what `prepareInput` makes.
namespace costwise::bindings {

TableChoices tableChoicesFrom(const val& input);

/// What unpacking and converting the files had to say. It comes before the readers' warnings.
std::vector<Diagnostic> warningsFrom(const val& input);

/// `{ costs, cases }`, each `{ sheet, sheets, columns, roles, headerLine }` if it is there.
val readingOf(const LoadedProblem& loaded);

/// `{ rowCount, rows }`
val previewOf(const TableReading& reading);

/// The options of docs/uncertainty.md, from the library and back. Only those in use are given back.
void readUncertaintyOptions(const val& given, InputBytes& input);
val uncertaintyOptionsOf(const LoadedProblem& loaded);

/// Says of an imperfect test what it detects, and how well.
void addDetection(val& variable, const Problem& problem, const VariableOrigin& origin);

}  // namespace costwise::bindings
