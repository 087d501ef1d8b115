"""Sixteen averages and a chain ladder from each, on the example's nine 84 × 84 triangles.

The yardstick is the chainladder package, which is not a dependency: `make benchmark` installs it.
Both start from the same long frame, and imports and a first, warming run are not timed.
"""

import statistics
import time
import warnings
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from generator.methods.factors import average_factors, cumulative_factors
from generator.methods.reserving import chain_ladder
from generator.methods.triangles import as_triangle
from generator.periods import Period

DATA = Path(__file__).resolve().parent.parent / "filings" / "nl-auto-2021" / "data"
AVERAGES = list(product(["simple", "volume"], [6, 8, 10, 12], [False, True]))
RUNS = 3

Ultimates = dict[tuple[str, str], float]
"""The total of each coverage by each average."""


def name(kind: str, latest: int, without_high_low: bool) -> str:
    return f"{kind}_{latest}{'_xhl' * without_high_low}"


def with_filingsmith(data: pd.DataFrame) -> Ultimates:
    totals = {}
    for coverage, rows in data.groupby("coverage"):
        triangle = as_triangle(rows)
        averages = average_factors(triangle, [name(*a) for a in AVERAGES], zeros="drop")
        for average, selected in averages.fillna(1).iterrows():
            result = chain_ladder(triangle, cumulative_factors(triangle, selected))
            totals[str(coverage), str(average)] = result["ultimate"].sum()
    return totals


def with_chainladder(data: pd.DataFrame) -> Ultimates:
    import chainladder  # type: ignore[import-not-found]

    triangles = chainladder.Triangle(
        data,
        origin="start",
        development="valued",
        columns="value",
        index="coverage",
        cumulative=True,
    )
    totals = {}
    for kind, latest, trimmed in AVERAGES:
        options: dict[str, Any] = {"drop_high": True, "drop_low": True} if trimmed else {}
        development = chainladder.Development(average=kind, n_periods=latest, **options)
        ultimate = chainladder.Chainladder().fit(development.fit_transform(triangles)).ultimate_
        sums = np.nansum(ultimate.set_backend("numpy").values, axis=(1, 2, 3))
        for coverage, total in zip(ultimate.index["coverage"], sums, strict=True):
            totals[coverage, name(kind, latest, trimmed)] = total
    return totals


def timed(job: Callable[[pd.DataFrame], Ultimates], data: pd.DataFrame) -> float:
    start = time.perf_counter()
    job(data)
    return time.perf_counter() - start


def main() -> None:
    warnings.simplefilter("ignore")
    data = pd.read_csv(DATA / "incurred_triangle.csv")
    months = data["period"].map(lambda period: Period.parse(period).start - 1970 * 12).to_numpy()
    data["start"] = months.astype("datetime64[M]")
    data["valued"] = (months + data["age"].to_numpy()).astype("datetime64[M]") - np.timedelta64(
        1, "D"
    )
    jobs = {"Filingsmith": with_filingsmith, "chainladder": with_chainladder}
    ours, theirs = (job(data) for job in jobs.values())
    runs = [{label: timed(job, data) for label, job in jobs.items()} for _ in range(RUNS)]
    seconds = {label: statistics.median(run[label] for run in runs) for label in jobs}
    print("| Package | Seconds | Time ratio |\n|---|---|---|")
    for label, taken in seconds.items():
        print(f"| {label} | {taken:.3f} | {taken / seconds['Filingsmith']:.1f} |")
    # The two differ by convention in which high and low ratios they leave out.
    gap = max(abs(ours[key] / theirs[key] - 1) for key in ours if not key[1].endswith("_xhl"))
    print(f"\nWith high and low kept, total ultimates differ by at most {gap:.2%}.")


if __name__ == "__main__":
    main()
