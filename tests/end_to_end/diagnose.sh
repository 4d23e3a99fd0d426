#!/usr/bin/env bash
# diagnose's files, exit codes and errors. tests/python/test_diagnose.py gives it pictures from another rasterizer.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
scene=(torus --segments 8 --floor --shadows volume  --size 64x48)
wrong() {
    local status=0
    scanline diagnose "$@" >said.txt || status=$?
    ((status == 1))
}

mkdir -p class/.hidden class/ada
scanline render "${scene[@]}" --engine ray -o class/ada/right.png
scanline render "${scene[@]}" --gamma linear --shading flat -o class/=1+1.ppm
scanline render "${scene[@]}" --color 0.1,0.9,0.3 -o class/green.png --dump depth=depth.npy --dump depth=grey.png
scanline render "${scene[@]}" --size 32x24 -o class/small.png
scanline render "${scene[@]}" -o class/lossy.jpg
touch class/notes.txt class/.hidden/a.png

scanline diagnose "${scene[@]}" class/ada/right.png -o right.png | grep -F 'right.png matches'
scanline diagnose "${scene[@]}" depth.npy -o depth.svg
scanline diagnose "${scene[@]}" --depth grey.png
wrong "${scene[@]}" class/=1+1.ppm -o sheet.svg
grep -F 'other-shading and no-gamma' said.txt
grep -F 'Ours, with other-shading and no-gamma' sheet.svg >/dev/null
# What it points to is there.
grep -ohP '"\Kdocs/[^"]+' "$root/src/study/diagnose/mistakes.cpp" | while IFS='#' read -r page anchor; do
    [[ -z $anchor && -e $root/$page ]] || sed -n 's/^#* //p' "$root/$page" | tr -d '.:' | tr 'A-Z ' 'a-z-' | grep -qxF -- "$anchor"
done

wrong "${scene[@]}" class/green.png --depth depth.npy -o green.png
grep -F 'Coverage and depth are right' said.txt
eval "$(grep -o 'scanline explain.*' said.txt)" >/dev/null

scanline render "${scene[@]}" --background 0.3,0.1,0.1 --eye 0,0.6,9 --target 0,0,0 -o pink.png --dump depth=pink.npy
wrong "${scene[@]}" --eye 0,0.6,9 --target 0,0,0 pink.png --depth pink.npy
grep -F 'is wrong: other-background.' said.txt
grep -F 'The depth buffer is right' said.txt
printf 'P3 2 1 255\r\n0 0 0 0 0 0\r\n' | iconv -t UTF-16 >powershell.ppm
scanline diagnose cube --model unlit --color 0 --size 2x1 powershell.ppm

wrong "${scene[@]}" class -o class.csv 2>err.txt
grep -F "passed over 1 file of no picture's type" err.txt
cut -d, -f1-5 class.csv | diff - <(
    cat <<'END'
file,matches,mistakes,alternatives,first_wrong
"'=1+1.ppm",false,other-shading and no-gamma,,
"ada/right.png",true,,,
"green.png",false,,,colour
"lossy.jpg",false,,,
"small.png",false,,,size
END
)
grep -F 'a JPEG file does not keep its pixels' class.csv

# A blank picture gets no name, though culling the floor would give it.
printf 'P2 2 2 255 0 0 0 0' >blank.pgm
wrong plane --size 2x2 --eye 0,1,0.1 --target 0,0,0 blank.pgm
grep -F 'Nothing is drawn' said.txt

# Glass is beyond the faulty stages, which is said, but the engine still draws the other mistakes.
glass=(sphere --segments 8 --floor --opacity 0.5 --size 48x36)
scanline render "${glass[@]}" --shading gouraud -o glass.png
wrong "${glass[@]}" glass.png
grep -F 'is wrong: other-shading.' said.txt
wrong "${glass[@]}" glass.png --color 0.2
grep -F 'more than opaque triangles' said.txt

head -c 300 depth.npy >cut.npy
fails 2 'cut.npy: the array is cut short' scanline diagnose "${scene[@]}" cut.npy
fails 2 'absent.png: there is no such file' scanline diagnose "${scene[@]}" absent.png
fails 2 'absent.toml' scanline diagnose absent.toml class/green.png
fails 2 'differ in size' scanline diagnose "${scene[@]}" class/small.png --depth depth.npy
fails 2 'a depth buffer is a grey picture' scanline diagnose "${scene[@]}" class/green.png --depth class/green.png
fails 2 "did you mean 'no-gamma'" scanline diagnose "${scene[@]}" class/green.png --allow no-gama
fails 2 'give a picture' scanline diagnose "${scene[@]}"
fails 2 'takes a .csv file' scanline diagnose "${scene[@]}" class -o class.png
fails 2 'one of the files being read' scanline diagnose "${scene[@]}" class/green.png -o class/green.png
