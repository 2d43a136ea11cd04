#!/bin/sh
# After Boutros et al.: a root-LDPC code's word error rate falls as fast as the outage limit.
set -eu
channel=block-fading:blocks=2,ebn0=10:10:30
lacuna outage --channel $channel --rate 1/2 --csv
lacuna simulate --structure root-ldpc --lambda x^2 --rho x^5 --length 400 --channel $channel --importance --csv
