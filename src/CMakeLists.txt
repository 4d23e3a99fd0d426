# docs/architecture.md says what each folder does, and which others it may use.
function(sources_in variable)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB found CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${patterns})
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# The fast engine's inner stages, once for each instruction set. See simd/target.h.
set(kernels band batch data layers points records shade stencil texels visibility)
list(TRANSFORM kernels REPLACE ".+" "engines/fast/\\0.cpp")
include(${PROJECT_SOURCE_DIR}/tools/cmake/Kernels.cmake)
scanline_kernels(kernel_objects engines/fast/kernels.cpp ${kernels})

# From a Scene to a Frame, with no files, fonts or thread library.
sources_in(core simd core mesh scene texture shading world shadows raster
  engines/textbook engines/fast engines/hidden_line renderer)
list(REMOVE_ITEM core ${kernels} core/serial.cpp)
add_library(scanline_core_objects OBJECT ${core})
scanline_options(scanline_core_objects)
target_link_libraries(scanline_core_objects PRIVATE glm::glm)

function(scanline_library name)
  add_library(${name} STATIC $<TARGET_OBJECTS:scanline_core_objects> ${kernel_objects} ${ARGN})
  scanline_options(${name})
  target_include_directories(${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${name} PUBLIC glm::glm PRIVATE ${scanline_core_libraries})
endfunction()

# That alone, on one thread. It has all of the public API but scanline/io.h.
scanline_library(scanline_core core/serial.cpp engines/ray/without_embree.cpp)
add_library(scanline::core ALIAS scanline_core)
if(SCANLINE_CORE_ONLY)
  return()
endif()
set_target_properties(scanline_core PROPERTIES EXCLUDE_FROM_ALL ON)

# The whole library.
sources_in(rest engines/ray formats system io)
if(SCANLINE_EMBREE)
  list(REMOVE_ITEM rest engines/ray/without_embree.cpp)
  set_source_files_properties(engines/ray/hits.cpp PROPERTIES COMPILE_DEFINITIONS SCANLINE_EMBREE_VERSION=${embree_version})
else()
  list(FILTER rest EXCLUDE REGEX "^engines/ray/")
  list(APPEND rest engines/ray/without_embree.cpp)
endif()
if(SCANLINE_ASSIMP)
  list(REMOVE_ITEM rest io/without_assimp.cpp)
else()
  list(FILTER rest EXCLUDE REGEX "^io/assimp_")
endif()
if(WIN32)
  list(FILTER rest EXCLUDE REGEX "^system/posix")
endif()
scanline_library(scanline ${rest})
add_library(scanline::scanline ALIAS scanline)
target_compile_definitions(scanline PRIVATE TINYOBJLOADER_USE_DOUBLE)
target_link_libraries(scanline PRIVATE TBB::tbb nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus ${scanline_libraries})

# What the program and the viewer add to the library. It is not installed.
if(SCANLINE_TOOLS)
  sources_in(study figures study)
  add_library(scanline_study STATIC ${study})
  scanline_options(scanline_study)
  target_compile_options(scanline_study PRIVATE ${scanline_quick_build})
  target_link_libraries(scanline_study PUBLIC scanline nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)
  file(GLOB lessons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/lessons/*.toml)
  file(GLOB models CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/*.obj ${PROJECT_SOURCE_DIR}/models/*.toml)
  scanline_embed(scanline_study font_files ${SCANLINE_FONT})
  scanline_embed(scanline_study lesson_files ${lessons})
  scanline_embed(scanline_study model_files ${models})
  scanline_embed(scanline_study page_files ${CMAKE_CURRENT_SOURCE_DIR}/study/steps.html ${CMAKE_CURRENT_SOURCE_DIR}/study/steps.js)
endif()
