#!/bin/sh
# Finds every certificate in this folder afresh.   Usage: sh proofs/find.sh PROGRAM FOLDER
set -eu
program=$1
folder=$2

prove() {
    name=$1
    shift
    "$program" "$@" -o "$folder/$name.json" >/dev/null
    echo "$name"
}

poisson=ldpc-check-poisson
prove dec-range certify $poisson --channel dec --claim range

prove pdec-range certify $poisson --channel pdec --claim range
prove pdec-0.82 certify $poisson --channel pdec:0.82 --all-orders
prove pdec-0.8214 certify $poisson --channel pdec:0.8214 --all-orders
prove pdec-0.82144-negative certify $poisson --channel pdec:0.82144 --all-orders --claim negative
prove pdec-boundary boundary $poisson --channel pdec:t --vary t=0.7:0.9

heavy="ldpc-check-negative-binomial --shape 5/3"
prove dec-every-eps certify $heavy --channel dec --claim range
prove pdec-0.9-heavy certify $heavy --channel pdec:0.9 --all-orders

prove linear-range certify $poisson --channel linear --claim range
prove linear-0.48 certify $poisson --channel linear:0.24,0.5 --all-orders
prove linear-boundary boundary $poisson --channel linear:t/2,1/2 --vary t=0.1:0.9

for structure in ara nsira aldpc; do
    prove $structure-self-matched-range certify $structure-self-matched --channel bec --claim range
done
prove self-matched-boundary boundary --formula 'h/(1 + c*h)' --let 'h = -x - log(1 - x)' --vary c=0:1

prove ara-bit-regular-range certify ara-bit-regular --channel bec --claim range
for p in 0.3 0.384; do
    prove ara-bit-regular-$p certify ara-bit-regular --channel bec:$p --all-orders
done
for p in 0.7 0.616; do
    prove ara-check-regular-$p certify ara-check-regular --channel bec:$p --all-orders
done
prove ara-bit-regular-boundary boundary ara-bit-regular --channel bec:t --vary t=0.2:0.5

prove nsira-bit-regular-range certify nsira-bit-regular --channel bec --claim range
for d in 3 4 5; do
    prove nsira-check-regular-$d-every-p certify nsira-check-regular --degree $d --channel bec --claim range
    prove aldpc-bit-regular-$d-every-p certify aldpc-bit-regular --degree $d --channel bec --claim range
done
prove nsira-check-regular-0.95 certify nsira-check-regular --channel bec:0.95 --all-orders

prove lemma5-root certify --formula 'sqrt(Q)' --let 'Q = x + (1 - x)*log(1 - x)' --all-orders
prove lemma6-negative certify --formula 'Q - gamma*Q^2' --let 'd = 3' \
    --let 'Q = x - (d - 1)*(1 - x)*(1 - (1 - x)^(1/(d - 1)))' \
    --let 'gamma = (2*d^2 - 3*d + 1)/(6*d^2 + 6*d)' --all-orders --claim negative
