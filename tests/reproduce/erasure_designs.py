"""A gap of 0.001 on many channels, and EPR4's waterfall.  Usage: erasure_designs.py PROGRAM FOLDER"""

import sys
import time

from program import lacuna

EPR4 = "isi:1+D-D^2-D^3"


def reach(request: str, gap: float) -> None:
    start = time.perf_counter()
    made = lacuna(f"construct --channel {request} --gap {gap} -o ensemble.json")
    seconds = time.perf_counter() - start
    found = float(lacuna("verify ensemble.json")["gap"]["upper"])
    degrees = f"degrees {made['max_bit_degree']} and {made['max_check_degree']}"
    print(f"{request:<30}gap {found:.3e}  {degrees:<22}{seconds:5.1f} s", flush=True)
    if found > gap:
        sys.exit("the gap was missed")


def waterfall() -> None:
    lacuna(f"construct --channel {EPR4},eps=0.6 --gap 0.01 --margin 0.002 -o ensemble.json")
    threshold = round(lacuna(f"threshold ensemble.json --channel {EPR4} --digits 6")["estimate"], 5)
    print(f"\nEPR4 at length 10^6; the proved threshold is {threshold}")
    channels = f"{EPR4},eps={threshold - 0.005:.5f}:0.0025:{threshold + 0.005:.5f}"
    for point in lacuna(f"simulate ensemble.json --length 1000000 --channel {channels} --max-frames 4")["points"]:
        print(f"  {point['channel']:<32}bit erasure rate {point['ber']:.2e}", flush=True)


def main() -> None:
    requests = [f"{name}:{step / 20}" for name in ("dec", "pdec") for step in range(1, 20)]
    requests += [f"{EPR4},eps=0.3", f"{EPR4},eps=0.6", "gec:0.1+0.8*x^3"]
    requests += [f"bec:{p} --structure ara" for p in (0.05, 0.1, 0.9, 0.95)]
    for request in requests:
        reach(request, 0.001)
    reach("dec:0.1", 0.00009)
    waterfall()


if __name__ == "__main__":
    main()
