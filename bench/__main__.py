"""Run schedkit beside its peers, and print Markdown tables."""

import argparse
import csv
import filecmp
import os
import platform
import re
import shlex
import sys
import tempfile
import time
from fractions import Fraction
from importlib.metadata import version
from pathlib import Path

from . import rows_exact, rows_lp, rows_notebooks
from .harness import Case, Harness, note

ROWS = {
    "lst": rows_lp.lst,
    "scaling": rows_lp.scaling,
    "config": rows_lp.config,
    "tree": rows_lp.tree,
    "gap": rows_lp.gap,
    "exact": rows_exact.exact,
    "maxmin": rows_exact.maxmin,
    "notebooks": rows_notebooks.notebooks,
}
GENERATED = [
    ("uniform", 100, 10),
    ("uniform", 200, 50),
    ("uniform", 1000, 30),
    ("job-correlated", 100, 10),
    ("machine-correlated", 200, 20),
    ("sparse", 200, 20),
    ("wide-range", 200, 20),
]


def seconds(text: str) -> float:
    if not 0 < float(text) < 1e6:
        raise ValueError(text)
    return float(text)


def solver(text: str) -> tuple[str, list[str]]:
    name, _, command = text.partition("=")
    if not name or not command.strip() or name in ("schedkit", "HiGHS", "CP-SAT"):
        raise argparse.ArgumentTypeError("write NAME=COMMAND, with a new name")
    return name, shlex.split(command)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench", description=__doc__)
    add = parser.add_argument
    add("--rows", nargs="*", choices=ROWS, help="default: all")
    add("--dir", nargs="*", type=Path, default=[], help="folders of benchmark files")
    add("--limit", type=seconds, default=10.0, help="for config and exact")
    add("--lp-limit", type=seconds, default=5.0, help="for the plain LP")
    add("--notebook-limit", type=seconds, default=45.0, help="start no lesson later")
    add("--solver", type=solver, action="append", default=[], metavar="NAME=COMMAND")
    args = parser.parse_args()
    for folder in args.dir:
        if not folder.is_dir():
            parser.error(f"{folder} is not a folder")
    return args


def read_optima(path: Path) -> dict[str, Fraction]:
    if not path.exists():
        return {}
    with path.open(encoding="utf-8-sig") as file:
        try:
            return {r["file"]: Fraction(r["optimum"]) for r in csv.DictReader(file)}
        except (KeyError, TypeError, ValueError):
            sys.exit(
                f"{path}: write the header file,optimum and a number for each file"
            )


def read_folder(h: Harness, folder: Path) -> list[Case]:
    """Read each instance once, smallest first. Tables whose first column is "file" are none."""
    optima = read_optima(folder / "optima.csv")
    cases: list[Case] = []
    for path in sorted(filter(Path.is_file, folder.iterdir())):
        with path.open("rb") as file:
            if b"file," in file.read(8):
                continue
        try:
            case = h.load(path.name, path)
        except ValueError as error:
            note(f"skipped: {error}")
            continue
        case.optimum = optima.get(path.name)
        if any(filecmp.cmp(case.dump, c.dump, shallow=False) for c in cases):
            note(f"skipped: {path} repeats another instance")
        else:
            cases.append(case)
    if not cases:
        sys.exit(f"{folder} holds no instance; folders inside it are not read")
    return sorted(cases, key=lambda case: (case.jobs, case.machines))


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, "
        f"{platform.system()}, load {os.getloadavg()[0]:.1f} at the start; "
        f"highspy {version('highspy')}, ortools {version('ortools')}."
    )


def main() -> int:
    args, start = arguments(), time.monotonic()
    print(hardware())
    with tempfile.TemporaryDirectory(prefix="schedkit-bench-") as scratch:
        limits = args.limit, args.lp_limit, args.notebook_limit
        h = Harness(Path(scratch), *limits, dict(args.solver))
        for folder in map(Path.resolve, args.dir):
            h.folders[folder.name] = read_folder(h, folder)
        if not args.dir:
            h.folders["generated"] = [h.generate(*case) for case in GENERATED]
        for row in args.rows or ROWS:
            ROWS[row](h)
    print(f"\nThe run took {time.monotonic() - start:.0f} s.", end=" ")
    print("These checks failed:\n" if h.disagreements else "No answers disagree.")
    for line in h.disagreements:
        print("-", line)
    return int(bool(h.disagreements))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
