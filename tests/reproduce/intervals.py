"""How often the 95% intervals of `simulate` cover the truth, in 300 seeds.  Usage: intervals.py PROGRAM FOLDER

Every truth comes from this file, by a closed form or by its own peeling decoder. Fails under 92%.
"""

import json
import random
import sys
from math import comb, erfc, exp, expm1, factorial, log1p, sqrt
from pathlib import Path
from statistics import median

from program import lacuna

Rates = tuple[float, float]  # of frames and of bits

SEEDS = 300
LEAST = 276
FOLDER = Path(sys.argv[2])
STOPS = ("--min-errors 1", "--min-errors 5", "--min-errors 20", "--min-errors 100")


def positions(text: str) -> list[int]:
    ends = [[int(end) for end in item.split("-")] for item in text.split(",")]
    return [column - 1 for pair in ends for column in range(pair[0], pair[-1] + 1)]


def peeled(name: str, per_1024: int, frames: int) -> Rates:
    """Bit k of each integer belongs to frame k."""
    code = json.loads((FOLDER / name).read_text())
    rows = [[int(column) - 1 for column in row.split()] for row in code["rows"]]
    source = random.Random(1)
    erased = [0] * code["columns"]
    for place in range(10):
        if per_1024 >> place & 1:
            erased = [each | source.getrandbits(frames) for each in erased]
        else:
            erased = [each & source.getrandbits(frames) for each in erased]
    changed = True
    while changed:
        changed = False
        for row in rows:
            once = twice = 0
            for column in row:
                twice |= once & erased[column]
                once |= erased[column]
            if once != twice:
                changed = True
                for column in row:
                    erased[column] &= twice
    information = [erased[column] for column in positions(code["information"])]
    failed = 0
    for each in information:
        failed |= each
    return failed.bit_count() / frames, sum(each.bit_count() for each in information) / frames / len(information)


def repetition(blocks: int, bits: int) -> str:
    """Each bit is sent once in each block. The graph has no cycle, so sum-product is exact."""
    rows = [f"{b * bits + i + 1} {(b + 1) * bits + i + 1}" for b in range(blocks - 1) for i in range(bits)]
    name = f"repetition-{blocks}.json"
    code = {"format": "lacuna-code", "version": 1, "structure": "ldpc", "columns": blocks * bits, "rows": rows}
    (FOLDER / name).write_text(json.dumps(code))
    return name


def combined(blocks: int, bits: int, esn0: float) -> Rates:
    """Maximal-ratio combining on Rayleigh blocks, whose total gain has a gamma law."""
    ratio = 10 ** (esn0 / 10)
    mu = sqrt(ratio / (1 + ratio))
    of_bits = ((1 - mu) / 2) ** blocks * sum(comb(blocks - 1 + k, k) * ((1 + mu) / 2) ** k for k in range(blocks))
    step = 0.002
    gains = [exp(k * step) for k in range(-15000, 2500)]
    failures = [-expm1(bits * log1p(-erfc(sqrt(ratio * gain)) / 2)) for gain in gains]
    of_frames = step * sum(f * g**blocks * exp(-g) for f, g in zip(failures, gains)) / factorial(blocks - 1)
    return of_frames, of_bits


def cover(arguments: str, truth: Rates, stops: tuple[str, ...]) -> int:
    print(f"\n{arguments}: FER {truth[0]:.4g}, BER {truth[1]:.4g}")
    least = SEEDS
    for stop in stops:
        line = f"  {stop:20}"
        runs = [lacuna(f"simulate {arguments} {stop} --threads 1 --seed {seed + 1}") for seed in range(SEEDS)]
        for key, value in zip(("fer_interval", "ber_interval"), truth):
            ends = [[float(run["points"][0][key][end]) / value for end in ("lower", "upper")] for run in runs]
            count = sum(lower <= 1 <= upper for lower, upper in ends)
            line += f" {key} {count}, width {median(upper - lower for lower, upper in ends):<8.3g}"
            least = min(least, count)
        print(line, flush=True)
    return least


def main() -> None:
    lacuna("build --lambda x^2 --rho x^5 --length 1000 -o waterfall.json")
    lacuna("build --lambda 0.35x+0.65x^2 --rho x^5 --length 400 -o floor.json")
    plain = (*STOPS, "--max-frames 10", "--max-frames 200")
    counts = [
        cover("waterfall.json --channel bec:410/1024", peeled("waterfall.json", 410, 400000), plain),
        cover("waterfall.json --channel bec:460/1024", peeled("waterfall.json", 460, 100000), plain),
        *(cover(f"floor.json --channel bec:{p}/1024", peeled("floor.json", p, 2000000), plain) for p in (270, 290)),
        cover(f"{repetition(2, 50)} --channel block-fading:blocks=2,esn0=10", combined(2, 50, 10), plain),
        cover(f"{repetition(2, 50)} --channel block-erasure:blocks=2,p=0.001 --importance", (1e-6, 1e-6), plain),
    ]
    for blocks, esn0 in ((2, 10), (2, 30), (4, 15), (8, 3)):
        arguments = f"{repetition(blocks, 50)} --channel block-fading:blocks={blocks},esn0={esn0} --importance"
        counts.append(cover(arguments, combined(blocks, 50, esn0), (*plain, "--max-frames 5000")))
    print(f"\nThe least is {min(counts)} of {SEEDS}")
    sys.exit(min(counts) < LEAST)


main()
