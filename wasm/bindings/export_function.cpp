#include "export_function.h"

#include <new>
#include <stdexcept>
#include <string>

#include "model/error.h"
#include "values.h"

namespace costwise::bindings {
namespace {

val errorValue(const char* name, const std::string& message) {
  val error = val::object();
  error.set("name", name);
  error.set("message", message);
  return error;
}

}  // namespace

val currentErrorValue() {
  try {
    throw;
  } catch (const InputError& inputError) {
    val error = errorValue("InputError", inputError.what());
    error.set("diagnostic", toValue(inputError.diagnostic()));
    return error;
  } catch (const std::invalid_argument& error) {
    return errorValue("UsageError", error.what());
  } catch (const std::length_error& error) {
    return errorValue("LimitError", error.what());
  } catch (const std::bad_alloc&) {
    return errorValue("LimitError", "There is not enough memory for this.");
  } catch (const std::exception& error) {
    return errorValue("Error", error.what());
  } catch (...) {
    return errorValue("Error", "The solver failed for an unknown reason.");
  }
}

}  // namespace costwise::bindings
