#!/usr/bin/env bash
# licences.sh SOURCES: prints the licences of all that the downloads hold, from Debian's copyright files.
set -euo pipefail
section() { printf '\n======== %s ========\n\n' "$1" && cat "$2"; }

echo "scanline's programs hold parts of these libraries and of this font. Debian's files also cover parts that are not here."
for source in "$1"/*/; do section "$(basename "$source")" "$source/debian/copyright"; done
for package in libglm-dev libfast-float-dev libtomlplusplus-dev nlohmann-json3-dev libcli11-dev libstb-dev libtinyobjloader-dev \
    libtinygltf-dev libtinyexr-dev libutfcpp-dev fonts-dejavu-core mingw-w64-common gcc-mingw-w64-base; do
    section "$package" "/usr/share/doc/$package/copyright"
done
# The files above refer to these. GCC's runtime is under the last, with an exception that frees the programs it builds.
for licence in Apache-2.0 BSD CC0-1.0 GPL-3; do section "$licence" "/usr/share/common-licenses/$licence"; done
