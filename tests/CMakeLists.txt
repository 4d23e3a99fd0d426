find_package(Catch2 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
if(NOT SCANLINE_EMBREE)
  list(FILTER sources EXCLUDE REGEX "ray_test|lessons_test")
endif()
if(NOT SCANLINE_ASSIMP)
  list(FILTER sources EXCLUDE REGEX assimp_test)
endif()

# The oracles do the heavy work, so only they are optimised.
add_library(scanline_test_support STATIC support/oracle.cpp support/support.cpp)
scanline_tool(scanline_test_support)
target_include_directories(scanline_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})

add_executable(scanline_tests ${sources})
scanline_tool(scanline_tests)
target_compile_options(scanline_tests PRIVATE -O0)
target_compile_definitions(scanline_tests PRIVATE HAS_EMBREE=$<BOOL:${SCANLINE_EMBREE}>)
target_precompile_headers(scanline_tests PRIVATE support/catch.h)
target_link_libraries(scanline_tests PRIVATE
  scanline_test_support scanline_viewer Catch2::Catch2WithMain ${scanline_libraries})

add_executable(client_1_0 released/1.0/client.cpp)
scanline_options(client_1_0)
target_link_libraries(client_1_0 PRIVATE scanline)
add_dependencies(scanline_tests client_1_0 core_frames)

# A test for each file, whose cases Catch2 tags with its name.
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME ${name} COMMAND scanline_tests --filenames-as-tags "[#${name}]")
endforeach()

# These drive the programs. One that lacks a tool is skipped, except in CI.
set(scripts minimal command_line batch nothing_lost released)
if(NOT SCANLINE_SANITIZE)
  list(APPEND scripts memory)
endif()
if(SCANLINE_EMBREE AND SCANLINE_ASSIMP AND SCANLINE_VIEWER AND NOT SCANLINE_SANITIZE)
  list(APPEND scripts page window docs)
endif()
foreach(name IN LISTS scripts)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end/${name}.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endforeach()
