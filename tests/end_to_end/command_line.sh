#!/usr/bin/env bash
# Exit codes, messages and files of the command line.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
small=(--size 48x36)

scanline --version | grep -E '^scanline [0-9]+\.[0-9]+\.[0-9]+$'
scanline render --help >help.txt
grep -F 'Examples:' help.txt
[[ $(grep -cE '^ +(-[a-z], *)?--' help.txt) -le 35 && $(grep -cF -e --stencil-bits -e '--shading ' help.txt) == 1 ]]
scanline render --help-all | grep -F -e --stencil-bits
scanline render models/pawn.obj "${small[@]}" 2>&1 | grep -F 'wrote pawn.png'
scanline render models/pawn.obj "${small[@]}" --dump color=same.png --threads 1
cmp pawn.png same.png
scanline render --floor models/pawn.obj "${small[@]}" --eye -1,2,4 --casts_shadow no -o floor.png
differ pawn.png floor.png

for buffer in color alpha depth normal position uv object face ambient diffuse specular overdraw shadow stencil shadowmap wireframe; do
    dumps=()
    for type in png jpg ppm npy pfm exr; do dumps+=(--dump "$buffer=$buffer.$type"); done
    scanline render cone "${small[@]}" --shadows map --shadow-size 32 "${dumps[@]}"
    [[ $(find . -name "$buffer.*" -size +0 | wc -l) == 6 ]]
done

scanline info cube --json | tr -d ' \n' | grep -F '"faces":6,"triangles":12,"degenerate_faces":0,"edges":12,"open_edges":0,"non_manifold_edges":0,"creases":12'
printf 'v 0 0 0\nv 1,5 0 0\nv 0 1 0\nf 1 2 3\nf 1 1 2\n' >mended.obj
scanline info mended.obj >info.txt
grep -F 'mended.obj:2: read a decimal comma' info.txt
grep -F 'skipped 1 degenerate face' info.txt
scanline bench cube "${small[@]}" --frames 2 --json | tr -d ' \n' | grep -E '"frame_ms":\{"mean":[0-9.e-]+,"median":[0-9]'
scanline bench cube "${small[@]}" --frames 2 --buffers face,depth --json | tr -d ' \n' | grep -F '"buffers":["depth","face"]'
scanline explain cube "${small[@]}" --pixel 24,18 --json | grep -F '"passed": true'
scanline explain sphere "${small[@]}" --pixel 22,14 --model phong -o why.svg | grep -F 'R.V'
for label in N L V R A B C; do grep -qF ">$label</text>" why.svg; done
scanline compare "${small[@]}" -o ball.svg --report ball.json
grep -qF 'Mach bands' ball.svg
[[ $(grep -c mach_picture ball.json) == 3 ]]
scanline compare sphere "${small[@]}" --vary shininess=5,50 -o lobes.svg
[[ $(grep -c 'light at' lobes.svg) == 6 && $(grep -c 'Mach' lobes.svg || true) == 0 ]]
scanline compare sphere "${small[@]}" --vary shading=flat,phong --vary segments=6,9 --row 18 --inset auto --band-map --difference -o grid.svg --report grid.json
[[ $(grep -F '"label"' grid.json | tr -d ' \n') == '"label":"flat,segments=6","label":"phong,segments=6","label":"flat,segments=9","label":"phong,segments=9",' ]]
[[ $(scanline lesson | wc -l) == 32 ]]
scanline lesson terms --row 1 -o row.png
fails 2 'the lesson has' scanline lesson terms --row 99 -o row.png
fails 2 '.pdf' scanline lesson terms -o t.pdf
[[ -s row.png && ! -e t.pdf ]]
scanline film cube --size 41x31 --sweep rotate=0,0,0:0,90,0 --count 3 -o turn | grep -F -- '-frames:v 3'
[[ -s turn/0003.png && ! -e turn/0004.png ]] && ! cmp -s turn/0001.png turn/0002.png
fails 2 'a number' scanline film cube --sweep shading=flat:phong -o turn
scanline lesson zigzag "${small[@]}" -o zigzag.svg
grep -qF '<svg' zigzag.svg
scanline diagram snell --ior 2 --angle 30 -o snell.svg
grep -qF '2 &#215; sin 14.5' snell.svg
scanline diagram cosine-powers --shininess 45 --ior 2 -o powers.svg 2>&1 | diff - <(echo 'scanline: warning: ior has no effect on this diagram')
grep -qF 'At n = 45' powers.svg
fails 2 'takes no --pixel' scanline diagram snell --pixel 1,1
fails 1 'only background' scanline diagram ray-tree cube "${small[@]}" --pixel 0,0
scanline brdf sphere --model lambert --color 0.5 -o matte.binary
scanline brdf matte.binary | grep -F 'color = 0.5'
fails 1 'one of the files being read' scanline brdf matte.binary -o matte.binary
fails 2 'need a folder' scanline lesson all -o all.svg
scanline render cube "${small[@]}" --shadow-size 64 -o idle.png 2>&1 | grep -F 'shadow_size has no effect without shadows = map'

echo before >kept.png
: >empty.obj
fails 1 'lost.obj: cannot read' scanline render lost.obj -o kept.png
fails 1 'empty.obj: the file is empty' scanline render empty.obj -o kept.png
fails 1 "did you mean 'sphere'" scanline render spere -o kept.png
fails 1 'cannot write' scanline render cube -o kept.png --dump depth=no/such.npy
fails 1 'cannot write' bash -c 'ulimit -f 1; scanline render sphere -o kept.png'
fails 2 "did you mean '--shading'" scanline render cube --shadng flat -o kept.png
fails 2 "did you mean 'gouraud'" scanline render cube --shading gourad -o kept.png
fails 2 "did you mean 'depth'" scanline render cube --dump dept=kept.png
fails 2 'to 16384' scanline render cube --size 100000x100000 -o kept.png
fails 2 'same point' scanline render cube --eye 1,1,1 --target 1,1,1 -o kept.png
fails 2 'SIMD target' scanline render cube --simd mmx -o kept.png
fails 2 'outside the frame' scanline explain cube --pixel 1280,0
fails 2 'outside the frame' scanline compare cube --row 720 -o kept.png
fails 2 "did you mean 'render'" scanline rendr cube
fails 2 'required' scanline render
[[ $(cat kept.png) == before && -z $(find . -name '*.partial') ]]

# No control character in a name reaches the terminal: not from a file's content, nor from its own name.
odd=$'a\e[2J\a\xc2\x9bz'
printf 'mtllib odd.mtl\nmtllib %s.mtl\no %s\nusemtl %s\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' "$odd" "$odd" "$odd" >"$odd.obj"
printf 'newmtl %s\nmap_Kd %s.jpg\n' "$odd" "$odd" >odd.mtl
{
    for words in render info 'info --json' 'explain --pixel 4,4' 'render --dump labels=-'; do
        # shellcheck disable=SC2086
        scanline $words "$odd.obj" --size 8x8
    done
    scanline render "$odd.stl" || true
} >said.txt 2>&1
grep -F 'a?[2J??z.jpg' said.txt
[[ $(LC_ALL=C grep -c $'[\e\a\x9b]' said.txt) == 0 ]]
