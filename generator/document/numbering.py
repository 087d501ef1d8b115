"""Gives exhibits and their columns the numbers by which notes and text refer to them."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from generator.document.outline import shown_columns
from generator.engine.results import Results
from generator.packs.model import Exhibit, ExhibitTable
from generator.problems import refuse


@dataclass
class NumberedExhibit:
    exhibit: Exhibit
    label: str  # Exhibit 3
    title: str
    tables: list[ExhibitTable]  # those that have rows
    numbers: dict[tuple[str, str], int] = field(default_factory=dict)  # by worksheet and column

    @property
    def anchor(self) -> str:
        return f"exhibit-{self.exhibit.name}"


def number_exhibits(results: Results, names: Iterable[str]) -> dict[str, NumberedExhibit]:
    """Number the exhibits in order, leaving out those that have nothing to show or say."""
    plan = results.plan
    numbered: dict[str, NumberedExhibit] = {}
    count = 0
    for name in names:
        exhibit = plan.pack.exhibits[name]
        tables = [table for table in exhibit.tables if results.tables[table.worksheet].size]
        if not tables and not exhibit.if_empty:
            continue
        count += exhibit.number is None
        label = f"Exhibit {exhibit.number or count}"
        if name in numbered:
            raise refuse(exhibit.place, f'The outline shows the exhibit "{name}" twice.')
        if label in [other.label for other in numbered.values()]:
            raise refuse(exhibit.place, f'Two exhibits would be called "{label}".')
        title = exhibit.title or plan.tables[exhibit.tables[0].worksheet].label
        numbered[name] = entry = NumberedExhibit(exhibit, label, title, tables)
        for table in tables:
            for column in shown_columns(plan, table):
                if results.field_of(table.worksheet, column).kind != "text":
                    entry.numbers.setdefault((table.worksheet, column), len(entry.numbers) + 1)
    return numbered
