"""Time and peak memory of the premium liabilities example, beside WeasyPrint alone. POSIX only."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

FILING = Path(__file__).resolve().parent.parent / "filings" / "premium-liabilities"
RUNS = 5
YARDSTICK = "WeasyPrint alone"


def measure(arguments: list[str]) -> tuple[float, float]:
    """Seconds and peak megabytes of one Python process."""
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    with subprocess.Popen([sys.executable, "-m", *arguments], stdout=quiet, stderr=quiet) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"Failed: {' '.join(arguments)}")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    # An installed package has its bytecode compiled, so let the first run write it.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    with tempfile.TemporaryDirectory() as out:
        jobs = {
            "`build`": ["generator", "build", str(FILING), "--out", out],
            "`check`": ["generator", "check", str(FILING)],
            YARDSTICK: ["weasyprint", f"{out}/{FILING.name}/filing.html", f"{out}/alone.pdf"],
        }
        _, *runs = [{name: measure(job) for name, job in jobs.items()} for _ in range(RUNS + 1)]
    seconds = {name: statistics.median(run[name][0] for run in runs) for name in jobs}
    memory = {name: max(run[name][1] for run in runs) for name in jobs}
    print("| Job | Seconds | Time ratio | MB | Memory ratio |\n|---|---|---|---|---|")
    for name in jobs:
        print(
            f"| {name} | {seconds[name]:.1f} | {seconds[name] / seconds[YARDSTICK]:.2f} "
            f"| {memory[name]:.0f} | {memory[name] / memory[YARDSTICK]:.2f} |"
        )


if __name__ == "__main__":
    main()
