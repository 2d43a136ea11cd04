"""Waterfalls at length 10^6, and Figure 3 of Pfister and Sason.  Usage: finite_codes.py PROGRAM FOLDER"""

from fractions import Fraction

from program import draw, lacuna

CODES = 20  # the figure averages over the ensemble
FAMILIES = {"ARA": "ara-self-matched", "NSIRA": "nsira-self-matched", "check-regular LDPC": "ldpc-check-regular"}


def waterfall(family: str, channel: str, level: str) -> None:
    lacuna(f"construct {family} --channel {channel}:{level} --gap 0.01 -o ensemble.json")
    threshold = round(lacuna(f"threshold ensemble.json --channel {channel}")["estimate"], 5)
    print(f"\n{family} at length 10^6; the proved threshold is {threshold}")
    span = f"{threshold - 0.005:.5f}:0.0025:{threshold + 0.005:.5f}"
    for point in lacuna(f"simulate ensemble.json --length 1000000 --channel {channel}:{span} --max-frames 16")["points"]:
        print(f"  {point['channel']:<14}bit erasure rate {point['ber']:.2e}", flush=True)


def averaged_curve(length: int, outer: int, span: str, frames: int) -> list[tuple[float, float, float]]:
    runs = [
        lacuna(
            f"simulate ensemble.json --length {length} --channel bec:{span} --outer {outer} "
            f"--max-frames {frames} --seed {seed} --codewords zero"
        )["points"]
        for seed in range(1, CODES + 1)
    ]
    return [
        (float(points[0]["channel"][4:]), sum(p["ber"] for p in points) / CODES, sum(p["fer"] for p in points) / CODES)
        for points in zip(*runs)
    ]


def panel(length: int, outer: int, gap: float, span: str, frames: int) -> str:
    """Each ensemble has rate 1/2, less the outer code's loss, which the paper neglects too."""
    data, curves = "", []
    for colour, (name, family) in enumerate(FAMILIES.items(), 1):
        rate = lacuna(f"construct {family} --channel bec:{0.5 - gap:.3f} --gap {gap} -o ensemble.json")["rate"]
        rows = averaged_curve(length, outer, span, frames)
        print(f"\n{name}, length {length}, rate {float(Fraction(rate)):.4f}")
        print("\n".join(f"  p {p:.3f}  bits {bits:.2e}  words {words:.2e}" for p, bits, words in rows), flush=True)
        block = f"$curve{length}_{colour}"
        data += f"{block} << END\n" + "".join(f"{p} {b} {w}\n" for p, b, w in rows if w > 0) + "END\n"
        curves.append(f"{block} using 1:2 with linespoints lc {colour} pt 7 lw 2 title '{name}'")
        curves.append(f"{block} using 1:3 with lines lc {colour} dt 2 lw 2 notitle")
    return f"{data}set title 'Length {length}: bits solid, words dashed'\nplot {', '.join(curves)}\n"


def figure() -> None:
    script = (
        "set terminal pngcairo size 1300,520 font 'sans,11'\nset multiplot layout 1,2\nset logscale y\n"
        "set format y '10^{%T}'\nset grid\nset key bottom right\n"
        "set xlabel 'erasure probability'\nset ylabel 'erasure rate'\n"
        + panel(8192, 13, 0.012, "0.42:0.01:0.49", 500)
        + panel(65536, 16, 0.006, "0.46:0.005:0.495", 100)
    )
    draw("ara-figure-3.png", script)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    waterfall("ldpc-check-poisson", "dec", "2/3")
    waterfall("ara-self-matched", "bec", "1/2")
    figure()
