#!/usr/bin/env bash
# Installs whichever packages of the named groups are missing: setup.sh build test ...
# SCANLINE_INSTALL=no turns it off. After --list it only names them all.
set -euo pipefail

packages_of() {
    case $1 in
        library) echo g++ cmake ninja-build pkg-config libglm-dev libtinyobjloader-dev libstb-dev libhwy-dev libtbb-dev \
            libfast-float-dev libcli11-dev libtomlplusplus-dev nlohmann-json3-dev libdeflate-dev libtinyexr-dev fonts-dejavu-core \
            libembree-dev libassimp-dev libopenexr-dev libwebp-dev libisal-dev libtinygltf-dev libdraco-dev libmeshoptimizer-dev \
            libzip-dev libpugixml-dev libutf8proc-dev ;;
        build) packages_of library && echo libsdl2-dev libimgui-dev ccache ;;
        python) echo python3-dev python3-numpy python3-pip python3-setuptools python3-wheel python3-venv ;;
        test) echo catch2 assimp-testmodels xvfb xdotool chromium parallel ffmpeg \
            python3-pytest python3-opencv python3-nbclient python3-ipykernel python3-distributed mypy ;;
        lint) echo clang-format clang-tidy shellcheck flake8 mypy ;;
        site) echo emscripten dpkg-dev ;;
        samples) echo assimp-testmodels ;;
        browser) echo chromium unzip ;;
        other-browsers) echo firefox-esr webkit2gtk-driver xvfb xauth ;;
        node) echo nodejs npm ;;
        bench) echo libosmesa6-dev time ;;
        package) echo dpkg-dev file git ;;
        dist) echo g++-mingw-w64-x86-64-posix libutfcpp-dev dpkg-dev ccache ;;
        test-dist) echo debootstrap wine wine64 assimp-testmodels xvfb xdotool ;;
        handout) echo python3-numpy ;;
        gallery) echo imagemagick xvfb xdotool ;;
        fuzz) echo clang libclang-rt-dev ;;
        arm64) echo g++-aarch64-linux-gnu qemu-user ;;
        libc++) echo clang libc++-dev libc++abi-dev zlib1g-dev ;;
        *) echo "setup.sh: unknown group '$1'" >&2 && return 2 ;;
    esac
}

if [[ ${1:-} == --list ]]; then
    for group in "${@:2}"; do packages_of "$group"; done | xargs
    exit
fi
[[ ${SCANLINE_INSTALL:-yes} != no ]] || exit 0
if ! command -v apt-get >/dev/null; then
    echo "There is no apt here, so nothing is installed. docs/building.md names the packages for other systems." >&2
    exit 0
fi

missing=()
for group in "$@"; do
    packages=$(packages_of "$group")
    for package in $packages; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
done
((${#missing[@]})) || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
install=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}")
printf 'Some packages are missing. This will run:\n  %s\n  %s\nSCANLINE_INSTALL=no turns this off.\n' \
    "${as_root[*]}${as_root:+ }apt-get update" "${install[*]}" >&2
if [[ -t 0 ]]; then
    read -r -p "Go ahead? [Y/n] " answer
    [[ ${answer:-y} == [Yy]* ]] || { echo "Nothing was installed." >&2 && exit 1; }
fi
"${as_root[@]}" apt-get update -qq
"${install[@]}"
