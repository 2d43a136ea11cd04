#!/bin/sh
# Reports the lines that the tests ran, by file and by folder, and fails if those of the checker are
# under 95%. The annotated sources are left in BUILD/lines.
#
# Usage: sh tests/coverage.sh BUILD TRUSTED_FOLDER...
set -eu
build=$1
shift
mkdir -p "$build/lines"
for source in src/*/*.c; do
    folder=$(dirname "$source")
    lines=$build/lines/$(basename "$folder")-$(basename "$source").gcov
    ${GCOV:-gcov} --stdout -o "$build/$folder" "$source" 2>/dev/null |
        awk -F: -v source="$source" '$3 == "Source" { is_own = $4 == source } is_own' >"$lines"
    awk -F: -v source="$source" '$1 ~ /[0-9#]/ && $2 > 0 { all++; ran += $1 !~ /#/ }
        END { print source, ran + 0, all + 0 }' "$lines"
done | awk -v trusted=" $* " '
    function show(name, ran, all) { printf "%-32s %6d of %6d  %5.1f%%\n", name, ran, all, 100 * ran / (all + !all) }
    { split($1, path, "/"); folder = path[2] }
    !(folder in all) { folders[count++] = folder }
    { ran[folder] += $2; all[folder] += $3; whole_ran += $2; whole += $3 }
    index(trusted, " " folder " ") { show($1, $2, $3); checker_ran += $2; checker += $3 }
    END {
        print ""
        for (i = 0; i < count; i++) show(folders[i], ran[folders[i]], all[folders[i]])
        print ""
        show("all of src", whole_ran, whole)
        show("lacuna-check", checker_ran, checker)
        exit !(checker > 0 && checker_ran >= 0.95 * checker)
    }'
