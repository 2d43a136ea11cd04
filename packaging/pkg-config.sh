#!/bin/sh
# Prints lacuna.pc.  Usage: sh packaging/pkg-config.sh PREFIX LIBDIR VERSION LIBRARIES
set -eu

# pkg-config splits flags as a shell does, and takes # for a comment.
escaped() {
    printf '%s\n' "$1" | sed 's/[\\ "#'\'']/\\&/g'
}

cat <<END
prefix=$(escaped "$1")
libdir=$(escaped "$2")
includedir=\${prefix}/include

Name: lacuna
Description: Capacity-achieving degree distributions, with proofs
Version: $3
Cflags: -I\${includedir}
Libs: -L\${libdir} -llacuna
Libs.private: $4
END
