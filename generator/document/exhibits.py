"""Turns worksheets into the tables and notes of an exhibit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.document.formats import show, word
from generator.document.notes import Note, formula_notes
from generator.document.numbering import NumberedExhibit
from generator.document.outline import DocumentPlan, repeats_of, shown_columns
from generator.document.tables import Cell, Panel, Row, lay_out
from generator.engine.checks import fill_sentence
from generator.engine.plan import totals_name
from generator.engine.results import Results
from generator.packs.model import ExhibitTable
from generator.reading.fields import Value


@dataclass(frozen=True)
class Part:
    """The tables of one repeat of an exhibit, such as one coverage."""

    heading: str
    panels: Sequence[Panel]


@dataclass(frozen=True)
class ExhibitView:
    anchor: str
    label: str
    title: str
    units: str | None
    parts: Sequence[Part]
    if_empty: str | None
    notes: Sequence[Note]
    remarks: Sequence[str]

    @property
    def is_short(self) -> bool:
        """Whether it is better moved whole to the next page than broken."""
        panels = [panel for part in self.parts for panel in part.panels]
        return sum(len(panel.rows) + 4 for panel in panels) <= 28


def exhibit_view(
    results: Results,
    planned: DocumentPlan,
    numbered: NumberedExhibit,
    exhibits: Mapping[str, NumberedExhibit],
    room: float,
) -> ExhibitView:
    exhibit = numbered.exhibit
    per = repeats_of(results.plan, exhibit)
    repeats: dict[tuple[Value, ...], str] = {}
    for table in numbered.tables:
        name = table.worksheet
        fields = [results.field_of(name, key) for key in per]
        for key in zip(*(results.values(name, k) for k in per), strict=True) if per else [()]:
            if key not in repeats:
                repeats[key] = ", ".join(map(show, key, fields))
    parts = []
    for key, heading in repeats.items():
        chosen = dict(zip(per, key, strict=True))
        panels = [p for t in numbered.tables for p in _panels(results, numbered, t, chosen, room)]
        parts.append(Part(heading, panels))
    currency = results.plan.pack.currency
    remarks = [
        word(fill_sentence(results, planned.sentences[text]), currency)
        for text in (exhibit.notes if parts else ())
    ]
    notes = formula_notes(results, numbered, exhibits)
    cells = (c for part in parts for panel in part.panels for r in panel.rows for c in r.cells)
    if any(cell.overridden for cell in cells):
        notes.append(Note("*", "Overridden by the filer. The appendix gives the reason"))
    return ExhibitView(
        numbered.anchor,
        numbered.label,
        numbered.title,
        exhibit.units if parts else None,
        parts,
        None if parts else exhibit.if_empty,
        notes,
        remarks,
    )


def _panels(
    results: Results,
    numbered: NumberedExhibit,
    shown: ExhibitTable,
    chosen: Mapping[str, Value],
    room: float,
) -> list[Panel]:
    name = shown.worksheet
    keys = [key for key in results.plan.tables[name].keys if key not in chosen]
    columns = shown_columns(results.plan, shown)
    body = [
        Row([_cell(results, name, name, column, row) for column in (*keys, *columns)])
        for row in results.rows_where(name, chosen).tolist()
    ]
    if not body:
        return []
    body = _with_totals(results, name, chosen, keys, columns, body)
    headings = []
    for column in (*keys, *columns):
        field = results.field_of(name, column)
        number = numbered.numbers.get((name, column))
        is_number = column not in keys and field.kind == "number"
        strong = column not in keys and results.plan.pack.worksheets[name].columns[column].emphasis
        headings.append(Cell(field.label, is_number, f"({number})" if number else "", strong))
    title = shown.title or ""
    if (shown.layout or ("down" if keys else "across")) == "down":
        return lay_out(headings, body, len(keys), room, title)
    header = [Cell("")]
    for row in body:
        label = ", ".join(filter(None, (cell.text for cell in row.cells[: len(keys)])))
        header.append(Cell(label, is_number=True))
    lines = [
        Row([Cell(h.text, False, h.number, h.strong), *(row.cells[i] for row in body)], h.strong)
        for i, h in enumerate(headings)
        if i >= len(keys)
    ]
    return lay_out(header, lines, 1, room, title)


def _with_totals(
    results: Results,
    name: str,
    chosen: Mapping[str, Value],
    keys: Sequence[str],
    columns: Sequence[str],
    body: list[Row],
) -> list[Row]:
    """The rows with a total after each group that the worksheet totals separately."""
    totals = results.tables.get(totals_name(name))
    if totals is None or not set(columns) & set(totals.plan.names):
        return body
    per = totals.plan.keys
    summed = [key for key in keys if key not in per]
    if not summed or not set(chosen) <= set(per):
        return body
    rows, combined = results.rows_where(name, chosen).tolist(), []
    groups = [{key: results.value(name, key, row) for key in per} for row in rows]
    for position, group in enumerate(groups):
        combined.append(body[position])
        if groups[position + 1 : position + 2] != [group]:
            row = int(results.rows_where(totals.plan.name, group)[0])
            cells = [
                _cell(results, name, totals.plan.name, column, row)
                if column in totals.plan.names
                else Cell("Total" if column == summed[0] else "")
                for column in (*keys, *columns)
            ]
            combined.append(Row(cells, is_total=True))
    return combined


def _cell(results: Results, worksheet: str, name: str, column: str, row: int) -> Cell:
    table, field = results.tables[name], results.field_of(name, column)
    is_key = column in table.plan.keys
    is_number = field.kind == "number" and not is_key
    if column in table.variants and table.variants[column][row] < 0:
        return Cell("", is_number)
    return Cell(
        show(results.value(name, column, row), field),
        is_number,
        strong=not is_key and results.plan.pack.worksheets[worksheet].columns[column].emphasis,
        overridden=results.override_at(name, column, row) is not None,
    )
