"""How a pack declares a chart."""

from dataclasses import dataclass

from generator.packs.entries import as_tuple
from generator.reading.schemas import (
    NAME,
    NAMES,
    TEXT,
    one_of,
    record,
    required,
)
from generator.reading.yaml_files import Entries, Text

CHART = record(
    title=required(TEXT),
    worksheet=required(NAME),
    type=required(one_of(["bar", "stacked_bar", "line"])),
    columns=required(NAMES),
    where=TEXT,
)


@dataclass(frozen=True)
class Chart:
    name: str
    title: str
    worksheet: Text
    type: str
    columns: tuple[Text, ...]
    where: Text | None


def read_chart(name: Text, entry: Entries) -> Chart:
    return Chart(
        name=str(name),
        title=entry["title"],
        worksheet=entry["worksheet"],
        type=entry["type"],
        columns=as_tuple(entry["columns"]),
        where=entry.get("where"),
    )
