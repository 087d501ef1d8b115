"""The Alberta example with many times its coverages, built in every format."""

import shutil
import tempfile
from pathlib import Path

import pandas as pd
from processes import measure, summarised
from synthetic_book import FILINGS

COPIES = (2, 20)
RUNS = 3


def write_filing(folder: Path, copies: int) -> int:
    """Each coverage is copied under new codes. Gives the number of coverages."""
    shutil.copytree(FILINGS / "ab-auto-example", folder)
    suffixes = ["", *map(str, range(2, copies + 1))]
    for file in (folder / "data").glob("*.csv"):
        table = pd.read_csv(file, dtype=str, keep_default_na=False)
        if "coverage" in table:
            table = pd.concat(table.assign(coverage=table["coverage"] + s) for s in suffixes)
        if "coverages" in table:
            lists = table["coverages"].str.split()
            table["coverages"] = [" ".join(c + s for s in suffixes for c in row) for row in lists]
        table.to_csv(file, index=False)
    return len(pd.read_csv(folder / "data" / "coverages.csv"))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, jobs = Path(name), {}
        for copies in COPIES:
            filing = folder / f"copies-{copies}"
            build = ("generator", "build", filing, "--out", folder / "out", "--no-cache")
            jobs[str(write_filing(filing, copies))] = build
        found = summarised([{n: measure(*job) for n, job in jobs.items()} for _ in range(RUNS)])
    fewest, _ = next(iter(found.values()))
    print("| Coverages | Seconds | Time ratio | MB |\n|---|---|---|---|")
    for count, (seconds, megabytes) in found.items():
        print(f"| {count} | {seconds:.1f} | {seconds / fewest:.1f} | {megabytes:.0f} |")


if __name__ == "__main__":
    main()
