# The target scanline_python puts the whole package in the build's folder python/.
set(package ${PROJECT_BINARY_DIR}/python/scanline)

file(GLOB script_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/commands/script/*.cpp)
file(GLOB native_sources CONFIGURE_DEPENDS native/*.cpp)
Python3_add_library(scanline_native MODULE ${script_sources} ${native_sources})
scanline_tool(scanline_native)
target_compile_definitions(scanline_native PRIVATE Py_LIMITED_API=0x030A0000 SCANLINE_VERSION="${PROJECT_VERSION}")
set_target_properties(scanline_native PROPERTIES UNITY_BUILD ON OUTPUT_NAME _native$<$<NOT:$<PLATFORM_ID:Windows>>:.abi3>
  LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)
# Another module in the process may hold its own copy of a library that this one has.
target_link_options(scanline_native PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

file(GLOB sources CONFIGURE_DEPENDS scanline/*.py scanline/*.pyi scanline/py.typed)
add_custom_command(OUTPUT ${package}/__init__.pyi DEPENDS scanline_native ${sources} make_stubs.py VERBATIM
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${sources} ${package}
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/make_stubs.py $<TARGET_FILE:scanline_native>)
add_custom_target(scanline_python DEPENDS ${package}/__init__.pyi)
