#!/bin/sh
# Runs each command of the program that the README shows, and looks for the output shown under it.
# Usage: sh tests/readme.sh PROGRAM, from the project's folder.
set -eu
readme=$(realpath README.md)
program=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir build docs
ln -s "$program" "$program-check" build

sed -n 's/^    \(\$ \)\{0,1\}\(build\/lacuna.*\)/\2/p' "$readme" > commands
sh -ex commands | tr -s ' ' > printed
sed -n '/^    \$ /,/^$/s/^    \([^$]\)/\1/p' "$readme" | tr -s ' ' > shown
test -s shown
if grep -Fxv -f printed shown; then
    echo "the README shows those lines, and the program does not print them" >&2
    exit 1
fi
echo "the README's $(wc -l < commands) commands run, and print what it shows"
