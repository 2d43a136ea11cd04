"""Figures 5, 12 and 16 of Boutros et al., and their ensemble (15).  Usage: fading.py PROGRAM FOLDER [PART...]"""

import sys
from math import log10
from statistics import linear_regression

from program import draw, lacuna

Curve = list[float]

LEVELS = (0, 5, 10, 15, 20, 25, 30)
HIGH = 4  # slopes are fitted from this level on
REGULAR = "--lambda x^2 --rho x^5"
IRREGULAR = "--lambda 0.285486x+0.313850x^2+0.199606x^7+0.201058x^14 --rho x^6"
ROOT = "--structure root-ldpc"


def channel(blocks: int = 2) -> str:
    return f"--channel block-fading:blocks={blocks},ebn0=0:5:30"


def outage(arguments: str, blocks: int = 2) -> Curve:
    return [point["outage"] for point in lacuna(f"outage {arguments} {channel(blocks)}")["points"]]


def simulate(code: str, blocks: int = 2) -> Curve:
    report = lacuna(f"simulate {code} {channel(blocks)} --importance --min-errors 300")
    for point, limit in zip(report["points"], outage(f"--rate {report['rate']}", blocks)):
        if float(point["fer_interval"]["upper"]) < limit:
            print(f"BELOW THE OUTAGE LIMIT: {code} on {point['channel']}")
    return [point["fer"] for point in report["points"]]


def figure(name: str, curves: dict[str, Curve]) -> None:
    script = (
        "set terminal pngcairo size 800,600 font 'sans,11'\nset logscale y\nset format y '10^{%T}'\nset grid\n"
        "set key bottom left\nset xlabel 'Eb/N0, dB'\nset ylabel 'word error rate'\nplot "
    )
    script += ", ".join(f"'-' with linespoints lw 2 title '{title}'" for title in curves) + "\n"
    for title, curve in curves.items():
        slope = -10 * linear_regression(LEVELS[HIGH:], [log10(rate) for rate in curve[HIGH:]]).slope
        print(f"{title:<44}slope {slope:.2f}   at 20 dB {curve[HIGH]:.2e}   at 30 dB {curve[-1]:.2e}")
        script += "".join(f"{level} {rate}\n" for level, rate in zip(LEVELS, curve)) + "e\n"
    draw(f"root-ldpc-{name}.png", script)


def figures() -> None:
    limit = {"outage limit": outage("--rate 1/2")}
    plain = f"{REGULAR} --length 2000"
    designs = {
        "random code": simulate(plain),
        "ML design": simulate(f"{plain} --block-weight 1"),
        **{f"ML design of weight {w}, with genie": simulate(f"{plain} --block-weight {w} --genie {w}") for w in (1, 3)},
    }
    figure("figure-5", limit | designs)
    lengths = {f"root (3,6), N = {n}": simulate(f"{ROOT} {REGULAR} --length {n}") for n in (200, 2000, 20000)}
    figure("figure-12", limit | lengths)
    irregular = {
        "root (3,6), density evolution": outage(f"{ROOT} {REGULAR}"),
        "root (15), density evolution": outage(f"{ROOT} {IRREGULAR}"),
        **{f"root (15), N = {n}": simulate(f"{ROOT} {IRREGULAR} --length {n}") for n in (200, 2000, 20000)},
    }
    figure("figure-16", limit | irregular)
    third = simulate(f"{ROOT} --lambda x^3 --rho x^5 --length 1800", 3)
    figure("rate-third", {"outage limit, 3 blocks": outage("--rate 1/3", 3), "root (4,6), N = 1800": third})


def ensemble_15() -> None:
    for structure in ("--structure ldpc", ROOT):
        print(f"{structure}: {lacuna(f'threshold {structure} {IRREGULAR} --channel awgn')['ebn0_db']:.3f} dB")
    run = f"{ROOT} {IRREGULAR} --length 1000000 --codewords zero --iterations 500 --max-frames 4 --kernel portable"
    for level in (0.45, 0.55, 0.65):
        point = lacuna(f"simulate {run} --channel awgn:ebn0={level}")["points"][0]
        print(f"  length 10^6 at {level} dB: bit error rate {point['ber']:.1e}", flush=True)


if __name__ == "__main__":
    for part in (figures, ensemble_15):
        if part.__name__ in sys.argv[3:] or not sys.argv[3:]:
            part()
