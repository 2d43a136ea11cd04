"""Times Lacuna beside its peers, in one run.  Usage: run.py BUILD [SECTION...]"""

import importlib.util
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
DEC = "ldpc-check-poisson --channel dec:2/3"


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str


def run_once(command: list[str], stdin: str) -> Run:
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as sink:
        source.write(stdin)
        source.seek(0)
        start = time.perf_counter()
        child = subprocess.Popen(command, stdin=source, stdout=sink)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            sys.exit(f"failed: {' '.join(command)}")
        sink.seek(0)
        return Run(seconds, usage.ru_maxrss / 1024, sink.read())


def run(command: list[str], stdin: str = "") -> Run:
    """The fastest of three runs, or one run if it is long."""
    runs = [run_once(command, stdin)]
    while len(runs) < 3 and runs[0].seconds < 5:
        runs.append(run_once(command, stdin))
    return min(runs, key=lambda each: each.seconds)


def lacuna(build: Path, arguments: str) -> Run:
    return run([str(build / "lacuna"), *arguments.split(), "--json"])


def show(work: str, result: Run, remark: str = "") -> None:
    print(f"{work:<58}{result.seconds:8.2f} s{result.megabytes:7.0f} MB  {remark}", flush=True)


def ratio(peer: Run, ours: Run) -> str:
    return f"{peer.seconds / ours.seconds:.1f} times Lacuna's time"


def series(build: Path) -> None:
    ours = lacuna(build, f"certify {DEC} --order 100000")
    show("DEC to order 100,000, certified", ours)
    arb = run([str(build / "tests/bench/plain_arb"), "100000"])
    show("  plain arb_poly, certified", arb, ratio(arb, ours))
    if shutil.which("gp"):
        script = "Q = Ser(vector(100001, n, if(n > 2, 1./((n-1)*(n-2)), 0.))); L = 6*Q/(5 + Q);"
        pari = run(["gp", "-q", "-s", "1G"], script + "print(polcoef(L, 1000))\n")
        if not pari.output.startswith("8.30293878738966"):
            sys.exit(f"PARI/GP gave {pari.output}")
        show("  PARI/GP, 38 digits, no error bounds", pari, ratio(pari, ours))
    else:
        print("  PARI/GP is not installed (pari-gp), and was skipped")
    longer = lacuna(build, f"certify {DEC} --order 1000000")
    show("DEC to order 1,000,000", longer, f"{longer.seconds / ours.seconds:.1f} times order 100,000")
    ara = lacuna(build, "certify ara-bit-regular --channel bec:0.3 --order 100000")
    show("bit-regular ARA to order 100,000", ara)


def ensembles(build: Path) -> None:
    for gap in ("1e-3", "1e-4"):
        show(f"construct, DEC, gap {gap}", lacuna(build, f"construct {DEC} --gap {gap} -o dec.json"))
        show("  verify", lacuna(build, "verify dec.json"))
    design = lacuna(build, "optimize --channel bec:1/2 --max-degree 100 -o lp.json")
    show("optimize, BEC, degrees to 100", design)
    show("  its threshold to 12 digits", lacuna(build, "threshold lp.json --channel bec"))
    epr4 = "isi:1+D-D^2-D^3,eps=0.6"
    show("the EXIT function of EPR4", lacuna(build, f"capacity --channel {epr4}"))
    for request in ("dec:2/3", "dec:0.05", "pdec:0.95", epr4, "gec:0.1+0.8*x^3", "bec:0.95 --structure ara"):
        show(f"construct, no family, {request}", lacuna(build, f"construct --channel {request} --gap 1e-3"))
    show("optimize, rate 1/2, degrees to 20", lacuna(build, "optimize --channel bec --rate 1/2 --max-degree 20"))


def proofs(build: Path) -> None:
    command = ["sh", str(PROJECT / "proofs/find.sh"), str(build / "lacuna"), "."]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as search:
        start = time.perf_counter()
        for name in search.stdout or []:
            now = time.perf_counter()
            print(f"{'find ' + name.strip():<58}{now - start:8.2f} s", flush=True)
            start = now
    if search.returncode != 0:
        sys.exit("a proof was not found")
    stored = sorted(str(path) for path in PROJECT.glob("proofs/*.json"))
    replay = run([str(build / "lacuna"), "verify", *stored])
    show(f"replay all {len(stored)} certificates", replay)
    plain = run([str(build / "lacuna-check"), *stored])
    show("  with lacuna-check, in plain Arb", plain, ratio(plain, replay))


def noisy(build: Path) -> None:
    regular = "threshold --lambda x^2 --rho x^5 --channel awgn --tolerance"
    for tolerance in ("2e-5", "4e-5"):
        show(f"(3,6) on AWGN, bracket of width {tolerance}", lacuna(build, f"{regular} {tolerance}"))
    printed = json.loads((PROJECT / "tests/reproduce/ira_tables.json").read_text())
    ira = "--structure ira --grouping 8 --channel awgn"
    for each in printed["awgn"]:
        result = lacuna(build, f"threshold {ira} --lambda {each['lambda']} --tolerance 0.002dB")
        show(f"Table I, method {each['method']}, to 0.002 dB", result)
    design = f"optimize {ira}:sigma=0.9787 --max-degree 100 --tolerance 0.1"
    for method in ("ga", "ga-exit", "de"):
        show(f"design by {method}, with a coarse check", lacuna(build, f"{design} --method {method}"))


def write_5g_protograph(table: Path, name: str) -> None:
    """Each line of the table has a row, where that changes, and a column."""
    edges, row = set(), 0
    for line in table.read_text().splitlines()[2:]:
        cells = line.split(";")
        row = int(cells[0] or row)
        edges.add((row, int(cells[1])))
    columns = range(max(column for _, column in edges) + 1)
    Path(name).write_text("".join(" ".join(str(int((i, j) in edges)) for j in columns) + "\n" for i in range(row + 1)))


def structured(build: Path) -> None:
    Path("ar4ja.txt").write_text("1 2 0 0 0\n0 3 1 1 1\n0 1 2 1 2\n")
    subjects = {"AR4JA": "ar4ja.txt --puncture 2"}
    table = PROJECT.parent / "shared/matrices/5G_bg1.csv"
    if table.exists():
        write_5g_protograph(table, "bg1.txt")
        subjects["5G base graph 1"] = "bg1.txt --puncture 1,2"
    else:
        print("The 5G table is not beside the project, and was skipped")
    for channel in ("bec --digits 8", "awgn --tolerance 0.005dB"):
        plain = lacuna(build, f"threshold --lambda x^2 --rho x^5 --channel {channel}")
        for name, subject in subjects.items():
            result = lacuna(build, f"threshold --protograph {subject} --channel {channel}")
            show(f"{name}, {channel}", result, f"{result.seconds / plain.seconds:.0f} times plain (3,6)")
    for digits in (5, 8):
        chain = lacuna(build, f"threshold --lambda x^2 --rho x^5 --couple 50 --channel bec --digits {digits}")
        show(f"(3,6) chain of 50 positions, to {digits} digits", chain)


def decoding_rate(build: Path, arguments: str) -> tuple[float, float]:
    """Frames and edge updates per second, with noise, encoding and counting included."""
    command = [str(build / "lacuna"), "simulate", "regular.alist", "--iterations", "20", "--json"]
    reports = [json.loads(run_once(command + arguments.split(), "").output) for _ in range(3)]
    best = max(reports, key=lambda report: report["run"]["frames_per_second"])
    frames = best["run"]["frames_per_second"]
    return frames, frames * best["points"][0]["mean_iterations"] * best["code"]["edges"]


def decoders(build: Path) -> None:
    lacuna(build, "build --lambda x^2 --rho x^5 --length 8000 -o regular.alist")
    peer_program = build / "tests/bench/itpp_decoder"
    peer = 0.0
    if peer_program.exists():
        peer = max(float(run_once([str(peer_program), "regular.alist", "100"], "").output.split()[3]) for _ in range(3))
        print(f"{'IT++, flooding sum-product':<58}{peer / 1e6:8.0f} M edges/s")
    else:
        print("IT++ is not installed (libitpp-dev), and was skipped")
    for name, decoder in (("flooding sum-product", ""), ("layered min-sum", "--decoder min-sum --schedule layered")):
        for ebn0, kernel in ((0, "auto"), (0, "portable"), (2, "auto")):
            frames, edges = decoding_rate(
                build, f"{decoder} --channel awgn:ebn0={ebn0} --kernel {kernel} --threads 1 --max-frames 8000"
            )
            versus = f", {edges / peer:.0f} times IT++" if peer and ebn0 == 0 else ""
            work = f"{name}, {ebn0} dB, {kernel} kernel"
            print(f"{work:<58}{edges / 1e6:8.0f} M edges/s, {frames:.0f} frames/s{versus}", flush=True)
    one, two = (decoding_rate(build, f"--channel awgn:ebn0=1.5 --max-frames 20000 --threads {n}")[0] for n in (1, 2))
    print(f"two threads give {two / one:.2f} times one")


def long_codes(build: Path) -> None:
    lacuna(build, f"construct {DEC} --gap 0.01 -o dec.json")
    for name, source, channel in (("(3,6)", "--lambda x^2 --rho x^5", "bec:0.42"), ("DEC", "dec.json", "dec:0.655")):
        before = (0.0, 0.0)
        for length in (10**5, 10**6):
            built = lacuna(build, f"build {source} --length {length} -o long.alist")
            peeled = lacuna(build, f"simulate {source} --length {length} --channel {channel} --max-frames 32 --threads 1")
            now = (built.seconds, json.loads(peeled.output)["run"]["seconds"] / 32)
            growth = [f"{new / old:.1f} times the last" if old else "" for new, old in zip(now, before)]
            show(f"build {name}, length {length}", built, growth[0])
            print(f"{'  peel one frame':<58}{1000 * now[1]:7.1f} ms{peeled.megabytes:7.0f} MB  {growth[1]}")
            before = now


def ace(build: Path) -> None:
    lacuna(build, "construct --channel bec:0.45 --gap 0.05 --margin 0.08 -o margin.json")
    before = 0.0
    for length in (10**4, 10**5):
        ours, peer = (lacuna(build, f"build margin.json --length {length} --construction {rule} -o long.alist")
                      for rule in ("ace", "peg"))
        show(f"ace, length {length}", ours, f"{ours.seconds / before:.1f} times the last" if before else "")
        show("  peg", peer, f"{peer.seconds / ours.seconds:.1f} times that")
        before = ours.seconds


def frames(build: Path) -> None:
    """Random data at 1.7 dB, with each log-likelihood ratio to three decimals."""
    lacuna(build, "build --lambda x^2 --rho x^5 --length 8000 --construction ace -o regular.alist")
    count, mean, noise = 2000, 2 * 10**0.17, random.Random(1)
    with open("data.txt", "w") as data:
        data.writelines(f"{noise.getrandbits(4000):04000b}\n" for _ in range(10 * count))
    show(f"encode {10 * count} frames", lacuna(build, "encode regular.alist data.txt --threads 1 -o words.txt"))
    with open("words.txt") as words, open("heard.txt", "w") as heard:
        for _, word in zip(range(count), words):
            ratios = (noise.gauss(mean if bit == "0" else -mean, (2 * mean) ** 0.5) for bit in word.strip())
            print(" ".join(f"{value:.3f}" for value in ratios), file=heard)
    for decoder in ("--decoder sum-product", "--decoder min-sum --schedule layered"):
        ours = lacuna(build, f"decode regular.alist heard.txt {decoder} --threads 1 -o /dev/null")
        peer = lacuna(build, f"simulate regular.alist --channel awgn:ebn0=1.7 {decoder} --threads 1 --max-frames {count}")
        show(f"decode {count} frames, {decoder}", ours, f"{ours.seconds / peer.seconds:.1f} times simulate's time")


def reading(build: Path) -> None:
    """Building from a file reads it, and then writes a small alist."""
    before = 0.0
    for length in (4000, 8000):
        lacuna(build, f"build --lambda x^2 --rho x^5 --length {length} -o matrix.dense")
        ours = lacuna(build, "build matrix.dense -o matrix.alist")
        growth = f"{ours.seconds / before:.1f} times a quarter of it" if before else ""
        show(f"read a dense matrix of {length // 2} x {length}", ours, growth)
        before = ours.seconds
    words = run(["env", "LC_ALL=C", "wc", "-w", "matrix.dense"])
    show("  wc -w", words, ratio(words, ours))
    if importlib.util.find_spec("numpy"):
        loaded = run([sys.executable, "-c", "import numpy; numpy.loadtxt('matrix.dense', dtype='int8')"])
        show("  NumPy's loadtxt", loaded, ratio(loaded, ours))
    else:
        print("  NumPy is not installed (python3-numpy), and was skipped")


def modulation(build: Path) -> None:
    ours = float(run([str(build / "tests/bench/mimo_detector")]).output)
    print(f"{'4x4 QPSK detector':<58}{ours:8.0f} symbols/s")
    if (build / "tests/bench/itpp_detector").exists():
        peer = float(run([str(build / "tests/bench/itpp_detector")]).output)
        print(f"{'  IT++, exact':<58}{peer:8.0f} symbols/s, {ours / peer:.1f} times as slow")
    else:
        print("IT++ is not installed (libitpp-dev), and was skipped")
    gray = "--structure nsira --perspective node --rho 1:0.2,3:0.8 --lambda 2:0.2710,4:0.5548,14:0.1742"
    frame = f"simulate {gray} --length 120000 --channel 8psk:ebn0=1.4 --iterations 200 --max-frames 1"
    for receiver in ("--inner-iterations 4", "--inner-iterations 1", "--receiver trellis"):
        show(f"8-PSK, 120,000 bits, 200 iterations, {receiver}", lacuna(build, f"{frame} {receiver}"))


def fading(build: Path) -> None:
    irregular = "--structure root-ldpc --lambda 0.285486x+0.313850x^2+0.199606x^7+0.201058x^14 --rho x^6"
    show("DE outage curve of ensemble (15)", lacuna(build, f"outage {irregular} --channel block-fading:blocks=2,ebn0=0:1:40"))


SECTIONS: dict[str, Callable[[Path], None]] = {
    section.__name__: section
    for section in (series, ensembles, proofs, noisy, structured, decoders, long_codes, ace, frames, reading,
                    modulation, fading)
}


def main(arguments: list[str]) -> None:
    if not arguments or not set(arguments[1:]) <= set(SECTIONS):
        sys.exit(f"{__doc__}\nThe sections are {', '.join(SECTIONS)}.")
    build = Path(arguments[0]).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in arguments[1:] or SECTIONS:
            SECTIONS[name](build)


if __name__ == "__main__":
    main(sys.argv[1:])
