"""Loss development as packs call it: long tables in, and long tables out."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from generator.methods.errors import MethodError
from generator.methods.factors import HighLow, Zeros, average_factors
from generator.methods.mack import LastSigma, mack
from generator.methods.reserving import cape_cod_ratios
from generator.methods.triangles import as_triangle, latest_diagonal

_Columns = dict[str, NDArray[Any]]
_Row = tuple[Hashable, dict[Hashable, Any]]

_NOT_AVERAGES = ("none", "benchmark", "manual")
_TAIL = "ult"


def develop_triangles(
    incurred: pd.DataFrame,
    averages: str,
    zeros: Zeros,
    high_low: HighLow,
    paid: pd.DataFrame | None = None,
    count: pd.DataFrame | None = None,
    selections: pd.DataFrame | None = None,
    exclusions: pd.DataFrame | None = None,
    default: str | None = None,
    valued_at: date | None = None,
    incurred_increments: bool = False,
    paid_increments: bool = False,
    count_increments: bool = False,
    is_selected: bool = True,
) -> dict[str, pd.DataFrame]:
    """One coverage's cells, latest diagonals, averages and the basis of each interval.

    A coverage that is only shown, and not `is_selected`, has no intervals.
    """
    given = {
        "incurred": (incurred, incurred_increments),
        "paid": (paid, paid_increments),
        "count": (count, count_increments),
    }
    triangles, first_rows = {}, {}
    for measure, (data, incremental) in given.items():
        if data is not None and len(data):
            first_rows[measure] = data.index[0]
            with _blaming(measure, measure):
                triangles[measure] = as_triangle(
                    data, incremental=incremental, valuation_date=valued_at
                )
    chosen = _by_measure(selections, "selections", triangles)
    excluded = _by_measure(exclusions, "exclusions", triangles)
    parts: dict[str, list[_Columns]] = {"cells": [], "latest": [], "averages": [], "intervals": []}
    for measure, triangle in triangles.items():
        cells = [(row["period"], int(row["age"])) for _, row in excluded[measure]]
        for cell, (label, _) in zip(cells, excluded[measure], strict=True):
            with _blaming(measure, "exclusions", label):
                average_factors(triangle, [], exclude=[cell])
        intervals = _Intervals(
            triangle,
            measure,
            first_rows[measure],
            chosen[measure],
            default if is_selected else "none",
        )
        names = dict.fromkeys([*averages.replace(",", " ").split(), *intervals.averages()])
        found = average_factors(triangle, names, exclude=cells, zeros=zeros, high_low=high_low)
        ages, latest = latest_diagonal(triangle)
        tables = {
            "cells": _cells(triangle, ages, cells),
            "latest": {"period": triangle.index.to_numpy(), "age": ages, "value": latest},
            "averages": {
                "average": found.index.to_numpy().repeat(found.shape[1]),
                "age": np.tile(found.columns, len(found)),
                "factor": found.to_numpy().ravel(),
            },
            "intervals": intervals.table(found),
        }
        for name, table in tables.items():
            parts[name].append({"measure": np.full(len(table["age"]), measure, object), **table})
    results = {
        name: pd.DataFrame({c: np.concatenate([part[c] for part in tables]) for c in tables[0]})
        for name, tables in parts.items()
    }
    return results if is_selected else results | {"intervals": results["intervals"].iloc[:0]}


def cape_cod(experience: pd.DataFrame, decay: float, trend: float) -> pd.DataFrame:
    table = experience.set_index("period")
    ratios = cape_cod_ratios(
        table["reported"], table["factor"], table["earned_premium"], decay=decay, trend=trend
    )
    return ratios.rename("loss_ratio").reset_index()


def mack_errors(triangle: pd.DataFrame, last_sigma: LastSigma) -> dict[str, pd.DataFrame]:
    result = mack(as_triangle(triangle), last_sigma=last_sigma).reset_index()
    return {"periods": result.iloc[:-1], "total": result.iloc[-1:]}


@contextmanager
def _blaming(measure: str, table: str, row: Hashable = None) -> Iterator[None]:
    """Name the triangle in an error, and point it at a row of one of the pack's tables."""
    try:
        yield
    except MethodError as error:
        at = error.row if row is None else row
        raise MethodError(f"{measure} triangle. {error}", table, at) from None


def _by_measure(
    frame: pd.DataFrame | None, name: str, triangles: dict[str, pd.DataFrame]
) -> dict[str, list[_Row]]:
    rows: dict[str, list[_Row]] = {measure: [] for measure in triangles}
    for label, row in ({} if frame is None else frame.to_dict("index")).items():
        if row["measure"] not in rows:
            raise MethodError(f"there is no {row['measure']} triangle for this row.", name, label)
        rows[row["measure"]].append((label, row))
    return rows


def _cells(
    triangle: pd.DataFrame, latest_ages: NDArray[np.int64], excluded: list[tuple[str, int]]
) -> _Columns:
    values = triangle.to_numpy()
    line, column = np.nonzero(~np.isnan(values))
    periods, ages = triangle.index.to_numpy()[line], triangle.columns.to_numpy()[column]
    is_excluded = np.zeros(len(line), dtype=bool)
    for period, age in excluded:
        is_excluded |= (periods == period) & (ages == age)
    changes = np.nan_to_num(np.diff(values, axis=1, prepend=np.nan)) != 0
    return {
        "period": periods,
        "age": ages,
        "value": values[line, column],
        "is_latest": ages == latest_ages[line],
        "is_excluded": is_excluded,
        "has_changed": changes[line, column],
        "has_begun": line >= np.nan_to_num(values).any(axis=1).argmax(),
    }


class _Intervals:
    """The basis of the factor from each age of a triangle. The last is the tail."""

    def __init__(
        self,
        triangle: pd.DataFrame,
        measure: str,
        first_row: Hashable,
        rows: list[_Row],
        default: str | None,
    ) -> None:
        self.triangle, self.measure, self.first_row = triangle, measure, first_row
        self.ages = [int(age) for age in triangle.columns]
        self.ends = dict(zip(self.ages, [*map(str, self.ages[1:]), _TAIL], strict=True))
        self.bases = dict.fromkeys(self.ages, default or "") | {self.ages[-1]: "none"}
        self.labels: dict[int, Hashable] = {}
        for label, row in rows:
            age = int(row["age_from"])
            self.bases[age], self.labels[age] = row["basis"], label
            if age not in self.ends:
                raise self.fault(age, "The triangle has no such age.")
            if pd.notna(end := row.get("age_to")) and end != self.ends[age]:
                raise self.fault(age, f'The interval ends at "{self.ends[age]}", not "{end}".')
        for age in (age for age, basis in self.bases.items() if not basis):
            raise self.fault(age, "Nothing is selected. Give it a basis, or set a default average.")

    def fault(self, age: int, message: str) -> MethodError:
        """At the nearest row of the selections, or at the triangle if it has none."""
        message = f"{self.measure} triangle, factor from age {age}. {message}"
        if not self.labels:
            return MethodError(message, self.measure, self.first_row)
        beside = min(self.labels, key=lambda other: abs(other - age))
        return MethodError(message, "selections", self.labels[beside])

    def averages(self) -> list[str]:
        ages = {basis: age for age, basis in self.bases.items() if basis not in _NOT_AVERAGES}
        for name, age in ages.items():
            try:
                average_factors(self.triangle.iloc[:1], name)
            except MethodError as error:
                others = "The other bases are none, benchmark and manual."
                raise self.fault(age, f"{error} {others}") from None
        return list(ages)

    def table(self, averages: pd.DataFrame) -> _Columns:
        rows = dict(zip(averages.index, averages.to_numpy(), strict=True))
        for column, (age, basis) in enumerate(self.bases.items()):
            if basis in rows and (age == self.ages[-1] or np.isnan(rows[basis][column])):
                advice = 'Give it another basis in the development selections, such as "none".'
                raise self.fault(age, f"{basis} has no link ratios to average. {advice}")
        return {
            "age": np.array(self.ages),
            "basis": np.array(list(self.bases.values()), dtype=object),
        }
