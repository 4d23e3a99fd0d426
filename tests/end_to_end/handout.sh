#!/usr/bin/env bash
# Each exercise fails as it is handed out, even with all those before it solved, and passes with the real code.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"
needs c++ /usr/bin/python3
make_handout() { /usr/bin/python3 -B "$root/tools/handout/make_handout.py" scanline handout --solved "$1"; }
# Most of a build would go on the libraries' headers.
grep '^#include' "$root/tools/handout/libraries.h" >libraries.h
c++ -std=c++20 -D_GLIBCXX_ASSERTIONS -x c++-header libraries.h
quick="-O0 -include $PWD/libraries.h"
# As on a student's machine, which has no scanline.
check() { PATH=/usr/bin:/bin CXXFLAGS=$quick handout/check "$@"; }

for solved in {0..11}; do
    make_handout "$solved"
    # Every exercise is run on the handout as it is given out. After that, only the last that is solved and the next.
    ((solved == 0)) && which=() || which=("$solved" $((solved + 1)))
    check "${which[@]}" >said.txt && exit 1
    ((solved == 0)) || grep -E "^$solved-[a-z-]+ +right$" said.txt
    grep -E "^$((solved + 1))-[a-z-]+ +WRONG" said.txt
    grep -E "^$((solved + 1))-[a-z-]+ +WRONG.* A small case goes wrong" said.txt
    ((solved > 0 || $(grep -c WRONG said.txt) == 12))
done
make_handout 12
handout/check | tee said.txt
[[ $(grep -c ' right$' said.txt) == 12 ]]
grep -r 'EXERCISE [0-9]*:' handout/{pipeline,minimal,handout} && exit 1
(cd handout && eval "$(grep '^c++ ' README.md)" && [[ -s pawn.ppm ]])

# With scanline, a mistake is named. And work in the folder is never written over.
sed -i 's/{0, -half.y, 0, 0}/{0, half.y, 0, 0}/' handout/minimal/main.cpp
CXXFLAGS=$quick handout/check --gradescope scores.json 1 2 >said.txt && exit 1
/usr/bin/python3 - <<'END'
import json
tests = json.load(open("scores.json"))["tests"]
assert [(test["name"], test["score"], test["max_score"]) for test in tests] == [("1-spans", 1, 1), ("2-projection", 0, 1)]
assert "The screen y of (0, 1, 0) is 463" in tests[1]["output"]
END
grep -F 'is wrong: flipped-y.' said.txt
[[ -s handout/results/2-projection-diagnosis.png ]]
fails 1 'holds work of its own' make_handout 0
