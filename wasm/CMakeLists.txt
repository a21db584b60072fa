file(GLOB binding_sources CONFIGURE_DEPENDS bindings/*.cpp)
add_executable(costwise_wasm ${binding_sources})
target_link_libraries(costwise_wasm PRIVATE costwise)
optimise(costwise_wasm -Oz)
# One build serves browsers and Node, because the library instantiates the module itself.
target_link_options(costwise_wasm PRIVATE
  --bind -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sTOTAL_STACK=5MB
  -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile)
# Engines optimise a hot function whole, so one that has swallowed its cold callees is fast too late.
target_link_options(costwise_wasm PRIVATE
  $<$<CONFIG:Release>:-sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=10>)
set_target_properties(costwise_wasm PROPERTIES
  OUTPUT_NAME costwise
  RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/generated")
