#!/bin/sh
# Prints lacuna(1), from the program's own help.  Usage: sh manual-page.sh PROGRAM
set -eu
verbatim() {
    echo .nf
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" -e 's/\^/\\(ha/g' -e 's/^\./\\\&./'
    echo .fi
}
printf '.TH LACUNA 1 "" "%s"\n' "$("$1" --version)"
printf '%s\n' '.SH NAME' 'lacuna \- design, prove and simulate sparse-graph codes' '.SH DESCRIPTION'
"$1" --help | verbatim
echo '.SH COMMANDS'
for command in $("$1" --help | sed -n 's/^  \([a-z]*\)   *.*/\1/p'); do
    echo ".SS $command"
    "$1" "$command" --help | verbatim
done
