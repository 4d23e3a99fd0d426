#!/usr/bin/env bash
# gallery.sh BUILD: makes the meshes in models/, docs/settings.md and every picture in docs/pictures again.
set -euo pipefail
PATH=$(realpath "$1"):$PATH
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'jobs -p | xargs -r kill; rm -rf "$work"' EXIT
mkdir -p docs/pictures

# keep FILE NAME WIDTH: as a small JPEG.
keep() { convert "$1" -resize "$3x>" -strip -quality 80 "docs/pictures/$2.jpg"; }
sheet() {
    scanline compare "${@:3}" -o "$work/sheet.png"
    keep "$work/sheet.png" "$1" "$2"
}

make_models models
make_reference >docs/settings.md

sheet mach 1300
sheet shadows 1100 models/pawn.obj --floor --samples 4 --size 400x330 --no-plots --vary shadows=map,volume,ray
sheet shadow-buffers 1100 models/pawn.obj --floor --shadows volume --overlay volumes --size 400x330 --no-plots \
    --vary buffer=color,stencil,shadow
sheet buffers 1100 models/gear.obj --size 300x220 --no-plots --vary buffer=depth,normal,face,overdraw,wireframe
sheet presets 1300 sphere --segments 96 --samples 4 --size 170x170 --floor --no-plots \
    --vary material=plastic,chalk,gold,copper,brushed-steel,varnished-wood,glass,car-paint,lacquered-metal
# ball NAME [OPTION...]
ball() {
    scanline render sphere --segments 96 --samples 4 --size 170x170 "${@:2}" -o "$work/ball.png"
    keep "$work/ball.png" "model-$1" 170
}
for model in lambert phong blinn normalized-blinn cook-torrance; do ball "$model" --model "$model"; done
ball ward --model ward --sigma 0.12,0.4
ball ashikhmin --model ashikhmin --exponents 200,12
ball varnish --model lambert --varnish
scanline render models/rays.toml --samples 64 -o "$work/rays.png"
keep "$work/rays.png" rays 960

scanline render models/gear.obj --size 550x400 -o "$work/look-1.png"
scanline render models/gear.obj --size 550x400 --look catalogue -o "$work/look-2.png"
convert "$work"/look-?.png +append "$work/looks.png"
keep "$work/looks.png" catalogue 1100

# knot NAME [OPTION...]
knot() {
    scanline render models/knot.obj --model pbr --tone neutral --samples 9 --size 400x360 --eye 0,0.4,5 --target 0,0.1,0 \
        --fov 32 "${@:2}" -o "$work/knot-$1.png"
}
brass=(--metallic 1 --roughness 0.2 --color '0.95,0.64,0.3')
knot 1 "${brass[@]}" --lights studio
knot 2 "${brass[@]}" --lights sky --set as_background=true
knot 3 --transmission 1 --thickness 1 --roughness 0 --color 0.8,1,0.9 --engine ray --lights sky --set as_background=true
convert "$work"/knot-?.png +append "$work/knots.png"
keep "$work/knots.png" environments 1200

scanline steps torus --segments 16 --size 560x340 --shading gouraud -o "$work/gouraud"
scanline steps torus --segments 16 --size 560x340 -o "$work/phong"
scanline steps torus --segments 16 --size 560x340 --eye 0.7,0.6,1.3 --target 0,0,0 --near 0.85 -o "$work/close"
scanline steps cylinder --segments 12 --normals computed --face 6 --size 560x340 -o "$work/creased"
scanline steps torus --segments 16 --size 560x340 --floor --shadows map -o "$work/mapped"
scanline steps torus --segments 16 --size 560x340 --floor --shadows volume -o "$work/counted"
for picture in phong/{01-mesh,03-vertex-normals,04-transform,06-project,07-cull,11-depth-test,12-normals} close/05-clip \
    gouraud/{08-lit-corners,09-edge-table,10-spans,11-interpolate,16-result} creased/03-vertex-normals-4 \
    mapped/13-shadow-map counted/{13-shadow-volumes-1,13-shadow-volumes-3,14-shadow-counts}; do
    mogrify -crop 560x340+0+0 +repage "$work/$picture.png" # The tour has captions of its own.
    keep "$work/$picture.png" "step-${picture#*-}" 480
done

SCANLINE_BUILD=$1 node tools/docs/site_picture.js index.html "$work/site.png"
keep "$work/site.png" site 1240
SCANLINE_BUILD=$1 node tools/docs/exercise_picture.js "$work/exercise.png"
keep "$work/exercise.png" exercise 1240

scanline lesson all -o "$work/lessons"
for picture in "$work"/lessons/*.png; do keep "$picture" "lesson-$(basename "$picture" .png)" 900; done

# The handout's pictures, and its sixth exercise with two mistakes.
/usr/bin/python3 -B tools/handout/make_handout.py scanline "$work/handout" --solved 12
montage "$work"/handout/exercises/{?,??}-*/right.png -tile 6x -geometry 216x162+2+2 "$work/handout.png"
keep "$work/handout.png" handout 1300
sed -i 's/{0, -half.y, 0, 0}/{0, half.y, 0, 0}/; s/0.1F + diffuse/diffuse/' "$work/handout/minimal/main.cpp"
"$work/handout/check" 6 >/dev/null || keep "$work/handout/results/6-lighting-diagnosis.png" diagnosis 1300

Xvfb -displayfd 3 -screen 0 1280x720x24 3>"$work/display" 2>/dev/null &
until [[ -s $work/display ]]; do sleep 0.1; done
DISPLAY=:$(cat "$work/display")
export DISPLAY
# window NAME WIDTH: of the viewer that was started last, which it then closes.
window() {
    sleep 1.5
    import -window root "$work/window.png"
    keep "$work/window.png" "$1" "$2"
    kill $!
    wait $!
}
scanline view --samples 4 &
xdotool search --sync --name 'scanline: showcase' >/dev/null
window viewer 1280
scanline view sphere --segments 12 --shading gouraud --cull back &
xdotool search --sync --name 'scanline: sphere' mousemove 1200 600 sleep 1 key p
window viewer-steps 1000
scanline view torus --segments 16 --floor --shadows volume --cull back &
xdotool search --sync --name 'scanline: torus' mousemove 1200 600 sleep 1 key o
window viewer-outside 1000
