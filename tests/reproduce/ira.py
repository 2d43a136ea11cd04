"""Regenerates the tables of Roumy et al. beside the printed figures.  Usage: ira.py PROGRAM"""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import Any

Report = dict[str, Any]

PRINTED: Report = json.loads(Path(__file__).with_name("ira_tables.json").read_text())
TOLERANCE = {"awgn": "0.002dB", "bsc": "1e-4"}
THRESHOLD = {"awgn": "esn0_db", "bsc": "p"}
GAP = {"awgn": "gap_db", "bsc": "gap_level"}
HALF = 4  # the row for capacity 1/2


def lacuna(arguments: str) -> Report:
    command = [sys.argv[1], *arguments.split(), "--json"]
    report: Report = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    return report


def design(channel: str, printed: Report, row: int) -> Report:
    """The paper designs at capacities 0.1 to 0.9, with degrees to 100."""
    level = lacuna(f"capacity --channel {channel} --rate {row + 1}/10")["limit"]["lower"]
    return lacuna(
        f"optimize --structure ira --channel {channel}:{'sigma=' * (channel == 'awgn')}{level} "
        f"--max-degree 100 --grouping {printed['groupings'][row]} --method {printed['method']} "
        f"--tolerance {TOLERANCE[channel]}"
    )


def show_half_rate(channel: str, printed: Report, ours: Report) -> None:
    theirs = lacuna(
        f"threshold --structure ira --lambda {printed['lambda']} --grouping 8 "
        f"--channel {channel} --tolerance {TOLERANCE[channel]}"
    )
    key = THRESHOLD[channel]
    print(
        f"| {printed['method']} | {printed['rate']:.5f} | {float(Fraction(ours['rate'])):.5f} "
        f"| {printed['threshold']} | {theirs[key]:.5f} | {ours[key]:.5f} |",
        flush=True,
    )


def show_all_rates(channel: str, printed: Report, designs: list[Report]) -> None:
    print(f"\n{channel}, method {printed['method']}\n")
    print("| Capacity | a | Rate, printed | computed | Gap, printed | computed |\n|---|---|---|---|---|---|")
    for row, ours in enumerate(designs):
        print(
            f"| 0.{row + 1} | {printed['groupings'][row]} | {printed['rates'][row]:.5f} "
            f"| {float(Fraction(ours['rate'])):.5f} | {printed['gaps'][row]} | {ours[GAP[channel]]:.4f} |"
        )


def reproduce(channel: str, half_rate_title: str, all_rates_title: str) -> None:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        jobs = [[pool.submit(design, channel, each, row) for row in range(9)] for each in PRINTED[channel]]
        designs = [[job.result() for job in method] for method in jobs]
    print(f"\n## {half_rate_title}\n")
    print("| Method | Rate, printed | computed | Threshold, printed | of the printed ensemble | of ours |")
    print("|---|---|---|---|---|---|")
    for printed, ours in zip(PRINTED[channel], designs):
        show_half_rate(channel, printed, ours[HALF])
    print(f"\n## {all_rates_title}")
    for printed, ours in zip(PRINTED[channel], designs):
        show_all_rates(channel, printed, ours)
    best = lacuna(f"optimize --structure ira --channel {channel} --rate 1/2 --max-degree 100 --method de")
    print(f"\nMethod de at rate 1/2: a = {best['grouping']}, gap {best[GAP[channel]]:.4f}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    reproduce("awgn", "Table I, in dB of Es/N0", "Tables III and IV, in dB")
    reproduce("bsc", "Table II, in p", "Tables V and VI, in p")
