# The target scanline_python puts the whole package in the build's folder python/.
find_path(PYBIND11_INCLUDE_DIR pybind11/pybind11.h REQUIRED)
set(package ${PROJECT_BINARY_DIR}/python/scanline)

file(GLOB script_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/commands/script/*.cpp)
Python3_add_library(scanline_native MODULE WITH_SOABI ${script_sources}
  native/convert.cpp native/mesh.cpp native/module.cpp native/observer.cpp native/renderer.cpp native/scene.cpp
  native/state.cpp native/commands.cpp)
scanline_tool(scanline_native)
target_include_directories(scanline_native SYSTEM PRIVATE ${PYBIND11_INCLUDE_DIR})
target_compile_definitions(scanline_native PRIVATE SCANLINE_VERSION="${PROJECT_VERSION}")
# Each file would spend most of its time on pybind11's headers.
set_target_properties(scanline_native PROPERTIES UNITY_BUILD ON OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package}
  CXX_VISIBILITY_PRESET hidden)
# Another module in the process may hold its own copy of a library that this one has.
target_link_options(scanline_native PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

file(GLOB sources CONFIGURE_DEPENDS scanline/*.py scanline/*.pyi scanline/py.typed)
add_custom_command(OUTPUT ${package}/__init__.pyi DEPENDS scanline_native ${sources} make_stubs.py VERBATIM
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${sources} ${package}
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/make_stubs.py $<TARGET_FILE:scanline_native>)
add_custom_target(scanline_python DEPENDS ${package}/__init__.pyi)
