#!/usr/bin/env bash
# make_dist.sh BUILD VERSION: writes the downloads to BUILD/dist. Every library is compiled from its source and linked in.
set -euo pipefail
work=$(realpath -m "$1/dist-work")
out=$(realpath -m "$1/dist")
cd "$(dirname "$0")/../.."
command -v micromamba >/dev/null || { echo "This needs micromamba, to fetch a compiler from conda-forge." >&2 && exit 1; }
version=$2
rm -rf "$out" "$work"/{archives,wheel}
mkdir -p "$out" "$work"/{archives,wheel}

# A compiler for old systems, the headers of X11, and the oldest Python that we serve.
tools=$work/toolchain
[[ -d $tools ]] || micromamba create --quiet --yes --prefix "$tools" --override-channels --channel conda-forge \
    gxx_linux-64=13 sysroot_linux-64=2.28 xorg-{xorgproto,libx11,libxext,libxcursor,libxi,libxrandr,libxfixes} \
    python=3.10 python-build setuptools auditwheel patchelf
PATH=$PATH:$tools/bin
# This compiler would write its own folder into each program, as a place to look for libraries.
sed -i 's/-rpath [^ }]*//' "$tools"/lib/gcc/*/*/specs

# build SYSTEM [CMAKE_FLAG]...
build() {
    cmake -S . -B "$work/$1" -G Ninja --log-level=ERROR --no-warn-unused-cli --toolchain "tools/dist/$1.cmake" \
        -DSCANLINE_FROM_SOURCES=ON -DCMAKE_UNITY_BUILD=ON "${@:2}"
    cmake --build "$work/$1" --parallel "$(getconf _NPROCESSORS_ONLN)"
    tools/dist/licences.sh "$work/$1/sources" >"$work/$1/LICENSES-OF-LIBRARIES.txt"
}

# pack SYSTEM SUFFIX EXTENSION TAR_OPTION...: the two programs, with the models, the docs and the licences.
pack() {
    local name=scanline-$version-$1-x86_64
    mkdir "$work/archives/$name"
    cp -r "$work/$1"/{scanline"$2",scanline-view"$2",LICENSES-OF-LIBRARIES.txt} README.md CHANGELOG.md LICENSE docs models \
        "$work/archives/$name"
    (cd "$work/archives" && cmake -E tar "$4" "$out/$name.$3" "${@:5}" "$name")
}

build linux -DSCANLINE_PYTHON=ON -DPython3_EXECUTABLE="$tools/bin/python"
cmake --build "$work/linux" --target scanline_python
pack linux '' tar.gz czf

cp "$work/linux/LICENSES-OF-LIBRARIES.txt" "$work/linux/python/scanline"
printf '[build]\nbuild_base = %s\n' "$work/wheel" >"$work/wheel/setup.cfg"
SCANLINE_BUILD=$work/linux DIST_EXTRA_CONFIG=$work/wheel/setup.cfg \
    "$tools/bin/python" -m build --no-isolation --sdist --wheel --outdir "$work/wheel" >"$work/wheel/log.txt"
auditwheel repair --plat manylinux_2_28_x86_64 --only-plat --wheel-dir "$out" "$work"/wheel/*.whl
mv "$work"/wheel/*.tar.gz "$out"

build windows
pack windows .exe zip cf --format=zip

cd "$out"
du --apparent-size --si ./*
