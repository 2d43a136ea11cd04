#!/bin/sh
# Fails unless the table of trusted code in docs/proofs.md lists exactly the files that lacuna-check
# is linked from, and the program needs no library beyond those that the page names.
#
# Usage: sh tests/trusted.sh PROGRAM OBJECT...
set -eu
program=$1
shift
linked=$(printf '%s\n' "$@" | sed 's|.*src/||; s|\.o$||' | sort)
listed=$(sed -n '/^| Folder *| Files/,/^$/p' docs/proofs.md | awk -F'|' 'NR > 2 && NF > 3 {
    gsub(/[` ]/, "", $2); gsub(/[` ]/, "", $3)
    count = split($3, files, ",")
    for (i = 1; i <= count; i++) print $2 "/" files[i] }' | sort)
if [ "$linked" != "$listed" ]; then
    echo "docs/proofs.md and lacuna-check differ in:" $(printf '%s\n' "$linked" "$listed" | sort | uniq -u) >&2
    exit 1
fi
if objdump -p "$program" | grep NEEDED | grep -Ev 'lib(flint|flint-arb|arb|mpfr|gmp|jansson|m|c)\.so|ld-linux'; then
    echo "lacuna-check may not need that library" >&2
    exit 1
fi
