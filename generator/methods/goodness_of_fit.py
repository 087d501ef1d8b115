"""How well a model fits a series, on the log scale."""

import math
from statistics import NormalDist
from typing import TypedDict

import numpy as np
import pandas as pd

from generator.methods.errors import MethodError
from generator.methods.series import Floats, in_order, logarithms

_NORMAL = NormalDist()
_NOISE = 1e-9  # a difference of logarithms that only floating point leaves


class Assessment(TypedDict):
    statistics: pd.DataFrame
    """One row: the analysis of variance, R², and the tests of runs and of normality."""
    residuals: pd.DataFrame
    """For each `period` used, the `residual` and the standard normal `quantile` of its rank."""


def assess_fit(
    points: pd.DataFrame,
    parameters: float,
    significance: float = 0.05,
    runs_offset: float = 1,
    quantile_offset: float = 0.375,
) -> Assessment:
    """Compare the logarithms of `actual` and `modelled`, for each `period` that is not `excluded`.

    The model need not be a least-squares fit, so R² is 1 - SSE/SST, and can be negative.
    `parameters` counts the intercept. A statistic that the data cannot give is missing.

    With a residuals at or above zero and b below, the runs test expects 2ab/n + `runs_offset` runs.
    The test of normality correlates the residuals with the normal quantiles at (rank - c) /
    (n + 1 - 2c), where c is `quantile_offset`.
    """
    from scipy.special import fdtrc

    points, periods = in_order(points, "points")
    used = (
        ~points["excluded"].to_numpy(bool) if "excluded" in points else np.full(len(points), True)
    )
    actual = logarithms(points[used], "actual", "points")
    residuals = _without_noise(actual - logarithms(points[used], "modelled", "points"))
    n = len(residuals)
    if not 1 <= parameters < n:
        raise MethodError(f"{n} periods cannot test a model of {parameters:g} parameters.")
    df_regression, df_residual = parameters - 1, n - parameters
    total, unexplained = np.sum(_without_noise(actual - actual.mean()) ** 2), np.sum(residuals**2)
    explained = 0.0 if math.isclose(total, unexplained) else total - unexplained
    r2, variance = _ratio(explained, total), unexplained / df_residual
    f_stat = _ratio(_ratio(explained, df_regression), variance) if explained >= 0 else np.nan
    ranks = np.argsort(np.argsort(residuals, kind="stable")) + 1
    shares = (ranks - quantile_offset) / (n + 1 - 2 * quantile_offset)
    quantiles = np.array([_NORMAL.inv_cdf(share) for share in shares])
    statistics = {
        "n": n,
        "excluded": len(used) - n,
        "parameters": parameters,
        "multiple_r": math.sqrt(r2) if r2 >= 0 else np.nan,
        "r2": r2,
        "adjusted_r2": 1 - (1 - r2) * (n - 1) / df_residual,
        "std_error": math.sqrt(variance),
        "ss_regression": explained,
        "ss_residual": unexplained,
        "ss_total": total,
        "df_regression": df_regression,
        "df_residual": df_residual,
        "f_stat": f_stat,
        "f_significance": fdtrc(df_regression, df_residual, f_stat),
        **_runs_test(residuals, runs_offset),
        "runs_critical": _NORMAL.inv_cdf(1 - significance / 2),
        "qq_correlation": np.corrcoef(residuals, quantiles)[0, 1] if np.ptp(residuals) else np.nan,
        "qq_critical": _critical_correlation(n, significance),
    }
    names = np.array(list(map(str, periods)))[used]
    return Assessment(
        statistics=pd.DataFrame([statistics]),
        residuals=pd.DataFrame({"period": names, "residual": residuals, "quantile": quantiles}),
    )


def _without_noise(differences: Floats) -> Floats:
    return np.where(np.abs(differences) < _NOISE, 0.0, differences)


def _ratio(top: float, bottom: float) -> float:
    return top / bottom if bottom else np.nan


def _runs_test(residuals: Floats, offset: float) -> dict[str, float]:
    signs, n = residuals >= 0, len(residuals)
    runs, above = 1 + np.count_nonzero(np.diff(signs)), np.count_nonzero(signs)
    expected = float(2 * above * (n - above) / n + offset)
    variance = (expected - 1) * (expected - 2) / (n - 1)
    statistic = abs(runs - expected) / math.sqrt(variance) if expected > 2 else np.nan
    return {"runs": float(runs), "expected_runs": expected, "runs_statistic": float(statistic)}


def _critical_correlation(n: int, significance: float) -> float:
    """Royston's approximation for the Shapiro-Francia test."""
    if n < 5:
        return np.nan
    u, v = math.log(n), math.log(math.log(n))
    mean, deviation = -1.2725 + 1.0521 * (v - u), 1.0308 - 0.26758 * (v + 2 / u)
    return math.sqrt(max(1 - math.exp(mean + deviation * _NORMAL.inv_cdf(1 - significance)), 0))
