"""The designs and experiments of ten Brink and Kramer.  Usage: modulation.py PROGRAM FOLDER [PART...]"""

import sys
from typing import NamedTuple

from program import lacuna


class Design(NamedTuple):
    channel: str  # up to its noise level
    checks: str
    bits: str
    cliff: float
    length: int
    iterations: int

    def ensemble(self) -> str:
        return f"--structure nsira --perspective node --rho {self.checks} --lambda {self.bits}"


BPSK = Design("bpsk:labeling=gray", "1:0.2,3:0.8", "2:0.2789,4:0.5258,13:0.1953", 0.5, 100_000, 100)
GRAY = Design("8psk:labeling=gray", "1:0.2,3:0.8", "2:0.2710,4:0.5548,14:0.1742", 1.6, 120_000, 200)
D23 = Design("8psk:labeling=d23", "1:0.4,4:0.6", "2:0.6302,3:0.2101,12:0.1394,100:0.0204", 1.8, 120_000, 200)


def threshold(arguments: str) -> float:
    return float(lacuna(f"threshold {arguments}")["estimate"])


def error_rate(code: str, channel: str, ebn0: float, frames: int) -> float:
    return float(lacuna(f"simulate {code} --channel {channel},ebn0={ebn0:.2f} --max-frames {frames}")["points"][0]["ber"])


def cliffs() -> None:
    for design in (BPSK, GRAY, D23):
        for order in ("--sorted", ""):
            level = threshold(f"{design.ensemble()} {order} --channel {design.channel}")
            code = f"{design.ensemble()} {order} --length {design.length} --iterations {design.iterations}"
            print(f"{design.channel} {order}: threshold {level:.2f} dB; the paper's cliff is {design.cliff} dB")
            for step in (0.05, 0.1, 0.15) if order else (0.15,):
                rate = error_rate(code, design.channel, design.cliff + step, 20 if order else 2)
                print(f"  {design.cliff + step:.2f} dB  BER {rate:.1e}", flush=True)


def designs() -> None:
    """Ours and the printed one run alike, near the latter's threshold."""
    for design, checks, level, frames in ((BPSK, "--rho 1:0.1,3:0.9", 0.37, 4), (GRAY, "", 1.57, 2), (D23, "", 1.68, 2)):
        printed = f"{design.ensemble()} --sorted"
        theirs = threshold(f"{printed} --channel {design.channel}")
        request = f"--structure nsira --sorted --channel {design.channel} --rate 1/2 --max-degree 100"
        fit = lacuna(f"optimize {request} --perspective node {checks} -o fit.json")
        print(f"{design.channel}: threshold {fit['estimate']:.2f} dB, against {theirs:.2f} dB")
        for name, code in (("ours", "fit.json --sorted"), ("printed", printed)):
            rate = error_rate(f"{code} --length 360000 --iterations 500", design.channel, level, frames)
            print(f"  {name} at {level} dB: BER {rate:.1e}", flush=True)


def robustness() -> None:
    """The BPSK design on MIMO channels. The cliff is found by bisection, to 0.1 dB."""
    for receivers in (1, 2, 3, 4):
        channel = f"mimo:tx=4,rx={receivers}"
        limit = lacuna(f"capacity --channel {channel} --rate 1/2")["limit"]
        print(f"4x{receivers}: limit {float(limit['lower']):.2f} dB")
        for receiver in ("loop", "trellis"):
            code = f"{BPSK.ensemble()} --sorted --length 40000 --iterations 100 --receiver {receiver}"
            low = float(limit["lower"])
            high = low + 12.8
            while high - low > 0.11:
                middle = (low + high) / 2
                low, high = (low, middle) if error_rate(code, channel, middle, 2) < 1e-3 else (middle, high)
            print(f"  {receiver}: BER below 1e-3 from {high:.1f} dB", flush=True)


if __name__ == "__main__":
    for part in (cliffs, designs, robustness):
        if part.__name__ in sys.argv[3:] or not sys.argv[3:]:
            part()
