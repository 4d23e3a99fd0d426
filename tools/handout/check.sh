#!/bin/sh
# Builds your code, and checks each exercise in turn. `./check 4` checks only the fourth.
# `./check --gradescope results.json` also writes a point for each right exercise, in Gradescope's format.
# CXX names the compiler, and CXXFLAGS can say where glm is: CXXFLAGS=-I/opt/homebrew/include ./check
scores=
if [ "${1:-}" = --gradescope ]; then
    case ${2:-} in
        /*.json) scores=$2 ;;
        *.json) scores=$PWD/$2 ;;
        *) echo "usage: ./check --gradescope FILE.json [NUMBER]..." >&2 && exit 2 ;;
    esac
    shift 2
fi
cd "$(dirname "$0")" || exit 2

# As a JSON string, of at most 2,000 printable ASCII characters.
quoted() {
    printf '"%s"' "$(printf '%s\n' "$1" | LC_ALL=C tr -cd ' -~\n' | head -c 2000 | sed 's/[\\"]/\\&/g; s/$/\\n/' | tr -d '\n')"
}

# The file is whole after each exercise, in case the run is cut short.
write_scores() {
    [ -z "$scores" ] || printf '{%s}\n' "$1" >"$scores" || exit 2
}

[ $# -gt 0 ] || set -- 1 2 3 4 5 6 7 8 9 10 11 12
for number in "$@"; do
    case $number in
        [1-9] | 1[0-2]) ;;
        *) echo "usage: ./check [NUMBER]..., with numbers from 1 to 12" >&2 && exit 2 ;;
    esac
done
mkdir -p results || exit 2
write_scores '"score": 0, "output": "The code does not compile. Run ./check to see why."'
# shellcheck disable=SC2086 # These may be several words.
${CXX:-c++} -std=c++20 -O1 -D_GLIBCXX_ASSERTIONS -Wreturn-type -I. ${CXXFLAGS:-} handout/exercises.cpp -o results/exercises || exit 2

first_wrong=
tests=
for number in "$@"; do
    folder=$(echo exercises/"$number"-*)
    name=${folder#exercises/}
    rm -f "results/$name".* "results/$name"-*
    # The limits stop a loop that never ends. The sanitizers cannot start within one on memory.
    # shellcheck disable=SC3045 # A shell that lacks them goes on without.
    printed=$(
        ulimit -t 10 2>/dev/null
        case ${CXXFLAGS:-} in *-fsanitize*) ;; *) ulimit -v 2000000 2>/dev/null ;; esac
        exec results/exercises "${name#*-}" "$folder" "results/$name" 2>&1
    )
    status=$?
    said=$(cat "results/$name.txt" 2>/dev/null)$printed
    case $status in
        0) result=right ;;
        1) result="WRONG  $said" ;;
        3) result="WRONG  The picture is right, but: $said" ;;
        2) result="FAILED  $said" ;;
        137 | 152) result="FAILED  It was stopped after 10 seconds. Does a loop never end?" ;;
        *) result="CRASHED  $said" ;;
    esac
    printf '%-18s %s\n' "$name" "$result"
    tests="$tests${tests:+, }{\"name\": \"$name\", \"score\": $((status == 0)), \"max_score\": 1, \"output\": $(quoted "$result")}"
    write_scores "\"tests\": [$tests]"
    if [ $status != 0 ] && [ -z "$first_wrong" ]; then first_wrong=$name first_status=$status; fi
done
[ -n "$first_wrong" ] || exit 0

printf '\nEach exercise needs those before it, so work on exercises/%s/README.md.\n' "$first_wrong"
picture=results/$first_wrong.ppm
[ "$first_status" = 1 ] || exit 1
if command -v scanline >/dev/null; then
    echo
    scanline diagnose "exercises/$first_wrong/scene.toml" "$picture" -o "results/$first_wrong-diagnosis.png"
    printf '\nSee results/%s-diagnosis.png.\n' "$first_wrong"
else
    echo "Your picture is $picture. If scanline were installed, it would try to name the mistake."
fi
exit 1
