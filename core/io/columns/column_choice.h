#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "io/source.h"
#include "io/table/choices.h"

namespace costwise {

constexpr std::size_t kNoColumn = static_cast<std::size_t>(-1);

std::string choiceAsText(const ColumnChoice& choice);
bool choosesNone(const ColumnChoice& choice);

/// The column that `choice` names, or `kNoColumn`. There is a heading for each column.
std::size_t findChosenColumn(const ColumnChoice& choice, std::span<const std::string> headings);

/// The same, but throws unless `choice` is missing, says "none", or names exactly one column.
std::size_t checkedChoice(const Source& source, const ColumnChoice& choice,
                          std::span<const std::string> headings, std::string_view role);

}  // namespace costwise
