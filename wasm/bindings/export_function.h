#pragma once

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <type_traits>
#include <utility>

namespace costwise::bindings {

using emscripten::val;

/// The exception being handled, as plain data. JavaScript gets an InputError for an `InputError`,
/// a UsageError for `std::invalid_argument`, and a LimitError for `std::length_error` or
/// `std::bad_alloc`.
val currentErrorValue();

template <auto Function>
struct Guarded;

/// An exception that unwinds into JavaScript skips the clean-up of the call, so none may.
template <typename Return, typename... Arguments, Return (*Function)(Arguments...)>
struct Guarded<Function> {
  static val call(Arguments... arguments) {
    val reply = val::object();
    try {
      if constexpr (std::is_void_v<Return>) {
        Function(std::forward<Arguments>(arguments)...);
      } else {
        reply.set("value", val(Function(std::forward<Arguments>(arguments)...)));
      }
    } catch (...) {
      reply.set("error", currentErrorValue());
    }
    return reply;
  }
};

/// Offers a function to `core.call(name, ...)`. It may return `std::unique_ptr<T>` for a T that
/// `exportHandle` declared; call that one with `core.open`, and take the handle back as `T&`.
template <auto Function>
void exportFunction(const char* name) {
  emscripten::function(name, &Guarded<Function>::call);
}

template <typename T>
void exportHandle(const char* name) {
  emscripten::class_<T>{name};
}

}  // namespace costwise::bindings
