"""Typesets a document chapter by chapter, and settles the page numbers of its contents."""

from collections.abc import Callable, Sequence

from generator.document.model import Document
from generator.publish.binding import bind
from generator.publish.typeset import Engine, Typeset
from generator.publish.weasy import WeasyPrint


def make_pdf(document: Document, progress: Callable[[str], None]) -> bytes:
    engine: Engine = WeasyPrint(document)
    front = [engine.typeset(chapter) for chapter in (document.cover, *document.front)]
    before, numbers = sum(len(part.pages) for part in front), _page_numbers(front, 0)
    body = []
    for number, chapter in enumerate(document.chapters, 1):
        progress(f"Typesetting {number} of {len(document.chapters)}: {chapter.title}")
        body.append(engine.typeset(chapter))
    progress("Binding")
    # Page numbers have a column of fixed width, so they cannot change the contents' own length.
    contents = engine.typeset(document.contents(numbers | _page_numbers(body, before + 1)))
    if len(contents.pages) > 1:
        before += len(contents.pages)
        contents = engine.typeset(document.contents(numbers | _page_numbers(body, before)))
    parts = [*front, contents, *body]
    pages = [(part.chapter.title, p.width > p.height) for part in parts for p in part.pages]
    return bind(document, parts, engine.typeset(document.folios(pages)))


def _page_numbers(body: Sequence[Typeset], pages_before: int) -> dict[str, int]:
    numbers: dict[str, int] = {}
    pages = (page for part in body for page in part.pages)
    for number, page in enumerate(pages, pages_before + 1):
        for anchor in page.anchors:
            numbers.setdefault(anchor, number)
    return numbers
