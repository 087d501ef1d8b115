"""Development triangles, from whichever layout they come in."""

from collections.abc import Hashable
from dataclasses import dataclass
from datetime import date, datetime, timedelta

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from generator.methods.errors import MethodError
from generator.periods import Period

_Whole = NDArray[np.int64]
_OLDEST_AGE = 1800


@dataclass(frozen=True)
class _Cells:
    """The filled cells of a triangle, with the label of the row that each came from."""

    periods: list[Period]
    line: _Whole  # each cell's position in `periods`
    age: _Whole
    value: NDArray[np.float64]
    rows: "pd.Index[int]"

    def fault(self, cell: int, message: str) -> MethodError:
        where = f"Period {self.periods[self.line[cell]]}, age {self.age[cell]}"
        return MethodError(f"{where} {message}", "triangle", self.rows[cell])

    @property
    def month(self) -> _Whole:
        """When each cell was valued, in months since the year 0."""
        starts: _Whole = np.array([period.start for period in self.periods])
        return starts[self.line] + self.age


def as_triangle(
    data: pd.DataFrame, *, incremental: bool = False, valuation_date: date | None = None
) -> pd.DataFrame:
    """A cumulative triangle, with a row for each period and a column for each age in months.

    `data` is long, with the columns `period`, `age` (or `valuation_date`) and `value`; or wide,
    with periods as its index or in a column `period`, and ages or valuation dates as its columns.
    Periods are years, half-years or quarters, written 2019, 2019H2 or 2019Q3.

    A zero is a value. Only cells in the future, beyond the last age or before the first valuation
    may be empty, and they are NaN. Any other gap, or a cell after `valuation_date`, is refused.
    """
    cells = _read_cells(data)
    if valuation_date:
        following = valuation_date + timedelta(days=1)
        for cell in np.flatnonzero(cells.month > following.year * 12 + following.month - 1)[:1]:
            raise cells.fault(
                cell, f"falls after the valuation date, {valuation_date}. Leave future cells empty."
            )
    ages = _ages(cells)
    column = np.searchsorted(ages, cells.age)
    position = cells.line * len(ages) + column
    for cell in np.flatnonzero(np.bincount(position)[position] > 1)[-1:]:
        raise cells.fault(cell, "is given more than once. Pass one triangle at a time.")
    values = np.full((len(cells.periods), len(ages)), np.nan)
    values[cells.line, column] = cells.value
    _refuse_gaps(cells, ages, values, incremental)
    return pd.DataFrame(
        np.cumsum(values, axis=1) if incremental else values,
        index=pd.Index([str(period) for period in cells.periods], name="period"),
        columns=pd.Index(ages, name="age"),
    )


def latest_diagonal(triangle: pd.DataFrame) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """The ages and values of the periods' newest cells, in a triangle from `as_triangle`."""
    values = triangle.to_numpy(float)
    last = values.shape[1] - 1 - np.isnan(values[:, ::-1]).argmin(axis=1)
    return triangle.columns.to_numpy()[last], values[np.arange(len(values)), last]


def link_ratios(triangle: pd.DataFrame) -> pd.DataFrame:
    """The ratio of the next age's value to each age's. There is none from a zero."""
    values = triangle.to_numpy(float)
    start = values[:, :-1]
    ratios = values[:, 1:] / np.where(start == 0, np.nan, start)
    return pd.DataFrame(ratios, index=triangle.index, columns=triangle.columns[:-1])


def _read_cells(data: pd.DataFrame) -> _Cells:
    if "value" not in data.columns:
        wide = data.set_index("period") if "period" in data.columns else data
        long = {
            "period": wide.index.repeat(wide.shape[1]),
            "age": np.tile(wide.columns.to_numpy(object), len(wide)),
            "value": wide.to_numpy().ravel(),
        }
        data = pd.DataFrame(long)
    when = "age" if "age" in data.columns else "valuation_date"
    if "period" not in data.columns or when not in data.columns:
        raise MethodError("A long triangle has the columns period, age and value.", "triangle")
    if data["value"].hasnans:
        data = data[data["value"].notna()]
    if data.empty:
        raise MethodError("The triangle has no values.", "triangle")
    periods, line = _read_periods(data["period"])
    codes, written = pd.factorize(data[when], use_na_sentinel=False)
    first = data.index.to_numpy()[np.unique(codes, return_index=True)[1]]
    read = map(_read_age, written.tolist(), first)
    months, is_date = (np.array(part)[codes] for part in zip(*read, strict=True))
    ages = months - is_date * np.array([period.start for period in periods])[line]
    values = pd.to_numeric(data["value"], errors="coerce").to_numpy(float)
    cells = _Cells(periods, line, ages, values, data.index)
    faults = {
        "does not hold a number.": ~np.isfinite(values),
        f"is not 1 to {_OLDEST_AGE} months into the period.": (ages < 1) | (ages > _OLDEST_AGE),
    }
    for message, found in faults.items():
        if found.any():
            raise cells.fault(int(found.argmax()), message)
    return cells


def _read_periods(column: "pd.Series[str]") -> tuple[list[Period], _Whole]:
    """The periods in order, and the position of each row's among them."""
    codes, written = pd.factorize(column, use_na_sentinel=False)

    def fault(code: int, message: str) -> MethodError:
        return MethodError(message, "triangle", column.index[(codes == code).argmax()])

    found: list[Period] = []
    for code, text in enumerate(written.tolist()):
        try:
            found.append(Period.parse(str(text)))
        except ValueError as error:
            raise fault(code, str(error)) from None
        if found[-1].months != found[0].months:
            raise fault(code, f"The periods {found[0]} and {found[-1]} differ in length.")
    periods = sorted(set(found))
    for position, period in enumerate(periods):
        if (wanted := periods[0].shifted(position)) != period:
            message = f"Period {wanted} is missing. If it has no claims, give it zeros."
            raise fault(found.index(period), message)
    return periods, np.array([(p.start - periods[0].start) // p.months for p in found])[codes]


def _read_age(written: object, row: Hashable) -> tuple[int, bool]:
    """A number of months, and whether they count from the year 0, as those of a date do."""
    text = str(written).strip()
    try:
        if (months := float(text)).is_integer() and abs(months) < 1e6:
            return int(months), False
    except ValueError:
        pass
    try:
        following = datetime.fromisoformat(text) + timedelta(days=1)
        if following.day == 1:
            return following.year * 12 + following.month - 1, True
    except (ValueError, OverflowError):
        pass
    raise MethodError(
        f'"{text}" is neither an age in whole months nor the last day of a month, as 2019-12-31.',
        "triangle",
        row,
    )


def _ages(cells: _Cells) -> _Whole:
    """Every age from the first to the last, in the step that most of the cells keep."""
    ages, counts = np.unique(cells.age, return_counts=True)
    length = cells.periods[0].months
    for step in (step for step in (12, 6, 3, 1) if step <= length):
        phases = np.bincount(ages % step, counts)
        if phases.max() > 0.8 * len(cells.age):
            break
    for cell in np.flatnonzero(cells.age % step != phases.argmax())[:1]:
        raise cells.fault(cell, f"is out of step with the other ages, {step} months apart.")
    return np.arange(ages[0], ages[-1] + 1, step)


def _refuse_gaps(
    cells: _Cells, ages: _Whole, values: NDArray[np.float64], incremental: bool
) -> None:
    valued = np.array([period.start for period in cells.periods])[:, None] + ages
    # Increments can be added up only from a period's first age.
    first = 0 if incremental else cells.month.min()
    gaps = np.argwhere(np.isnan(values) & (valued >= first) & (valued <= cells.month.max()))
    if len(gaps):
        line, column = gaps[0]
        beside = np.where(cells.line == line, abs(cells.age - ages[column]), _OLDEST_AGE).argmin()
        others = f", the first of {len(gaps)} such cells" * (len(gaps) > 1)
        raise MethodError(
            f"Period {cells.periods[line]} has no value at age {ages[column]}{others}. "
            "If the value is nil, write 0.",
            "triangle",
            cells.rows[int(beside)],
        )
