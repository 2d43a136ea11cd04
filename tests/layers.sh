#!/bin/sh
# Fails if a folder of src/ includes from one that is not above it in the table of docs/architecture.md.
set -eu
above=
for row in $(sed -n '/^| Folder/,/^$/s/^| \(`[^|]*`\) |.*/\1/p' docs/architecture.md | tr -d '` '); do
    folders=$(echo "$row" | tr , ' ')
    for folder in $folders; do
        if grep -n '^#include "' "src/$folder"/* | grep -Ev "#include \"($folder$above)/"; then
            echo "src/$folder may include only from the rows above it" >&2
            exit 1
        fi
    done
    above="$above|$(echo "$row" | tr , '|')"
done
if ls src | grep -Evx "${above#|}"; then
    echo "docs/architecture.md does not list every folder of src/" >&2
    exit 1
fi
