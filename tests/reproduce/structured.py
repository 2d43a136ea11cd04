"""Thresholds of a protograph and a chain, beside codes of length 10^6.  Usage: structured.py PROGRAM FOLDER"""

import sys
from pathlib import Path

from program import lacuna


def compare(subject: str, channel: str, key: str, points: str) -> None:
    print(f"\n{subject}: the threshold on {channel} is {lacuna(f'threshold {subject} --channel {channel}')[key]:.5f}")
    for point in lacuna(f"simulate {subject} --length 1000000 --max-frames 4 --channel {channel}:{points}")["points"]:
        print(f"  {point['channel']:<18}bit error rate {point['ber']:.2e}", flush=True)


def main() -> None:
    (Path(sys.argv[2]) / "ar4ja.txt").write_text("1 2 0 0 0\n0 3 1 1 1\n0 1 2 1 2\n")
    compare("--protograph ar4ja.txt --puncture 2", "awgn", "ebn0_db", "ebn0=0.58:0.04:0.7 --iterations 400")
    compare("--lambda x^2 --rho x^5 --couple 10", "bec", "estimate", "0.498:0.004:0.51")


if __name__ == "__main__":
    main()
