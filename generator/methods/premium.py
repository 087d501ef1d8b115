"""Premium at current rates, and the dates that a rate programme is priced for."""

import calendar
from collections.abc import Callable
from datetime import date, timedelta
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from generator.methods.errors import MethodError
from generator.periods import Period
from generator.rounding import difference, round_half_up

Floats = NDArray[np.float64]

BASES = ("earned", "written", "policy")
DAY_COUNTS = ("months", "days")


def on_level_factors(
    periods: pd.DataFrame,
    changes: pd.DataFrame,
    terms: pd.DataFrame | None = None,
    *,
    basis: str = "earned",
    new_business_share: float | None = None,
    day_count: str = "months",
    decimals: float | None = None,
) -> pd.DataFrame:
    """Each period's `average_level`, the `current_level`, and their ratio, the `factor`.

    The parallelogram method, by exact areas, for policies written evenly through time.

    `periods` has a column `period`. `changes` has `effective_date` and `rate_change`; optionally a
    `renewal_date`, where renewals took the change on another day; and optionally `in_force`, true
    for a change that applied at once to the unexpired part of every policy. `terms` has `months`
    and each term's `share` of premium; without it all policies run for a year.

    `basis` is "earned" or "written" for the premium of a calendar period, and "policy" for that of
    the policies written in it. With a `day_count` of "months" each month is a twelfth of a year,
    and with "days" each day is an equal share of its year. `decimals` rounds the index of the rate
    level at each change.
    """
    _require("basis", basis, BASES)
    _require("day count", day_count, DAY_COUNTS)
    clock = _in_months if day_count == "months" else _in_days
    history = _history(changes)
    mix = _term_mix(terms)
    in_force = history[history["in_force"]]
    at_inception = history[~history["in_force"]]
    differs = bool((at_inception["effective_date"] != at_inception["renewal_date"]).any())
    share = _new_business_share(new_business_share, differs)
    midterm = _Index(in_force["effective_date"], in_force["rate_change"], clock, decimals)
    cohorts = [
        (weight, _Index(at_inception[column], at_inception["rate_change"], clock, decimals))
        for weight, column in ((share, "effective_date"), (1 - share, "renewal_date"))
    ]
    averages = []
    for row, text in periods["period"].items():
        try:
            period = Period.parse(str(text))
        except ValueError as error:
            raise MethodError(str(error), "periods", row) from None
        span = clock(period.first_day), clock(period.shifted(1).first_day)
        averages.append(
            sum(
                weight * part * _average_level(basis, span, months / 12, index, midterm)
                for weight, index in cohorts
                for months, part in mix
            )
        )
    current = sum(weight * index.levels[-1] for weight, index in cohorts) * midterm.levels[-1]
    levels = pd.DataFrame({"period": periods["period"].astype(str), "average_level": averages})
    return levels.assign(current_level=current, factor=current / levels["average_level"])


def programme_dates(
    terms: pd.DataFrame | None = None,
    *,
    new_business_date: date,
    renewal_date: date | None = None,
    new_business_share: float | None = None,
    months_in_effect: float = 12,
    day_count: str = "months",
) -> pd.DataFrame:
    """One row: the `average_effective_date`, `average_written_date` and `average_accident_date`.

    `terms` and `day_count` are as for `on_level_factors`. Counted in days, an average lies half
    way from the first possible day to the last.
    """
    _require("day count", day_count, DAY_COUNTS)
    if months_in_effect <= 0:
        raise MethodError("The rates must be in effect for some months.")
    renewal_date = renewal_date or new_business_date
    share = _new_business_share(new_business_share, renewal_date != new_business_date)
    mix = _term_mix(terms)
    if day_count == "months":
        start = share * _in_months(new_business_date) + (1 - share) * _in_months(renewal_date)
        written = start + months_in_effect / 24
        accident = written + sum(months * part for months, part in mix) / 24
        days = [_from_months(time) for time in (start, written, accident)]
    else:
        first = _after(new_business_date, (1 - share) * (renewal_date - new_business_date).days)

        def half_way(months: float) -> float:
            return ((_from_months(_in_months(first) + months / 12) - first).days - 1) / 2

        earning = sum(part * half_way(months_in_effect + months) for months, part in mix)
        days = [first, _after(first, half_way(months_in_effect)), _after(first, earning)]
    names = ["average_effective_date", "average_written_date", "average_accident_date"]
    return pd.DataFrame([days], columns=names)


class _Index:
    """A rate level that starts at 1 and steps at each of `times`."""

    def __init__(
        self,
        days: "pd.Series[date]",
        changes: "pd.Series[float]",
        clock: Callable[[date], float],
        decimals: float | None,
    ) -> None:
        steps = sorted(zip(map(clock, days), changes, strict=True), key=lambda step: step[0])
        levels = [1.0]
        for _, change in steps:
            level = levels[-1] * (1 + change)
            levels.append(level if decimals is None else float(round_half_up(level, decimals)))
        self.times: Floats = np.array([time for time, _ in steps], dtype=np.float64)
        self.levels: Floats = np.array(levels)


def _average_level(
    basis: str, span: tuple[float, float], term: float, written: _Index, midterm: _Index
) -> float:
    """The mean over `span` of one index times the mean of the other over a policy's term.

    Premium earned at a time was written in the term before it; premium written at a time is earned
    in the term after it.
    """
    outer, inner = (midterm, written) if basis == "earned" else (written, midterm)
    starts = inner.times - term * (basis == "policy")

    def reached(time: float) -> Floats:
        """For each inner step, the integral up to `time` of the share of premium that has it."""
        past = np.maximum(time - starts, 0)
        return (
            past
            if basis == "written"
            else np.where(past < term, past**2 / (2 * term), past - term / 2)
        )

    edges = np.unique(np.clip([*span, *outer.times], *span)).tolist()
    area = sum(
        outer.levels[np.searchsorted(outer.times, start, side="right")]
        * (end - start + np.diff(inner.levels) @ (reached(end) - reached(start)))
        for start, end in pairwise(edges)
    )
    return float(area / (span[1] - span[0]))


def _history(changes: pd.DataFrame) -> pd.DataFrame:
    def days(column: "pd.Series[date]") -> "pd.Series[date]":
        return pd.Series(pd.to_datetime(column).dt.date, dtype=object)

    faulty = changes["effective_date"].isna() | ~(changes["rate_change"] > -1)
    for row in changes.index[faulty]:
        raise MethodError("A change needs a date, and must be above -100%.", "changes", row)
    effective = days(changes["effective_date"])
    renewal = days(changes.get("renewal_date", changes["effective_date"]))
    in_force = changes.get("in_force", pd.Series(False, index=changes.index))
    history = pd.DataFrame(
        {
            "effective_date": effective,
            "renewal_date": renewal.where(renewal.notna(), effective),
            "rate_change": changes["rate_change"],
            "in_force": in_force.notna() & in_force.astype(bool),
        }
    )
    for row in history.index[history["in_force"] & (history["renewal_date"] != effective)]:
        message = "A change to policies in force has one date, for new business and renewals alike."
        raise MethodError(message, "changes", row)
    return history


def _term_mix(terms: pd.DataFrame | None) -> list[tuple[float, float]]:
    if terms is None:
        return [(12, 1)]
    for row in terms.index[~((terms["months"] > 0) & (terms["share"] >= 0))]:
        raise MethodError("A term needs a length above zero, and a share.", "terms", row)
    if difference(total := terms["share"].sum(), 1):
        message = f"The shares of the policy terms add to {total * 100:.6g}%, not 100%."
        raise MethodError(message, "terms", terms.index[-1] if len(terms) else None)
    return list(zip(terms["months"], terms["share"], strict=True))


def _new_business_share(share: float | None, is_needed: bool) -> float:
    if share is None and is_needed:
        raise MethodError("New business and renewals differ in date. Give the share that is new.")
    if share is not None and not 0 <= share <= 1:
        raise MethodError("The share of new business must be from 0% to 100%.")
    return 1 if share is None else share


def _require(what: str, given: str, known: tuple[str, ...]) -> None:
    if given not in known:
        raise MethodError(f'"{given}" is not a {what}. Choose from: {", ".join(known)}.')


def _in_months(day: date) -> float:
    length = calendar.monthrange(day.year, day.month)[1]
    return day.year + (day.month - 1 + (day.day - 1) / length) / 12


def _in_days(day: date) -> float:
    return day.year + (day.timetuple().tm_yday - 1) / (365 + calendar.isleap(day.year))


def _from_months(time: float) -> date:
    months, part = divmod(time * 12, 1)
    first = date(int(months) // 12, int(months) % 12 + 1, 1)
    return _after(first, part * calendar.monthrange(first.year, first.month)[1])


def _after(day: date, days: float) -> date:
    return day + timedelta(days=float(round_half_up(days)))
