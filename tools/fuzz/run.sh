#!/usr/bin/env bash
# run.sh BUILD SECONDS [text|mesh|scene]...: builds the fuzzers and runs each that long. Findings stay in BUILD/NAME.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
build=$(realpath -m "$1")
seconds=$2
shift 2
(($#)) || set -- text mesh scene

cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only" -DSCANLINE_FUZZ=ON -DSCANLINE_SANITIZE=address,undefined
cmake --build "$build" --target fuzz_text fuzz_mesh fuzz_scene

for name in "$@"; do
    mkdir -p "$build/$name/corpus"
    cd "$build/$name"
    if [[ $name == text ]]; then
        cp "$root"/models/{quad,zigzag}.obj corpus
        printf 'newmtl a\nKd 1 0,5 0\nNs 9\nd 1\nPr 1\nillum 7\nmap_Kd -s 2 2 -bm 1 t.png\nusemtl a\nv 0 0 0\nv 1 0 0 \\\n\nv 0 1 0\nvt 0 1\nvn 0 0 1\ns 1\nf 1/1/1 2//1 -1\n' >corpus/seed
    elif [[ $name == scene ]]; then
        for scene in "$root"/models/*.toml; do sed 's/^mesh = .*/shape = "cube"/' "$scene" >"corpus/${scene##*/}"; done
    fi
    "$build/fuzz_$name" corpus -max_total_time="$seconds" -timeout=10 -max_len=3000 -print_final_stats=1 -verbosity=0
done
