"""Time the cells of a notebook: cells NOTEBOOK KERNEL-COMMAND..."""

import json
import os
import sys
import tempfile
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

# The set-up cell and the imports, which fill Go's build cache.
WARM_UP = 2


def main() -> None:
    path, argv = Path(sys.argv[1]), sys.argv[2:]
    starts: list[float] = []
    seconds: list[float] = []
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder, "kernels", "timed", "kernel.json")
        spec.parent.mkdir(parents=True)
        spec.write_text(json.dumps({"argv": argv, "display_name": "Go"}))
        os.environ["JUPYTER_PATH"] = os.environ["TMPDIR"] = folder
        NotebookClient(
            nbformat.read(path, as_version=4),
            kernel_name="timed",
            resources={"metadata": {"path": str(path.parent)}},
            on_cell_execute=lambda **_: starts.append(time.perf_counter()),
            on_cell_executed=lambda **_: seconds.append(
                time.perf_counter() - starts[-1]
            ),
        ).execute()
    print(json.dumps({"cells": seconds[WARM_UP:]}))


if __name__ == "__main__":
    main()
