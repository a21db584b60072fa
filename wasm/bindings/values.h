#pragma once

#include <emscripten/val.h>

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "model/diagram.h"
#include "model/error.h"
#include "model/instance.h"
#include "model/search.h"

// Conversions between the model and plain JavaScript values.
namespace costwise::bindings {

using emscripten::val;

template <typename Items, typename Convert>
val arrayOf(const Items& items, Convert convert) {
  val array = val::array();
  std::uint32_t index = 0;
  for (const auto& item : items) array.set(index++, convert(item));
  return array;
}

/// An object literal.
val record(std::initializer_list<std::pair<const char*, val>> fields);

/// Typed arrays that own a copy of the numbers.
val toValue(std::span<const double> numbers);
val toValue(std::span<const std::uint32_t> numbers);

/// `{ input, line, column, length, cause, remedy }`
val toValue(const Diagnostic& diagnostic);

/// An object with one property a counter.
val toValue(std::span<const Counter> counters);

/// `{ lowerBound, upperBound }`, with null for an infinite upper bound.
val toValue(const Bounds& bounds);

/// For `unpackDiagram`.
val toValue(const Diagram& diagram, const Instance& instance);

/// Reads what `packDiagram` made, and checks that it is well formed.
Diagram diagramFrom(const val& packed, const Instance& instance);

/// Throws `std::invalid_argument` if no variable has this name.
VariableId variableNamed(const std::string& name, const Instance& instance);

/// Reads `[{ variable: name, value }]`.
std::vector<Observation> observationsFrom(const val& list, const Instance& instance);

/// The contents of a Uint8Array.
std::string bytesFrom(const val& bytes);

}  // namespace costwise::bindings
