"""The error floors of codes from ace, and predictions beside simulations.  Usage: floors.py PROGRAM FOLDER"""

import sys
from pathlib import Path
from statistics import median

from program import lacuna

WIMAX = "--perspective node --lambda 2:11/24,3:8/24,6:5/24 --rho 6:2/3,7:1/3 --length 576"
IRREGULAR = ("--lambda 0.5x^2+0.5x^7 --rho x^8", "--lambda 0.1x+0.6x^2+0.3x^7 --rho x^6")


def short_codes() -> None:
    print("WiMAX's degrees at length 576, at 3 dB, for ten seeds")
    for construction in ("random", "peg", "ace"):
        rates, forests = [], 0
        for seed in range(1, 11):
            lacuna(f"build {WIMAX} --construction {construction} --seed {seed} -o short.json")
            forests += lacuna("info short.json")["degree_2_forest"]
            run = "--channel awgn:ebn0=3 --iterations 100 --min-errors 100 --max-frames 2000000"
            rates.append(lacuna(f"simulate short.json {run}")["points"][0]["fer"])
        spread = f"from {min(rates):.1e} to {max(rates):.1e}"
        print(f"  {construction:<8}{forests:>2} forests, median FER {median(rates):.1e}, {spread}", flush=True)


def beside_ar4ja() -> None:
    print("\nFrame errors at length 8,192 on the BEC at 0.40, 0.42, 0.44 and 0.46")
    (Path(sys.argv[2]) / "ar4ja.txt").write_text("1 2 0 0 0\n0 3 1 1 1\n0 1 2 1 2\n")
    lacuna("construct --channel bec:0.45 --gap 0.05 --margin 0.08 -o margin.json")
    run = "--length 8192 --channel bec:0.40:0.02:0.46 --min-errors 100 --max-frames 500000"
    for code in ("--protograph ar4ja.txt --puncture 2", "margin.json", "margin.json --construction ace"):
        points = lacuna(f"simulate {code} {run}")["points"]
        print(f"  {code:<38}" + "".join(f"{p['frame_errors']:>6}/{p['frames']:<7}" for p in points), flush=True)


def predictions() -> None:
    print("\nPredicted FER at length 4,096, and the median of five random codes over it")
    for ensemble in ("--lambda x^2 --rho x^5", *IRREGULAR):
        threshold = lacuna(f"predict {ensemble} --channel bec")["threshold"]
        erasures = ",".join(f"{threshold - 0.003 - 0.005 * step:.4f}" for step in range(7))
        request = f"{ensemble} --length 4096 --channel bec:{erasures}"
        predicted = [point["fer"] for point in lacuna(f"predict {request}")["points"]]
        runs = [lacuna(f"simulate {request} --min-errors 200 --seed {seed}")["points"] for seed in range(1, 6)]
        ratios = [median(run[i]["fer"] for run in runs) / rate for i, rate in enumerate(predicted)]
        print(f"  {ensemble}\n   " + "".join(f"  {p:.1e} x {r:.2f}" for p, r in zip(predicted, ratios)), flush=True)


if __name__ == "__main__":
    short_codes()
    beside_ar4ja()
    predictions()
