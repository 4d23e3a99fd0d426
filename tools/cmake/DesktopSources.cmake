# The libraries that the downloads hold and the browser does without. FromSources.cmake includes this.
scanline_fetch_sources(assimp highway imath imgui libsdl2 onetbb openexr)
set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)  # The variables here override the libraries' options.

scanline_compile_library(highway FILES hwy/targets.cc hwy/per_target.cc HEADERS .)
set(scanline_core_libraries highway)

scanline_compile_library(onetbb FILES src/tbb/*.cpp HEADERS include)
target_compile_features(onetbb PRIVATE cxx_std_17)
target_compile_options(onetbb PRIVATE -mrtm -mwaitpkg -flifetime-dse=1)
target_compile_definitions(onetbb PRIVATE __TBB_BUILD __TBB_SOURCE_DIRECTLY_INCLUDED __TBB_DYNAMIC_LOAD_ENABLED=0
  __TBB_WEAK_SYMBOLS_PRESENT=0 __TBB_GNU_ASM_VERSION=2036)
find_package(Threads REQUIRED)
target_link_libraries(onetbb PUBLIC Threads::Threads ${CMAKE_DL_LIBS})

# Assimp, with only the readers that we use, and only the processing steps that they need.
target_sources(zlib PRIVATE ${sources}/zlib/contrib/minizip/ioapi.c ${sources}/zlib/contrib/minizip/unzip.c)
scanline_compile_library(assimp
  FILES code/Common/*.cpp code/Material/*.cpp code/CApi/CInterfaceIOWrapper.cpp code/AssetLib/3DS/*.cpp
        code/AssetLib/Collada/*.cpp code/AssetLib/FBX/*.cpp code/AssetLib/glTF/*.cpp
        code/PostProcessing/ProcessHelper.cpp code/PostProcessing/ArmaturePopulate.cpp code/PostProcessing/ConvertToLHProcess.cpp
        code/PostProcessing/ValidateDataStructure.cpp
  EXCLUDE "Export|Subdivision|StandardShapes|Bitmap" HEADERS include)
configure_file(${sources}/assimp/include/assimp/config.h.in ${sources}/assimp/include/assimp/config.h)
file(CONFIGURE OUTPUT ${sources}/assimp/code/revision.h CONTENT [[
enum { GitVersion = 0, VER_MAJOR = 5, VER_MINOR = 2, VER_PATCH = 5 };
#define GitBranch ""
]])
file(READ ${sources}/assimp/code/Common/ImporterRegistry.cpp readers)
file(READ ${sources}/assimp/code/Common/PostStepRegistry.cpp steps)
string(REGEX MATCHALL "ASSIMP_BUILD_NO_[A-Za-z0-9_]+" left_out "${readers} ${steps}")
list(FILTER left_out EXCLUDE REGEX "_(3DS|COLLADA|FBX|GLTF|GLTF1)_IMPORTER|ARMATURE|VALIDATEDS")
target_compile_definitions(assimp PRIVATE ${left_out} ASSIMP_BUILD_NO_EXPORT ASSIMP_BUILD_NO_OWN_ZLIB
  RAPIDJSON_HAS_STDSTRING=1 RAPIDJSON_NOMEMBERITERATORCLASS)
find_path(UTFCPP_INCLUDE_DIR utf8/checked.h PATHS /usr/include PATH_SUFFIXES utf8cpp NO_CMAKE_FIND_ROOT_PATH REQUIRED)
foreach(entry utf8.h utf8)
  file(CREATE_LINK ${UTFCPP_INCLUDE_DIR}/${entry} ${sources}/assimp/code/${entry} SYMBOLIC)
endforeach()
target_include_directories(assimp PRIVATE ${sources}/assimp ${sources}/assimp/code ${sources}/assimp/contrib/rapidjson/include
  ${sources}/zlib/contrib ${sources}/zlib/contrib/minizip)
target_precompile_headers(assimp PRIVATE <algorithm> <functional> <map> <memory> <sstream> <vector> <assimp/scene.h>)
target_compile_options(assimp PRIVATE -O1)
target_link_libraries(assimp PRIVATE pugixml zlib)

foreach(option BUILD_TESTING IMATH_INSTALL_PKG_CONFIG OPENEXR_INSTALL OPENEXR_INSTALL_PKG_CONFIG OPENEXR_INSTALL_TOOLS
               OPENEXR_INSTALL_EXAMPLES OPENEXR_BUILD_TOOLS)
  set(${option} OFF)
endforeach()
add_subdirectory(${sources}/imath imath EXCLUDE_FROM_ALL)
set(CMAKE_DISABLE_FIND_PACKAGE_Imath ON)
add_subdirectory(${sources}/openexr openexr EXCLUDE_FROM_ALL)
target_precompile_headers(OpenEXR PRIVATE <algorithm> <iostream> <map> <sstream> <vector> <ImathMatrix.h>)
target_compile_options(OpenEXR PRIVATE -O1 -w)
list(APPEND scanline_libraries OpenEXR::OpenEXR)

if(SCANLINE_PYTHON)
  find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
endif()
if(NOT SCANLINE_VIEWER)
  return()
endif()

# SDL for a window and its software renderer alone. On Linux it loads X11 when the window opens.
foreach(part SHARED TEST AUDIO JOYSTICK HAPTIC HIDAPI SENSOR POWER OPENGL OPENGLES VULKAN DIRECTX RENDER_D3D WAYLAND KMSDRM
             RPI VIVANTE DBUS IBUS LIBUDEV)
  set(SDL_${part} OFF CACHE BOOL "")
endforeach()
set(SDL2_DISABLE_INSTALL ON)
set(SDL2_DISABLE_UNINSTALL ON)
add_subdirectory(${sources}/libsdl2 sdl EXCLUDE_FROM_ALL)

file(GLOB files ${sources}/imgui/imgui*.cpp)
add_library(imgui STATIC ${files})
target_include_directories(imgui SYSTEM PUBLIC ${sources}/imgui)
target_compile_options(imgui PRIVATE -O1 -w)
file(CREATE_LINK ${stb_image_h_INCLUDE_DIR} ${sources}/imgui/stb SYMBOLIC)
set(scanline_window imgui SDL2main SDL2-static)
