"""Log-linear trend."""

from datetime import date
from typing import Any, TypedDict

import numpy as np
import pandas as pd

from generator.methods.errors import MethodError
from generator.methods.series import Floats, in_order, logarithms, midpoints
from generator.methods.trend_terms import Term, read_terms, require_estimable
from generator.periods import Period

_INFERENCE = ["coefficient", "std_error", "t_stat", "p_value", "ci_lower", "ci_upper"]
_LONGEST_PROJECTION = 100  # years


class TrendFit(TypedDict):
    coefficients: pd.DataFrame
    """By `term`: its `kind` and `period`, the fitted `coefficient` with its `std_error`, `t_stat`,
    `p_value`, `ci_lower` and `ci_upper`, and the `selected` one, which may be `imposed`."""
    slopes: pd.DataFrame
    """The same for the sum of the slopes through each slope `term`."""
    design: pd.DataFrame
    """The `value` of each `term` in each `period`."""
    values: pd.DataFrame
    """By `period`: `actual`, `fitted` and `selected`; whether it is `excluded` or `projected`."""
    summary: pd.DataFrame
    """One row: the selected model's annual rate in the last period of data (`past`) and after its
    last break (`future`), the `std_error` of the fitted past slope, and the counts
    `fitted_parameters` and `selected_parameters`."""


def fit_trend(
    series: pd.DataFrame,
    terms: pd.DataFrame,
    through: date | None = None,
    refit: bool = True,
    count_imposed: bool = False,
    significance: float = 0.05,
) -> TrendFit:
    """Fit the logarithm of a series by least squares, and project it `through` a date.

    `series` has the columns `period` and `value`. `terms` has `term`, and optionally `period` and
    `imposed`, a coefficient on the log scale. The terms are `intercept`, `season`, `all_years` (a
    slope throughout), `scalar_1`, `scalar_2`... (a step from the start of a period), `trend_1`,
    `trend_2`... (a change of slope from then), and `exclude` (a period to leave out).

    The fitted model estimates every term that has data, and takes the others as zero. The selected
    model has the imposed coefficients. With `refit` it estimates the others anew around them, and
    without it keeps them as fitted. With `count_imposed`, an imposed term takes a degree of freedom
    from both models, even if it has no data. Intervals have the confidence 1 - `significance`.
    """
    series, observed = in_order(series, "series")
    model, excluded = read_terms(terms, observed)
    periods = observed + _projected(observed[-1], through)
    used = np.array([period not in excluded for period in observed])
    logs = logarithms(series[used], "value", "series", "Correct it, or exclude the period.")
    design = np.column_stack([term.column(periods) for term in model])
    known = design[: len(observed)][used]
    imposed = np.array([term.imposed for term in model], dtype=np.float64)
    free = np.isnan(imposed)
    estimated = free | known.any(axis=0)
    parameters = len(model) if count_imposed else int(estimated.sum())
    if len(logs) <= parameters:
        raise model[-1].error(
            f"The model has {parameters} parameters, so it needs more than the {len(logs)} periods "
            "that it is fitted to."
        )
    require_estimable([t for t, e in zip(model, estimated, strict=True) if e], known[:, estimated])
    regression = _least_squares(logs, known[:, estimated], parameters)
    fitted = np.zeros(len(model))
    fitted[estimated] = regression.params
    selected = np.where(free, fitted, imposed)
    if refit and free.any() and known[:, ~free].any():
        rest = logs - known[:, ~free] @ imposed[~free]
        selected[free] = _least_squares(rest, known[:, free], parameters).params

    def sums(named: list[Term], weights: Floats) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "term": [term.name for term in named],
                "kind": [term.kind for term in named],
                "period": [term.period and str(term.period) for term in named],
                **_inference(regression, weights[:, estimated], significance),
                "selected": weights @ selected,
                "imposed": weights @ ~free > 0,
            }
        )

    is_slope = np.array([term.is_slope for term in model])
    slope_terms = [term for term in model if term.is_slope]
    slopes = sums(slope_terms, (np.tri(len(model)) * is_slope)[is_slope])
    past = slopes[np.array([t.start < midpoints(observed)[-1] for t in slope_terms], dtype=bool)]
    names, padding = list(map(str, periods)), (0, len(periods) - len(observed))
    actual = series["value"].to_numpy(np.float64, na_value=np.nan)
    return TrendFit(
        coefficients=sums(model, np.eye(len(model))),
        slopes=slopes,
        design=pd.DataFrame(
            {
                "period": np.repeat(names, len(model)),
                "term": [term.name for term in model] * len(periods),
                "value": design.ravel(),
            }
        ),
        values=pd.DataFrame(
            {
                "period": names,
                "actual": np.pad(actual, padding, constant_values=np.nan),
                "fitted": np.exp(design @ fitted),
                "selected": np.exp(design @ selected),
                "excluded": np.pad(~used, padding),
                "projected": np.arange(len(periods)) >= len(observed),
            }
        ),
        summary=pd.DataFrame(
            {
                "past": [np.expm1(past["selected"].iloc[-1]) if len(past) else 0.0],
                "future": [np.expm1(selected[is_slope].sum())],
                "std_error": [past["std_error"].iloc[-1] if len(past) else 0.0],
                "fitted_parameters": [parameters],
                "selected_parameters": [len(model) if count_imposed else 1 + free[1:].sum()],
            }
        ),
    )


def exponential_trend(series: pd.DataFrame) -> pd.DataFrame:
    """The annual rate of the exponential curve through the latest n values, for every n from 2.

    `series` has the columns `period` and `value`. The result has `points`, which is n, the `first`
    period fitted, the annual `rate`, and `r2` on the log scale.
    """
    series, periods = in_order(series, "series")
    if len(periods) < 2:
        raise MethodError("A trend needs at least two periods.", "series", series.index[0])
    logs, times = logarithms(series, "value", "series"), midpoints(periods)
    fits = []
    for points in range(2, len(logs) + 1):
        (spread, joint), (_, variance) = np.cov(times[-points:], logs[-points:] - logs[-1])
        r2 = joint**2 / (spread * variance) if variance else np.nan
        fits.append((points, str(periods[-points]), np.expm1(joint / spread), r2))
    return pd.DataFrame(fits, columns=["points", "first", "rate", "r2"])


def _projected(last: Period, through: date | None) -> list[Period]:
    end = Period.containing(through, last.months) if through else last
    if end.year - last.year > _LONGEST_PROJECTION:
        raise MethodError(f"{end} is too far beyond {last} to project a trend to.")
    return [last.shifted(step + 1) for step in range((end.start - last.start) // last.months)]


def _least_squares(logs: Floats, design: Floats, parameters: int) -> Any:
    from statsmodels.regression.linear_model import OLS

    model = OLS(logs, design, hasconst=True)
    model.df_resid = len(logs) - parameters
    return model.fit(method="qr")


def _inference(regression: Any, weights: Floats, significance: float) -> dict[str, Floats]:
    """Estimates and t tests of weighted sums of the coefficients. A sum of none has no test."""
    table = np.full((len(weights), len(_INFERENCE)), np.nan)
    table[:, 0] = weights @ regression.params
    if (tested := weights.any(axis=1)).any():
        test = regression.t_test(weights[tested])
        columns = [*map(np.ravel, (test.sd, test.tvalue, test.pvalue)), test.conf_int(significance)]
        table[tested, 1:] = np.column_stack(columns)
    return dict(zip(_INFERENCE, table.T, strict=True))
