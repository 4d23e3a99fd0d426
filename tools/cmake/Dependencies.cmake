# Everything comes from the system's package manager; tools/setup.sh names the packages.
find_package(glm REQUIRED)

# For libraries whose CMake package is missing or differs between versions.
function(scanline_find_library name header)
  cmake_parse_arguments(arg "" "" NAMES ${ARGN})
  find_path(${name}_INCLUDE_DIR ${header} REQUIRED)
  find_library(${name}_LIBRARY NAMES ${arg_NAMES} REQUIRED)
  set(scanline_includes ${scanline_includes} ${${name}_INCLUDE_DIR} PARENT_SCOPE)
  set(scanline_libraries ${scanline_libraries} ${${name}_LIBRARY} PARENT_SCOPE)
endfunction()

# The core's. Highway's built part only asks an x86 processor what it has.
find_path(HWY_INCLUDE_DIR hwy/highway.h REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
set(scanline_includes ${HWY_INCLUDE_DIR} ${FAST_FLOAT_INCLUDE_DIR})
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  find_library(HWY_LIBRARY hwy REQUIRED)
  set(scanline_core_libraries ${HWY_LIBRARY})
endif()
if(SCANLINE_CORE_ONLY)
  return()
endif()

find_package(TBB REQUIRED)
list(APPEND scanline_libraries TBB::tbb)
find_package(nlohmann_json REQUIRED)
if(SCANLINE_FROM_HEADERS)
  find_path(TOML_INCLUDE_DIR toml++/toml.h REQUIRED)
  list(APPEND scanline_includes ${TOML_INCLUDE_DIR})
else()
  find_package(tomlplusplus REQUIRED)
  set(scanline_toml tomlplusplus::tomlplusplus)
endif()
scanline_find_library(DEFLATE libdeflate.h NAMES deflate)
if(SCANLINE_ISAL)
  scanline_find_library(ISAL isa-l/igzip_lib.h NAMES isal)
  list(APPEND scanline_definitions SCANLINE_ISAL)
endif()
scanline_find_library(WEBP webp/decode.h NAMES webp)
scanline_find_library(UTF8PROC utf8proc.h NAMES utf8proc)
if(NOT WIN32)
  find_package(Iconv REQUIRED)
  list(APPEND scanline_libraries ${Iconv_LIBRARIES})
endif()
scanline_find_library(ZIP zip.h NAMES zip)
scanline_find_library(PUGIXML pugixml.hpp NAMES pugixml)

# Most systems ship these as headers alone. Then `implementation` is compiled into the library.
function(scanline_find_header_library name header library implementation)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES stb REQUIRED)
  find_library(${name}_LIBRARY ${library})
  set(scanline_includes ${scanline_includes} ${${name}_INCLUDE_DIR} PARENT_SCOPE)
  if(${name}_LIBRARY AND NOT SCANLINE_FROM_HEADERS)
    set(scanline_libraries ${scanline_libraries} ${${name}_LIBRARY} PARENT_SCOPE)
  else()
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/${library}.cpp CONTENT "${implementation}")
    set(scanline_implementations ${scanline_implementations} ${PROJECT_BINARY_DIR}/${library}.cpp PARENT_SCOPE)
  endif()
endfunction()

scanline_find_header_library(TINYOBJ tiny_obj_loader.h tinyobjloader_double [[
#define TINYOBJLOADER_IMPLEMENTATION
#include <tiny_obj_loader.h>
]])
scanline_find_header_library(STB stb_image.h stb [[
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb_image.h>
#include <stb_image_write.h>
#include <stb_truetype.h>
]])
scanline_find_header_library(TINYEXR tinyexr.h tinyexr [[
#define TINYEXR_IMPLEMENTATION
#include <zlib.h>
#include <tinyexr.h>
]])
if(SCANLINE_FROM_HEADERS OR NOT TINYEXR_LIBRARY)
  scanline_find_library(ZLIB zlib.h NAMES z zlib)
  list(APPEND scanline_definitions TINYEXR_USE_MINIZ=0)
endif()

if(SCANLINE_GLTF)
  find_path(TINYGLTF_INCLUDE_DIR tiny_gltf.h REQUIRED)
  list(APPEND scanline_includes ${TINYGLTF_INCLUDE_DIR})
  scanline_find_library(DRACO draco/compression/decode.h NAMES draco)
  scanline_find_library(MESHOPT meshoptimizer.h NAMES meshoptimizer)
endif()
if(SCANLINE_ASSIMP)
  scanline_find_library(ASSIMP assimp/Importer.hpp NAMES assimp)
endif()
if(SCANLINE_OPENEXR)
  find_package(OpenEXR 3 REQUIRED)
  list(APPEND scanline_libraries OpenEXR::OpenEXR)
endif()
if(SCANLINE_EMBREE)
  find_path(EMBREE4_INCLUDE_DIR embree4/rtcore.h)
  if(EMBREE4_INCLUDE_DIR)
    set(embree_version 4)
  else()
    set(embree_version 3)
  endif()
  scanline_find_library(EMBREE embree${embree_version}/rtcore.h NAMES embree${embree_version})
endif()

if(SCANLINE_TOOLS)
  find_package(CLI11 REQUIRED)
endif()
if(SCANLINE_TOOLS AND SCANLINE_VIEWER)
  find_package(imgui CONFIG QUIET)  # As vcpkg has it.
  if(TARGET imgui::imgui)
    find_package(SDL2 CONFIG REQUIRED)
    set(scanline_window imgui::imgui $<TARGET_NAME_IF_EXISTS:SDL2::SDL2main> $<IF:$<TARGET_EXISTS:SDL2::SDL2>,SDL2::SDL2,SDL2::SDL2-static>)
  else()
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(window REQUIRED IMPORTED_TARGET sdl2 imgui)
    set(scanline_window PkgConfig::window)
  endif()
endif()
if(SCANLINE_PYTHON)
  find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
endif()
