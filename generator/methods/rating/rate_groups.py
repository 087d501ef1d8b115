"""Rate groups for vehicles that are rated by their value."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from generator.methods.errors import MethodError


def groups_by_value(
    table: pd.DataFrame, coverage: str, values: NDArray[np.float64]
) -> NDArray[np.float64]:
    """From the coverage's own bands, or else those for `all`. Missing where there is no band.

    Part of a dollar counts as a whole one.
    """
    own = table[table["coverage"] == coverage]
    bands = own if len(own) else table[table["coverage"].str.casefold() == "all"]
    names = ["rate_group", "value_from", "value_to", "then_every"]
    bands = bands.reindex(columns=names).sort_values("value_from")
    groups, lows, highs, widths = bands.to_numpy(np.float64).T
    for position in np.flatnonzero(~(lows[1:] > highs[:-1]) | ~np.isnan(widths[:-1])):
        message = "This band overlaps the one below it."
        raise MethodError(message, "value_rate_groups", bands.index[int(position) + 1])
    dollars = np.ceil(values)
    band = np.searchsorted(lows, dollars, side="right") - 1
    group, high, width = (np.append(column, np.nan)[band] for column in (groups, highs, widths))
    further = np.where(dollars > high, np.ceil((dollars - high) / width), 0)
    return np.where(np.isnan(dollars), np.nan, group + further)
