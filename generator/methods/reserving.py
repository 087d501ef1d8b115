"""Estimates of ultimate losses or claim counts.

Each argument is a number, or a series by period. `latest` is the latest diagonal of a reported,
paid or count triangle, and `factor` its cumulative factor to ultimate.
"""

from typing import TypeAlias

import numpy as np
import pandas as pd

from generator.methods.errors import MethodError
from generator.methods.triangles import latest_diagonal
from generator.periods import Period
from generator.rounding import round_half_up

ByPeriod: TypeAlias = "pd.Series[float]"

_CHAIN_LADDER = pd.Index(["age", "latest", "factor", "ultimate"])


def chain_ladder(triangle: pd.DataFrame, cumulative: "pd.Series[float]") -> pd.DataFrame:
    """Each period's `age`, `latest` value, `factor` from `cumulative_factors` and `ultimate`."""
    ages, latest = latest_diagonal(triangle)
    by_age = dict(zip(cumulative.index.tolist(), cumulative.tolist(), strict=True))
    factor = np.array([by_age.get(age, np.nan) for age in ages.tolist()])
    columns = np.column_stack([ages, latest, factor, latest * factor])
    return pd.DataFrame(columns, triangle.index, _CHAIN_LADDER.copy())


def a_priori_ratios(
    loss_ratio: ByPeriod, level: ByPeriod, weight: ByPeriod, *, decimals: int | None = None
) -> ByPeriod:
    """Expected loss ratios: the weighted mean at a common level, taken back to each period's.

    `level` is the product of a period's loss factors over that of its premium factors. With
    `decimals`, the mean and the results are rounded half up.
    """
    weighted = (loss_ratio * level * weight)[weight != 0]
    mean = weighted.sum(skipna=False) / weight.sum(skipna=False)
    if decimals is None:
        return mean / level
    rounded = round_half_up(round_half_up(mean, decimals) / level.to_numpy(), decimals)
    return pd.Series(rounded, level.index)


def expected_losses(base: ByPeriod, rate: "ByPeriod | float") -> ByPeriod:
    """Premium times an expected loss ratio, or exposure times an expected loss cost."""
    return base * rate


def frequency_severity(count: ByPeriod, severity: "ByPeriod | float") -> ByPeriod:
    """Ultimate claim counts times the expected cost of a claim."""
    return count * severity


def bornhuetter_ferguson(latest: ByPeriod, factor: ByPeriod, expected: ByPeriod) -> ByPeriod:
    """What has emerged, plus the share of `expected` still to come, which may be negative."""
    return latest + (1 - 1 / factor) * expected


def benktander(latest: ByPeriod, factor: ByPeriod, expected: ByPeriod) -> ByPeriod:
    """Bornhuetter-Ferguson again, with its own result as the expected losses."""
    return bornhuetter_ferguson(latest, factor, bornhuetter_ferguson(latest, factor, expected))


def cape_cod_ratios(
    latest: ByPeriod, factor: ByPeriod, premium: ByPeriod, *, decay: float = 1, trend: float = 0
) -> ByPeriod:
    """The generalised Cape Cod loss ratio of each period, for `bornhuetter_ferguson`.

    It is losses over used-up premium, across the periods that have premium. Each other period's
    losses are moved to this one at the annual `trend`, and its weight is multiplied by `decay` for
    each year between them. The series are indexed by period.
    """
    if not 0 <= decay <= 1 or trend <= -1:
        raise MethodError("The decay must be from 0 to 1, and the trend above -100%.")
    years = np.array([Period.parse(str(period)).start / 12 for period in latest.index])
    base, to_ultimate = (part.reindex(latest.index).to_numpy(float) for part in (premium, factor))
    taken = np.nan_to_num(base) != 0
    apart = years[:, None] - years[taken]
    weights = decay ** abs(apart)
    with np.errstate(divide="ignore", invalid="ignore"):
        losses = (weights * (1 + trend) ** apart) @ latest.to_numpy(float)[taken]
        return pd.Series(losses / (weights @ (base / to_ultimate)[taken]), latest.index)


def weighted(first: ByPeriod, second: ByPeriod, weight: "ByPeriod | float") -> ByPeriod:
    """Two estimates blended, with `weight` on the first."""
    return weight * first + (1 - weight) * second


def emergence(latest: ByPeriod, prior_latest: ByPeriod, prior_ultimate: ByPeriod) -> ByPeriod:
    """What has emerged, plus the prior ultimate times the share still expected to emerge.

    The prior valuation is one period ago, and the share is the one that the next older period had
    then, at the age that this one has now. Periods run from the oldest, whose share is nil.
    """
    share = (1 - prior_latest / prior_ultimate).shift(1, fill_value=0)
    return latest + prior_ultimate * share


def select_ultimates(estimates: pd.DataFrame, methods: "pd.Series[str]") -> ByPeriod:
    """For each period, the column of `estimates` that `methods` names."""
    selected = []
    for period, row in estimates.iterrows():
        method = methods.get(period)
        if method is None or pd.isna(value := row.get(method, np.nan)):
            raise MethodError(f"Period {period} has no estimate by the selected method, {method}.")
        selected.append(value)
    return pd.Series(selected, estimates.index, dtype=float, name="ultimate")


def reserve_summary(ultimate: ByPeriod, reported: ByPeriod, paid: ByPeriod) -> pd.DataFrame:
    """The `case_reserve`, `ibnr` and `total_reserve` of each period."""
    reserves = {
        "case_reserve": reported - paid,
        "ibnr": ultimate - reported,
        "total_reserve": ultimate - paid,
    }
    return pd.DataFrame(reserves)
