# shellcheck shell=bash
# Sourced by each script, whose argument is the build folder. Leaves it in an empty folder with the programs on its path.
set -Eeuo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
PATH=$(realpath "$1"):$PATH
scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill 2>/dev/null || true; wait || true; rm -rf "$scratch"' EXIT
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR
cd "$scratch"
ln -s "$root/models" models

needs() {
    for tool in "$@"; do
        command -v "$tool" >/dev/null && continue
        echo "$tool is not installed" >&2
        [[ ${CI:-} == true ]] && exit 1 || exit 77
    done
}

# fails STATUS WORDS COMMAND...: the command exits so, says the words on standard error, and prints no result.
fails() {
    local status=0
    "${@:3}" >out.txt 2>err.txt || status=$?
    [[ $status == "$1" && ! -s out.txt ]] && grep -qF -- "$2" err.txt && return
    echo "'${*:3}' exited $status and said: $(cat out.txt err.txt)" >&2
    return 1
}

differ() {
    [[ -s $1 && -s $2 ]] && ! cmp -s "$1" "$2"
}

# eventually COMMAND...: retries for up to half a minute.
eventually() {
    for _ in {1..300}; do
        "$@" && return
        sleep 0.1
    done
    echo "never came true: $*" >&2
    return 1
}
