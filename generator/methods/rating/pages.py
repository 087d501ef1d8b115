"""The algorithm and the premium tables that a rate manual prints."""

from collections.abc import Hashable, Iterator, Mapping
from fractions import Fraction
from itertools import product
from math import prod

import numpy as np
import pandas as pd

from generator.methods.errors import MethodError
from generator.methods.rating.books import both_manuals
from generator.methods.rating.faults import offer
from generator.methods.rating.levels import code_of, span_of
from generator.methods.rating.manual import Manual
from generator.methods.rating.risks import Risks
from generator.methods.rating.tables import Step, records

_OWN_KEYS = ("class", "driving_record", "limit", "rate_group", "deductible")
"""Variables with a key of their own in the premiums. Any others share the key `other`."""

_BASE = "base"
_MOST_CELLS = 20_000

Layout = dict[str, tuple[Hashable, str]]
"""For each variable of a page, the row that asks for it and the levels that it lists."""


def manual_pages(
    pages: pd.DataFrame | None = None, **tables: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """The `steps` of both manuals as they are executed, and the `premiums` that `pages` asks for.

    A page's premium is the amount after the last step that uses one of its variables.
    """
    manuals = both_manuals(tables)
    names = dict(zip(tables["variables"]["variable"], tables["variables"]["name"], strict=True))
    layouts: dict[str, Layout] = {}
    for row, cells in records(pages):
        coverage, name = cells["coverage"], cells["variable"]
        steps = [step for manual in manuals for step in manual.steps.get(coverage, [])]
        if name not in (known := manuals[0].variables(steps)):
            message = f'{coverage} has no rating variable "{name}". {offer(known)}'
            raise MethodError(message, "pages", row)
        layouts.setdefault(coverage, {})[name] = row, cells.get("levels", "")
    lines = []
    premiums: list[tuple[object, ...]] = []
    for manual in manuals:
        for coverage, steps in manual.steps.items():
            layout = layouts.get(coverage, {})
            printed = [
                s for i, s in enumerate(steps) if layout.keys() & manual.variables(steps[i:])
            ]
            for step in steps:
                sizes = [float(size or np.nan) for size in (step.round_to, step.minimum_difference)]
                is_last = bool(printed) and step is printed[-1]
                kind = step.table.kind
                lines.append(
                    (manual.version, coverage, step.number, step.variable, kind, *sizes, is_last)
                )
            if printed:
                premiums += _page(manual, coverage, printed, layout, names)
    columns = ["version", "coverage", "step", "variable", "kind", "round_to", "minimum_difference"]
    keys = ["version", "territory", "coverage", *_OWN_KEYS, "other"]
    grid = pd.DataFrame(premiums, columns=[*keys, "across", "limit_label", "premium"])
    order = [pd.factorize(grid[key])[0] for key in ("territory", "version")]
    return {
        "steps": pd.DataFrame(lines, columns=[*columns, "is_printed"]),
        "premiums": grid.iloc[np.lexsort(order)],
    }


def _page(
    manual: Manual, coverage: str, steps: list[Step], layout: Layout, names: Mapping[str, str]
) -> Iterator[tuple[object, ...]]:
    first_row = next(iter(layout.values()))[0]
    used = manual.variables(steps)
    for name in (name for name in used if name not in layout):
        message = f'The premiums of {coverage} depend on "{name}" too. Give it a row here.'
        raise MethodError(message, "pages", first_row)
    levels = {name: _levels(steps, name, *layout[name]) for name in layout if name in used}
    shown = [name for name in levels if _matters(steps, name)]
    levels = {name: listed if name in shown else listed[:1] for name, listed in levels.items()}
    levels["territory"] = manual.territories(coverage)
    if (size := prod(map(len, levels.values()))) > _MOST_CELLS:
        message = f"{coverage} would print {size:,} premiums. List fewer levels."
        raise MethodError(message, "pages", first_row)
    cells = pd.DataFrame(product(*levels.values()), columns=list(levels))
    premiums = np.full(len(cells), np.nan)
    # A cell whose level is "base" stops before the first step that uses that variable.
    stops = np.full(len(cells), len(steps))
    for name in shown:
        before = steps.index(_using(steps, name)[0])
        stops = np.where(cells[name].str.casefold() == _BASE, np.minimum(stops, before), stops)
    risks = Risks(cells.set_axis([first_row] * len(cells)), "pages")
    for stop in np.unique(stops):
        rows = np.flatnonzero(stops == stop)
        premiums[rows] = manual.premiums(risks, coverage, rows, steps[:stop]).floats()
    risks.raise_faults()
    across = next((name for name in reversed(shown) if levels[name][1:]), "")
    across = across if across in ("", *_OWN_KEYS) else "other"
    for cell, premium in zip(cells.to_dict("records"), premiums, strict=True):
        own = {key: cell[key] if key in shown else "" for key in _OWN_KEYS}
        other = ", ".join(f"{names.get(n, n)} {cell[n]}" for n in shown if n not in _OWN_KEYS)
        limit = code_of(own["limit"])
        label = f"{float(limit):,.15g}" if isinstance(limit, Fraction) else own["limit"]
        yield (
            manual.version,
            cell["territory"],
            coverage,
            *own.values(),
            other,
            across,
            label,
            premium,
        )


def _using(steps: list[Step], name: str) -> list[Step]:
    return [step for step in steps if name in step.table.variables]


def _matters(steps: list[Step], name: str) -> bool:
    """Whether the premium can differ from one level of this variable to another."""
    tables = (step.table for step in _using(steps, name))
    return any(t.increment or len({level.value for level in t.levels}) > 1 for t in tables)


def _levels(steps: list[Step], name: str, row: Hashable, listed: str) -> list[str]:
    """Those of the table if none are listed. A range that is not a level is its whole numbers."""
    known = _using(steps, name)[0].table.listed(name)
    levels: list[str] = []
    for text in filter(None, map(str.strip, listed.split(";"))):
        span = span_of(text)
        if text in known or not span or span[0] == span[1]:
            levels.append(text)
        elif 0 < span[1] - span[0] < _MOST_CELLS:
            levels += map(str, range(int(span[0]), int(span[1]) + 1))
        else:
            raise MethodError(f'"{text}" is not a range that can be printed.', "pages", row)
    return list(dict.fromkeys(levels)) or known
