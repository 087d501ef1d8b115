"""The rows of a table as HTML. A long filing has too many cells to pass each through a template."""

from hashlib import blake2b
from html import escape

from markupsafe import Markup

from generator.document.tables import FLAGGED, Cell, Panel


def table_rows(panel: Panel) -> Markup:
    lines, heading = [], ""
    for row in panel.rows:
        if row.heading not in ("", heading):
            span = len(row.cells)
            lines.append(
                f'<tr class="heading"><td colspan="{span}">{escape(row.heading)}</td></tr>'
            )
        heading = row.heading
        opening = '<tr class="total">' if row.is_total else "<tr>"
        lines.append(f"{opening}{''.join(map(_cell, row.cells))}</tr>")
    named = f'<tr data-panel="{panel_name(panel)}"'
    has_figures = any(cell.figure for row in panel.rows for cell in row.cells)
    return Markup("\n".join(lines).replace("<tr", named, has_figures))


def panel_name(panel: Panel) -> str:
    """What the trace in filing.html knows a panel by, so that its cells need no markup."""
    rows = [row.cells[panel.stubs :] for row in panel.rows]
    edges = [*rows[:1], *rows[-1:], *(row[:1] for row in rows), panel.header]
    names = [cell.figure or cell.text for cells in edges for cell in cells]
    return blake2b(repr(names).encode(), digest_size=6).hexdigest()


def _cell(cell: Cell) -> str:
    """A cell with no class holds a number."""
    text, classes = cell.text, ""
    if not cell.is_number:
        classes = " t"
    elif text.endswith(")"):
        classes = " neg"
    text = escape(text, quote=False)
    if cell.strong:
        classes += " strong"
    if cell.marks:
        classes += " flagged" * (FLAGGED in cell.marks)
        text = f'<span class="mark">{cell.marks}&nbsp;</span>{text}'
    if cell.number:
        classes += " numbered"
        text = f'<span class="number">{cell.number}</span>{text}'
    return f'<td class="{classes[1:]}">{text}</td>' if classes else f"<td>{text}</td>"
