"""A rate manual, and the steps by which it gives a premium."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from generator.methods.errors import MethodError
from generator.methods.rating.amounts import Amounts, Codes, exact
from generator.methods.rating.faults import offer
from generator.methods.rating.levels import FactorTable
from generator.methods.rating.rate_groups import groups_by_value
from generator.methods.rating.risks import Coded, Risks, combinations
from generator.methods.rating.tables import VERSIONS, Step, read_steps, read_tables, records

_UNPLACED = "\0"
"""Stands for a territory that is reported as unknown, and for its area."""


@dataclass(frozen=True)
class Found:
    """What one table holds for some risks: each distinct level once, and each risk's among them."""

    codes: Codes
    levels: Sequence[tuple[str, ...]]
    multipliers: Sequence[Fraction]

    def amounts(self) -> Amounts:
        return Amounts.of(self.multipliers).take(self.codes)

    def floats(self) -> NDArray[np.float64]:
        return np.array(self.multipliers, dtype=np.float64)[self.codes]


class Manual:
    """The current or the proposed manual.

    `base_rates`, `factors` and `limit_premiums` give their values in a column named for the
    version. A row that is empty there is not part of this manual.
    """

    def __init__(
        self,
        version: str,
        variables: pd.DataFrame,
        steps: pd.DataFrame,
        factors: pd.DataFrame,
        base_rates: pd.DataFrame,
        limit_premiums: pd.DataFrame | None = None,
        value_rate_groups: pd.DataFrame | None = None,
    ) -> None:
        if version not in VERSIONS:
            raise MethodError(f'The version is current or proposed, not "{version}".')
        self.version = version
        tables = read_tables(version, variables, factors, limit_premiums)
        self.steps = read_steps(version, steps, tables)
        self._value_rate_groups = value_rate_groups
        self._areas: dict[tuple[str, str], str] = {}
        self.base_rates: dict[str, FactorTable] = {}
        for row, cells in records(base_rates.dropna(subset=version)):
            coverage, territory = cells["coverage"], str(cells["territory"])
            if coverage not in self.steps:
                raise MethodError(f"{coverage} has no {version} steps.", "base_rates", row)
            new = FactorTable(("territory",), "premium", "base_rates")
            self.base_rates.setdefault(coverage, new).add(territory, exact(cells[version]), row)
            if "area" in cells:
                self._areas[coverage, territory] = cells["area"]
        for row, cells in records(steps):
            if cells["coverage"] not in self.base_rates:
                raise MethodError(f"{cells['coverage']} has no base rates.", "steps", row)

    def rate(self, vehicles: pd.DataFrame) -> pd.DataFrame:
        """A column of premiums for each coverage, missing where a vehicle does not carry it."""
        risks = Risks(vehicles, "vehicles")
        premiums = {}
        for coverage, rows in risks.carrying(self.steps).items():
            premiums[coverage] = np.full(len(vehicles), np.nan)
            premiums[coverage][rows] = self.premiums(
                risks, coverage, rows, self.steps[coverage]
            ).floats()
        risks.raise_faults()
        return pd.DataFrame(premiums, index=vehicles.index)

    def territories(self, coverage: str) -> list[str]:
        return self.base_rates[coverage].listed("territory")

    def variables(self, steps: Sequence[Step]) -> list[str]:
        """What a risk must state for these steps, besides its territory."""
        given = ("territory", "area") if self._areas else ("territory",)
        names = (name for step in steps for name in step.table.variables)
        return [name for name in dict.fromkeys(names) if name not in given]

    def territory(self, coverage: str, value: str) -> str:
        """A risk's territory as the base rates spell it."""
        level = self.base_rates[coverage].level_of([value])
        return level.parts[0] if level else _UNPLACED

    def columns(self) -> list[str]:
        """Every column of a risk that this manual could read."""
        return [
            column
            for coverage, steps in self.steps.items()
            for name in self.variables(steps)
            for column in _columns(self.version, coverage, name)
        ]

    def premiums(self, risks: Risks, coverage: str, rows: Codes, steps: Sequence[Step]) -> Amounts:
        return deque(self.work(risks, coverage, rows, steps), maxlen=1)[0][2]

    def work(
        self, risks: Risks, coverage: str, rows: Codes, steps: Sequence[Step]
    ) -> Iterator[tuple[Step | None, Found, Amounts]]:
        """The base rate, then each step with its factors and the amounts after it."""
        found = self.look_up(risks, coverage, rows, None)
        amounts = found.amounts()
        if not steps or steps[0].table.kind != "premium":
            yield None, found, amounts
        for step in steps:
            found = self.look_up(risks, coverage, rows, step)
            if step.table.kind == "premium":
                amounts = found.amounts().rounded(step.round_to)
            elif step.minimum_difference:
                amounts = _kept_apart(amounts, found, step, step.minimum_difference)
            elif set(found.multipliers) == {1}:
                amounts = amounts.rounded(step.round_to)
            else:
                amounts = amounts.times(found.amounts()).rounded(step.round_to)
            yield step, found, amounts

    def look_up(self, risks: Risks, coverage: str, rows: Codes, step: Step | None) -> Found:
        """A step's factors, or else the base rates. `risks` is told of the rows that have none."""
        table = step.table if step else self.base_rates[coverage]
        codes, levels = combinations(
            [self._values(risks, coverage, rows, v) for v in table.variables]
        )
        values = [table.find(level) for level in levels]
        if absent := [code for code, value in enumerate(values) if value is None]:
            faulty = np.flatnonzero(np.isin(codes, absent))
            faulty = faulty[np.argsort(codes[faulty], kind="stable")]
            for group in np.split(faulty, np.flatnonzero(np.diff(codes[faulty])) + 1):
                if message := self._absence(table, levels[codes[group[0]]]):
                    risks.refuse(message, rows[group])
        # The 1 lets the search for faults go on. Nothing calculated from it is ever returned.
        multipliers = [Fraction(1) if v is None else table.multiplier(v) for v in values]
        return Found(codes, levels, multipliers)

    def _absence(self, table: FactorTable, level: Sequence[str]) -> str | None:
        for name, value in zip(table.variables, level, strict=True):
            if value == _UNPLACED:
                return None
            if not value:
                return f'There is no "{name}" to rate by.'
        name, value = " / ".join(table.variables), " / ".join(level)
        known = offer(" / ".join(other.parts) for other in table.levels)
        return f'The {self.version} manual has no {name} "{value}". {known}'

    def _values(self, risks: Risks, coverage: str, rows: Codes, name: str) -> Coded:
        if name == "territory":
            return risks.column(name).take(rows)
        if name == "area" and self._areas:
            territory = risks.column("territory").take(rows)
            names = [self.territory(coverage, value) for value in territory.values]
            areas = [self._areas.get((coverage, n), n if n == _UNPLACED else "") for n in names]
            return Coded(territory.codes, areas)
        names = _columns(self.version, coverage, name)
        if name != "rate_group" or self._value_rate_groups is None or "value" not in risks.frame:
            return risks.column(*names).take(rows)
        stated = Coded(np.zeros(len(rows), dtype=np.intp), [""])
        if any(column in risks.frame for column in names):
            stated = risks.column(*names).take(rows)
        return _filled_by_value(stated, risks, rows, self._value_rate_groups, coverage)


def _filled_by_value(
    stated: Coded, risks: Risks, rows: Codes, bands: pd.DataFrame, coverage: str
) -> Coded:
    """The stated rate groups, with each empty one taken from the vehicle's value."""
    empty = np.flatnonzero(np.array([not group for group in stated.values])[stated.codes])
    value = risks.column("value")
    asked = value.codes[rows[empty]]
    groups = groups_by_value(bands, coverage, value.numbers[asked])
    # A value that has no group is told apart by its own code, made negative.
    numbers, distinct = pd.factorize(np.where(np.isnan(groups), -1 - asked, groups))
    texts = [
        f"{n}" if n >= 0 else value.values[-1 - n] and f"for the value {value.values[-1 - n]}"
        for n in map(int, distinct)
    ]
    codes = stated.codes.copy()
    codes[empty] = len(stated.values) + numbers
    return Coded(codes, [*stated.values, *texts])


def _columns(version: str, coverage: str, variable: str) -> list[str]:
    """The columns that can give a variable, the most particular first."""
    own = f"{coverage.lower().replace(' ', '_')}_{variable}"
    return [f"{version}_{own}", own, f"{version}_{variable}", variable]


def _kept_apart(amounts: Amounts, found: Found, step: Step, gap: Fraction) -> Amounts:
    """Each level, outwards from the one whose factor is 1, differs from the last by `gap` or more.

    The rule takes no premium below `gap` itself.
    """
    ladder = step.table.ladder() or []
    base = ladder.index(Fraction(1))
    codes, distinct = pd.factorize(amounts.numerators)
    starts = Amounts(np.asarray(distinct), amounts.denominator)
    rungs = [starts.times(Amounts.of([factor])).rounded(step.round_to) for factor in ladder]
    common = rungs[0].denominator * gap.denominator
    grid = np.array([rung.numerators.astype(object) * gap.denominator for rung in rungs])
    least = int(gap * common)
    for rung in range(base + 1, len(ladder)):
        grid[rung] = np.minimum(grid[rung], np.maximum(grid[rung - 1] - least, least))
    for rung in reversed(range(base)):
        grid[rung] = np.maximum(grid[rung], grid[rung + 1] + least)
    chosen = np.array([ladder.index(factor) for factor in found.multipliers], dtype=np.intp)
    flat = Amounts.narrowed(grid.ravel(), common)
    return flat.take(chosen[found.codes] * len(distinct) + codes)
