cmake_minimum_required(VERSION 3.22)
project(costwise VERSION 0.1.0 LANGUAGES CXX)

option(COSTWISE_TESTS "Build the Catch2 tests" OFF)
option(COSTWISE_SANITIZE "Build with ASan and UBSan" OFF)
set(COSTWISE_MINISAT_DIR "${PROJECT_SOURCE_DIR}/build/minisat" CACHE PATH
    "MiniSat 2.2 sources: the folder that holds minisat/core/Solver.cc")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Fused multiply-add rounds differently, which would break ties differently on some machines.
add_compile_options(-ffp-contract=off)
if(EMSCRIPTEN)
  add_compile_options(-msimd128 -fwasm-exceptions)
  add_link_options(-msimd128 -fwasm-exceptions)
endif()
if(COSTWISE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

add_library(minisat OBJECT "${COSTWISE_MINISAT_DIR}/minisat/core/Solver.cc")
target_include_directories(minisat SYSTEM PUBLIC "${COSTWISE_MINISAT_DIR}" cmake/minisat-shim)
target_compile_options(minisat PRIVATE -w)
target_compile_options(minisat PUBLIC $<$<CXX_COMPILER_ID:Clang>:-Wno-reserved-user-defined-literal>)

add_compile_options(-Wall -Wextra)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(costwise STATIC ${core_sources})
target_include_directories(costwise PUBLIC core)
target_link_libraries(costwise PRIVATE minisat)

if(EMSCRIPTEN)
  add_subdirectory(wasm)
endif()
if(COSTWISE_TESTS)
  enable_testing()
  add_subdirectory(tests/core)
endif()
