"""CP-SAT: peer_cpsat DUMP OBJECTIVE SECONDS. It may not share a process with highspy."""

import os
import sys
import time

from ortools.sat.python import cp_model

from .data import Data, report


def main() -> None:
    path, objective, seconds = sys.argv[1:]
    data, model = Data(path), cp_model.CpModel()
    x = [model.new_bool_var("") for _ in range(data.pairs)]
    longest = sum(max(data.ticks[k] for k in data.of(j)) for j in range(data.n))
    target = model.new_int_var(0, longest, "T")
    for j in range(data.n):
        model.add_exactly_one(x[k] for k in data.of(j))
    for pairs in data.by_machine():
        load = cp_model.LinearExpr.weighted_sum(
            [x[k] for _, k in pairs], [data.ticks[k] for _, k in pairs]
        )
        model.add(load >= target if objective == "maxmin" else load <= target)
    model.minimize(-target if objective == "maxmin" else target)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = float(seconds)
    solver.parameters.num_workers = os.cpu_count() or 1
    solver.parameters.absolute_gap_limit = 0
    start = time.perf_counter()
    status = solver.solve(model)
    took, value = time.perf_counter() - start, None
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        value = data.value(data.chosen([solver.value(v) for v in x]), objective)
    report(took, value, status == cp_model.OPTIMAL)


if __name__ == "__main__":
    main()
