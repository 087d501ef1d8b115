"""A grid of text into a typed table, checked column by column."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from generator.problems import Place, Problem, Problems, counted, nearest, refuse
from generator.reading.fields import TOTAL, Field, Value, spell
from generator.reading.grids import Grid, Origin, column_name
from generator.reading.values import parse_value, read_decimal

MOST_REPORTED = 25
"""Faulty rows listed for one column before the rest are counted."""

_TOTAL_ROW = re.compile(rf"(grand |sub-?)?{TOTAL}s?:?", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    """Each distinct value once, and for each row the position of its value."""

    values: Sequence[Value]
    codes: NDArray[np.intp]

    def __getitem__(self, row: int) -> Value:
        return self.values[int(self.codes[row])]


@dataclass(frozen=True)
class Data:
    """A typed table. A cell that is empty or could not be read holds None."""

    origin: Origin
    columns: Mapping[str, Column]
    positions: Mapping[str, int]
    notices: list[Problem] = field(default_factory=list)
    others: Mapping[str, Column] = field(default_factory=dict)  # the filer's own, as text

    @property
    def size(self) -> int:
        return len(self.origin.lines)

    def place(self, row: int, column: str | None = None) -> Place:
        return self.origin.place(row, self.positions.get(column or ""))


def type_grid(
    grid: Grid,
    fields: Mapping[str, Field],
    keys: Sequence[str],
    problems: Problems,
    decimal: str | None = None,
    other_columns: str | None = None,
) -> Data:
    """Type every declared column. Faults go to `problems`, and the rest is still returned."""
    names = map(column_name, grid.origin.header) if other_columns else ()
    own = [name for name in dict.fromkeys(names) if name and name not in fields]
    fields = {**fields, **{name: Field(name, name, "text", optional=True) for name in own}}
    positions, notices = _find_columns(grid, fields, problems)
    numeric = [positions[n] for n, f in fields.items() if f.kind == "number" and n in positions]
    decimal = decimal or _decimal_mark(grid, numeric)
    columns = {}
    for name, spec in fields.items():
        if name in positions:
            columns[name] = _type_column(
                grid, positions[name], spec, name in keys, decimal, problems
            )
        else:
            columns[name] = Column([None], np.zeros(len(grid.origin.lines), dtype=np.intp))
    others = {name: columns.pop(name) for name in own}
    data = Data(grid.origin, columns, positions, notices, others if other_columns == "keep" else {})
    _check_unique(data, keys, problems)
    step = fields[keys[-1]].step
    if step and None not in [value for key in keys for value in columns[key].values]:
        _check_consecutive(data, keys, step, problems)
    return data


def report_rows(found: Iterable[Problem], total: int, problems: Problems) -> None:
    """Report the first of `total` faulty rows, and count the others."""
    for number, problem in enumerate(found):
        if number == MOST_REPORTED:
            more = counted(total - number, "row")
            problems.add(problem.place, f"{more} more from here on, with faults like those above.")
            return
        problems.extend([problem])


def _find_columns(
    grid: Grid, fields: Mapping[str, Field], problems: Problems
) -> tuple[dict[str, int], list[Problem]]:
    origin = grid.origin
    names = [column_name(heading) for heading in origin.header]
    absent = [name for name in fields if name not in names]
    positions: dict[str, int] = {}
    notices = list(grid.notices)
    for position, name in enumerate(names):
        place = origin.place(None, position)
        if name in positions:
            problems.add(place, "This column appears twice. Keep one.")
        elif name in fields:
            positions[name] = position
        elif not name:
            if any(cell.strip() for cell in grid.columns[position]):
                problems.add(place, f"Column {position + 1} has values but no heading.")
        elif close := nearest(name, absent, cutoff=0.8):
            problems.add(place, f'There is no such column. Did you mean "{close}"?')
            absent.remove(close)
        else:
            notices.append(Problem(place, "The pack has no use for this column."))
    if needed := [f'"{name}"' for name in absent if not fields[name].optional]:
        problems.add(
            origin.place(),
            f"The header lacks {', '.join(needed)}. It has: {', '.join(origin.header)}.",
        )
    return positions, notices


def _decimal_mark(grid: Grid, numeric: Sequence[int]) -> str:
    """Semicolons and tabs often come with decimal commas, where 1,250 is one and a quarter."""
    if grid.delimiter not in (";", "\t"):
        return "."
    marks, doubtful = set(), None
    for position in numeric:
        for text in dict.fromkeys(grid.columns[position]):
            point, comma = (read_decimal(text.strip(), mark) for mark in ".,")
            if (point is None) != (comma is None) and not re.fullmatch(r"[1-9]\d?\d?\.\d{3}", text):
                marks.add("." if comma is None else ",")
            elif point != comma:
                doubtful = doubtful or (text, position)
    if doubtful and len(marks) != 1:
        text, position = doubtful
        raise refuse(
            grid.origin.place(grid.columns[position].index(text), position),
            f'The mark in "{text}" could separate decimals or thousands. Give this input '
            'decimal: "." or decimal: "," in filing.yaml.',
        )
    return "," if marks == {","} else "."


def _type_column(
    grid: Grid, position: int, spec: Field, is_key: bool, decimal: str, problems: Problems
) -> Column:
    codes, texts = pd.factorize(np.array(grid.columns[position], dtype=object))
    values: list[Value] = []
    faults: dict[int, str] = {}
    for code, text in enumerate(texts):
        try:
            values.append(_type_cell(text.strip(), spec, is_key, decimal))
        except ValueError as error:
            values.append(None)
            faults[code] = str(error)
    rows = np.flatnonzero(np.isin(codes, list(faults))).tolist()
    found = (Problem(grid.origin.place(row, position), faults[codes[row]]) for row in rows)
    report_rows(found, len(rows), problems)
    return Column(values, codes)


def _type_cell(text: str, spec: Field, is_key: bool, decimal: str) -> Value:
    if not text:
        if spec.optional:
            return None
        zero = " Write 0 if the value is nil." if spec.kind == "number" and not is_key else ""
        raise ValueError(f"This cell is empty, and a value is required.{zero}")
    if is_key and _TOTAL_ROW.fullmatch(text):
        raise ValueError(f'"{text}" marks a total row, which would be counted twice. Remove it.')
    return parse_value(text, spec, decimal)


def _identities(data: Data, keys: Sequence[str]) -> pd.DataFrame:
    """The keys of the rows that have them all. Text that differs only in case is one key."""
    frame = {}
    for key in keys:
        column = data.columns[key]
        folded = [v.casefold() if isinstance(v, str) else v for v in column.values]
        frame[key] = pd.factorize(np.array(folded, dtype=object))[0][column.codes]
    identities = pd.DataFrame(frame)
    return identities[(identities >= 0).all(axis=1)]


def _describe(data: Data, keys: Sequence[str], row: int) -> str:
    return ", ".join(f'{key} "{spell(data.columns[key][row])}"' for key in keys)


def _check_unique(data: Data, keys: Sequence[str], problems: Problems) -> None:
    identities = _identities(data, keys)
    if not identities.duplicated().any():
        return
    rows = identities.index.to_series()
    first = rows.groupby([identities[key] for key in keys]).transform("first")
    repeats = first[first != rows]
    found = (
        Problem(
            data.place(row),
            f"{_describe(data, keys, row)} is already on line {data.origin.lines[earlier]}. "
            "Each may appear once.",
        )
        for row, earlier in zip(repeats.index, repeats, strict=True)
    )
    report_rows(found, len(repeats), problems)


def _check_consecutive(data: Data, keys: Sequence[str], step: float, problems: Problems) -> None:
    *others, period = keys
    series: dict[tuple[Value, ...], list[tuple[float, int]]] = {}
    for row in range(data.size):
        if isinstance(value := data.columns[period][row], float):
            group = tuple(data.columns[key][row] for key in others)
            series.setdefault(group, []).append((value, row))
    for periods in series.values():
        for (before, _), (after, row) in pairwise(sorted(periods)):
            if after - before not in (0, step):
                within = f" for {_describe(data, others, row)}" if others else ""
                problems.add(
                    data.place(row, period),
                    f"{spell(after)} follows {spell(before)}{within}. Rows must run in steps "
                    f"of {spell(step)} with none left out.",
                )
