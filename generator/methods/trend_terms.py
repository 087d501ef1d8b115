"""The terms of a trend model, and their columns of the design matrix."""

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from generator.methods.errors import MethodError
from generator.methods.series import Floats, midpoints, read_period
from generator.periods import Period

_KINDS = ("intercept", "season", "all_years", "scalar", "trend", "exclude")
_NAME = re.compile(r"(intercept|season|all_years|exclude)|(scalar|trend)_[1-9]\d*")


@dataclass(frozen=True)
class Term:
    name: str
    kind: str
    row: Hashable
    period: Period | None = None  # where a break starts, or the period left out
    imposed: float | None = None
    part: int = 0  # the half or quarter of the year that a season marks

    def __str__(self) -> str:
        return f'"{self.name}"' + (f" from {self.period}" if self.period else "")

    @property
    def is_slope(self) -> bool:
        return self.kind in ("all_years", "trend")

    @property
    def start(self) -> float:
        return self.period.start / 12 if self.period else 0

    def column(self, periods: list[Period]) -> Floats:
        if self.kind == "season":
            return np.array([float(period.part == self.part) for period in periods])
        elapsed = np.maximum(midpoints(periods) - self.start, 0)
        return elapsed if self.is_slope else np.sign(elapsed)

    def error(self, message: str) -> MethodError:
        return MethodError(message, "terms", self.row)


def read_terms(terms: pd.DataFrame, periods: list[Period]) -> tuple[list[Term], set[Period]]:
    """The terms, with the breaks in order of time; and the periods to leave out."""
    found: dict[str, Term] = {}
    excluded = set()
    complete = terms.reindex(columns=["term", "period", "imposed"])
    for row, name, period, imposed in complete.itertuples():
        term = _term(row, str(name), period, imposed, periods[0].months)
        if term.kind == "exclude":
            if term.period is None or term.period not in periods:
                raise term.error(
                    f"{term.period} cannot be excluded: the data run from {periods[0]} to "
                    f"{periods[-1]}."
                )
            excluded.add(term.period)
        elif found.setdefault(term.name, term) is not term:
            raise term.error(f'The term "{name}" is given twice.')
    if "intercept" not in found:
        row = terms.index[0] if len(terms) else None
        raise MethodError('The model needs the term "intercept".', "terms", row)
    ordered = sorted(found.values(), key=lambda term: (term.start, _KINDS.index(term.kind)))
    return [each for term in ordered for each in _by_season(term, periods[0].months)], excluded


def _term(row: Hashable, name: str, period: str, imposed: float, months: int) -> Term:
    if not (known := _NAME.fullmatch(name)):
        raise MethodError(
            f'"{name}" is not a term. Write intercept, season, all_years, exclude, or a numbered '
            "break such as scalar_1 or trend_1.",
            "terms",
            row,
        )
    start = None if pd.isna(period) else read_period(period, "terms", row)
    term = Term(name, known[1] or known[2], row, start, None if pd.isna(imposed) else imposed)
    if (term.kind in ("scalar", "trend", "exclude")) != bool(start):
        raise term.error(f'The term "{name}" {"takes no" if start else "needs a"} period.')
    if start and start.months != months:
        raise term.error(f"{start} is not a period of {months} months, as those of the data are.")
    if term.imposed is not None and (name == "exclude" or (name, months) == ("season", 3)):
        raise term.error(f'Nothing can be imposed on "{name}" here: it is not one coefficient.')
    if (name, months) == ("season", 12):
        raise term.error('Annual data have no "season".')
    return term


def _by_season(term: Term, months: int) -> Iterator[Term]:
    """A season is measured against the first half or quarter of the year."""
    if term.kind != "season":
        yield term
    elif months == 6:
        yield Term("season", "season", term.row, imposed=term.imposed, part=2)
    else:
        yield from (Term(f"season_q{part}", "season", term.row, part=part) for part in (2, 3, 4))


def require_estimable(terms: list[Term], design: Floats) -> None:
    """Refuse the first term that the points used cannot tell from those before it."""
    for position, term in enumerate(terms):
        if not design[:, position].any():
            remedy = "Impose its value" if term.period else "Exclude fewer periods"
            raise term.error(
                f"The model is singular: no period that is fitted bears on {term}. {remedy}, or "
                "leave the term out."
            )
        columns = design[:, : position + 1]
        if np.linalg.matrix_rank(columns / np.abs(columns).max(axis=0), tol=1e-9) <= position:
            weights = np.linalg.lstsq(columns[:, :-1], columns[:, -1])[0]
            alike = [
                str(t) for t, weight in zip(terms, weights, strict=False) if abs(weight) > 1e-6
            ]
            raise term.error(
                f"The model is singular: over the periods that are fitted, {term} cannot be told "
                f"from {' and '.join(alike)}. Leave one of them out."
            )
