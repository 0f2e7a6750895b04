"""The row on notebook cells."""

import shutil
import time
from statistics import median

from .harness import Harness, duration, note, table
from .process import ROOT, SCHEDKIT, measure, module


def notebooks(h: Harness) -> None:
    kernels: dict[str, list[object]] = {"built-in": [SCHEDKIT, "kernel"]}
    if gonb := shutil.which("gonb"):
        kernels["GoNB"] = [gonb, "--raw_error", "--kernel"]
    else:
        note("gonb is not on the PATH, so only the built-in kernel is timed")
    cells: dict[str, list[tuple[float, str]]] = {name: [] for name in kernels}
    lessons = sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))
    start, ran = time.monotonic(), []
    for lesson in lessons:
        ran.append(lesson.name[:2])
        for name, argv in kernels.items():
            run = measure([*module("cells"), lesson, *argv, "{connection_file}"], 300)
            h.check(bool(run.answer), f"{lesson.name}, {name}: {run.error or 'killed'}")
            cells[name] += [(took, ran[-1]) for took in run.answer.get("cells", [])]
        if time.monotonic() - start > h.notebook_limit:
            break
    table(
        f"Notebook cells, warm: lessons {ran[0]} to {ran[-1]}, of {len(lessons)}",
        ["Kernel", "Cells", "Median", "Maximum"],
        (
            [
                name,
                str(len(times)),
                duration(median(took for took, _ in times)),
                f"{duration(max(times)[0])}, in lesson {max(times)[1]}",
            ]
            for name, times in cells.items()
            if times
        ),
    )
