#!/usr/bin/env bash
# The page that 'scanline steps' writes, in a real browser.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
needs chromium
name='<b>&"</script>'
printf 'newmtl %s\nKd 1 0.5 0\n' "$name" >m.mtl
printf 'mtllib m.mtl\nusemtl %s\nv 0 0 0\nv 1 0 0\nv 0.4 1 0\nf 1 2 3\n' "$name" >m.obj
scanline steps m.obj --size 60x40 --shading gouraud --floor --shadows volume --object 0 -o steps
[[ -s steps/01-mesh.png && -s steps/08-lit-corners.png && -s steps/14-shadow-counts.png ]]

# The page, the pipeline's source and the tour number the same eight stages.
numbered() { grep -oE '[1-8]\. [A-Z][a-z]+( [a-z]+)?' | sort -u; }
grep -oE '"title":"[1-8][^"]*' steps/index.html | cut -d '"' -f 4 >stages.txt
[[ $(wc -l <stages.txt) == 8 ]]
grep '^## ' "$root/docs/tour.md" | numbered | diff - stages.txt
grep -oE '// [1-8]\. .*' "$root/src/pipeline/pipeline.h" | numbered | diff - stages.txt

scanline steps cube --size 16x16 --visibility roberts -o lines
[[ -s lines/05-hidden-parts.png && $(od -An -j16 -N4 -tu4 --endian=big lines/06-result.png) -ge 640 ]]
[[ $(grep -cE '(src|href)="https?:|url\(' steps/index.html || true) == 0 ]]

{ cat steps/index.html && echo '<script>' && cat "$root/tests/end_to_end/page.js" && echo '</script>'; } >driven.html
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync "--user-data-dir=$PWD/profile")
((EUID != 0)) || flags+=(--no-sandbox)
result=$(chromium "${flags[@]}" --dump-dom "file://$PWD/driven.html" 2>/dev/null | grep -o '<title>[^<]*')
echo "$result"
[[ $result == '<title>RESULT name:true keys:true source:true slider:true scanline:true edges:true grid:true' ]]
