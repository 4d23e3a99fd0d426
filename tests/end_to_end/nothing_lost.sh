#!/usr/bin/env bash
# What is already on the disk survives every command.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
small=(--size 48x36)

# A file that is replaced keeps its permissions, and a link stays a link, even one that leads nowhere yet.
echo old >private.png
chmod 640 private.png
ln -s private.png link.png
ln -s new.png dangling.png
scanline render cube "${small[@]}" -o link.png --dump color=dangling.png
[[ -L link.png && -L dangling.png && $(stat -c %a private.png) == 640 ]]
cmp private.png new.png

# Ctrl-C, in the middle of a write, ends the program and leaves only whole files.
mkdir stopped
for signal in INT TERM INT TERM; do
    env --default-signal scanline render cube --size 1500x1500 --turntable 9999 -o stopped/f.npy &
    until compgen -G 'stopped/.scanline-*' >/dev/null; do kill -0 $!; done
    kill -"$signal" $!
    status=0
    wait $! || status=$?
    [[ $(kill -l "$status") == "$signal" && -z $(find stopped -type f ! -size $((128 + 1500 * 1500 * 12))c -o -name '.*') ]]
done
