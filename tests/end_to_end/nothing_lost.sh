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
