#!/usr/bin/env bash
# What programs and scripts written against each release rely on: the library, the flags and the fields of the JSON.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"

# The flags of a command, and the fields that it prints.
names() {
    {
        scanline "$1" --help-all | grep -oE '^ {2,12}(-o, *)?--[a-z-]+' | tr -d ' '
        case $1 in
            render) scanline render cube --size 8x8 --dump camera=- ;;
            info) scanline info cube --json ;;
            bench) scanline bench cube --size 8x8 --frames 1 --json ;;
            explain) scanline explain cube --size 8x8 --pixel 4,4 --json ;;
            compare) scanline compare sphere --size 64x48 --segments 8 --difference -o s.png --report r.json && cat r.json ;;
        esac | { grep -oE '"[A-Za-z_]+":' || true; }
    } | sort -u
}

release=$root/tests/released/1.0
client_1_0 "$release/quad.obj" | diff - "$release/client.txt"
for command in render view compare steps explain lesson info bench; do
    names "$command" >now.txt
    # Every command has the flags of the settings.
    grep -E "^($command|all) " "$release/names.txt" | cut -d ' ' -f 2- | tr ' ' '\n' | sort | comm -23 - now.txt | diff /dev/null -
done
