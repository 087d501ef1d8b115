"""A composed document, ready for any publisher."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from generator.problems import Place


@dataclass(frozen=True)
class Entry:
    """A line of the contents, and a bookmark."""

    anchor: str
    label: str
    title: str
    level: int
    is_exhibit: bool = False
    is_listed: bool = True  # false for a bookmark alone


@dataclass(frozen=True)
class Chapter:
    """Sections that flow on from one another. Each starts a page and can be typeset alone."""

    title: str
    html: str
    place: Place


@dataclass(frozen=True)
class Document:
    title: str
    author: str
    stylesheet: str
    cover: Chapter
    front: Sequence[Chapter]  # between the cover and the contents
    chapters: Sequence[Chapter]
    entries: Sequence[Entry]
    worksheets: Sequence[str]  # those that its exhibits and charts show
    contents: Callable[[Mapping[str, int] | None], Chapter]
    """The contents, given the page of each anchor if there are pages."""
    folios: Callable[[Sequence[tuple[str, bool]]], Chapter]
    """Pages of running header and footer alone, given each one's chapter and if it is landscape."""
    page: Callable[[Sequence[Chapter], str], str]
    """A whole HTML page around these chapters, with this stylesheet in it."""
