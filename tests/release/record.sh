#!/bin/sh
# Records what a release answers, and the files that it writes, for tests/test_release.c.
# It takes a few minutes. Give it the release's program, never the one under test.
#
# Usage: sh tests/release/record.sh PROGRAM
set -eu
program=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$here"/inputs/* .

write() {
    name=$1
    shift
    "$program" "$@" -o "$here/written/$name.json" >/dev/null
}

poisson=ldpc-check-poisson
write nonnegative certify $poisson --channel pdec:0.7 --order 100
write direct certify $poisson --channel dec:2/3 --all-orders --criterion direct
write theorem4 certify $poisson --channel linear:0.05,0.5 --all-orders --criterion theorem4
write range-lemma certify nsira-bit-regular --channel bec:1/20 --all-orders --criterion range
write negative certify $poisson --channel dec:1/2 --order 40 --claim negative
write range certify $poisson --channel dec --claim range
write boundary boundary $poisson --channel dec:t --vary t=0.4:0.7
write formula certify --formula 'h/(1+c*h)' --let 'h=-x-log(1-x)' --let c=1/2 --all-orders
write punctured certify ara-self-matched --channel bec:0.1 --b 0.95 --puncture 0.4 --all-orders
write ldpc-ensemble construct $poisson --channel dec:2/3 --max-degree 8
write ara-ensemble construct ara-self-matched --channel bec:0.1 --b 0.95 --puncture 0.4 --max-degree 10
write ira-ensemble optimize --structure ira --channel bec:1/2 --grouping 4 --max-degree 8
write code build --structure ara --lambda x^2 --rho 0.2+0.8x^2 --length 60

# Within a point the program saves only after half a second, so it is held up for longer than that
# in its second point, and killed at its next save. The moment varies, so an earlier file is kept;
# the test checks that it falls inside a point.
if [ ! -f "$here/written/half-done.json" ]; then
    # shellcheck disable=SC2046
    "$program" simulate $(cat long-run.txt) --threads 1 --kernel portable --checkpoint run.json >/dev/null &
    while kill -0 $! && ! grep -qs '"frame_errors": [1-9]' run.json; do :; done
    cp run.json first.json
    kill -STOP $!
    sleep 1
    kill -CONT $!
    while kill -0 $! && cmp -s run.json first.json; do :; done
    kill -KILL $!
    wait
    cp run.json "$here/written/half-done.json"
fi

LACUNA_SLOW_TESTS=1 sh "$here/answer.sh" "$program" >answers.jsonl
cp answers.jsonl "$here"
