"""The Newfoundland and Labrador example to PDF, beside WeasyPrint alone. POSIX only.

WeasyPrint sets the finished filing.html once, which takes some minutes and gigabytes.
"""

import os
import shutil
import tempfile
from pathlib import Path

from processes import Measure, measure, summarised

EXAMPLE = Path(__file__).resolve().parent.parent / "filings" / "nl-auto-2021"
RUNS = 2  # on each side of the yardstick, in case the machine's speed drifts
SELECTION = "BI,incurred,24,30,volume_10,", "BI,incurred,24,30,volume_8,"  # it moves the indication
COLD, REBUILD, YARDSTICK = (
    "PDF without cache",
    "PDF after changing one selection",
    "WeasyPrint alone",
)


def run(folder: Path) -> dict[str, Measure]:
    filing = shutil.copytree(EXAMPLE, folder / EXAMPLE.name)
    os.environ["FILINGSMITH_CACHE"] = str(folder / "cache")

    def build(out: str, *options: str) -> tuple[Measure, bytes]:
        took = measure(
            "generator", "build", filing, "--out", folder / out, "--format=pdf", *options
        )
        return took, (folder / out / filing.name / "filing.pdf").read_bytes()

    _, before = build("warm")
    selections = filing / "data" / "development_selections.csv"
    selections.write_text(selections.read_text("utf-8").replace(*SELECTION), "utf-8")
    (rebuild, again), (cold, fresh) = build("warm"), build("cold", "--no-cache")
    if not before != again == fresh:
        raise SystemExit("The rebuild must differ from the first build, and equal a fresh one.")
    return {
        COLD: cold,
        REBUILD: rebuild,
        "`check` without cache": measure("generator", "check", filing, "--no-cache"),
        "`check` again": measure("generator", "check", filing),
        "`--help`": measure("generator", "--help"),
    }


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        runs = [run(folder / f"before-{number}") for number in range(RUNS)]
        measure("generator", "build", EXAMPLE, "--out", folder, "--format=html")
        yardstick = measure("weasyprint", folder / EXAMPLE.name / "filing.html", folder / "w.pdf")
        runs += [run(folder / f"after-{number}") for number in range(RUNS)]
    found = {**summarised(runs), YARDSTICK: yardstick}
    print("| Job | Seconds | MB |\n|---|---|---|")
    for job, (seconds, memory) in found.items():
        print(f"| {job} | {seconds:.2f} | {memory:.0f} |")
    (cold, memory), (alone, most) = found[COLD], found[YARDSTICK]
    print(
        f"\nWithout cache: {alone / cold:.1f} times as fast, in {memory / most:.2f} of the memory."
    )
    print(f"Rebuild: {cold / found[REBUILD][0]:.1f} times as fast as without cache, same bytes.")


if __name__ == "__main__":
    main()
