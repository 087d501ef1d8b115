"""Fills the cell of every figure with its formula, or with its value if it can have none."""

from collections.abc import Sequence

import numpy as np

from generator.engine.plan import Step, Variant
from generator.engine.survey import survey
from generator.engine.tree import Fetch
from generator.publish.workbook import terms
from generator.publish.workbook.grid import Spot, State
from generator.publish.workbook.steps import write_term
from generator.publish.workbook.styles import with_look
from generator.publish.workbook.terms import EMPTY, FALSE, TRUE, Term
from generator.publish.workbook.translator import LeftOut, Reader, Translator
from generator.reading.fields import Value

_LONGEST_FORMULA = 8_000


def write_stated(spot: Spot, value: Value, look: str, is_optional: bool = False) -> None:
    spot.state = State.STATED | State.OPTIONAL * is_optional | State.DASHED * (value is None)
    spot.sheet.value(spot.row, spot.column, value, with_look(spot.style, look))


def share_cells(translator: Translator) -> None:
    """Let the result of a method stand in the first cell that would only copy it."""
    results, spots = translator.results, translator.grid.spots
    for (name, column), cells in list(spots.items()):
        if name is None or name in translator.left_out:
            continue
        table = results.tables[name]
        overridden = {o.row for o in results.overrides if (o.table, o.field.name) == (name, column)}
        for number, variant in enumerate(table.plan.columns[column].variants):
            tree = variant.formula.tree
            if variant.condition and not translator.is_fixed(variant.condition.tree):
                break
            if (
                isinstance(tree, Fetch)
                and results.plan.tables[tree.table].call
                and not translator.is_fixed(tree)
                and all(translator.is_fixed(key) for _, key in tree.keys)
            ):
                chosen = table.variants.get(column, 0) == number
                rows = np.where(chosen, survey(results, name).rows_of(tree), -1).tolist()
                shared = spots.setdefault((tree.table, tree.field.name), {})
                for row, spot in cells.items():
                    if rows[row] >= 0 and row not in overridden:
                        shared.setdefault(rows[row], spot)


def write_figures(translator: Translator) -> list[Step]:
    """Returns the columns in which some formula had to be written as its value."""
    plan, frozen = translator.results.plan, []
    stated = [
        (t.name, c) for t in plan.tables.values() for c in t.names if not t.columns[c].variants
    ]
    for table, column in [*stated, *(step for step in plan.needs if step[1])]:
        if translator.grid.spots.get((table, column)):
            translator.purpose = f"{table.replace(':total', '')}.{column}"
            if not _write_column(translator, table, column):
                frozen.append((table, column))
    return frozen


def _write_column(translator: Translator, name: str, column: str) -> bool:
    results, spots = translator.results, translator.grid.spots[name, column]
    table, field = results.tables[name], results.field_of(name, column)
    decoded = results.codec.decode_all(table.columns[column][list(spots)], field.kind)
    values, applies = dict(zip(spots, decoded, strict=True)), table.applies(column)
    overridden = {o.row for o in results.overrides if (o.table, o.field.name) == (name, column)}
    variants, is_live = table.plan.columns[column].variants, True
    cases = _cases(translator, name, variants)
    look = "" if column in table.plan.keys else "input" if table.plan.stated else "value"
    for row, spot in spots.items():
        if spot.state:  # it already holds the method's result that it copies
            continue
        if row in overridden or not variants:
            is_optional = field.optional and look == "input"
            write_stated(spot, values[row], "override" if row in overridden else look, is_optional)
            continue
        term, may_be_blank = _formula(cases, row)
        if (term is EMPTY and may_be_blank) or (term is None and not applies[row]):
            spot.state = State.ABSENT
            spot.sheet.value(spot.row, spot.column, "", spot.style)
        elif term is None:
            write_stated(spot, values[row], "value")
            is_live = False
        else:
            spot.state = State.BLANKED if may_be_blank else 0
            write_term(spot, term, values[row] if applies[row] else "")
    for row, spot in translator.grid.repeats.get((name, column), ()):
        if spots[row].state == State.ABSENT:
            spot.sheet.value(spot.row, spot.column, "", spot.style)
        else:
            value = values[row] if applies[row] else ""
            spot.sheet.formula(spot.row, spot.column, spots[row].reference, value, spot.style)
    return is_live


def _cases(
    translator: Translator, table: str, variants: Sequence[Variant]
) -> list[tuple[Reader | None, Reader]] | None:
    if table in translator.left_out:
        return None
    read = translator.part if len(variants) > 1 else translator.reader
    return [
        (
            translator.part(table, v.condition.tree) if v.condition else None,
            read(table, v.formula.tree),
        )
        for v in variants
    ]


def _formula(
    cases: Sequence[tuple[Reader | None, Reader]] | None, row: int
) -> tuple[Term | None, bool]:
    """The row's formula if it can have one, and whether it may fit none of the cases."""
    if cases is None:
        return None, False
    term, may_be_blank, passed = EMPTY, True, []
    try:
        for condition, formula in cases:
            test = condition(row) if condition else TRUE
            if test is TRUE:
                term, may_be_blank = formula(row), False
                break
            if test is not FALSE:
                passed.append((test, formula(row)))
    except LeftOut:
        return None, False
    for test, value in reversed(passed):
        term = terms.choice(test, value, term)
    return (term if len(term.text) < _LONGEST_FORMULA else None), may_be_blank
