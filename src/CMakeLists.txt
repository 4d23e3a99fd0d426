# The library. Each folder uses only those before it.
add_library(scanline STATIC
  core/brush.cpp core/svg.cpp core/color.cpp core/text.cpp
  simd/dispatch.cpp
  mesh/edges.cpp mesh/flat_faces.cpp mesh/geometry.cpp mesh/normals.cpp mesh/polygons.cpp mesh/shapes.cpp
  mesh/shell.cpp mesh/triangulate.cpp mesh/twins.cpp
  scene/bare_material.cpp scene/setting_key.cpp scene/camera.cpp scene/materials.cpp scene/patterns.cpp scene/placement.cpp scene/setting.cpp
  scene/settings_table.cpp scene/validate.cpp
  io/assets.cpp formats/buffers.cpp io/camera_file.cpp core/encoding.cpp io/disk_files.cpp io/file.cpp formats/named_files.cpp io/find_file.cpp io/inputs.cpp
  io/interrupts.cpp formats/mended_text.cpp io/mesh_file.cpp formats/mesh_format.cpp formats/mesh_parts.cpp formats/mtl.cpp formats/netpbm.cpp
  formats/obj.cpp formats/off.cpp io/output_file.cpp io/idle_overrides.cpp io/open_input.cpp io/overrides.cpp formats/picture_file.cpp formats/picture_reader.cpp formats/ply.cpp
  formats/ply_header.cpp formats/ply_values.cpp formats/reading.cpp io/save_buffer.cpp io/scene_file.cpp formats/spelling.cpp formats/statements.cpp formats/stl.cpp
  io/survey.cpp formats/toml_text.cpp formats/value_file.cpp
  figures/drawing.cpp figures/font.cpp figures/svg.cpp
  shading/light_source.cpp texture/mipmap.cpp shading/shade.cpp shading/surface.cpp
  world/cache.cpp world/corner.cpp shadows/cascades.cpp world/clip.cpp world/clusters.cpp world/in_view.cpp raster/marks.cpp
  renderer/overlay.cpp shadows/shadow_map.cpp shadows/shadow_volume.cpp shadows/shadows.cpp world/target_frame.cpp
  world/view.cpp world/world.cpp
  engines/textbook/depth_target.cpp engines/textbook/draw.cpp engines/textbook/layers.cpp engines/textbook/marks.cpp
  engines/textbook/pass.cpp engines/textbook/plain.cpp engines/textbook/primitive.cpp engines/textbook/programs.cpp
  engines/textbook/report.cpp engines/textbook/shadow_passes.cpp engines/textbook/textbook.cpp
  engines/fast/bins.cpp engines/fast/fast.cpp engines/fast/kernels.cpp
  engines/hidden_line/appel.cpp engines/hidden_line/edges.cpp engines/hidden_line/ink.cpp engines/hidden_line/lines.cpp engines/hidden_line/roberts.cpp
  renderer/omissions.cpp renderer/renderer.cpp renderer/threads.cpp system/tbb_threads.cpp)
add_library(scanline::scanline ALIAS scanline)
scanline_options(scanline)
target_include_directories(scanline PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(scanline PRIVATE TINYOBJLOADER_USE_DOUBLE)
target_link_libraries(scanline PUBLIC glm::glm PRIVATE TBB::tbb nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus ${scanline_libraries})

scanline_embed(scanline font_files ${SCANLINE_FONT})

if(SCANLINE_EMBREE)
  target_sources(scanline PRIVATE engines/ray/exact.cpp engines/ray/hits.cpp engines/ray/ray.cpp engines/ray/whitted.cpp)
  set_source_files_properties(engines/ray/hits.cpp PROPERTIES COMPILE_DEFINITIONS SCANLINE_EMBREE_VERSION=${embree_version})
else()
  target_sources(scanline PRIVATE engines/ray/without_embree.cpp)
endif()
if(SCANLINE_ASSIMP)
  target_sources(scanline PRIVATE
    io/assimp_import.cpp io/assimp_material.cpp io/assimp_mesh.cpp formats/cut_short.cpp formats/gltf_gaps.cpp
    formats/three_mf.cpp io/trial.cpp formats/zip.cpp)
else()
  target_sources(scanline PRIVATE io/without_assimp.cpp)
endif()

# What the program and the viewer add to the library. It is not installed.
if(SCANLINE_TOOLS)
  add_library(scanline_study STATIC
    study/comparison.cpp study/explain.cpp study/explain_text.cpp study/lesson.cpp study/mach.cpp study/plots.cpp
    study/sheet.cpp study/stages.cpp study/steps.cpp study/summary.cpp study/timing.cpp study/trace.cpp)
  scanline_options(scanline_study)
  target_compile_options(scanline_study PRIVATE ${scanline_quick_build})
  target_link_libraries(scanline_study PUBLIC scanline nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)
  file(GLOB lessons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/lessons/*.toml)
  file(GLOB models CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/*.obj ${PROJECT_SOURCE_DIR}/models/*.toml)
  scanline_embed(scanline_study lesson_files ${lessons})
  scanline_embed(scanline_study model_files ${models})
  scanline_embed(scanline_study page_files ${CMAKE_CURRENT_SOURCE_DIR}/study/steps.html ${CMAKE_CURRENT_SOURCE_DIR}/study/steps.js)
endif()

# The fast engine's inner stages, once for each instruction set. See simd/target.h.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(every_target avx512 avx2 sse4 portable)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  set(every_target neon portable)
else()
  set(every_target portable)
endif()
set(SCANLINE_SIMD "${every_target}" CACHE STRING "Instruction sets to build the fast engine for, best first")
set(highway_avx512 HWY_BASELINE_TARGETS=HWY_AVX3 HWY_COMPILE_ONLY_STATIC)
set(highway_avx2 HWY_BASELINE_TARGETS=HWY_AVX2 HWY_COMPILE_ONLY_STATIC)
set(highway_sse4 HWY_BASELINE_TARGETS=HWY_SSE4 HWY_COMPILE_ONLY_STATIC)
set(highway_neon HWY_BASELINE_TARGETS=HWY_NEON HWY_COMPILE_ONLY_STATIC)
set(highway_portable HWY_COMPILE_ONLY_SCALAR)

set(dispatch_list "")
foreach(name IN LISTS SCANLINE_SIMD)
  add_library(scanline_${name} OBJECT
    engines/fast/band.cpp engines/fast/batch.cpp engines/fast/data.cpp engines/fast/layers.cpp engines/fast/points.cpp
    engines/fast/records.cpp engines/fast/shade.cpp engines/fast/stencil.cpp engines/fast/texels.cpp
    engines/fast/visibility.cpp)
  scanline_options(scanline_${name})
  target_link_libraries(scanline_${name} PRIVATE glm::glm)
  target_precompile_headers(scanline_${name} PRIVATE <hwy/highway.h>)
  target_compile_definitions(scanline_${name} PRIVATE ${highway_${name}}
    SCANLINE_SIMD_TARGET=for_${name} SCANLINE_SIMD_NAME="${name}" SCANLINE_KERNELS=kernels_${name})
  if(NOT name STREQUAL portable AND NOT SCANLINE_SANITIZE)
    target_compile_definitions(scanline_${name} PRIVATE SCANLINE_FORCE_INLINE)
    # Loops over three corners or four channels must be unrolled for their arrays to live in registers.
    target_compile_options(scanline_${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fpeel-loops>)
  endif()
  if(name STREQUAL avx512 AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # GCC 12 warns of its own AVX-512 headers. The other targets check the same code.
    target_compile_options(scanline_${name} PRIVATE -Wno-uninitialized -Wno-maybe-uninitialized)
  endif()
  target_sources(scanline PRIVATE $<TARGET_OBJECTS:scanline_${name}>)
  string(APPEND dispatch_list " TARGET(${name})")
endforeach()
set_source_files_properties(engines/fast/kernels.cpp PROPERTIES COMPILE_DEFINITIONS "SCANLINE_SIMD_TARGETS=${dispatch_list}")
