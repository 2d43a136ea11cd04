"""Runs the program named by a script's first argument, in the folder named by its second."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

Report = dict[str, Any]


def lacuna(arguments: str) -> Report:
    command = [str(Path(sys.argv[1]).resolve()), *arguments.split(), "--json"]
    finished = subprocess.run(command, stdout=subprocess.PIPE, check=True, cwd=sys.argv[2])
    report: Report = json.loads(finished.stdout)
    return report


def draw(name: str, script: str) -> None:
    path = Path(sys.argv[2]) / name
    path.write_bytes(subprocess.run(["gnuplot"], input=script.encode(), stdout=subprocess.PIPE, check=True).stdout)
    print(f"\nThe figure is {path}")
