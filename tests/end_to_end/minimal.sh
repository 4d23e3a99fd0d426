#!/usr/bin/env bash
# The minimal renderer builds with one command, stays short, and draws what the engines draw.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
needs g++

(cd "$root" && g++ -std=c++20 -Isrc -Iinclude tools/minimal/main.cpp -o "$scratch/minimal" -MMD -MF "$scratch/included")
mapfile -t files < <(grep -oE '[a-z_/]+\.(cpp|h)\b' included | sort -u)
lines=$(cd "$root" && cat "${files[@]}" | wc -l)
echo "${#files[@]} files, $lines lines"
((${#files[@]} <= 8 && lines <= 650))

# A lumpy ball of triangles whose box runs from -1 to 1, so that the minimal renderer scales it by 1/sqrt(3).
awk 'BEGIN {
    print "v 1 0 0\nv -1 0 0\nv 0 1 0\nv 0 -1 0\nv 0 0 1\nv 0 0 -1"
    for (i = 0; i < 8; ++i) {
        x = i % 2; y = int(i / 2) % 2; z = int(i / 4); r = 0.45 + i / 20
        print "v", x ? -r : r, y ? -0.6 : 0.6, z ? -r : r
        a = 1 + x; b = (x + y + z) % 2 ? 5 + z : 3 + y; c = 8 + y + z - b
        print "f", a, b, -1 "\nf", b, c, -1 "\nf", c, a, -1
    }
}' >lump.obj
cat >lump.toml <<END
render = { size = [640, 480], shading = "gouraud", ambient = 0.1 }
camera = { eye = [0, 1, 4], target = [0, 0, 0], fov = 30 }
light = [{ type = "directional", direction = [2, -3, -4] }]
material.clay = { model = "blinn", color = [0.7, 0.35, 0.15], ks = 0.3, shininess = 30 }
object = [{ mesh = "lump.obj", material = "clay", scale = 0.57735027, crease = 180, weighting = "area" }]
END
./minimal lump.obj minimal.ppm
bytes() { od -An -v -tu1 -w1 "$1"; }
for engine in textbook fast; do
    scanline render lump.toml --engine $engine -o engine.ppm
    paste <(bytes minimal.ppm) <(bytes engine.ppm) |
        awk '$1 > 0 { ++lit } ($1 - $2) ^ 2 > 1 { ++wrong } END { print lit, wrong + 0; exit !(lit > 100000 && wrong <= 9) }'
done

# With shadows, the map and the volumes darken nearly the same pixels, and a good many.
(cd "$root" && g++ -std=c++20 -Isrc -Iinclude tools/minimal/shadows.cpp -o "$scratch/shadows")
for method in none map volume; do ./shadows lump.obj $method $method.ppm; done
paste <(bytes none.ppm) <(bytes map.ppm) <(bytes volume.ppm) |
    awk '{ map = $1 - $2 > 20; volume = $1 - $3 > 20; both += map && volume; one += map != volume }
        END { print both, one; exit !(both > 6000 && one < both / 5) }'
for header in normals shadow_map shadow_volume; do (($(wc -l <"$root/src/pipeline/$header.h") <= 125)); done

printf 'v 0 0 0\nf 1 2 3\n' >bad.obj
fails 1 'bad.obj:2: expected the number of an earlier vertex' ./minimal bad.obj bad.ppm
fails 1 'must be two files' ./minimal lump.obj ./lump.obj
