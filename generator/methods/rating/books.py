"""Rates a book of vehicles, or a few examples, under both manuals."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from generator.methods.errors import MethodError
from generator.methods.rating.amounts import Codes
from generator.methods.rating.manual import Found, Manual
from generator.methods.rating.risks import Risks
from generator.methods.rating.tables import VERSIONS
from generator.rounding import round_half_up

_SUM_DECIMALS = 6  # far below a cent, and far above the noise of adding floats


def both_manuals(tables: dict[str, pd.DataFrame]) -> list[Manual]:
    return [Manual(version, **tables) for version in VERSIONS]


def rerate(vehicles: pd.DataFrame, **tables: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Current and proposed premiums of `vehicles` and of `coverages`. `tables` are a Manual's."""
    risks, manuals = Risks(vehicles, "vehicles"), both_manuals(tables)
    carried = _carried(risks, manuals)
    by_vehicle = pd.DataFrame(index=vehicles.index)
    by_coverage = pd.DataFrame(
        {"coverage": list(carried), "vehicles": [len(rows) for rows in carried.values()]}
    )
    for manual in manuals:
        totals, sums = np.zeros(len(vehicles)), []
        for coverage, rows in carried.items():
            premiums = manual.premiums(risks, coverage, rows, manual.steps[coverage]).floats()
            totals[rows] += premiums
            sums.append(premiums.sum())
        risks.raise_faults()
        by_vehicle[manual.version] = round_half_up(totals, _SUM_DECIMALS)
        by_coverage[manual.version] = sums
    return {"vehicles": by_vehicle, "coverages": by_coverage}


def differential_effects(vehicles: pd.DataFrame, **tables: pd.DataFrame) -> pd.DataFrame:
    """The book's premium at current base rates by coverage and territory, with no step rounded.

    `current_premium` has the current factors, `premium_with_differentials` the proposed
    differentials, and `premium_with_discounts` the proposed discounts and surcharges too.
    """
    for name in tables.keys() & {"base_rates", "limit_premiums"}:
        tables[name] = tables[name].assign(proposed=tables[name]["current"])
    risks, manuals = Risks(vehicles, "vehicles"), both_manuals(tables)
    lines = []
    for coverage, rows in _carried(risks, manuals).items():
        base = manuals[0].look_up(risks, coverage, rows, None)
        current = _products(manuals[0], risks, coverage, rows, base)
        if not risks.has_faults:
            old, new = ([step.table for step in manual.steps[coverage]] for manual in manuals)
            is_same = old == new and not any(name.startswith(VERSIONS) for name in vehicles.columns)
            proposed = current if is_same else _products(manuals[1], risks, coverage, rows, base)
            stages = (current[0] * current[1], proposed[0] * current[1], proposed[0] * proposed[1])
            sums = [np.bincount(base.codes, stage) for stage in stages]
            names = [manuals[0].territory(coverage, value) for (value,) in base.levels]
            lines += [(coverage, *line) for line in zip(names, *sums, strict=True)]
    risks.raise_faults()
    keys = ["coverage", "territory"]
    frame = pd.DataFrame(
        lines,
        columns=[*keys, "current_premium", "premium_with_differentials", "premium_with_discounts"],
    )
    return frame.groupby(keys, as_index=False, sort=False).sum()


def rate_examples(examples: pd.DataFrame, **tables: pd.DataFrame) -> pd.DataFrame:
    """Every step of every coverage of each `example`. Step 0 is the base rate."""
    risks, manuals = Risks(examples, "examples"), both_manuals(tables)
    carried = _carried(risks, manuals)
    lines = []
    for manual in manuals:
        for coverage, rows in carried.items():
            for step, found, amounts in manual.work(risks, coverage, rows, manual.steps[coverage]):
                number, variable = (step.number, step.variable) if step else (0, "territory")
                is_factor = step and step.table.kind != "premium"
                for row, code, premium in zip(rows, found.codes, amounts.floats(), strict=True):
                    factor = float(found.multipliers[code]) if is_factor else np.nan
                    level = " / ".join(found.levels[code])
                    lines.append(
                        (row, coverage, manual.version, number, variable, level, factor, premium)
                    )
        risks.raise_faults()
    names = ["example", "coverage", "version", "step", "variable", "level", "factor", "premium"]
    frame = pd.DataFrame(lines, columns=names).sort_values("example", kind="stable")
    return frame.assign(example=examples["example"].to_numpy()[frame["example"].to_numpy(int)])


def _carried(risks: Risks, manuals: list[Manual]) -> dict[str, Codes]:
    if "proposed_territory" in risks.frame:
        message = 'A vehicle has one territory in both manuals. Remove "proposed_territory".'
        raise MethodError(message, risks.name, risks.first_row)
    risks.refuse_misspelt(column for manual in manuals for column in manual.columns())
    return risks.carrying(manuals[0].steps)


def _products(
    manual: Manual, risks: Risks, coverage: str, rows: Codes, base: Found
) -> list[NDArray[np.float64]]:
    """Base rate times differentials; and the product of the discounts and surcharges."""
    products = [base.floats(), np.ones(len(rows))]
    for step in manual.steps[coverage]:
        factors = manual.look_up(risks, coverage, rows, step).floats()
        if step.table.kind == "premium":
            products[0] = factors
        else:
            products[step.table.kind != "differential"] *= factors
    return products
