#!/bin/sh
# The Gray 8-PSK design of ten Brink and Kramer, on either side of its cliff.
set -eu
lacuna simulate --structure nsira --perspective node --sorted \
    --rho 1:0.2,3:0.8 --lambda 2:0.2710,4:0.5548,14:0.1742 \
    --length 30000 --iterations 100 --channel 8psk:ebn0=1.4:0.8:2.2 --max-frames 2 --csv
