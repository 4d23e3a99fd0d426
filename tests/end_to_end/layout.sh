#!/usr/bin/env bash
# Who includes whom: the rules of docs/architecture.md.
# shellcheck source=tests/end_to_end/common.sh
source "$(dirname "$0")/common.sh"

# Prints each breach of the rules in the folder $1. The order of the folders is that of the table in the docs.
breaches() {
    (cd "$1" && grep -rnE '^ *# *include|std::(FILE|filesystem|[io]?fstream|j?thread|async)\b' . --include='*.h' --include='*.cpp') |
        awk -F: -v order="$(grep -oP '^\| `src/\K[a-z_/]+' "$root/docs/architecture.md" | xargs)" '
        function folder_of(path) { sub(/^\.\//, "", path); sub(/\/[^\/]*$/, "", path); return path }
        function report(why) { print $1 ":" $2 ": " why }
        BEGIN { for (i = split(order, folders, " "); i > 0; --i) rank[folders[i]] = i }
        { own = folder_of($1); header = $3; is_include = sub(/^ *# *include *["<]/, "", header); sub(/[">].*/, "", header) }
        !(own in rank) { report("is in a folder that the docs do not list"); next }
        is_include && $3 ~ /"/ && header !~ /^scanline\// {
            used = folder_of(header)
            if (!(used in rank) || rank[used] > rank[own]) report("includes " header ", which is not above it")
            if (used != own && own ~ /engines/ && used ~ /engines/) report("includes another engine")
        }
        own == "pipeline" && header ~ /^scanline\// { report("the pipeline needs glm alone") }
        rank[own] <= rank["render/renderer"] && (!is_include || header ~ /^(filesystem|fstream|cstdio|thread|future|scanline\/io\.h)$/) {
            report("the core touches a file or a thread")
        }
        rank[own] <= rank["render/renderer"] && $3 ~ /</ && is_include && header ~ /[.\/]/ && header !~ /^(glm|fast_float)\// &&
            !(own == "simd" && header ~ /^hwy\//) && !(own == "render/engines/ray" && header ~ /^embree/) { report("the core uses " header) }
        own ~ /^io/ && own != "io/files" && /fstream|FILE|cstdio/ { report("only io/files touches a file") }
        own != "system" && header ~ /^(tbb\/|sys\/|unistd\.h|windows\.h)/ { report(header " belongs in system/") }'
}

breaches "$root/src" | tee found.txt
[[ ! -s found.txt ]]

# The front ends reach src/ through src/commands, but for a few small helpers.
headers_from_src() {
    (cd "$root/tools" && grep -rhoP '#include "\K[^"]+' "$@") | sort -u | while read -r header; do
        if [[ -f $root/src/$header ]]; then echo "$header"; fi
    done | wc -l
}
(($(headers_from_src cli python viewer web) <= 16))

# Each rule can be broken.
while read -r folder line; do
    rm -rf bad && mkdir -p "bad/$folder" && echo "$line" >"bad/$folder/a.h"
    [[ $(breaches bad) ]]
done <<'END'
render/shading #include "render/world/world.h"
render/engines/ray #include "render/engines/textbook/pass.h"
pipeline #include "scanline/scene.h"
render/world #include <fstream>
render/mesh std::filesystem::path file;
render/renderer #include <stb_truetype.h>
io/mesh std::ifstream file;
io/files #include <tbb/parallel_for.h>
unlisted #include <vector>
END
