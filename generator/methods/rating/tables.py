"""Reads the tables of a rate manual, and refuses those that do not fit together."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import pandas as pd

from generator.methods.errors import MethodError
from generator.methods.rating.amounts import exact
from generator.methods.rating.faults import Faults, offer
from generator.methods.rating.levels import FactorTable

VERSIONS = ("current", "proposed")
LIMIT_PREMIUM = "limit_premium"
"""The step that takes its amount from `limit_premiums`, in place of a base rate."""

Tables = dict[tuple[str, str], FactorTable]
"""By coverage and variable."""


@dataclass(frozen=True)
class Step:
    number: int
    variable: str
    table: FactorTable
    round_to: Fraction | None
    minimum_difference: Fraction | None


def records(frame: pd.DataFrame | None) -> Iterator[tuple[Hashable, dict[Any, Any]]]:
    """Each row's index, and its cells that are not empty."""
    if frame is not None:
        for row, cells in zip(frame.index, frame.to_dict("records"), strict=True):
            yield row, {name: cell for name, cell in cells.items() if pd.notna(cell)}


def read_tables(
    version: str, variables: pd.DataFrame, factors: pd.DataFrame, premiums: pd.DataFrame | None
) -> Tables:
    declared = {cells["variable"]: cells for _, cells in records(variables)}
    tables: Tables = {}
    faults = Faults()
    for row, cells in records(factors):
        name = cells["variable"]
        with faults.collecting():
            if name not in declared:
                message = f'The manual has no rating variable "{name}". {offer(declared)}'
                raise MethodError(message, "factors", row)
            if version in cells:
                others = [other.strip() for other in declared[name].get("by", "").split("/")]
                new = FactorTable((name, *filter(None, others)), declared[name]["kind"], "factors")
                table = tables.setdefault((cells["coverage"], name), new)
                table.add(str(cells["level"]), exact(cells[version]), row)
    for row, cells in records(premiums):
        new = FactorTable(("limit",), "premium", "limit_premiums")
        with faults.collecting():
            if version in cells:
                table = tables.setdefault((cells["coverage"], LIMIT_PREMIUM), new)
                table.add(f"{cells['limit']:.0f}", exact(cells[version]), row)
    for table in tables.values():
        with faults.collecting():
            table.check_increment()
    faults.raise_any()
    return tables


def read_steps(version: str, steps: pd.DataFrame, tables: Tables) -> dict[str, list[Step]]:
    """Each coverage's steps, in order. Every table must be used by one."""
    found: dict[str, list[Step]] = {coverage: [] for coverage in steps["coverage"]}
    faults, named = Faults(), set()
    for row, cells in records(steps.sort_values("step", kind="stable")):
        if cells["version"] in (version, "both"):
            earlier = found[cells["coverage"]]
            named.add((cells["coverage"], cells["variable"]))
            with faults.collecting():
                earlier.append(_read_step(version, row, cells, tables, earlier))
    for (coverage, name), table in tables.items():
        if (coverage, name) not in named and table.levels:
            message = f'No {version} step of {coverage} uses "{name}", yet it has {version} values.'
            faults.append(MethodError(message, table.source, table.levels[0].row))
    faults.raise_any()
    return {coverage: chain for coverage, chain in found.items() if chain}


def _read_step(
    version: str, row: Hashable, cells: dict[str, Any], tables: Tables, earlier: list[Step]
) -> Step:
    coverage, name = cells["coverage"], cells["variable"]
    table = tables.get((coverage, name))
    unit, gap = (
        exact(cells[n]) if n in cells else None for n in ("round_to", "minimum_difference")
    )
    if table is None:
        known = [variable for owner, variable in tables if owner == coverage]
        fault = f'{coverage} has no {version} factors for "{name}". {offer(known)}'
    elif any(step.number == cells["step"] or step.variable == name for step in earlier):
        fault = f"The {version} steps of {coverage} already have this number or this variable."
    elif table.kind == "premium" and earlier:
        fault = f'"{LIMIT_PREMIUM}" must be the first step.'
    elif unit is not None and unit <= 0:
        fault = '"round_to" must be above zero. Leave it empty for no rounding.'
    elif gap and not (unit and table.ladder()):
        fault = (
            "A minimum difference needs a step that rounds, and levels that are numbers, with "
            "factors that fall as the levels rise and one factor of 1."
        )
    else:
        return Step(int(cells["step"]), name, table, unit, gap)
    raise MethodError(fault, "steps", row)
