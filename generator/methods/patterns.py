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
