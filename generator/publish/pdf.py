"""Typesets a document piece by piece, and settles the page numbers of its contents."""

from collections.abc import Callable, Sequence

from generator.document.model import Chapter, Folio
from generator.problems import Place
from generator.publish.binding import Part, bind
from generator.publish.pieces import choose_engines, is_exhibits, split
from generator.publish.press import Press


def make_pdf(press: Press, engine: str, progress: Callable[[str], None]) -> bytes:
    document = press.document
    for_text, for_exhibits = choose_engines(engine, press.is_long, Place(document.cover.place.file))

    def contents(numbers: dict[str, int]) -> Part:
        chapter = document.contents(numbers)
        return Part(chapter, *press.typeset([(chapter, for_text)])[0])

    opening = [piece for chapter in (document.cover, *document.front) for piece in split(chapter)]
    pieces = opening + [piece for chapter in document.chapters for piece in split(chapter)]
    typeset = press.typeset(
        [(piece, for_exhibits if is_exhibits(piece) else for_text) for piece in pieces],
        lambda done: progress(f"Typesetting, {100 * done // len(pieces)}%"),
    )
    progress("Binding")
    parts = [Part(piece, *made) for piece, made in zip(pieces, typeset, strict=True)]
    front, body = parts[: len(opening)], parts[len(opening) :]
    # Page numbers have a column of fixed width, so they cannot change the contents' own length.
    before, numbers = sum(len(part.pages) for part in front), _page_numbers(front, 0)
    listing = contents(numbers | _page_numbers(body, before + 1))
    if len(listing.pages) > 1:
        listing = contents(numbers | _page_numbers(body, before + len(listing.pages)))
    parts = [*front, listing, *body]
    return bind(document, parts, _folios(press, parts, for_exhibits))


def _page_numbers(body: Sequence[Part], pages_before: int) -> dict[str, int]:
    numbers: dict[str, int] = {}
    pages = (page for part in body for page in part.pages)
    for number, page in enumerate(pages, pages_before + 1):
        for anchor in page.anchors:
            numbers.setdefault(anchor, number)
    return numbers


def _folios(press: Press, parts: Sequence[Part], engine: str) -> list[tuple[bytes, list[int]]]:
    """PDFs of running headers and footers, each with the numbers of the pages that it is for."""
    pages = [(part.chapter, page) for part in parts for page in part.pages]
    runs: dict[bool, list[Folio]] = {}
    for number, (chapter, page) in enumerate(pages, 1):
        if number > len(parts[0].pages):
            folio = Folio(number, chapter.title, page.width > page.height)
            runs.setdefault(folio.is_landscape, []).append(folio)
    pieces: list[tuple[Chapter, str]] = [
        (press.document.folios(run, len(pages)), engine) for run in runs.values()
    ]
    return [
        (made.pdf, [folio.number for folio in run])
        for made, run in zip(press.typeset(pieces), runs.values(), strict=True)
    ]
