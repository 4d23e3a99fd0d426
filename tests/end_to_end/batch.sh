#!/usr/bin/env bash
# Many frames and many inputs.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
knot=(scanline render models/knot.obj --size 48x36 --floor)
mkdir whole slice posed many killed

"${knot[@]}" --turntable 6 -o whole/f.png --dump 'camera=whole/c%02d.json'
differ whole/f_0000.png whole/f_0001.png
"${knot[@]}" --turntable 6 --frames 2:4 -o 'slice/f_{frame}.png'
[[ $(echo slice/*) == 'slice/f_0002.png slice/f_0003.png' ]]
cmp slice/f_0003.png whole/f_0003.png

echo kept >slice/f_0002.png
: >slice/f_0005.png
"${knot[@]}" --turntable 6 --skip-existing -o slice/f.png
[[ $(cat slice/f_0002.png) == kept ]]
cmp slice/f_0005.png whole/f_0005.png

# A camera that is written out sees the same when it is read in; so does a pose as text.
"${knot[@]}" --poses whole/c01.json -o posed/f.png
cmp posed/f_0000.png whole/f_0001.png
printf '# two poses\n1 0 0 0  0 -1 0 0  0 0 -1 5  0 0 0 1\n1,0,0,0,0,-1,0,0,0,0,-1,9\n' >poses.txt
"${knot[@]}" --poses poses.txt -o posed/t.png
"${knot[@]}" --eye 0,0,9 --target 0,0,0 -o posed/direct.png
cmp posed/t_0001.png posed/direct.png
echo '1 2 3' >>poses.txt
fails 1 'poses.txt:4: a pose has 16 numbers' "${knot[@]}" --poses poses.txt
fails 2 'holds none of the 6 frames' "${knot[@]}" --turntable 6 --frames 6:9

"${knot[@]}" --turntable 6 -o whole/f.ppm
"${knot[@]}" --turntable 6 -o - | cmp - <(cat whole/*.ppm)
fails 1 'cannot write to standard output' bash -c 'scanline render cube -o - >/dev/full'

fails 1 'lost.obj' scanline render models/pawn.obj lost.obj cube --size 48x36 -o many/
[[ $(echo many/*) == 'many/cube.png many/pawn.png' ]]
fails 2 '{name}' scanline render cube cone -o one.png

# Whenever it is killed, every file under a final name is whole.
scanline render sphere --size 900x900 --turntable 9999 -o killed/f.npy &
eventually test -e killed/f_0002.npy
kill -KILL $!
wait $! || true
[[ $(stat -c %s killed/*.npy | sort -u) == $((128 + 900 * 900 * 12)) ]]
