#!/bin/sh
# The (3,6) ensemble's published threshold is 0.4294. A long code's errors set in there.
set -eu
lacuna threshold --lambda x^2 --rho x^5 --channel bec
lacuna simulate --lambda x^2 --rho x^5 --length 20000 --channel bec:0.41:0.01:0.45 --max-frames 100 --csv
