"""Lays out a table of text so that it fits the page, in panels if it has to."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from generator.document.fonts import width

PAPER_POINTS = {"letter": (612.0, 792.0), "a4": (595.0, 842.0)}
SIDE_MARGIN = 56.0
FONT_SIZE = 8.5
"""These three are also in filing.css, in points."""

_PADDING = 1.25  # ems on both sides of a cell together, with room for a hanging bracket
_NARROWEST_TEXT = 12.0  # ems below which a column of words is not squeezed
_WIDEST_NUMBER = 9.0  # ems above which a column of numbers is not stretched
_ROWS_KEPT_TOGETHER = 26


@dataclass(frozen=True)
class Cell:
    text: str
    is_number: bool = False
    number: str = ""  # of the column or line that this cell heads
    strong: bool = False
    overridden: bool = False


@dataclass(frozen=True)
class Row:
    cells: Sequence[Cell]
    is_total: bool = False


@dataclass(frozen=True)
class Panel:
    """As many columns as fit side by side. Widths are CSS percentages."""

    header: Sequence[Cell]
    rows: Sequence[Row]
    stubs: int  # the leading columns, which name the rows and repeat in each panel
    widths: Sequence[str]
    title: str = ""
    continued: bool = False

    @property
    def is_short(self) -> bool:
        return len(self.rows) <= _ROWS_KEPT_TOGETHER

    @property
    def has_header(self) -> bool:
        return any(cell.text for cell in self.header)


def page_width(paper: str, landscape: bool) -> float:
    """The room for a table, in ems of its type."""
    return (PAPER_POINTS[paper][landscape] - 2 * SIDE_MARGIN) / FONT_SIZE


def lay_out(
    header: Sequence[Cell], rows: Sequence[Row], stubs: int, room: float, title: str = ""
) -> list[Panel]:
    sizes = [_measure(cell, [row.cells[i] for row in rows]) for i, cell in enumerate(header)]
    least = [size[0] for size in sizes]
    panels: list[Panel] = []
    for chosen in _split(least, stubs, room):
        columns = [*range(stubs), *chosen]
        widths = _share([sizes[i] for i in columns], room)
        panels.append(
            Panel(
                header=[header[i] for i in columns],
                rows=[replace(row, cells=[row.cells[i] for i in columns]) for row in rows],
                stubs=stubs,
                widths=[f"{100 * size / room:.2f}%" for size in widths],
                title=title,
                continued=bool(panels),
            )
        )
    return panels


def _measure(heading: Cell, cells: Sequence[Cell]) -> tuple[float, float, bool]:
    """The least width of a column, the width at which nothing wraps, and whether it is words."""
    texts = {(cell.text + "* " * cell.overridden, cell.is_number, cell.number) for cell in cells}
    whole = [width(text) + 2.4 * bool(number) for text, _, number in texts]
    unbroken = [width(text) for text, is_number, _ in texts if is_number]
    words = [min(width(word), _NARROWEST_TEXT) for word in heading.text.split()]
    is_words = not unbroken
    narrowest = _NARROWEST_TEXT * (1.5 if any(cell.number for cell in cells) else 1)
    least = max([*unbroken, *words, min(max(whole, default=0), narrowest), 2.0])
    wanted = (
        max([least, *whole]) if is_words else max(least, min(width(heading.text), _WIDEST_NUMBER))
    )
    return least + _PADDING, wanted + _PADDING, is_words


def _split(widths: Sequence[float], stubs: int, room: float) -> list[list[int]]:
    """The columns of each panel, spread evenly so that the last is not left with one."""
    free = room - sum(widths[:stubs])

    def fill(most: int) -> list[list[int]]:
        panels: list[list[int]] = [[]]
        for column in range(stubs, len(widths)):
            used = sum(widths[i] for i in panels[-1])
            if panels[-1] and (used + widths[column] > free or len(panels[-1]) == most):
                panels.append([])
            panels[-1].append(column)
        return panels

    tight = fill(len(widths))
    even = fill(math.ceil((len(widths) - stubs) / len(tight)))
    return even if len(even) == len(tight) else tight


def _share(sizes: Sequence[tuple[float, float, bool]], room: float) -> list[float]:
    """Spare room goes first to words that would wrap, then to headings, then evenly."""
    widths = [least for least, _, _ in sizes]
    if sum(widths) > room:  # one column beside its stubs is already too wide, so words give way
        fixed = sum(least for least, _, is_words in sizes if not is_words)
        scale = max(room - fixed, 0) / max(sum(widths) - fixed, 1)
        return [least * scale if is_words else least for least, _, is_words in sizes]
    for words_turn in (True, False):
        lacks = [(want - least) * (is_words == words_turn) for least, want, is_words in sizes]
        share = min(1.0, (room - sum(widths)) / (sum(lacks) or 1))
        widths = [size + lack * share for size, lack in zip(widths, lacks, strict=True)]
    spare = room - sum(widths)
    numbers = [not is_words for _, _, is_words in sizes]
    each = min(spare / max(sum(numbers), 1), 5.0)
    widths = [size + each * is_number for size, is_number in zip(widths, numbers, strict=True)]
    widest = max(range(len(sizes)), key=lambda i: (sizes[i][2], sizes[i][1]))
    widths[widest] += room - sum(widths)
    return widths
