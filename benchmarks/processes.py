"""The time and memory of a command, with every process that it starts. POSIX only."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence

Measure = tuple[float, float]
"""Seconds and peak megabytes."""


def measure(*arguments: object) -> Measure:
    """Run `python -m` with these arguments."""
    # An installed package has its bytecode compiled, so let the first run write it.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    command, peak = [sys.executable, "-m", *map(str, arguments)], 0.0
    with tempfile.TemporaryFile() as said:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=said, stderr=said)
        sampled = start
        while not (ended := os.wait4(child.pid, os.WNOHANG))[0]:
            time.sleep(0.01)
            if time.perf_counter() - sampled > 0.25:
                peak, sampled = max(peak, _family_megabytes(child.pid)), time.perf_counter()
        seconds = time.perf_counter() - start
        child.returncode = ended[1]
        if child.returncode:
            said.seek(0)
            raise SystemExit(f"Failed: {' '.join(command)}\n{said.read().decode()}")
    return seconds, max(peak, ended[2].ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


def _family_megabytes(parent: int) -> float:
    listing = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,rss="], text=True)
    rows = [list(map(int, line.split())) for line in listing.splitlines()]
    return sum(kilobytes for *family, kilobytes in rows if parent in family) / 1e3


def summarised(runs: Sequence[Mapping[str, Measure]]) -> dict[str, Measure]:
    """The median time and the greatest memory of each job."""
    return {
        job: (statistics.median(run[job][0] for run in runs), max(run[job][1] for run in runs))
        for job in runs[0]
    }
