#!/usr/bin/env bash
# Under a limit on memory, which the sanitizers cannot share.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
ulimit -v $((4 << 20))

scanline render sphere --threads 1024 -o many.png 2>&1 | grep -F 'threads'
scanline render sphere --threads 1 -o one.png
cmp many.png one.png

printf 'render = { size = [16384, 16384] }\nobject = { shape = "cube" }\n' >huge.toml
fails 1 'huge.toml: out of memory' scanline render cone huge.toml cube --dump 'color={name}.npy' --dump 'normal={name}-n.npy'
[[ -s cone.npy && -s cube.npy && ! -e huge.npy ]]
