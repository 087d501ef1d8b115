"""Re-rates a large book from its file, beside a plain Decimal loop over a sample. POSIX only.

Usage: python benchmarks/dislocation.py [VEHICLES]
"""

import csv
import shutil
import statistics
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from pathlib import Path

from decimal_rating import DecimalManual
from processes import measure, summarised
from synthetic_book import FILINGS, nl_book

SAMPLE, RUNS = 20_000, 3
RATING_INPUTS = (
    *("coverages", "selected_rate_changes", "rating_variables", "rating_steps", "rating_factors"),
    *("base_rates", "limit_premiums", "value_rate_groups"),
)
PACK = (
    "title: Rating\nextends: common/rating\noutline: {book: {title: Book, exhibits: dislocation}}"
)
FILING = "pack: xx/rating\ncompany: X\ndate: 2021-05-31\nsettings: {valuation_date: 2020-12-31}"


def write_filings(whole: Path, alone: Path, size: int) -> None:
    """The example with a larger book, and a filing of nothing but that book's dislocation."""
    shutil.copytree(FILINGS / "nl-auto-2021", whole)
    nl_book(size).to_csv(whole / "data" / "vehicles.csv", index=False)
    for name, text in {"rules/xx/rating/pack.yaml": PACK, "filing.yaml": FILING}.items():
        (alone / name).parent.mkdir(parents=True, exist_ok=True)
        (alone / name).write_text(text, encoding="utf-8")
    (alone / "data").mkdir()
    for name in (*RATING_INPUTS, "vehicles"):
        shutil.copy(whole / "data" / f"{name}.csv", alone / "data")


def rate_sample(data: Path) -> tuple[float, list[list[float]]]:
    """Seconds for each vehicle, and its premiums under both manuals."""
    manuals = [DecimalManual(data, version) for version in ("current", "proposed")]
    start = time.perf_counter()
    with (data / "vehicles.csv").open(encoding="utf-8", newline="") as file:
        rows = islice(csv.DictReader(file), SAMPLE)
        premiums = [[float(manual.total(row)) for manual in manuals] for row in rows]
    return (time.perf_counter() - start) / len(premiums), premiums


def main(size: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        whole, alone, tenth, out = (Path(folder) / n for n in ("whole", "alone", "tenth", "out"))
        # A child's peak memory starts from its parent's, so the book is made in another process.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_filings, whole, alone, size).result()
            pool.submit(write_filings, Path(folder) / "small", tenth, size // 10).result()
        build = ("generator", "build", whole, "--out", out, "--format", "csv", "--no-cache")
        commands = {
            "Dislocation alone, by `check`": ("generator", "check", alone, "--no-cache"),
            "The whole filing, to CSV with each vehicle": build,
            "tenth": ("generator", "check", tenth, "--no-cache"),
        }
        runs, loops = [], []
        for _ in range(RUNS):
            runs.append({name: measure(*command) for name, command in commands.items()})
            loops.append(rate_sample(whole / "data"))
        jobs, each, expected = summarised(runs), statistics.median(s for s, _ in loops), loops[0][1]
        fewer, _ = jobs.pop("tenth")
        with next(out.rglob("vehicle_changes.csv")).open(encoding="utf-8") as file:
            rows = islice(csv.DictReader(file), SAMPLE)
            if [[float(row["current"]), float(row["proposed"])] for row in rows] != expected:
                raise SystemExit("The premiums differ from those of the Decimal loop.")
    print(f"| {size:,} vehicles | Seconds | Times as fast | MB |\n|---|---|---|---|")
    for name, (seconds, megabytes) in jobs.items():
        print(f"| {name} | {seconds:.1f} | {each * size / seconds:.1f} | {megabytes:.0f} |")
    print(f"| Decimal loop, scaled from {len(expected):,} | {each * size:.1f} | 1.0 | |")
    ratio = next(iter(jobs.values()))[0] / fewer
    print(f"\nDislocation alone takes {ratio:.1f} times as long as on a tenth of the vehicles.")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1_000_000)
