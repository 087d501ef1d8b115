"""Series of values by period, as the trend methods need them."""

from collections.abc import Hashable
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from generator.methods.errors import MethodError
from generator.periods import Period

Floats = NDArray[np.float64]


def read_period(value: object, table: str, row: Hashable) -> Period:
    try:
        return Period.parse(str(value).removesuffix(".0"))
    except ValueError as error:
        raise MethodError(str(error), table, row) from None


def in_order(frame: pd.DataFrame, table: str) -> tuple[pd.DataFrame, list[Period]]:
    """The rows from the earliest `period` on, and their periods, which may have no gap."""
    if frame.empty:
        raise MethodError("There are no periods to fit.", table)
    periods = [read_period(value, table, row) for row, value in frame["period"].items()]
    order = sorted(range(len(periods)), key=periods.__getitem__)
    frame, periods = frame.iloc[order], sorted(periods)
    for row, (earlier, later) in zip(frame.index[1:], pairwise(periods), strict=True):
        if later.months != earlier.months:
            raise MethodError(
                f"{earlier} and {later} are periods of different lengths.", table, row
            )
        if later == earlier:
            raise MethodError(f"{later} is given twice.", table, row)
        if later != earlier.shifted(1):
            message = f"{earlier.shifted(1)} is missing: {earlier} is followed by {later}."
            raise MethodError(message, table, row)
    return frame, periods


def logarithms(frame: pd.DataFrame, column: str, table: str, advice: str = "") -> Floats:
    """The logarithms of a column, all of whose values must be above zero."""
    values = frame[column].to_numpy(np.float64, na_value=np.nan)
    for position in np.flatnonzero(~(np.isfinite(values) & (values > 0)))[:1]:
        value = "missing" if np.isnan(values[position]) else f"{values[position]:,.10g}"
        raise MethodError(
            f"The {'' if column == 'value' else f'{column} '}value for "
            f"{frame['period'].iloc[position]} is {value}, but a log-linear fit needs one above "
            f"zero. {advice}".strip(),
            table,
            frame.index[position],
        )
    return np.log(values)


def midpoints(periods: list[Period]) -> Floats:
    """The middle of each period, in years: 2019H2 is 2019.75."""
    return np.array([(period.start + period.months / 2) / 12 for period in periods])
