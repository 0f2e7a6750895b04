"""Instances as `helper dump` writes them, for the processes that run a peer."""

import json
import sys
from array import array
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path


class Data:
    """Job j has the pairs start[j] to start[j + 1], each with a machine and ticks."""

    def __init__(self, path: str) -> None:
        words = array("q", Path(path).read_bytes())
        if sys.byteorder == "big":
            words.byteswap()
        self.m, self.n, self.per_one = words[:3]
        self.start = words[3 : self.n + 4]
        self.pairs = self.start[-1]
        self.machine = words[self.n + 4 : self.n + 4 + self.pairs]
        self.ticks = words[self.n + 4 + self.pairs :]

    def of(self, job: int) -> range:
        return range(self.start[job], self.start[job + 1])

    def by_machine(self) -> list[list[tuple[int, int]]]:
        """Return the job and the index of each pair, for each machine."""
        lists: list[list[tuple[int, int]]] = [[] for _ in range(self.m)]
        for j in range(self.n):
            for k in self.of(j):
                lists[self.machine[k]].append((j, k))
        return lists

    def value(self, machines: Sequence[int], objective: str) -> Fraction:
        """Compute the value of a schedule exactly, so that no peer is taken at its word."""
        loads = [0] * self.m
        for j, i in zip(range(self.n), machines, strict=True):
            loads[i] += self.ticks[self.machine.index(i, *self.start[j : j + 2])]
        worst = min(loads) if objective == "maxmin" else max(loads)
        return Fraction(worst, self.per_one)

    def chosen(self, x: Sequence[float]) -> list[int]:
        """Return the machine with the greatest share of each job."""
        return [self.machine[max(self.of(j), key=x.__getitem__)] for j in range(self.n)]


def report(seconds: float, value: Fraction | float | None, optimal: bool) -> None:
    """Print a peer's answer for the harness."""
    text = None if value is None else str(value)
    print(json.dumps({"seconds": seconds, "value": text, "optimal": optimal}))
