"""Where a figure came from: its formula, rule, override or line of data, and what it read."""

from dataclasses import dataclass

import numpy as np

from generator.engine.addresses import address_of
from generator.engine.evaluate import evaluate
from generator.engine.method_calls import argument_rows
from generator.engine.results import Results
from generator.engine.vectors import Rows
from generator.problems import Place
from generator.reading.fields import Value

Figure = tuple[str | None, str, int]
"""A table (None for a parameter or setting), a column and a row."""


@dataclass(frozen=True)
class Provenance:
    """One step back from a figure. Follow `precedents` to go further."""

    name: str
    value: Value
    origin: str  # input, setting, rule, formula, method, key or override
    place: Place
    detail: str = ""  # a rule's source, a method's name, or an override's reason
    precedents: tuple[Figure, ...] = ()


def provenance(results: Results, figure: Figure) -> Provenance:
    name, column, row = figure
    if name is None:
        scalar = results.scalars[column]
        shown, value = column, scalar.value
    else:
        shown, value = address_of(results, name, column, row), results.value(name, column, row)
    if applied := results.override_at(name, column, row):
        override = applied.override
        return Provenance(shown, value, "override", override.figure.place, override.reason)
    if name is None:
        if scalar.rule:
            return Provenance(shown, value, "rule", scalar.place, scalar.rule.source)
        return Provenance(shown, value, "setting", scalar.place)
    table = results.tables[name]
    if table.data:
        origin, source = ("rule", table.rule.source) if table.rule else ("input", "")
        return Provenance(shown, value, origin, table.data.place(row, column), source)
    if call := table.plan.call:
        repeat = int(table.parents[call.settings][row])
        given: list[Figure] = [(call.settings, setting, repeat) for setting in call.method.settings]
        for argument, columns in call.method.tables.items():
            rows = argument_rows(results, call, argument, repeat).tolist()
            given += [(call.arguments[argument], c, r) for r in rows for c in columns]
        return Provenance(shown, value, "method", table.plan.place, call.call.use, tuple(given))
    variants = table.plan.columns[column].variants
    if not variants:
        return Provenance(
            shown, value, "key", results.place_of(name, row, column) or table.plan.place
        )
    if not table.applies(column)[row]:
        return Provenance(shown, value, "formula", table.plan.place, "does not apply to this row")
    formula = variants[table.variants[column][row] if column in table.variants else 0].formula
    read: dict[Figure, None] = {}

    def note(read_table: str | None, read_column: str, rows: Rows) -> None:
        read.update(dict.fromkeys((read_table, read_column, r) for r in rows.tolist()))

    # Evaluating this one row again shows exactly what it read, branch by branch.
    evaluate(results, formula, table, np.arange(table.size) == row, note)
    return Provenance(shown, value, "formula", formula.place, precedents=tuple(read))
