"""Time and peak memory of the premium liabilities example, beside WeasyPrint alone. POSIX only."""

import tempfile
from pathlib import Path

from processes import measure, summarised

FILING = Path(__file__).resolve().parent.parent / "filings" / "premium-liabilities"
RUNS = 5
YARDSTICK = "WeasyPrint alone"


def main() -> None:
    with tempfile.TemporaryDirectory() as out:
        jobs = {
            "`build`": ["generator", "build", FILING, "--out", out, "--no-cache"],
            "`check`": ["generator", "check", FILING],
            YARDSTICK: ["weasyprint", f"{out}/{FILING.name}/filing.html", f"{out}/alone.pdf"],
        }
        _, *runs = [{name: measure(*job) for name, job in jobs.items()} for _ in range(RUNS + 1)]
    found = summarised(runs)
    slow, large = found[YARDSTICK]
    print("| Job | Seconds | Time ratio | MB | Memory ratio |\n|---|---|---|---|---|")
    for name, (seconds, memory) in found.items():
        time_ratio, memory_ratio = seconds / slow, memory / large
        print(f"| {name} | {seconds:.1f} | {time_ratio:.2f} | {memory:.0f} | {memory_ratio:.2f} |")


if __name__ == "__main__":
    main()
