# What the pages ask of the library. Any compiler builds it, so that it is linted like the rest.
file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/commands/site/*.cpp entry.cpp)
add_library(scanline_web OBJECT ${sources})
scanline_tool(scanline_web)
scanline_build_together(scanline_web)
scanline_embed(scanline_web page_files ${CMAKE_CURRENT_SOURCE_DIR}/front.toml ${CMAKE_CURRENT_SOURCE_DIR}/own-light.toml)
if(NOT EMSCRIPTEN)
  # The compiler of the exercise pages builds these. This target only lets clang-tidy find them.
  file(GLOB_RECURSE compiled CONFIGURE_DEPENDS ../own_light/*.cpp)
  add_library(scanline_web_compiled OBJECT EXCLUDE_FROM_ALL ${compiled} throw.cpp)
  target_include_directories(scanline_web_compiled PRIVATE ../own_light ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(scanline_web_compiled PRIVATE glm::glm)
  target_compile_features(scanline_web_compiled PRIVATE cxx_std_20)
  set_target_properties(scanline_web_compiled PROPERTIES UNITY_BUILD OFF)
  return()
endif()

# With Emscripten it joins the command line, in scanline.js and scanline.wasm.
target_sources(scanline_cli PRIVATE $<TARGET_OBJECTS:scanline_web>)
target_link_options(scanline_cli PRIVATE
  -O1  # Binaryen's passes at -O2 would take longer than compiling does.
  -sMODULARIZE -sEXPORT_NAME=createScanline -sENVIRONMENT=worker -sINVOKE_RUN=0 -sDYNAMIC_EXECUTION=0
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sINITIAL_MEMORY=64MB -sTOTAL_STACK=8MB
  -sEXPORTED_FUNCTIONS=_main,_scanline_answer,_malloc,_free -sEXPORTED_RUNTIME_METHODS=FS,callMain$<$<VERSION_GREATER_EQUAL:${EMSCRIPTEN_VERSION},4.0.7>:,HEAPU8>)
