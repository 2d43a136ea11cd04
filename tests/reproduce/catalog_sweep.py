"""Asks for every order of the catalog at degrees 3 to 5 and p = 0.05 to 0.95.  Usage: catalog_sweep.py PROGRAM"""

import json
import resource
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator

STRUCTURES = ("ara", "nsira", "aldpc")
CHANNELS = ("bec", "dec", "pdec")
LEAST_ANSWERED = 0.98
SLOW_SECONDS = 10.0


def members() -> Iterator[str]:
    for p in (f"{twentieths / 20:g}" for twentieths in range(1, 20)):
        yield from (f"ldpc-check-poisson --channel {channel}:{p}" for channel in CHANNELS)
        yield from (f"{structure}-self-matched --channel bec:{p}" for structure in STRUCTURES)
        for degree in (3, 4, 5):
            yield from (f"ldpc-check-regular --degree {degree} --channel {channel}:{p}" for channel in CHANNELS)
            for side in ("bit", "check"):
                yield from (f"{each}-{side}-regular --degree {degree} --channel bec:{p}" for each in STRUCTURES)


def ask(member: str) -> tuple[str, float]:
    """The verdict, and the processor time that it took."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    command = [sys.argv[1], "certify", *member.split(), "--all-orders", "--json"]
    printed = subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout
    verdict: str = json.loads(printed)["verdict"] if printed else "failed"
    return verdict, resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def main() -> None:
    verdicts: Counter[str] = Counter()
    times: list[float] = []
    for member in members():
        verdict, seconds = ask(member)
        verdicts[verdict] += 1
        times.append(seconds)
        if verdict not in ("proved", "refuted") or seconds > SLOW_SECONDS:
            print(f"  {member}: {verdict} after {seconds:.1f} s", flush=True)
    answered = (verdicts["proved"] + verdicts["refuted"]) / len(times)
    print(f"{len(times)} members: " + ", ".join(f"{count} {verdict}" for verdict, count in sorted(verdicts.items())))
    print(f"{answered:.1%} answered, in {sum(times):.0f} s; the longest took {max(times):.1f} s")
    sys.exit(0 if answered >= LEAST_ANSWERED else 1)


if __name__ == "__main__":
    main()
