"""The rows on linear programs."""

import math
import shutil
from collections.abc import Iterator

from .harness import GRACE, Case, Harness, cost, duration, memory, number, table
from .process import HELPER, Run, measure

LST_CASES = [
    ("uniform", 100, 10),
    ("uniform", 1000, 50),
    ("uniform", 10_000, 100),
    ("job-correlated", 1000, 50),
    ("machine-correlated", 1000, 50),
    ("wide-range", 1000, 50),
    ("sparse", 1000, 50),
    ("sparse", 10_000, 100),
    ("sparse", 10_000, 2000),
    ("unrelated-graph", 10_000, 2000),
    ("graph", 10_000, 2000),
]
# The slow peers are not run on more pairs than these.
LP_SOLVE_PAIRS, GONUM_PAIRS = 50_000, 3000
# A peer's value may be off by this part; HiGHS's interior point stops at 1e-8.
TOLERANCE = 1e-6
CONFIG_JOBS = 200


def lst(h: Harness) -> None:
    head = ["Family", "Size", "schedkit lst", "schedkit plain", "HiGHS simplex"]
    head += ["HiGHS interior point", "lp_solve", "gonum", "HiGHS / lst"]
    head += ["Memory: lst", "Memory: HiGHS"]
    rows = (lst_row(h, h.generate(*case)) for case in LST_CASES)
    table("The whole lst command, against the plain LP alone", head, rows)


def lst_row(h: Harness, case: Case) -> list[str]:
    limit, brief = h.lp_limit, h.lp_limit / 2
    ours = h.ours("solve", case.path, "--algorithm", "lst", limit=60)
    plain = h.ours("bound", case.path, "--lp", "plain", limit=limit)
    simplex, interior = (
        h.peer(
            "peer_highs", way, case.dump, "makespan", limit, kill_after=limit + GRACE
        )
        for way in ("simplex", "ipm")
    )
    slow: list[Run | None] = [None, None]
    if case.pairs <= LP_SOLVE_PAIRS and shutil.which("lp_solve"):
        slow[0] = h.peer("peer_command", case.dump, "makespan", 0, kill_after=brief + 1)
    if case.pairs <= GONUM_PAIRS:
        slow[1] = measure([HELPER, "gonum", case.path], brief + 1)

    where, bound = f"{case.name} {case.size}", ours.number("bound")
    exact = plain.number("bound") if plain.finished else None
    for peer in filter(None, [simplex, interior, *slow]):
        if (value := peer.number("value")) is None:
            continue
        same = exact is None or math.isclose(value, exact, rel_tol=TOLERANCE)
        h.check(same, f"{where}: plain is {number(exact)}, not {number(value)}")
        above = bound is not None and bound >= value * (1 - TOLERANCE)
        h.check(above, f"{where}: lst proves {bound}, under {number(value)}")

    best = min(simplex, interior, key=lambda run: (not run.finished, run.seconds))
    ratio = f"{best.seconds / ours.seconds:.1f}"
    if not best.finished:
        ratio = "failed" if best.error else f"over {limit / ours.seconds:.1f}"
    return [
        case.name,
        case.size,
        duration(ours.seconds),
        *(cost(run, limit) for run in (plain, simplex, interior)),
        *(cost(run, brief) if run else "not run" for run in slow),
        ratio,
        memory(ours),
        memory(best),
    ]


def scaling(h: Harness) -> None:
    cases = [h.generate("uniform", jobs, 100) for jobs in (10_000, 100_000)]
    runs = [h.ours("solve", c.path, "--algorithm", "lst", limit=60) for c in cases]
    rows = [
        [case.size, duration(run.seconds), memory(run)]
        for case, run in zip(cases, runs, strict=True)
    ]
    small, large = runs
    growth = large.seconds / small.seconds, large.megabytes / small.megabytes
    rows.append(["Ratio", *(f"{ratio:.1f}" for ratio in growth)])
    table("The lst command on ten times the jobs", ["Size", "Time", "Memory"], rows)


def config(h: Harness) -> None:
    def row(case: Case) -> list[str]:
        run = h.ours("bound", case.path, "--lp", "config", limit=h.limit)
        bound = run.number("bound")
        if bound is not None and case.optimum is not None:
            h.check(bound <= case.optimum, f"{case.name}: config is over the optimum")
        known = "unknown" if case.optimum is None else number(case.optimum)
        spent = [cost(run, h.limit), memory(run)]
        return [case.name, case.size, number(bound), known, *spent]

    head = ["Instance", "Size", "Bound", "Optimum", "Time", "Memory"]
    for folder, cases in h.folders.items():
        if fit := [
            c for c in cases if c.objective == "makespan" and c.jobs <= CONFIG_JOBS
        ]:
            table(f"The configuration-LP: {folder}", head, map(row, fit))


def tree(h: Harness) -> None:
    path = h.scratch / "tree.csv"
    built = h.ours("gap", "tree", "--k", 5, "--instance", path)
    if not built.answer:
        return
    case, limit = h.load("tree", path), 3 * h.limit
    ours = h.ours("bound", path, "--lp", "config", limit=limit)
    value = built.number("lp")
    if ours.finished:
        found = ours.number("bound")
        h.check(found == value, f"tree: config is {found}, and gap says {value}")
    args = ["configurations", case.dump, "makespan", limit / 2, value]
    peer = h.peer("peer_highs", *args, kill_after=limit + GRACE)
    h.check(not peer.error, f"tree: {peer.error}")
    table(
        f"The configuration-LP on the tree with k = 5 ({case.size})",
        ["Solver", "Time", "Memory"],
        [
            ["schedkit", cost(ours, limit), memory(ours)],
            ["HiGHS, all configurations", cost(peer, limit / 2), memory(peer)],
        ],
    )


def gap(h: Harness) -> None:
    def rows() -> Iterator[list[str]]:
        for k in (6, 100):
            run = h.ours("gap", "tree", "--k", k)
            facts = [run.answer.get(key, "failed") for key in ("ratio", "verified")]
            yield [str(k), *facts, duration(run.seconds), memory(run)]

    table("gap tree", ["k", "Ratio", "Verified", "Time", "Memory"], rows())
