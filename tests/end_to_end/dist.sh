#!/usr/bin/env bash
# dist.sh BUILD [linux|wheel|sdist|windows]...: tries the files of `make dist` as a user gets them. It needs root, for chroot.
build=$(realpath "$1")
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
needs debootstrap micromamba wine Xvfb xdotool
unset PYTHONPATH WAYLAND_DISPLAY
samples=/usr/share/assimp/models
conda_env() { micromamba create --quiet --yes --override-channels --channel conda-forge --prefix "$PWD/$1" "${@:2}"; }

Xvfb -displayfd 3 -screen 0 1400x900x24 3>display.txt 2>/dev/null &
eventually test -s display.txt
DISPLAY=:$(cat display.txt)
export DISPLAY

# draws_as_built PROGRAM...: a file of each kind, with each instruction set, gives the depth bits of the ordinary build.
draws_as_built() {
    cp "$samples"/{glTF2/BoxTextured-glTF-Binary/BoxTextured.glb,glTF/BoxTextured-glTF-Embedded/BoxTextured.gltf} .
    cp "$samples"/{glTF2/draco/*,FBX/box.fbx,Collada/duck.zae,3DS/fels.3ds,3MF/box.3mf} "$root/models/gear.obj" .
    for model in BoxTextured.{glb,gltf} 2CylinderEngine.gltf box.{fbx,3mf} duck.zae fels.3ds gear.obj; do
        scanline render "$model" --size 320x240 --dump depth=built.npy 2>/dev/null
        "$@" render "$model" --size 320x240 --dump depth=shipped.npy 2>/dev/null
        cmp built.npy shipped.npy
    done
    for simd in portable sse4 $(grep -qw avx2 /proc/cpuinfo && echo avx2) $(grep -qw avx512bw /proc/cpuinfo && echo avx512); do
        for program in scanline "$*"; do
            $program render BoxTextured.glb --floor --shadows map --samples 4 --simd "$simd" -o "${program%% *}.ppm"
        done
        cmp scanline.ppm "$1.ppm"
    done
    scanline render sphere --size 64x32 -o sky.exr
    "$@" render sphere --model pbr --lights sky.exr --engine ray --size 64x64 -o lit.png
    "$@" compare -o mach.png
    test -s lit.png -a -s mach.png
}

# opens_window PROGRAM...: and saves its picture at the key S.
opens_window() {
    "$@" view torus &
    local window
    window=$(timeout 60 xdotool search --sync --name 'scanline: torus')
    xdotool sleep 2 windowfocus "$window" mousemove --window "$window" 300 300 sleep 1 key s
    eventually test -s torus-001.png
    xdotool key Escape
    wait $!
}

needs_only_glibc() {
    [[ -z $(objdump -p "$@" | grep -E 'NEEDED|R(UN)?PATH' | grep -vE ' (lib(c|m|dl|rt|pthread)|ld-linux-x86-64)\.so' || true) ]]
    [[ $( (objdump -T "$@" && echo GLIBC_2.28) | grep -o 'GLIBC_[0-9.]*' | sort -V | tail -1) == GLIBC_2.28 ]]
}

in_root() { chroot .. sh -c 'cd /user && exec /opt/scanline "$@"' sh "$@"; }
try_linux() {
    # shellcheck disable=SC2016 # apt expands them.
    read -r release mirror < <(apt-get indextargets --format '$(RELEASE) $(REPO_URI)' 'Origin: Debian' 'Label: Debian')
    debootstrap --variant=minbase "$release" root "$mirror" >debootstrap.txt
    tar -xf "$build"/dist/*-linux-x86_64.tar.gz -C root/opt --strip-components 1
    needs_only_glibc root/opt/scanline{,-view}
    grep -q '== onetbb ==' root/opt/LICENSES-OF-LIBRARIES.txt
    mkdir root/user && cd root/user
    draws_as_built in_root
    opens_window ../opt/scanline
}

# install_wheel ENVIRONMENT PACKAGE...
install_wheel() {
    conda_env "$@" 'numpy>=2' pip
    "$1/bin/pip" install --quiet --no-index --root-user-action ignore "$build"/dist/*.whl
    "$1/bin/python" -c 'import sys, numpy; print(sys.version, numpy.__version__)'
    needs_only_glibc "$1/bin/scanline" "$1"/lib/python3.??/site-packages/scanline/*.so
    "$1/bin/scanline" compare -o mach.png
}

try_wheel() {
    install_wheel oldest python=3.10 pytest nbclient ipykernel mypy 'py-opencv=*=headless*'
    oldest/bin/python -m pytest --quiet "$root/tests/python/test_examples.py"

    # With nothing else, since any other package may hold Python back.
    install_wheel newest python
    newest/bin/python -W error "$root/examples/data_set.py" out
    test -s out/7-depth.png
    newest/bin/python -W error -c 'import json, sys
exec("\n".join("".join(cell["source"]) for cell in json.load(sys.stdin)["cells"] if cell["cell_type"] == "code"))' \
        <"$root/examples/mach_bands.ipynb"
}

try_sdist() {
    /usr/bin/python3 -m venv --system-site-packages from-sdist
    CMAKE_FLAGS='-DCMAKE_BUILD_TYPE=None -DSCANLINE_SIMD=portable' \
        from-sdist/bin/pip install --quiet --no-index --no-build-isolation "$build"/dist/scanline_rasterizer-*.tar.gz
    from-sdist/bin/python -c 'import scanline; assert scanline.render("cube", size=(9, 9), eye=(0, 0, 4)).depth[4, 4] == 3'
    from-sdist/bin/scanline compare -o mach.png
}

in_wine() { timeout 120 wine "$exe" "$@" </dev/null; }
try_windows() {
    export WINEPREFIX=$PWD/wine WINEDEBUG=-all LC_ALL=C.UTF-8
    mkdir 'Můj program' && (cd 'Můj program' && cmake -E tar xf "$build"/dist/*-windows-x86_64.zip)
    exe=$(echo "$PWD/Můj program"/*/scanline.exe)
    timeout 300 wineboot --init </dev/null &>/dev/null
    draws_as_built in_wine

    # Names with spaces and accents, text as Notepad saves it, and bytes on standard output.
    mkdir 'mé modely' && iconv -t UTF-16 gear.obj >'mé modely/ozubené kolo 歯車 🔩.obj'
    in_wine render 'mé modely\ozubené kolo 歯車 🔩.obj' --size 99x99 -o 'mé modely\obrázek 1.png'
    in_wine render gear.obj --size 99x99 -o - >piped.ppm
    scanline render gear.obj --size 99x99 -o - | cmp - piped.ppm

    # An old picture is replaced, an input never is, and no temporary file stays.
    cp 'mé modely/obrázek 1.png' texture.png
    in_wine render cube --size 99x99 -o 'mé modely\obrázek 1.png'
    differ 'mé modely/obrázek 1.png' texture.png
    fails 1 'one of the files being read' in_wine render cube --texture texture.png -o TEXTURE.png
    [[ $(find 'mé modely' -type f | wc -l) == 2 ]]
    opens_window in_wine
    wineserver -k
}

parts=("${@:2}")
((${#parts[@]})) || parts=(linux wheel sdist windows)
for part in "${parts[@]}"; do
    mkdir "$scratch/$part" && cd "$scratch/$part"
    "try_$part"
    echo "$part: passed"
done
