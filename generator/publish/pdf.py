"""Typesets a document piece by piece, and settles the page numbers of its contents."""

from collections.abc import Callable, Sequence

from generator.document.model import Chapter, Folio
from generator.problems import Place
from generator.publish.binding import Leaf
from generator.publish.pieces import choose_engines, is_exhibits, split
from generator.publish.press import Press
from generator.publish.typeset import Page, Typeset


def typeset_document(press: Press, engine: str, progress: Callable[[str], None]) -> list[Leaf]:
    document = press.document
    for_text, for_exhibits = choose_engines(engine, press.is_long, Place(document.cover.place.file))

    def contents(numbers: dict[str, int]) -> list[Leaf]:
        chapter = document.contents(numbers)
        return _leaves(chapter, press.typeset([(chapter, for_text)])[0])

    opening = [piece for chapter in (document.cover, *document.front) for piece in split(chapter)]
    pieces = opening + [piece for chapter in document.chapters for piece in split(chapter)]
    typeset = press.typeset(
        [(piece, for_exhibits if is_exhibits(piece) else for_text) for piece in pieces],
        lambda done: progress(f"Typesetting, {100 * done // len(pieces)}%"),
    )
    progress("Binding")
    parts = [_leaves(piece, made) for piece, made in zip(pieces, typeset, strict=True)]
    front = [leaf for part in parts[: len(opening)] for leaf in part]
    body = [leaf for part in parts[len(opening) :] for leaf in part]
    # Page numbers have a column of fixed width, so they cannot change the contents' own length.
    numbers = _page_numbers(front, 0)
    listing = contents(numbers | _page_numbers(body, len(front) + 1))
    if len(listing) > 1:
        listing = contents(numbers | _page_numbers(body, len(front) + len(listing)))
    return _with_folios(press, [*front, *listing, *body], for_exhibits)


def _leaves(piece: Chapter, typeset: Typeset) -> list[Leaf]:
    leaves = [Leaf(piece, (typeset.pdf, n), page) for n, page in enumerate(typeset.pages)]
    if (attached := piece.attached) and attached.pdf:
        unknown = Page(0, 0, {}, [])
        leaves += [Leaf(piece, (attached.pdf, n), unknown, True) for n in range(attached.pages)]
    return leaves


def _page_numbers(leaves: Sequence[Leaf], pages_before: int) -> dict[str, int]:
    numbers: dict[str, int] = {}
    for number, leaf in enumerate(leaves, pages_before + 1):
        for anchor in leaf.page.anchors:
            numbers.setdefault(anchor, number)
    return numbers


def _with_folios(press: Press, leaves: list[Leaf], engine: str) -> list[Leaf]:
    """All but the cover and the pages of attachments have a running header and footer."""
    runs: dict[bool, list[Folio]] = {}  # a piece has pages of one size
    for number, leaf in enumerate(leaves, 1):
        if leaf.chapter is not leaves[0].chapter and not leaf.is_attached:
            folio = Folio(number, leaf.chapter.title, leaf.page.width > leaf.page.height)
            runs.setdefault(folio.is_landscape, []).append(folio)
    pieces = [(press.document.folios(run, len(leaves)), engine) for run in runs.values()]
    for made, run in zip(press.typeset(pieces), runs.values(), strict=True):
        for index, folio in zip(range(len(made.pages)), run, strict=True):
            leaves[folio.number - 1] = leaves[folio.number - 1]._replace(folio=(made.pdf, index))
    return leaves
