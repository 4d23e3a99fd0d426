find_package(CLI11 REQUIRED)

function(scanline_tool target)
  scanline_options(${target})
  target_compile_options(${target} PRIVATE ${scanline_quick_build})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tools)
  target_link_libraries(${target} PRIVATE scanline_study)
endfunction()

add_executable(scanline_cli
  cli/batch_names.cpp cli/commands.cpp cli/main.cpp cli/outputs.cpp cli/render.cpp cli/study_commands.cpp)
scanline_tool(scanline_cli)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT SCANLINE_SANITIZE)
  target_sources(scanline_cli PRIVATE cli/huge_pages.cpp)
endif()
set_target_properties(scanline_cli PROPERTIES OUTPUT_NAME scanline)
target_compile_definitions(scanline_cli PRIVATE SCANLINE_VERSION="${PROJECT_VERSION}")
target_link_libraries(scanline_cli PRIVATE CLI11::CLI11)
install(TARGETS scanline_cli)

# The viewer's logic, which knows no window and is tested without one.
add_library(scanline_viewer STATIC EXCLUDE_FROM_ALL
  viewer/edits.cpp viewer/navigation.cpp viewer/session.cpp viewer/stepper.cpp viewer/viewer.cpp viewer/worker.cpp)
scanline_tool(scanline_viewer)

if(SCANLINE_VIEWER)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(window REQUIRED IMPORTED_TARGET sdl2 imgui)
  add_executable(scanline-view
    viewer/controls.cpp viewer/interface.cpp viewer/main.cpp viewer/paint.cpp viewer/panels.cpp viewer/step_view.cpp
    viewer/viewport.cpp viewer/window.cpp)
  scanline_tool(scanline-view)
  target_link_libraries(scanline-view PRIVATE scanline_viewer PkgConfig::window)
  install(TARGETS scanline-view)
endif()

add_executable(minimal EXCLUDE_FROM_ALL minimal/main.cpp)
scanline_options(minimal)

add_executable(make_models EXCLUDE_FROM_ALL models/make_models.cpp)
scanline_tool(make_models)

add_executable(make_reference EXCLUDE_FROM_ALL docs/make_reference.cpp)
scanline_tool(make_reference)

if(SCANLINE_FUZZ)
  add_subdirectory(fuzz)
endif()

if(SCANLINE_PEER_BENCH)
  find_library(OSMESA_LIBRARY OSMesa REQUIRED)
  add_executable(peer_bench EXCLUDE_FROM_ALL bench/gl_objects.cpp bench/main.cpp bench/peer.cpp bench/shaders.cpp)
  scanline_tool(peer_bench)
  target_link_libraries(peer_bench PRIVATE ${OSMESA_LIBRARY})
endif()
