if(WIN32)
  enable_language(RC)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/utf8.rc CONTENT [[1 24 "@PROJECT_SOURCE_DIR@/tools/cmake/utf8.manifest"]] @ONLY)
endif()

function(scanline_tool target)
  scanline_options(${target})
  target_compile_options(${target} PRIVATE ${scanline_quick_build})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tools)
  target_link_libraries(${target} PRIVATE scanline_study)
  get_target_property(type ${target} TYPE)
  if(WIN32 AND type STREQUAL EXECUTABLE)
    target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/utf8.rc)
    target_link_options(${target} PRIVATE LINKER:--stack,8388608)  # As on Linux.
  endif()
endfunction()

add_executable(scanline_cli cli/command_line.cpp cli/main.cpp cli/terminal.cpp)
scanline_tool(scanline_cli)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT SCANLINE_SANITIZE)
  target_sources(scanline_cli PRIVATE cli/huge_pages.cpp)
  set_source_files_properties(cli/huge_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
set_target_properties(scanline_cli PROPERTIES OUTPUT_NAME scanline)
target_compile_definitions(scanline_cli PRIVATE SCANLINE_VERSION="${PROJECT_VERSION}")
target_link_libraries(scanline_cli PRIVATE CLI11::CLI11)
install(TARGETS scanline_cli)

# The viewer's logic, which knows no window and is tested without one.
file(GLOB viewer_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/commands/view/*.cpp)
add_library(scanline_viewer STATIC EXCLUDE_FROM_ALL ${viewer_sources})
scanline_build_together(scanline_viewer)
scanline_tool(scanline_viewer)

if(SCANLINE_VIEWER)
  add_executable(scanline-view
    viewer/controls.cpp viewer/explanation_panel.cpp viewer/interface.cpp viewer/main.cpp viewer/paint.cpp
    viewer/panels.cpp viewer/step_view.cpp viewer/viewport.cpp viewer/window.cpp)
  scanline_tool(scanline-view)
  scanline_build_together(scanline-view)
  target_link_libraries(scanline-view PRIVATE scanline_viewer ${scanline_window})
  install(TARGETS scanline-view)
endif()

add_executable(minimal EXCLUDE_FROM_ALL minimal/main.cpp)
scanline_options(minimal)

add_executable(minimal_shadows EXCLUDE_FROM_ALL minimal/shadows.cpp)
scanline_options(minimal_shadows)

add_executable(exercises EXCLUDE_FROM_ALL handout/exercises.cpp)
scanline_options(exercises)
target_include_directories(exercises PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})

add_executable(make_models EXCLUDE_FROM_ALL models/make_models.cpp)
scanline_tool(make_models)

add_executable(make_reference EXCLUDE_FROM_ALL docs/make_reference.cpp)
scanline_tool(make_reference)

add_subdirectory(web EXCLUDE_FROM_ALL)

if(SCANLINE_PYTHON)
  add_subdirectory(python EXCLUDE_FROM_ALL)
endif()

if(SCANLINE_FUZZ)
  add_subdirectory(fuzz)
endif()

if(SCANLINE_PEER_BENCH)
  find_library(OSMESA_LIBRARY OSMesa REQUIRED)
  add_executable(peer_bench EXCLUDE_FROM_ALL bench/agreement.cpp bench/gl_objects.cpp bench/interior.cpp bench/main.cpp
    bench/peer.cpp bench/shaders.cpp)
  scanline_tool(peer_bench)
  target_link_libraries(peer_bench PRIVATE ${OSMESA_LIBRARY})
  add_executable(plain_points EXCLUDE_FROM_ALL bench/plain_points.cpp)
endif()
