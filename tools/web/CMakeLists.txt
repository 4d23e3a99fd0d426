# What the pages ask of the library. Any compiler builds it, so that it is linted like the rest.
file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/commands/site/*.cpp entry.cpp)
add_library(scanline_web OBJECT ${sources})
scanline_tool(scanline_web)
scanline_build_together(scanline_web)
scanline_embed(scanline_web front_files ${CMAKE_CURRENT_SOURCE_DIR}/front.toml)
if(NOT EMSCRIPTEN)
  return()
endif()

# With Emscripten it joins the command line, in scanline.js and scanline.wasm.
target_sources(scanline_cli PRIVATE $<TARGET_OBJECTS:scanline_web>)
target_link_options(scanline_cli PRIVATE
  -O1  # Binaryen's passes at -O2 would take longer than compiling does.
  -sMODULARIZE -sEXPORT_NAME=createScanline -sENVIRONMENT=worker -sINVOKE_RUN=0 -sDYNAMIC_EXECUTION=0
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sINITIAL_MEMORY=64MB -sTOTAL_STACK=8MB
  -sEXPORTED_FUNCTIONS=_main,_scanline_answer,_malloc,_free -sEXPORTED_RUNTIME_METHODS=FS,callMain$<$<VERSION_GREATER_EQUAL:${EMSCRIPTEN_VERSION},4.0.7>:,HEAPU8>)
