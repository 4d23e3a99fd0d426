# In place of Dependencies.cmake, where the system's built libraries cannot serve: for a browser, and for the downloads.

# Some libraries are headers alone. The system's folder of headers would hide the compiler's own, so each is linked into
# a folder by itself.
set(scanline_includes ${PROJECT_BINARY_DIR}/headers)
file(MAKE_DIRECTORY ${scanline_includes})
foreach(header glm/glm.hpp hwy/highway.h fast_float/fast_float.h toml++/toml.h nlohmann/json.hpp CLI/CLI.hpp
               stb_image.h stb_image_write.h stb_truetype.h tiny_obj_loader.h tiny_gltf.h tinyexr.h)
  string(REGEX REPLACE "/.*" "" entry ${header})
  string(MAKE_C_IDENTIFIER ${entry}_INCLUDE_DIR folder)
  find_path(${folder} ${header} PATHS /usr/include /usr/local/include /opt/homebrew/include PATH_SUFFIXES stb
    NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${${folder}}/${entry} ${scanline_includes}/${entry} SYMBOLIC)
endforeach()
foreach(package glm::glm nlohmann_json::nlohmann_json CLI11::CLI11)
  add_library(${package} INTERFACE IMPORTED)
endforeach()

set(SCANLINE_EMBREE OFF)  # It is larger than all the rest.
set(SCANLINE_ISAL OFF)
if(EMSCRIPTEN)
  foreach(part VIEWER ASSIMP OPENEXR)
    set(SCANLINE_${part} OFF)
  endforeach()
  add_compile_options(-msimd128 -fwasm-exceptions)
  add_link_options(-msimd128 -fwasm-exceptions)
endif()
set(scanline_definitions TINYEXR_USE_MINIZ=0)

set(scanline_implementations ${PROJECT_BINARY_DIR}/header_libraries.cpp)
file(CONFIGURE OUTPUT ${scanline_implementations} CONTENT [[
#define TINYOBJLOADER_IMPLEMENTATION
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_TRUETYPE_IMPLEMENTATION
#define TINYEXR_IMPLEMENTATION
#include <stb_image.h>
#include <stb_image_write.h>
#include <stb_truetype.h>
#include <tiny_obj_loader.h>
#include <zlib.h>
#include <tinyexr.h>
]])

# The others are compiled from their sources.
enable_language(C)
if(CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
endif()
set(sources ${PROJECT_BINARY_DIR}/sources)
function(scanline_fetch_sources)
  execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND ${PROJECT_SOURCE_DIR}/tools/cmake/sources.sh ${sources} ${ARGN})
endfunction()
scanline_fetch_sources(draco libdeflate libwebp libzip meshoptimizer pugixml utf8proc zlib)

function(scanline_compile_library name)
  cmake_parse_arguments(arg "" EXCLUDE "FILES;HEADERS" ${ARGN})
  list(TRANSFORM arg_FILES PREPEND ${sources}/${name}/)
  list(TRANSFORM arg_HEADERS PREPEND ${sources}/${name}/)
  file(GLOB files ${arg_FILES})
  if(arg_EXCLUDE)
    list(FILTER files EXCLUDE REGEX "(${arg_EXCLUDE})[^/]*$")
  endif()
  add_library(${name} STATIC ${files})
  target_include_directories(${name} SYSTEM PUBLIC ${arg_HEADERS})
  target_compile_options(${name} PRIVATE -w)
  set(scanline_libraries ${scanline_libraries} ${name} PARENT_SCOPE)
endfunction()

set(scanline_unity_build ${CMAKE_UNITY_BUILD})
set(CMAKE_UNITY_BUILD OFF)
scanline_compile_library(libdeflate FILES lib/*.c lib/x86/*.c EXCLUDE gzip HEADERS .)
scanline_compile_library(zlib FILES *.c EXCLUDE "/gz|infback" HEADERS .)
scanline_compile_library(pugixml FILES src/pugixml.cpp HEADERS src)
scanline_compile_library(utf8proc FILES utf8proc.c HEADERS .)
target_compile_definitions(utf8proc PUBLIC UTF8PROC_STATIC)
scanline_compile_library(meshoptimizer FILES src/*codec.cpp src/vertexfilter.cpp HEADERS src)
scanline_compile_library(libwebp FILES src/dec/*.c src/dsp/*.c src/utils/*.c
  EXCLUDE "enc|cost|ssim|mips|msa|neon|bit_writer" HEADERS . src)

# Only Draco's decoder. Its own build would write the header that lists its features.
scanline_compile_library(draco
  FILES src/draco/attributes/*.cc src/draco/compression/*.cc src/draco/compression/*/*.cc src/draco/core/*.cc
        src/draco/compression/point_cloud/algorithms/*.cc src/draco/mesh/*.cc src/draco/metadata/*.cc src/draco/point_cloud/*.cc
  EXCLUDE "test|encod|builder|cleanup|equivalent|stripifier|timer" HEADERS src)
set_target_properties(draco PROPERTIES UNITY_BUILD ON)
file(CONFIGURE OUTPUT ${sources}/draco/src/draco/draco_features.h CONTENT [[
#define DRACO_MESH_COMPRESSION_SUPPORTED
#define DRACO_NORMAL_ENCODING_SUPPORTED
#define DRACO_STANDARD_EDGEBREAKER_SUPPORTED
]])

# libzip has generated files, so it builds itself.
add_library(ZLIB::ZLIB INTERFACE IMPORTED)
target_link_libraries(ZLIB::ZLIB INTERFACE zlib)
set(ZLIB_LIBRARY zlib)
set(ZLIB_INCLUDE_DIR ${sources}/zlib)
foreach(option BUILD_SHARED_LIBS BUILD_TOOLS BUILD_REGRESS BUILD_EXAMPLES BUILD_DOC LIBZIP_DO_INSTALL ENABLE_COMMONCRYPTO
               ENABLE_GNUTLS ENABLE_MBEDTLS ENABLE_OPENSSL ENABLE_WINDOWS_CRYPTO ENABLE_BZIP2 ENABLE_LZMA ENABLE_ZSTD)
  set(${option} OFF CACHE BOOL "")
endforeach()
if(EMSCRIPTEN)
  include(${CMAKE_CURRENT_LIST_DIR}/LibzipAnswers.cmake)
endif()
set(CMAKE_POLICY_DEFAULT_CMP0063 NEW)
add_subdirectory(${sources}/libzip libzip EXCLUDE_FROM_ALL)
list(APPEND scanline_libraries zip)
list(APPEND scanline_includes ${sources}/libzip/lib)
if(NOT EMSCRIPTEN)
  include(${CMAKE_CURRENT_LIST_DIR}/DesktopSources.cmake)
endif()
set(CMAKE_UNITY_BUILD ${scanline_unity_build})
