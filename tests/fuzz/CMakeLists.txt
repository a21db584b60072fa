# A project of its own, built by scripts/fuzz: the readers need none of the engines.
cmake_minimum_required(VERSION 3.22)
project(costwise_fuzz LANGUAGES CXX)

set(root "${PROJECT_SOURCE_DIR}/../..")
set(MINISAT_COPY "${PROJECT_BINARY_DIR}/minisat-mended")
include("${root}/cmake/minisat.cmake")

set(CMAKE_CXX_STANDARD 20)
set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -DCOSTWISE_CHECKED
                    -fsanitize=fuzzer-no-link ${sanitizers})
add_link_options(-fsanitize=fuzzer ${sanitizers})
include_directories("${root}/core")
include_directories(SYSTEM "${MINISAT_COPY}" "${root}/cmake/minisat-shim")

set(minisat "${MINISAT_COPY}/minisat/core/Solver.cc")
add_library(readers STATIC "${minisat}")
set_target_properties(readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties("${minisat}" PROPERTIES COMPILE_OPTIONS -w)
foreach(part model probability sat bdd ties io)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${root}/core/${part}/*.cpp")
  target_sources(readers PRIVATE ${sources})
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endforeach()

foreach(reader typed dimacs sheet table bif rules cases)
  add_executable(fuzz_${reader} ${reader}.cpp)
  target_link_libraries(fuzz_${reader} PRIVATE readers)
endforeach()
