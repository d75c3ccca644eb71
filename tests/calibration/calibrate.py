"""Scores other values of the constants that rest on judgement, and prints the tables of docs/methods.md.

The libraries are copied, the constants become static fields in the copy, and one build then serves every trial.
"""

import argparse
import json
import math
import shutil
import statistics
import subprocess
import tempfile
from pathlib import Path

from constants import LIBRARIES, ROOT, TRIALS, declaration, shipped, source

RELATIVE = ("RMSE", "CRPS")


def build(folder, names):
    for part in [*LIBRARIES, "tests/calibration"]:
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("bin", "obj"))
    for settings in ["Directory.Build.props", "Directory.Packages.props"]:
        shutil.copy(ROOT / settings, folder)
    places = [(source(name, folder), declaration(name, folder)) for name in names]
    for path, start in sorted({(path, found.start(1)) for path, found in places}, reverse=True):
        text = path.read_text()
        path.write_text(text[:start] + text[start:].replace("const", "static", 1))
    built = subprocess.run(
        ["dotnet", "build", "tests/calibration", "-c", "Release", "-o", "out", "--disable-build-servers",
         "-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false"],
        cwd=folder, capture_output=True, text=True)
    if built.returncode:
        raise SystemExit(built.stdout + built.stderr)
    return folder / "out/GeoKrig.Calibration.dll"


def change(measure, before, after):
    """The mean over the cases, starred beyond two of its standard errors; None where no case changed."""
    steps = [100 * (math.log(new / old) if measure in RELATIVE else new - old) for old, new in zip(before, after)]
    if not any(steps):
        return None
    mean = statistics.fmean(steps)
    star = "\\*" if abs(mean) > 2 * statistics.stdev(steps) / math.sqrt(len(steps)) else ""
    size = f"{100 * math.expm1(mean / 100):+.1f}%" if measure in RELATIVE else f"{mean:+.1f}"
    return f"{measure} {size}{star}".replace("-0.0", "+0.0").replace("+0.0", "0.0").replace("-", "−")


def report(names, score):
    baselines = {experiment: score(experiment) for experiment in dict.fromkeys(TRIALS[name][0] for name in names)}
    print("| Experiment | Cases | With the shipped values |\n|---|---|---|")
    for experiment, measures in baselines.items():
        rates = [f"{key} {statistics.fmean(cases):.1%}" for key, cases in measures.items() if key not in RELATIVE]
        print(f"| {experiment} | {len(measures['RMSE'])} | {', '.join(rates)} |")
    print("\n| Constant | Experiment | Other values |\n|---|---|---|")
    for name in names:
        experiment, values = TRIALS[name]
        cells = []
        for value in values:
            trial = score(experiment, name, value)
            changes = [change(key, cases, trial[key]) for key, cases in baselines[experiment].items()]
            cells.append(f"**{value:g}**: {', '.join(filter(None, changes)) or 'same'}")
        print(f"| `{name}` = {shipped(name)} | {experiment} | {'; '.join(cells)} |", flush=True)


def main():
    parser = argparse.ArgumentParser(prog="scripts/calibrate", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="a constant, class or experiment; all by default")
    parser.add_argument("--repeats", type=int, default=3, help="more draw more cases, to see smaller differences (3)")
    options = parser.parse_args()
    keys = {name: {name, *name.split("."), experiment} for name, (experiment, _) in TRIALS.items()}
    if unknown := set(options.names).difference(*keys.values()):
        parser.error(f"{', '.join(sorted(unknown))} is not among: {', '.join(TRIALS)}")
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    names = [name for name in TRIALS if not options.names or keys[name] & set(options.names)]

    with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
            ["dotnet", build(Path(folder), names), str(options.repeats)],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as harness:

        def score(*trial):
            print(*trial, file=harness.stdin, flush=True)
            if not (line := harness.stdout.readline()):
                raise SystemExit(f"The trial {trial} failed.")
            return json.loads(line)

        report(names, score)


if __name__ == "__main__":
    main()
