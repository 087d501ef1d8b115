"""CSV files and workbook sheets as columns of text that know their line or cell."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from generator.problems import Place, Problem, Problems, refuse, suggest
from generator.reading.files import decode_data

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")
TEXT_SUFFIXES = (".csv", ".tsv", ".txt")


@dataclass(frozen=True)
class Origin:
    """Where the rows of a table stand in their file."""

    file: Path
    sheet: str | None
    header_line: int
    header: Sequence[str]
    lines: Sequence[int]
    skipped: int  # rows left out because they could not be read

    def place(self, row: int | None = None, position: int | None = None) -> Place:
        """The place of a cell, of a whole row, or with no row of the header."""
        line = self.header_line if row is None else self.lines[row]
        details = []
        if self.sheet is not None:
            spot = f"row {line}" if position is None else f"cell {column_letters(position)}{line}"
            details.append(f'sheet "{self.sheet}", {spot}')
        if position is not None and self.header[position]:
            details.append(f'column "{self.header[position]}"')
        return Place(self.file, line if self.sheet is None else None, ", ".join(details))


@dataclass(frozen=True)
class Grid:
    """The cells under a header, by column."""

    origin: Origin
    columns: Sequence[Sequence[str]]
    delimiter: str | None = None
    notices: Sequence[Problem] = ()


def column_letters(position: int) -> str:
    before, letter = divmod(position, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + letter)


def column_name(heading: str) -> str:
    """`Earned Premium` names the column `earned_premium`."""
    return re.sub(r"[\s_-]+", "_", heading.strip().casefold())


def read_grid(content: bytes, path: Path, sheet: str | None, problems: Problems) -> Grid:
    """The table in a file, read according to the ending of its name."""
    suffix = path.suffix.lower()
    if suffix in WORKBOOK_SUFFIXES:
        from generator.reading.workbooks import read_sheet

        sheet, rows = read_sheet(content, path, sheet)
        return _assemble(enumerate(rows, 1), path, sheet, None, problems)
    if suffix not in TEXT_SUFFIXES:
        hint = suggest("", TEXT_SUFFIXES + WORKBOOK_SUFFIXES)
        raise refuse(Place(path), f'Files ending in "{suffix}" cannot be read. {hint}')
    if sheet is not None:
        raise refuse(Place(path), f'Only a workbook has sheets. Remove "sheet: {sheet}".')
    text, notices = decode_data(content, path)
    return replace(read_csv(text, path, problems), notices=notices)


def read_csv(text: str, path: Path, problems: Problems, first_line: int = 1) -> Grid:
    """Comma-, semicolon- or tab-separated text, which starts on `first_line` of `path`."""
    header = text.lstrip().partition("\n")[0]
    delimiter = max(",;\t", key=header.count)
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    rows, line = [], first_line
    try:
        for cells in reader:
            rows.append((line, cells))
            line = first_line + reader.line_num
    except csv.Error as error:
        raise refuse(
            Place(path, line), f"This row cannot be read ({error}). Check its quotation marks."
        ) from None
    return _assemble(rows, path, None, delimiter, problems)


def _assemble(
    rows: Iterable[tuple[int, list[str]]],
    path: Path,
    sheet: str | None,
    delimiter: str | None,
    problems: Problems,
) -> Grid:
    filled = [(line, cells) for line, cells in rows if any(cell.strip() for cell in cells)]
    if not filled:
        raise refuse(Place(path), "This is empty. It needs a first row that names the columns.")
    (header_line, header), *body = filled
    width = len(header)
    headings = [heading.strip() for heading in header]
    fullest = max((sum(map(bool, cells)) for _, cells in body[:20]), default=0)
    if sum(map(bool, headings)) == 1 and fullest > 2:
        raise refuse(
            Origin(path, sheet, header_line, headings, [], 0).place(),
            f'The first row must name the columns, but holds only "{"".join(headings)[:60]}". '
            "Remove anything above the header.",
        )
    kept = []
    for line, cells in body:
        # A short or long row has its values under the wrong headings, so it is never padded.
        if len(cells) != width:
            advice = "Put quotes around" if len(cells) > width else "Leave a place for"
            what = f'a value that holds "{delimiter}"' if len(cells) > width else "an empty value"
            problems.add(
                Place(path, line),
                f"This row has {len(cells)} values under {width} headings. {advice} {what}.",
            )
        else:
            kept.append((line, cells))
    lines = [line for line, _ in kept]
    origin = Origin(path, sheet, header_line, headings, lines, len(body) - len(kept))
    return Grid(origin, [[cells[i] for _, cells in kept] for i in range(width)], delimiter)
