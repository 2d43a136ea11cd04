#!/bin/sh
# Proves that a family is nonnegative at every order, and replays the certificate.
set -eu
lacuna certify ldpc-check-poisson --channel pdec:0.82 --all-orders -o proof.json
lacuna verify proof.json
