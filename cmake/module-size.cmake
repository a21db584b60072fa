# Every visitor downloads the WebAssembly module, so only its inner loops are built for speed. What
# is in neither list gets -Os, which is a quarter smaller than -O3 and about a tenth slower.
set(built_for_speed
  "bdd/(bdd|mdd)\\."
  "engines/boolean/(cofactors|levels|prover|regrets|rough_bounds|state_store)\\."
  "engines/cases/(certificate|code_bound|prover|ranking|splitter|state_store)\\."
  "engines/cases/(priced_task|sweep_values|task)\\."
  "engines/general/(bounds|case_dependence|greedy_choice|network_dependence|odds|pivots|prover|states)\\."
  "engines/paper/(cache|clause_set|heuristics|opt_cost)\\."
  "engines/wide/(certificate_bound|estimates|flat_bdd|residual)\\."
  "io/dimacs/dimacs\\."
  "io/formula/(expression|formula_names|formula_tokens|spellings|typed_formula)\\."
  "io/text/(decode|text)\\."
  "probability/inference\\.")
set(built_smallest
  "(analysis|released|solve|ties)/"
  "engines/capped/capped_engine"
  "io/[^/]*$"
  "io/(bind|columns|network|rules|sheet)/"
  "io/dimacs/dimacs_"
  "io/formula/(comparisons|expression_errors|foreign_rules|functions|latex|other_readings|products)\\.")

# In Emscripten 3.1, -Os and -Oz alone turn inlining off, which makes code both larger and slower.
function(optimise target level)
  target_compile_options(${target} PRIVATE "$<$<CONFIG:Release>:${level};-sINLINING_LIMIT=0>")
endfunction()

# Moves the sources that match a pattern from `library_sources` to a library of their own.
function(build_apart name level)
  set(sources "")
  foreach(pattern IN LISTS ARGN)
    set(matching ${core_sources})
    list(FILTER matching INCLUDE REGEX "^core/${pattern}")
    if(NOT matching)
      message(FATAL_ERROR "${CMAKE_CURRENT_FUNCTION_LIST_FILE}: no source matches ${pattern}")
    endif()
    list(APPEND sources ${matching})
  endforeach()
  add_library(${name} OBJECT ${sources})
  target_include_directories(${name} PRIVATE core)
  set_target_properties(${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  optimise(${name} ${level})
  list(REMOVE_ITEM library_sources ${sources})
  set(library_sources ${library_sources} $<TARGET_OBJECTS:${name}> PARENT_SCOPE)
endfunction()

build_apart(fastest -O3 ${built_for_speed})
build_apart(smallest -Oz ${built_smallest})
