"""The Newfoundland and Labrador example to PDF, with each of its coverages once and ten times."""

import shutil
import tempfile
from pathlib import Path

import pandas as pd
from processes import measure
from synthetic_book import FILINGS

COPIES = (1, 10)


def write_filing(folder: Path, copies: int) -> int:
    """Each coverage is copied under new codes. Gives the number of coverages."""
    shutil.copytree(FILINGS / "nl-auto-2021", folder)
    suffixes = ["", *(f"_{number}" for number in range(2, copies + 1))]
    for file in (folder / "data").glob("*.csv"):
        table = pd.read_csv(file, dtype=str, keep_default_na=False, na_values="")
        if codes := [column for column in ("coverage", "part_of") if column in table]:
            table = pd.concat(table.assign(**{c: table[c] + s for c in codes}) for s in suffixes)
        if "coverages" in table:
            lists = table["coverages"].str.split()
            table["coverages"] = [" ".join(c + s for s in suffixes for c in row) for row in lists]
            table = table.assign(**{f"ab{s}_rate_group": table["ab_rate_group"] for s in suffixes})
        table.to_csv(file, index=False)
    return len(pd.read_csv(folder / "data" / "coverages.csv"))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        found = {}
        for copies in COPIES:
            filing = Path(name) / f"copies-{copies}"
            count = write_filing(filing, copies)
            options = ("--out", Path(name) / "out", "--format=pdf", "--no-cache")
            found[count] = measure("generator", "build", filing, *options)
    fewest, _ = found[min(found)]
    print("| Coverages | Seconds | Time ratio | MB |\n|---|---|---|---|")
    for count, (seconds, megabytes) in found.items():
        print(f"| {count} | {seconds:.1f} | {seconds / fewest:.1f} | {megabytes:.0f} |")


if __name__ == "__main__":
    main()
