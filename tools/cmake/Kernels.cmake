# Compiles sources once for each instruction set in SCANLINE_SIMD.
if(EMSCRIPTEN)
  set(every_target wasm)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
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
# Every 64-bit ARM has NEON. The first of these turns off Highway's function attributes, which ask for AES as well.
set(highway_neon TOOLCHAIN_MISS_SYS_AUXV_H HWY_COMPILE_ONLY_STATIC)
set(highway_wasm HWY_COMPILE_ONLY_STATIC)
set(highway_portable HWY_COMPILE_ONLY_SCALAR)

set(bits_avx512 512)
set(bits_avx2 256)
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-mmove-max=256 SCANLINE_WIDE_MOVES)

# Sets `objects` to the results, and tells the file `dispatcher` which sets there are.
function(scanline_kernels objects dispatcher)
  foreach(name IN LISTS SCANLINE_SIMD)
    add_library(scanline_${name} OBJECT ${ARGN})
    scanline_options(scanline_${name})
    scanline_build_together(scanline_${name})
    target_link_libraries(scanline_${name} PRIVATE glm::glm)
    target_precompile_headers(scanline_${name} PRIVATE <hwy/highway.h>)
    target_compile_definitions(scanline_${name} PRIVATE ${highway_${name}}
      SCANLINE_SIMD_TARGET=for_${name} SCANLINE_SIMD_NAME="${name}" SCANLINE_KERNELS=kernels_${name})
    if(NOT name STREQUAL portable AND NOT SCANLINE_SANITIZE)
      target_compile_definitions(scanline_${name} PRIVATE SCANLINE_FORCE_INLINE)
      # Loops over three corners or four channels must be unrolled for their arrays to live in registers.
      target_compile_options(scanline_${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fpeel-loops>)
    endif()
    # GCC copies a struct 16 bytes at a time, and a wider load of the copy then waits for those stores to finish.
    if(SCANLINE_WIDE_MOVES AND DEFINED bits_${name})
      target_compile_options(scanline_${name} PRIVATE -mmove-max=${bits_${name}}
        $<$<VERSION_LESS:${CMAKE_CXX_COMPILER_VERSION},16>:-mstore-max=${bits_${name}}>)
    endif()
    if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
      # On Windows GCC cannot align the stack for AVX, so no move may depend on that.
      target_compile_options(scanline_${name} PRIVATE -Wa,-muse-unaligned-vector-move)
    endif()
    if(name STREQUAL avx512 AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
      # GCC 12 warns of its own AVX-512 headers. The other targets check the same code.
      target_compile_options(scanline_${name} PRIVATE -Wno-uninitialized -Wno-maybe-uninitialized)
    endif()
    list(APPEND made $<TARGET_OBJECTS:scanline_${name}>)
    string(APPEND dispatch_list " TARGET(${name})")
  endforeach()
  set_source_files_properties(${dispatcher} PROPERTIES COMPILE_DEFINITIONS "SCANLINE_SIMD_TARGETS=${dispatch_list}")
  set(${objects} ${made} PARENT_SCOPE)
endfunction()
