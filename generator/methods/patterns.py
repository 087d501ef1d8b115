"""Payment patterns."""

import numpy as np
import pandas as pd

from generator.methods.errors import MethodError
from generator.rounding import difference


def interpolate_pattern(pattern: pd.DataFrame, shift: float) -> pd.DataFrame:
    """The cumulative pattern of claims that are `shift` months older at each age.

    `pattern` has the columns `age`, in months, and `cumulative`, the share paid by that age. The
    share is taken as nil at age zero, as linear between ages, and must end at 100%. The result has
    the same columns and ages. With a negative shift the last age still reads 100%, so that no
    payment is lost off the end.
    """
    ordered = pattern.sort_values("age")
    ages, paid = ordered["age"].to_numpy(float), ordered["cumulative"].to_numpy(float)
    faults = {
        "has no age or no share paid": np.isnan(ages) | np.isnan(paid),
        "must have ages above zero, each once": np.diff(ages, prepend=0) <= 0,
    }
    for fault, rows in faults.items():
        if rows.any():
            raise MethodError(f"The pattern {fault}.", "pattern", ordered.index[rows.argmax()])
    if not len(ages):
        raise MethodError("The pattern has no rows.", "pattern")
    if difference(paid[-1], 1):
        raise MethodError(
            f"The pattern ends at {paid[-1] * 100:.6g}%. Extend it until it reaches 100%.",
            "pattern",
            ordered.index[-1],
        )
    shifted = np.interp(ages + shift, np.append(0, ages), np.append(0, paid))
    shifted[-1] = 1
    return pd.DataFrame({"age": ages, "cumulative": shifted})


def paid_pattern(cumulative: "pd.Series[float]") -> "pd.Series[float]":
    """The share paid up to each age since the one before, from paid factors to ultimate by age.

    The last age takes the tail too, so that the shares add up to 100%.
    """
    paid = 1 / cumulative.to_numpy(float)
    paid[-1] = 1
    return pd.Series(np.diff(paid, prepend=0), cumulative.index, name="share")


def discount_factor(shares: "pd.Series[float]", rate: float, *, period_months: int = 12) -> float:
    """The value, at the start of the accident year, of payments in the middle of each interval.

    `shares` are the shares or amounts paid up to each age, in months, since the one before.
    An accident period shorter than a year is centred in its year.
    """
    ordered = shares.sort_index()
    ages = ordered.index.to_numpy(float)
    years = (ages + np.append(0, ages[:-1]) + 12 - period_months) / 24
    return float(np.average((1 + rate) ** -years, weights=ordered))


def net_yield(yields: "pd.Series[float]", weights: "pd.Series[float]", expense: float = 0) -> float:
    """Bond yields by term, weighted as by the claim payments in each, less investment expense."""
    return float(np.average(yields, weights=weights.reindex(yields.index))) - expense
