"""What each job costs, for the benchmark."""

import json
import os
import re
import resource
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

TIMINGS = "STEELBOOK_TIMINGS"  # names a file to which each job adds a line


def peak_mb() -> float:
    """The most memory that this process has held."""
    # On Linux, getrusage gives the parent's peak if that is the greater.
    with suppress(OSError):
        if peak := re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text()):
            return int(peak[1]) / 1024
    per_mb = 2**20 if sys.platform == "darwin" else 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / per_mb


@contextmanager
def recorded(stage: str, output: Path) -> Iterator[None]:
    cpu, wall = time.process_time(), time.monotonic()
    yield
    if timings := os.environ.get(TIMINGS):
        cost = {"cpu": time.process_time() - cpu, "wall": time.monotonic() - wall}
        line = {"stage": stage, "output": str(output), **cost, "peak_mb": peak_mb()}
        with open(timings, "a") as file:
            print(json.dumps(line), file=file)
