#!/bin/sh
# After Roumy et al.: an IRA design for the Gaussian channel, with its true threshold.
set -eu
lacuna optimize --structure ira --channel awgn --rate 1/2 --grouping 8 --max-degree 30 --tolerance 0.01dB
