#!/bin/sh
# A finite rational ensemble within 0.001 of the information rate, proved to decode.
set -eu
lacuna construct ldpc-check-poisson --channel dec:2/3 --gap 0.001 -o dec.json
lacuna verify dec.json
