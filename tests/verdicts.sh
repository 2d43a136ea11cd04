#!/bin/sh
# Fails if any code outside src/check could write a verdict: by naming one of its keys or words, or
# by reaching into the checker's private header.
set -eu

# Prints the lines of one file that do so. Comments do not count.
offences() {
    ${CC:-cc} -fpreprocessed -dD -E -P -w -x c "$1" | awk -v file="$1" '
        function offend() { print file ": " $0; next_line = 1 }
        { next_line = 0 }
        /check\/inquiry\.h|put_verdict_word|struct verdict *\{/ { offend() }
        # These two lay a report out, and may look for a key but not set one.
        file ~ /io\/(render|script)\.c$/ && !/put_|json_object_set|json_pack|proved|refuted/ { next }
        # Help is printed, and is no part of a report.
        file ~ /(cli\/(commands|flags|help)|checker\/main)\.c$/ && !/put_|json_object_set|json_pack/ { next }
        {
            count = split($0, parts, "\"")
            for (i = 2; i <= count && !next_line; i += 2)
                if (parts[i] ~ /^(verdict|statement|rigorous)$|(^|[^a-z])(proved|refuted)/)
                    offend()
        }'
}

# A check that finds nothing must be able to find something.
sample=$(mktemp)
trap 'rm -f "$sample"' EXIT
while IFS= read -r line; do
    printf '%s\n' "$line" >"$sample"
    if [ -z "$(offences "$sample")" ]; then
        echo "tests/verdicts.sh would miss: $line" >&2
        exit 1
    fi
done <<'END'
put_text(report, "verdict", "%s", word);
put_flag(report, "rigorous", true);
json_object_set(report, "statement", words);
add_line(report, "notes", "proved: it decodes");
add_line(report, "notes", "this is refuted");
#include "check/inquiry.h"
void put_verdict_word(json_t *report, lac_status status);
END

found=$(for file in src/*/*.[ch]; do
    case $file in src/check/*) ;; *) offences "$file" ;; esac
done)
if [ -n "$found" ]; then
    printf '%s\nOnly src/check may give a verdict; hand it a claim.\n' "$found" >&2
    exit 1
fi
