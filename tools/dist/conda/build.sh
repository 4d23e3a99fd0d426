#!/usr/bin/env bash
# The recipe's build: the programs, the library and the Python package.
set -euo pipefail
mkdir headers
cp "$HEADERS"/{stb/stb_{image,image_write,truetype}.h,tinyexr.h,tiny_gltf.h} headers
# shellcheck disable=SC2086 # CMAKE_ARGS is a list of words.
cmake -S . -B build -G Ninja ${CMAKE_ARGS:-} -DCMAKE_INSTALL_PREFIX="$PREFIX" -DCMAKE_PREFIX_PATH="$PREFIX" \
    -D{STB,TINYEXR,TINYGLTF}_INCLUDE_DIR="$PWD/headers" -DSCANLINE_FROM_HEADERS=ON -DIconv_IS_BUILT_IN=OFF \
    -DCMAKE_UNITY_BUILD=ON
cmake --build build --target install --parallel "$CPU_COUNT"
SCANLINE_BUILD=build "$PYTHON" -m pip install --no-deps --no-build-isolation .
