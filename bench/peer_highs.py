"""HiGHS: peer_highs simplex|ipm|mip|configurations DUMP OBJECTIVE SECONDS [TARGET]."""

import os
import sys
import time
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import highspy
import numpy as np

from .data import Data, report

INF = highspy.kHighsInf
Status = highspy.HighsModelStatus


def solve(lp: Any, seconds: float, **options: str | float) -> tuple[Any, float]:
    """Return the solver after its run, and the time of the run alone."""
    highs: Any = highspy.Highs
    highs = highs()
    settings = {
        "output_flag": False,
        "threads": os.cpu_count() or 1,
        "time_limit": seconds,
        **options,
    }
    for name, value in settings.items():
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            sys.exit(f"HiGHS refuses the option {name} = {value}")
    highs.passModel(lp)
    start = time.perf_counter()
    highs.run()
    return highs, time.perf_counter() - start


def assignment_model(data: Data, objective: str) -> Any:
    """Return the plain LP: a column for each pair and then T; job rows, then machine rows."""
    m, n, pairs = data.m, data.n, data.pairs
    maxmin = objective == "maxmin"
    lp: Any = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = pairs + 1, n + m
    lp.col_cost_ = np.append(np.zeros(pairs), -1.0 if maxmin else 1.0)
    lp.col_lower_, lp.col_upper_ = np.zeros(pairs + 1), np.full(pairs + 1, INF)
    lp.row_lower_ = np.append(np.ones(n), np.full(m, 0 if maxmin else -INF))
    lp.row_upper_ = np.append(np.ones(n), np.full(m, INF if maxmin else 0))
    jobs = np.repeat(np.arange(n), np.diff(data.start))
    rows = np.column_stack([jobs, n + np.array(data.machine)])
    values = np.column_stack([np.ones(pairs), np.array(data.ticks) / data.per_one])
    lp.a_matrix_.start_ = np.append(2 * np.arange(pairs + 1), 2 * pairs + m)
    lp.a_matrix_.index_ = np.append(rows, n + np.arange(m))
    lp.a_matrix_.value_ = np.append(values, -np.ones(m))
    return lp


def linear(data: Data, objective: str, seconds: float, method: str) -> None:
    # Only the value is asked for, so the interior point method is spared its crossover.
    lp = assignment_model(data, objective)
    highs, took = solve(lp, seconds, solver=method, run_crossover="off")
    solved = highs.getModelStatus() == Status.kOptimal
    report(took, abs(highs.getObjectiveValue()) if solved else None, solved)


def integer(data: Data, objective: str, seconds: float) -> None:
    lp, kinds = assignment_model(data, objective), highspy.HighsVarType
    last = kinds.kInteger if data.per_one == 1 else kinds.kContinuous
    lp.integrality_ = [kinds.kInteger] * data.pairs + [last]
    lp.col_upper_ = np.append(np.ones(data.pairs), INF)
    highs, took = solve(lp, seconds, mip_rel_gap=0.0, mip_abs_gap=0.0, parallel="on")
    solution, value = highs.getSolution(), None
    if solution.value_valid:
        value = data.value(data.chosen(solution.col_value), objective)
    report(took, value, highs.getModelStatus() == Status.kOptimal)


def subsets(jobs: list[tuple[int, int]], room: int) -> Iterator[list[int]]:
    """List the sets of jobs that fit; each job comes with its ticks."""
    yield []
    for k, (job, ticks) in enumerate(jobs):
        if ticks <= room:
            for rest in subsets(jobs[k + 1 :], room - ticks):
                yield [job, *rest]


def configuration_model(data: Data, target: int) -> Any:
    """Return the configuration-LP with every configuration written out."""
    start, index = [0], []
    for i, pairs in enumerate(data.by_machine()):
        for jobs in subsets([(j, data.ticks[k]) for j, k in pairs], target):
            index += [*jobs, data.n + i]
            start.append(len(index))
    columns, rows = len(start) - 1, data.n + data.m
    lp: Any = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = columns, rows
    lp.col_cost_ = lp.col_lower_ = np.zeros(columns)
    lp.col_upper_ = np.full(columns, INF)
    lp.row_lower_ = lp.row_upper_ = np.ones(rows)
    lp.a_matrix_.start_, lp.a_matrix_.index_ = start, index
    lp.a_matrix_.value_ = np.ones(len(index))
    return lp


def configurations(data: Data, seconds: float, target: Fraction) -> None:
    """Confirm a value of the configuration-LP: feasible there, and not one tick below."""
    ticks = int(target * data.per_one)
    at, first = solve(configuration_model(data, ticks), seconds)
    below, second = solve(configuration_model(data, ticks - 1), seconds)
    statuses = at.getModelStatus(), below.getModelStatus()
    if Status.kTimeLimit in statuses:
        report(first + second, None, False)
    elif statuses == (Status.kOptimal, Status.kInfeasible):
        report(first + second, target, True)
    else:
        sys.exit(f"at {target} and one tick below, HiGHS finds {statuses}")


def main() -> None:
    method, path, objective, seconds, *target = sys.argv[1:]
    if method == "mip":
        integer(Data(path), objective, float(seconds))
    elif method == "configurations":
        configurations(Data(path), float(seconds), Fraction(target[0]))
    else:
        linear(Data(path), objective, float(seconds), method)


if __name__ == "__main__":
    main()
