#!/usr/bin/env bash
# Runs the commands in the README and the docs, and checks their links and the table of settings.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
needs parallel ffmpeg
make_reference | diff - "$root/docs/settings.md"

# make and cmake build the project itself, which is what CI does; here it is enough that the targets exist.
make() { command make -C "$root" --dry-run "$@" >/dev/null; }
# A window stays open until it is stopped.
scanline() {
    [[ $1 == view ]] || { command scanline "$@"; return; }
    SDL_VIDEODRIVER=dummy timeout 1 scanline "$@" || [[ $? == 124 ]]
}
export root SLURM_ARRAY_TASK_ID=1
export -f make scanline

for page in "$root"/README.md "$root"/docs/*.md; do
    echo "$page"
    # A block that starts with a file's name in a comment is that file.
    awk '/^```toml/ { getline; file = /^# [a-z-]+\.toml$/ ? $2 : "" } /^```$/ { file = "" } file { print >file }' "$page"
    awk '/^```$/ { inside = 0 } inside { print } /^```sh$/ { inside = 1 }' "$page" | sed 's|^build/scanline|scanline|' >commands.sh
    bash -euo pipefail commands.sh </dev/null >/dev/null
    { grep -oE '\]\([^)#]+' "$page" || true; } | cut -c3- | while read -r link; do
        [[ $link == http* || -e $(dirname "$page")/$link ]] || { echo "broken link: $link" >&2 && exit 1; }
    done
done
