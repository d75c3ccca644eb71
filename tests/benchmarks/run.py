"""Runs the benchmarks of every *_cases.py here, and prints a Markdown table. Exits with 1 if a target is missed."""
import argparse
import importlib
import os
import re
import sys
import tempfile
from pathlib import Path

from harness import CASES, Bench


def main():
    for module in sorted(Path(__file__).parent.glob("*_cases.py")):
        importlib.import_module(module.stem)
    parser = argparse.ArgumentParser("scripts/bench", description=__doc__)
    parser.add_argument("cases", nargs="*", help=f"any of {', '.join(CASES)}; all by default")
    parser.add_argument("--repeats", type=int, default=5, help="runs of each process that takes under 15 s")
    options = parser.parse_args()
    if unknown := set(options.cases) - set(CASES):
        parser.error(f"no such case: {', '.join(unknown)}")

    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{processor[1] if processor else 'Unknown processor'}, {os.cpu_count()} logical cores\n")
    print("| Work | GeoKrig | Peer | Result | Target |\n|---|---|---|---|---|", flush=True)
    met = True
    with tempfile.TemporaryDirectory(prefix="geokrig-bench-") as folder:
        for name in options.cases or CASES:
            for row in CASES[name](Bench(folder, options.repeats)):
                verdict = "" if row.met else " **missed**"
                print(f"| {row.work} | {row.ours} | {row.peer} | {row.result} | {row.target}{verdict} |", flush=True)
                met &= row.met
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
