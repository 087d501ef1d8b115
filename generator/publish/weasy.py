"""Typesets chapters with WeasyPrint."""

import io
import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Any

from generator.document.model import Chapter, Document
from generator.problems import Place, Problems, refuse
from generator.publish.typeset import Link, Page, Typeset

_POINTS = 0.75  # in a CSS pixel
_HARMLESS = ("HarfBuzz-Subset", "fontTools")


class WeasyPrint:
    def __init__(self, document: Document) -> None:
        place = document.cover.place
        try:
            with redirect_stdout(io.StringIO()), warnings.catch_warnings():
                warnings.filterwarnings("ignore", ".*HarfBuzz-Subset")
                import weasyprint
                from weasyprint.text.fonts import FontConfiguration
        except OSError:
            raise refuse(
                Place(place.file.parent),
                "The PDF needs the Pango library, which was not found. Install it (see the "
                "README), or build with --format html,csv.",
            ) from None
        self.html = weasyprint.HTML
        self.document = document
        # Pictures and fonts arrive as data: addresses, so neither disk nor network is ever read.
        self.fetcher = weasyprint.URLFetcher(allowed_protocols={"data"})
        self.fonts = FontConfiguration()
        with _refusing_faults(place, "the stylesheet"):
            self.stylesheet = weasyprint.CSS(
                string=document.stylesheet, font_config=self.fonts, url_fetcher=self.fetcher
            )

    def typeset(self, chapter: Chapter) -> Typeset:
        with _refusing_faults(chapter.place, f'"{chapter.title}"'), warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*HarfBuzz-Subset")
            source = self.html(string=self.document.page([chapter], ""), url_fetcher=self.fetcher)
            rendered = source.render(stylesheets=[self.stylesheet], font_config=self.fonts)
            pages = [_take_navigation(page) for page in rendered.pages]
            for page in rendered.pages:
                _refuse_clipped(page, chapter)
            # The fonts are already cut down to the document's letters.
            return Typeset(chapter, rendered.write_pdf(full_fonts=True), pages)


def _take_navigation(page: Any) -> Page:
    """Links and anchors cross chapters, so they are taken from the page for the binder."""
    links: list[Link] = []
    for kind, target, (left, top, right, bottom), _ in page.links:
        link = Link(target, (left * _POINTS, top * _POINTS, right * _POINTS, bottom * _POINTS))
        # Every box inside a link is reported as a link too.
        if kind == "internal" and not (links and links[-1].covers(link)):
            links.append(link)
    anchors = {name: position[1] * _POINTS for name, position in page.anchors.items()}
    page.links = [link for link in page.links if link[0] == "external"]
    page.anchors, page.bookmarks = {}, []
    return Page(page.width * _POINTS, page.height * _POINTS, anchors, links)


def _refuse_clipped(page: Any, chapter: Chapter) -> None:
    """WeasyPrint lets text run off the paper without a word."""
    for box in page._page_box.descendants():
        text = getattr(box, "text", "").strip()
        if text and (box.position_x < 0 or box.position_x + box.width > page.width):
            raise refuse(
                chapter.place,
                f'In "{chapter.title}", the text "{text[:40]}" runs off the page. Make it '
                'narrower, show it as an exhibit, or give the section "landscape: true".',
            )


@contextmanager
def _refusing_faults(place: Place, what: str) -> Iterator[None]:
    """WeasyPrint logs a lost picture or a bad style and carries on. Here each is an error."""
    problems = Problems()

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            message = record.getMessage()
            if not any(harmless in message for harmless in _HARMLESS):
                shown = message if len(message) < 300 else f"{message[:120]} … {message[-160:]}"
                problems.add(place, f"The PDF cannot be made, because of {what}: {shown}")

    logger, collector = logging.getLogger("weasyprint"), Collector(logging.WARNING)
    logger.addHandler(collector)
    try:
        yield
    finally:
        logger.removeHandler(collector)
    problems.raise_any()
