"""Finds the rows that a printed table has around its data: units, column numbers and footnotes."""

import re
from collections.abc import Mapping

from generator.problems import Problems
from generator.reading.cells import DASH
from generator.reading.grids import SCALE, Grid
from generator.reading.layouts import Layout
from generator.reading.tables import MOST_REPORTED

_UNIT = re.compile(rf"(?i)(?>{SCALE}|[][()$%# ]|in|en|of|de|cad|usd|dollars|years|months|count)+")
_COLUMN_NUMBER = re.compile(r"[(\[]\d\d?[)\]]")


def refuse_stray_rows(
    grid: Grid, positions: Mapping[str, int], layout: Layout, problems: Problems
) -> list[int]:
    """Report them, and return them. `$000` and `(2)` would otherwise pass for 0 and -2."""
    size, stray = len(grid.origin.lines), {}
    for row in range(min(size, 2)):
        cells = {name: str(grid.columns[position][row]) for name, position in positions.items()}
        filled = {name: text for name, text in cells.items() if text}
        figures = [
            text
            for name, text in filled.items()
            if layout.fields[name].kind == "number" and not re.fullmatch(DASH, text)
        ]
        if figures and all(map(_UNIT.fullmatch, figures)):
            stray[row] = (
                "This row gives units. Remove it, and check that the figures are in the units "
                "that the pack asks for, since they are read as written."
            )
        elif len(filled) > 1 and all(map(_COLUMN_NUMBER.fullmatch, filled.values())):
            stray[row] = "This row numbers the columns. Remove it."
    required = [at for name, at in positions.items() if at and not layout.fields[name].optional]
    for row in reversed(range(max(size - MOST_REPORTED, 1), size)):
        first, *others = (column[row] for column in grid.columns)
        if not required or any(others) or " " not in str(first):
            break
        stray[row] = "This row has only its first cell. Fill in the rest or, if a note, remove it."
    for row, message in stray.items():
        problems.add(grid.origin.place(row), message)
    return list(stray)
