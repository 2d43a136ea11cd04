#!/bin/sh
# Two ranks on this machine, over shared memory, must count what one process counts.
# Usage: sh tests/mpi.sh PROGRAM, for a program built with MPI=1.
set -eu
program=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

ranks() {
    count=$1
    shift
    as_root=
    [ "$(id -u)" -ne 0 ] || as_root=--allow-run-as-root
    timeout 100 mpirun $as_root --oversubscribe --mca pml ob1 --mca btl self,vader -n "$count" \
        "$program" simulate --lambda x^2 --rho x^5 --length 600 "$@"
}

for settings in '--channel awgn:ebn0=1.5:0.5:2' '--channel dec:0.52 --outer 8'; do
    ranks 1 $settings --threads 1 --csv >one.csv
    ranks 2 $settings --threads 2 --csv >two.csv
    test "$(wc -l <one.csv)" -ge 2
    cmp one.csv two.csv

    rm -f saved.json
    ranks 2 $settings --min-errors 30 --checkpoint saved.json --json | grep -q '"ranks": 2'
    ranks 2 $settings --checkpoint saved.json --csv | cmp - one.csv
done

# Only the first rank reads a checkpoint, and the second must not be left waiting.
status=0
ranks 2 --channel bec:0.4 --checkpoint saved.json >/dev/null 2>errors.txt || status=$?
test "$status" -eq 2
grep -q 'another "channel"' errors.txt
echo "two ranks agree with one"
