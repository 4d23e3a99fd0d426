find_package(CLI11 REQUIRED)

function(scanline_tool target)
  scanline_options(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tools)
  target_link_libraries(${target} PRIVATE scanline)
endfunction()

add_executable(scanline_cli cli/commands.cpp cli/main.cpp cli/outputs.cpp cli/render.cpp)
scanline_tool(scanline_cli)
set_target_properties(scanline_cli PROPERTIES OUTPUT_NAME scanline)
target_compile_definitions(scanline_cli PRIVATE SCANLINE_VERSION="${PROJECT_VERSION}")
target_compile_options(scanline_cli PRIVATE $<$<CONFIG:Release>:-O1>)  # Builds faster, and nothing in it is hot.
target_link_libraries(scanline_cli PRIVATE CLI11::CLI11)

add_executable(make_models EXCLUDE_FROM_ALL models/make_models.cpp)
scanline_tool(make_models)

if(SCANLINE_PEER_BENCH)
  find_library(OSMESA_LIBRARY OSMesa REQUIRED)
  add_executable(peer_bench EXCLUDE_FROM_ALL bench/main.cpp bench/peer.cpp bench/shaders.cpp)
  scanline_tool(peer_bench)
  target_link_libraries(peer_bench PRIVATE ${OSMESA_LIBRARY})
endif()
