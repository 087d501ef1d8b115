"""How a filing says where each input is, and how to read it."""

from dataclasses import dataclass

from generator.packs.entries import long_form
from generator.reading.schemas import (
    TEXT,
    one_of,
    record,
    required,
    text_or,
)
from generator.reading.yaml_files import Entries, Text

SOURCE = text_or(record(file=required(TEXT), sheet=TEXT, decimal=one_of(".,")))


@dataclass(frozen=True)
class Source:
    """Where an input is to be read from: a file, or CSV text in a pack's test."""

    written: Text
    is_inline: bool = False
    sheet: str | None = None
    decimal: str | None = None


def read_source(written: Text | Entries) -> Source:
    entry = long_form(written, "file")
    return Source(entry["file"], False, entry.get("sheet"), entry.get("decimal"))
