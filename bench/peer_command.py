"""Peers that read a file: peer_command DUMP OBJECTIVE SECONDS [COMMAND...].

Without a command, lp_solve solves the plain LP for makespan.
"""

import json
import re
import subprocess
import sys
import time
from pathlib import Path

from .data import Data, report


def lp_solve(data: Data, model: Path) -> None:
    with model.open("w") as file:
        print("min: T;", file=file)
        for j in range(data.n):
            print(*(f"+x{k}" for k in data.of(j)), ">= 1;", file=file)
        for pairs in filter(None, data.by_machine()):
            terms = (f"+{data.ticks[k] / data.per_one} x{k}" for _, k in pairs)
            print(*terms, "-T <= 0;", file=file)
    argv = ["lp_solve", "-time", "-S2", str(model)]
    output = subprocess.check_output(argv, stderr=subprocess.STDOUT, text=True)
    took = re.findall(r"Time for solving: ([^s]+)s", output)[0]
    value = re.search(r"Value of objective function: (\S+)", output)
    report(float(took), float(value[1]) if value else None, bool(value))


def outside(
    data: Data, matrix: Path, objective: str, seconds: str, command: list[str]
) -> None:
    with matrix.open("w") as file:
        for pairs in data.by_machine():
            ticks = {j: data.ticks[k] for j, k in pairs}
            print(*(ticks.get(j, "") for j in range(data.n)), sep=",", file=file)
    fields = {"matrix": str(matrix), "objective": objective, "seconds": seconds}
    field = re.compile(r"\{(" + "|".join(fields) + r")\}")
    argv = [field.sub(lambda f: fields[f[1]], word) for word in command]
    start = time.perf_counter()
    done = subprocess.run(argv, stdout=subprocess.PIPE, text=True, check=False)
    took = time.perf_counter() - start
    if done.returncode:
        sys.exit(done.returncode)
    answer = json.loads(done.stdout.strip().rpartition("\n")[2])
    value = data.value(answer["machines"], objective)
    report(answer.get("seconds", took), value, answer["optimal"])


def main() -> None:
    path, objective, seconds, *command = sys.argv[1:]
    if command:
        outside(Data(path), Path(path + ".csv"), objective, seconds, command)
    else:
        lp_solve(Data(path), Path(path + ".lp"))


if __name__ == "__main__":
    main()
