# For Emscripten, in place of Dependencies.cmake. The system's built libraries cannot serve a browser.

# Some libraries are headers alone. The system's folder of headers would hide Emscripten's own, so each is linked into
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

foreach(part VIEWER EMBREE ASSIMP OPENEXR ISAL)
  set(SCANLINE_${part} OFF)
endforeach()
add_compile_options(-msimd128 -fwasm-exceptions)
add_link_options(-msimd128 -fwasm-exceptions)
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
set(sources ${PROJECT_BINARY_DIR}/sources)
execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND ${PROJECT_SOURCE_DIR}/tools/cmake/sources.sh ${sources}
  draco libdeflate libwebp libzip meshoptimizer pugixml utf8proc zlib)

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
scanline_compile_library(libdeflate FILES lib/*.c EXCLUDE gzip HEADERS .)
scanline_compile_library(zlib FILES *.c EXCLUDE "/gz|infback" HEADERS .)
scanline_compile_library(pugixml FILES src/pugixml.cpp HEADERS src)
scanline_compile_library(utf8proc FILES utf8proc.c HEADERS .)
scanline_compile_library(meshoptimizer FILES src/*codec.cpp src/vertexfilter.cpp HEADERS src)
scanline_compile_library(libwebp FILES src/dec/*.c src/dsp/*.c src/utils/*.c
  EXCLUDE "enc|cost|ssim|mips|msa|neon|sse[24]|bit_writer" HEADERS . src)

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
# Under Emscripten each of its checks takes seconds, so they are given their answers.
set(present INTTYPES_H_LIBZIP FILENO FSEEKO FTELLO LOCALTIME_R MKSTEMP SNPRINTF STDBOOL_H STRCASECMP STRDUP STRINGS_H STRTOLL STRTOULL UNISTD_H)
file(READ ${sources}/libzip/CMakeLists.txt checks)
string(REGEX MATCHALL "HAVE_[A-Z0-9_]+" answers "${checks}")
foreach(answer IN LISTS answers)
  string(REGEX REPLACE "^HAVE_" "" feature ${answer})
  set(${answer} OFF)
  if(feature IN_LIST present)
    set(${answer} ON)
  endif()
endforeach()
string(REGEX MATCHALL "[A-Z0-9_]+_LIBZIP|SIZEOF_[A-Z_]+" sizes "${checks}")
foreach(size IN LISTS sizes)
  set(HAVE_${size} ON)
endforeach()
foreach(bytes 1 2 4 8)
  math(EXPR bits "8 * ${bytes}")
  set(INT${bits}_T_LIBZIP ${bytes})
  set(UINT${bits}_T_LIBZIP ${bytes})
endforeach()
set(SIZEOF_OFF_T 8)
set(SIZEOF_SIZE_T 4)
set(CMAKE_POLICY_DEFAULT_CMP0063 NEW)
add_subdirectory(${sources}/libzip libzip EXCLUDE_FROM_ALL)
list(APPEND scanline_libraries zip)
list(APPEND scanline_includes ${sources}/libzip/lib)
set(CMAKE_UNITY_BUILD ${scanline_unity_build})
