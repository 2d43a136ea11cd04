#!/bin/sh
# Installs from the tarball and from a clone, outside the checkout, and uses each as a stranger would.
# Usage: sh tests/install.sh TARBALL, from the project's folder.
set -eu
project=$(pwd)
tarball=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
tar -xzf "$tarball"
mv lacuna-* unpacked
git clone -q "file://$project" cloned

check_installation() (
    source=$scratch/$1
    prefix=$scratch/$1-prefix
    # Unoptimised, which compiles several times as fast.
    make -s -C "$source" -j"$(nproc)" install CFLAGS=-O0 PREFIX="$prefix"
    export PATH="$prefix/bin:$PATH" LD_LIBRARY_PATH="$prefix/lib" PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
    sh "$source/examples/construct.sh" >/dev/null
    lacuna-check "$source/proofs/dec-range.json" >/dev/null
    for example in "$source"/examples/*.c; do
        cc "$example" $(pkg-config --cflags --libs lacuna) -o example
        ./example
    done
    c++ -x c++ -Wall -Wextra -Werror "$source/examples/certify.c" $(pkg-config --cflags --libs lacuna) -o example
    ./example
    test -z "$(nm -D --defined-only "$prefix/lib/liblacuna.so" | grep -v ' lac_')"
    grep -q '^\.SS simulate' "$prefix/share/man/man1/lacuna.1"
    bash -ec '. "$0"; COMP_WORDS=(lacuna simulate --sch); COMP_CWORD=2; _lacuna lacuna; test "$COMPREPLY" = --schedule' \
        "$prefix/share/bash-completion/completions/lacuna"
    make -s -C "$source" uninstall PREFIX="$prefix"
    test -z "$(find "$prefix" ! -type d)"
)
check_installation unpacked
check_installation cloned

make -s -C cloned install CFLAGS=-O0 PREFIX=/usr DESTDIR="$scratch/staged"
grep -qx prefix=/usr staged/usr/lib/pkgconfig/lacuna.pc

odd="$scratch/R&D|it's #1"
make -s -C cloned install CFLAGS=-O0 PREFIX="$odd"
eval "cc cloned/examples/certify.c $(PKG_CONFIG_PATH="$odd/lib/pkgconfig" pkg-config --cflags --libs lacuna) -o example"
LD_LIBRARY_PATH="$odd/lib" ./example
make -s -C cloned uninstall PREFIX="$odd"
test -z "$(find "$odd" ! -type d)"
echo "the tarball and the clone install, work and uninstall"
