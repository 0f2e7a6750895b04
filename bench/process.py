"""Run one program, and measure it."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
SCHEDKIT = ROOT / "bin" / "schedkit"
HELPER = ROOT / "bin" / "bench-helper"


@dataclass
class Run:
    """What a program printed as JSON, and what it cost."""

    seconds: float
    megabytes: float
    answer: dict[str, Any] = field(default_factory=dict)
    error: str = ""  # empty too if it was killed at its limit

    @property
    def finished(self) -> bool:
        return bool(self.answer.get("optimal") or self.answer.get("complete"))

    def number(self, key: str) -> Fraction | None:
        text = self.answer.get(key)
        return None if text is None else Fraction(text)


def module(name: str) -> list[object]:
    """Return the command that runs a module of this package."""
    return [sys.executable, "-m", f"bench.{name}"]


def measure(argv: list[object], kill_after: float, output: Path | None = None) -> Run:
    """Run a program, which prints JSON unless its output goes to a file.

    The time is the whole process's, unless the answer has "seconds".
    """
    with (
        output.open("w+b") if output else tempfile.TemporaryFile() as out,
        tempfile.TemporaryFile() as err,
    ):
        start = time.perf_counter()
        child = subprocess.Popen(
            [str(word) for word in argv],
            stdin=subprocess.DEVNULL,
            stdout=out,
            stderr=err,
            cwd=ROOT,
            process_group=0,
        )

        def kill() -> None:
            with suppress(ProcessLookupError):
                os.killpg(child.pid, signal.SIGKILL)

        timer = threading.Timer(kill_after, kill)
        timer.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
        except KeyboardInterrupt:
            kill()
            raise
        finally:
            timer.cancel()
        unit = 1e6 if sys.platform == "darwin" else 1e6 / 1024
        run = Run(time.perf_counter() - start, usage.ru_maxrss / unit)
        child.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        if child.returncode == 0 and not output:
            run.answer = parse(out.read())
            run.seconds = run.answer.get("seconds", run.seconds)
        elif child.returncode and run.seconds < kill_after:
            lines = err.read().decode(errors="replace").strip().splitlines()
            run.error = lines[-1] if lines else f"exit status {child.returncode}"
        return run


def parse(text: bytes) -> dict[str, Any]:
    """Read an answer without its assignment, which is a map of lists of names.

    Linux starts a child's peak memory at its parent's, so this process must stay small.
    """
    head, found, rest = text.partition(b'"assignment":{')
    if found and len(rest) > 100_000:
        text = head + found + rest[rest.rindex(b"]}") + 1 :]
    answer: dict[str, Any] = json.loads(text)
    return answer
