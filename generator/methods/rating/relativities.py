"""The manuals' differentials, in the form in which experience can be compared with them."""

from fractions import Fraction

import numpy as np
import pandas as pd

from generator.methods.errors import MethodError
from generator.methods.rating.books import both_manuals
from generator.methods.rating.faults import Faults
from generator.methods.rating.levels import FactorTable
from generator.methods.rating.manual import Manual
from generator.methods.rating.tables import records


def differentials(levels: pd.DataFrame, **tables: pd.DataFrame) -> pd.DataFrame:
    """The `current` and `proposed` multiplier of each coverage, variable and level in `levels`.

    Base rates are made relative to the territory of greatest `weight`. A variable that a manual
    does not use has a multiplier of 1 there. A base level is one whose multiplier is 1.
    """
    manuals, faults, lines = both_manuals(tables), Faults(), []
    for (coverage, variable), rows in levels.groupby(["coverage", "variable"], sort=False):
        with faults.collecting():
            found = [_table(manual, str(coverage), str(variable)) for manual in manuals]
            _require_known_levels(rows, [table for table in found if table])
            current, proposed = (_multipliers(table, rows) for table in found)
            is_base = (current if found[0] else proposed) == 1
            lines.append(rows.assign(current=current, proposed=proposed, is_base=is_base))
    faults.raise_any()
    return pd.concat(lines).drop(columns="weight")


def _table(manual: Manual, coverage: str, variable: str) -> FactorTable | None:
    tables = {step.variable: step.table for step in manual.steps.get(coverage, [])}
    return ({"territory": manual.base_rates.get(coverage)} | tables).get(variable)


def _value(table: FactorTable, level: str) -> Fraction | None:
    return table.find(level.split("/") if table.variables[1:] else [level])


def _require_known_levels(rows: pd.DataFrame, tables: list[FactorTable]) -> None:
    for row, cells in records(rows):
        if all(_value(table, cells["level"]) is None for table in tables):
            message = 'Neither manual has {variable} "{level}" for {coverage}.'.format(**cells)
            raise MethodError(message, "levels", row)


def _multipliers(table: FactorTable | None, rows: pd.DataFrame) -> "pd.Series[float]":
    if table is None:
        return pd.Series(1.0, index=rows.index)
    values = (_value(table, level) for level in rows["level"])
    floats = [np.nan if value is None else float(table.multiplier(value)) for value in values]
    multipliers = pd.Series(floats, index=rows.index)
    if table.kind == "premium":
        return multipliers / floats[rows["weight"].to_numpy().argmax()]
    return multipliers
