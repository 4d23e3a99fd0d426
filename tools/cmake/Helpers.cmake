# The options that every target of the project is compiled with.
function(scanline_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
  target_include_directories(${target} SYSTEM PRIVATE ${scanline_includes})
  # Multiplies and adds are fused only where the source says so: coverage and depth must not depend on the compiler.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
    -Wall -Wextra -Wpedantic -Wno-missing-field-initializers -Wno-psabi
    $<$<NOT:$<BOOL:$<TARGET_PROPERTY:UNITY_BUILD>>>:-Wshadow>  # In a unity build, one file's names would shadow another's.
    $<$<BOOL:${SCANLINE_WERROR}>:-Werror>)
  # Parsing these again for each file would be half of the build.
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <filesystem> <functional> <map> <memory>
    <optional> <set> <span> <sstream> <variant> <vector> <glm/glm.hpp>)
  if(SCANLINE_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${SCANLINE_SANITIZE} -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=${SCANLINE_SANITIZE})
  endif()
endfunction()

# For many small files that include the same large headers. With CMAKE_UNITY_BUILD=OFF each is checked on its own.
function(scanline_build_together target)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
  endif()
endfunction()

# For code with no hot loop: it builds much sooner.
set(scanline_quick_build $<$<CONFIG:Release>:-O1>)

# Builds files into a target. `function` in namespace scanline gives their names and contents.
function(scanline_embed target function)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  add_custom_command(OUTPUT ${source} DEPENDS ${ARGN} ${PROJECT_SOURCE_DIR}/tools/cmake/Embed.cmake VERBATIM
    COMMAND ${CMAKE_COMMAND} -DFUNCTION=${function} "-DFILES=${ARGN}" -DOUTPUT=${source}
            -P ${PROJECT_SOURCE_DIR}/tools/cmake/Embed.cmake)
  target_sources(${target} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
