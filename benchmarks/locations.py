"""Time and peak memory of the earthquake returns on many locations, beside bare pandas. POSIX only.

Give the numbers of locations as arguments. The default is one million and ten million.
"""

import multiprocessing
import shutil
import statistics
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from processes import measure

ROOT = Path(__file__).resolve().parent.parent
GROUPED_BY = {
    "canada-earthquake": ["postal_code", "line"],
    "california-earthquake": ["county", "construction_class", "deductible"],
}
FEW = 1_000
RUNS = 3
POSTAL_CODES = 850_000  # about as many as Canada has
LETTERS = "ABCEGHJKLMNPRSTVWXYZ"
CLASSES = ["1A,5%", "1B,10%", "1B,15%", "1B,Mini", "1C,5%", "3A,5%", "4B,5%", "5A,5%", "5B,10%"]


def write_locations(example: str, size: int, path: Path) -> None:
    """A synthetic portfolio. About a third of the Canadian one is outside the zones."""
    import numpy as np

    random = np.random.default_rng(1)

    def draw(values: Iterable[str], count: int) -> list[str]:
        return list(random.choice(np.array(list(values), dtype=object), count))

    if example == "canada-earthquake":
        header = "location_id,postal_code,line,sum_insured"
        places = ["VVVGHJMLT", "0123456789", LETTERS, " ", "0123456789", LETTERS, "0123456789"]
        codes = zip(*(draw(characters, POSTAL_CODES) for characters in places), strict=True)
        pools = [["".join(code) for code in codes], ["personal"] * 4 + ["commercial"]]
    else:
        header = "location_id,county,subzone,construction_class,deductible,stories,liability"
        table = (ROOT / "rules/us-ca/earthquake/counties.csv").read_text().splitlines()[1:]
        counties = [f"{row}B1" if row.endswith(",") else row[: row.index(",") + 1] for row in table]
        pools = [counties, CLASSES, [str(stories) for stories in range(1, 31)]]
    with path.open("w") as file:
        print(header, file=file)
        for start in range(0, size, 500_000):
            count = min(500_000, size - start)
            names = (f"L{number:08}" for number in range(start, start + count))
            amounts = map(str, random.integers(50_000, 5_000_000, count).tolist())
            rows = zip(names, *(draw(pool, count) for pool in pools), amounts, strict=True)
            file.writelines(f"{','.join(row)}\n" for row in rows)


def compare(example: str, size: int, folder: Path) -> tuple[float, float, float]:
    """Median seconds of a build and of pandas, and the build's peak megabytes."""
    filing = shutil.copytree(ROOT / "filings" / example, folder / example, dirs_exist_ok=True)
    data = filing / "data" / "locations.csv"
    # In a process of its own, since a child's peak memory starts from its parent's.
    writer = multiprocessing.Process(target=write_locations, args=(example, size, data))
    writer.start()
    writer.join()
    build = ["generator", "build", str(filing), "--out", str(folder / "out"), "--no-cache"]
    bare = (
        f"t = pandas.read_csv({str(data)!r}); t.groupby({GROUPED_BY[example]})[t.columns[-1]].sum()"
    )
    yardstick = ["timeit", "-n1", "-r1", "-s", "import pandas", bare]
    runs = [(*measure(*build), measure(*yardstick)[0]) for _ in range(RUNS)]
    seconds, megabytes, pandas = zip(*runs, strict=True)
    return statistics.median(seconds), statistics.median(pandas), max(megabytes)


def main() -> None:
    sizes = [int(size) for size in sys.argv[1:]] or [1_000_000, 10_000_000]
    print("| Return | Locations | Seconds | pandas | Ratio | Whole build | MB |")
    print("|---|---|---|---|---|---|---|")
    for example in GROUPED_BY:
        with tempfile.TemporaryDirectory() as folder:
            document, start_up, _ = compare(example, FEW, Path(folder))
            for size in sizes:
                whole, pandas, megabytes = compare(example, size, Path(folder))
                build, pandas = whole - document, pandas - start_up
                print(
                    f"| {example} | {size:,} | {build:.1f} | {pandas:.1f} | {build / pandas:.2f} "
                    f"| {whole:.1f} | {megabytes:.0f} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
