"""What a PDF engine must give the binder. Positions are points from the page's top left."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from generator.document.model import Chapter


@dataclass(frozen=True)
class Link:
    anchor: str
    box: tuple[float, float, float, float]  # left, top, right, bottom

    def covers(self, other: "Link") -> bool:
        left, top, right, bottom = self.box
        x, y = (other.box[0] + other.box[2]) / 2, (other.box[1] + other.box[3]) / 2
        return self.anchor == other.anchor and left <= x <= right and top <= y <= bottom


@dataclass(frozen=True)
class Page:
    width: float
    height: float
    anchors: Mapping[str, float]  # how far down the page each stands
    links: Sequence[Link]


@dataclass(frozen=True)
class Typeset:
    """One chapter as a PDF of its own, with no bookmarks, internal links or page numbers."""

    chapter: Chapter
    pdf: bytes
    pages: Sequence[Page]


class Engine(Protocol):
    def typeset(self, chapter: Chapter) -> Typeset: ...
