#!/usr/bin/env bash
# The real window, under Xvfb.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
needs Xvfb xdotool setxkbmap
unset DISPLAY WAYLAND_DISPLAY XDG_RUNTIME_DIR
fails 1 "scanline render" scanline view cube
[[ $(ldd "$(command -v scanline)" | grep -ciE 'sdl|x11|wayland' || true) == 0 ]]

Xvfb -noreset -displayfd 3 -screen 0 1600x1000x24 3>display.txt 2>/dev/null &
eventually test -s display.txt
DISPLAY=:$(cat display.txt)
export DISPLAY

printf '[[object]]\nshape = "torus"\n' >ring.toml
scanline view ring.toml 2>log.txt &
viewer=$!
window=$(timeout 30 xdotool search --sync --name 'scanline: ring')
titled() { [[ $(xdotool getwindowname "$window") =~ ^scanline:\ ring$1$ ]]; }
point() { xdotool mousemove --window "$window" "$1" "$2"; }
saved=0
save() { # Leaves the scene in $scene.
    printf -v scene 'ring-%03d.toml' $((++saved))
    xdotool key t
    eventually test -s "$scene"
}
line_of() { grep -m1 "^$1 = " "$scene"; }
drag() {
    point 300 300
    xdotool mousedown "$1" sleep 0.2 mousemove_relative 30 10 sleep 0.2 mousemove_relative 30 10 sleep 0.2 mouseup "$1"
}
changes() { # changes KEY COMMAND...
    local before
    before=$(line_of "$1")
    "${@:2}"
    save
    [[ $(line_of "$1") != "$before" ]]
}
shift_drag() { xdotool keydown shift && drag 1 && xdotool keyup shift; }
resize() { xdotool windowsize --sync "$window" 1000 600 sleep 0.5; }

xdotool getwindowgeometry "$window" | tr -d ' \n' | grep -F 'Position:160,140(screen:0)Geometry:1280x720'
point 300 300
xdotool key 1
save
grep -x 'shading = "flat"' "$scene"
changes eye drag 1
changes target drag 3
changes eye xdotool click 4
changes direction shift_drag
changes size resize

xdotool key s
eventually test -s ring-001.png
scanline render "$scene" -o from-scene.png
cmp from-scene.png ring-001.png
xdotool key c
eventually grep -q '^copied' log.txt
bash -c "$(sed -n 's/^copied //p' log.txt)"
cmp picture.png ring-001.png

xdotool key p
eventually titled ' .paused at fragment [0-9]+.'
first=$(xdotool getwindowname "$window" | tr -cd 0-9)
((first > 1000))
xdotool key Down Down Right Right Right Left
eventually titled " .paused at fragment $((first + 2))."
xdotool key p
eventually titled ''

echo 'shadng = 1' >>ring.toml
eventually titled ' .error.'
grep -F "ring.toml:3: unknown key 'shadng'" log.txt
save
grep -x 'shape = "torus"' "$scene"
printf '[[object]]\nshape = "cone"\n' >ring.toml
eventually titled ''
save
grep -x 'shape = "cone"' "$scene"

# Escape closes the list of keys, an explanation and a menu, each without quitting.
for open in 'key h' 'click 1' "mousemove --window $window 20 10 sleep 0.2 click 1"; do
    # shellcheck disable=SC2086
    xdotool $open sleep 0.5 key Escape sleep 0.3
    save
done

xdotool key Escape
wait "$viewer"

# The panels replace the pictures that stand beside them.
printf 'title = "Two"\ntext = "Rows."\n' >two.toml
printf '[[row]]\nscene = "%s"\nvary = "shading=flat,phong"\n' cube cone >>two.toml
scanline view two.toml &
viewer=$!
window=$(timeout 30 xdotool search --sync --name 'scanline: two')
point 968 176
xdotool sleep 1 click 1 sleep 0.5 key t
eventually test -s two-001.toml
grep -x 'shape = "cone"' two-001.toml
xdotool key Escape
wait "$viewer"

# Shortcuts go by the letter. On a Dvorak keyboard S is at key code 47, where a US one has the semicolon.
xdotool key shift
setxkbmap us -variant dvorak
scanline view cone &
viewer=$!
window=$(timeout 30 xdotool search --sync --name 'scanline: cone')
point 300 300
xdotool sleep 1 key 47
eventually test -s cone-001.png
xdotool key Escape
wait $viewer
