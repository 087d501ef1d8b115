"""The standard error of chain ladder reserves, by Mack (1993), ASTIN Bulletin 23."""

from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from generator.methods.errors import MethodError
from generator.methods.factors import average_factors, cumulative_factors
from generator.methods.reserving import chain_ladder

LastSigma = Literal["mack", "log_linear"]


def mack(triangle: pd.DataFrame, *, last_sigma: LastSigma = "mack") -> pd.DataFrame:
    """The `latest`, `ultimate`, `reserve` and `standard_error` of each period and of the `total`.

    The model uses volume averages of all periods and no tail. An interval with one link ratio
    takes its variance from the two before it ("mack"), or from a line through the logarithms of
    all the others ("log_linear").
    """
    if last_sigma not in ("mack", "log_linear"):
        raise MethodError('last_sigma is "mack" or "log_linear".')
    values = triangle.to_numpy(float)
    start, end = values[:, :-1], values[:, 1:]
    faults = values < 0
    faults[:, :-1] |= (start == 0) & (end > 0)
    for line, column in np.argwhere(faults)[:1]:
        raise MethodError(
            f"Period {triangle.index[line]} is {values[line, column]:,.0f} at age "
            f"{triangle.columns[column]}. Mack's model cannot develop a value of zero or less."
        )
    selected = average_factors(triangle).iloc[0]
    for age in selected.index[~(selected > 0)]:
        raise MethodError(f"Mack's model has no factor above zero from age {age}.")
    cumulative = cumulative_factors(triangle, selected)
    result = chain_ladder(triangle, cumulative)
    factors, ultimate = selected.to_numpy(), result["ultimate"].to_numpy()
    pairs = (start > 0) & ~np.isnan(end)
    with np.errstate(divide="ignore", invalid="ignore"):
        squares = ((end - factors * start) ** 2 / start).sum(axis=0, where=pairs)
        count = pairs.sum(axis=0)
        variances = _filled(np.where(count > 1, squares / (count - 1), np.nan), last_sigma)
    # Each period's ultimate, in the intervals that it has yet to pass through.
    exposed = ultimate[:, None] * (selected.index.to_numpy() >= result[["age"]].to_numpy())
    relative = variances / factors**2
    process = exposed @ (relative * cumulative.to_numpy()[:-1])
    estimation = relative / start.sum(axis=0, where=pairs)
    result = result[["latest", "ultimate"]].assign(reserve=ultimate - result["latest"])
    result.loc["total"] = result.sum()
    total = process.sum() + exposed.sum(axis=0) ** 2 @ estimation
    result["standard_error"] = np.sqrt(np.append(process + exposed**2 @ estimation, total))
    return result


def _filled(variances: NDArray[np.float64], rule: LastSigma) -> NDArray[np.float64]:
    known = np.flatnonzero(variances > 0)
    for column in np.flatnonzero(np.isnan(variances)):
        if (column if rule == "mack" else len(known)) < 2:
            raise MethodError("The triangle has too few link ratios to estimate their variance.")
        if rule == "mack":
            older, newer = variances[column - 2 : column]
            variances[column] = min(newer**2 / older, older, newer) if older else 0
        else:
            line = np.polyfit(known, np.log(variances[known]), 1)
            variances[column] = np.exp(np.polyval(line, column))
    return variances
