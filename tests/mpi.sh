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
        "$program" simulate --length 600 "$@"
}

regular='--lambda x^2 --rho x^5'
for settings in "$regular --channel awgn:ebn0=1.5:0.5:2" "$regular --channel dec:0.52 --outer 8" \
    "$regular --channel block-fading:blocks=2,ebn0=20 --importance" \
    '--structure nsira --lambda x^3 --rho 0.2+0.8x^2 --channel 8psk:ebn0=2'; do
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
ranks 2 $regular --channel bec:0.4 --checkpoint saved.json >/dev/null 2>errors.txt || status=$?
test "$status" -eq 2
grep -q 'belongs to a simulation with another' errors.txt
echo "two ranks agree with one"
