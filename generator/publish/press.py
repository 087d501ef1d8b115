"""Draws a document's charts and typesets its pieces, on every core and through the cache."""

import hashlib
import json
import re
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from functools import cached_property, partial
from typing import Self

from generator.document.model import CHART_ADDRESS, Chapter, Document
from generator.document.templates import data_address
from generator.problems import Problems, refuse
from generator.publish.cache import Cache
from generator.publish.helpers import Helpers, call_here, cores
from generator.publish.pieces import PLUTOPRINT, WEASYPRINT, is_long
from generator.publish.typeset import Box, Link, Page, Typeset, Unprintable

_MOST_HELPERS = 4  # each takes about 150 MB
_MANY_CHARTS = 12  # from which other processes repay their start
_CHART = re.compile(rf"{CHART_ADDRESS}[0-9a-f]+")
_TYPESET = {
    WEASYPRINT: "generator.publish.weasy:typeset",
    PLUTOPRINT: "generator.publish.pluto:typeset",
}


class Press:
    def __init__(self, document: Document, cache: Cache) -> None:
        self.document, self.cache = document, cache
        self.is_long = is_long(document.chapters)
        self._helpers = Helpers()
        self._threads = ThreadPoolExecutor(min(cores(), _MOST_HELPERS))
        self._charts: dict[str, Future[str]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._helpers.close()
        self._threads.shutdown()
        self.cache.trim()

    def start_charts(self) -> None:
        """This comes before any work that waits for a chart, so that none can hold one up."""
        is_shared = len(self.document.drawings) >= _MANY_CHARTS
        for address in self.document.drawings:
            if address in self._charts:
                continue
            if is_shared:
                self._charts[address] = self._threads.submit(
                    self._draw, address, self._helpers.call
                )
            else:
                self._charts[address] = Future()
                self._charts[address].set_result(self._draw(address, call_here))

    def _draw(self, address: str, call: Callable[..., bytes]) -> str:
        draw = partial(call, "generator.document.plotting:draw", self.document.drawings[address])
        try:
            return data_address(self.cache.fetch(address, draw), "image/svg+xml")
        except Unprintable as fault:
            raise refuse(self.document.cover.place, f"In a chart, {fault}") from None

    def with_charts(self, text: str) -> str:
        """Put the pictures in place of the addresses that stand for them."""
        charts = self._charts
        return _CHART.sub(lambda m: charts[m[0]].result() if m[0] in charts else m[0], text)

    def typeset(
        self, pieces: Sequence[tuple[Chapter, str]], report: Callable[[int], None] = lambda _: None
    ) -> list[Typeset]:
        """Set each piece with its engine. `report` is told how many are done."""
        # WeasyPrint is already loaded here, and keeps this process busy while it has little to do.
        is_mixed = any(engine != WEASYPRINT for _, engine in pieces)
        stays = not self.is_long or is_mixed or len(pieces) == 1
        own = [n for n, (_, engine) in enumerate(pieces) if engine == WEASYPRINT and stays]
        own.sort(key=lambda n: CHART_ADDRESS in pieces[n][0].html)
        self._page_around  # noqa: B018 (templates are rendered in this thread alone)
        sent = {
            n: self._threads.submit(self._set, *pieces[n], self._helpers.call)
            for n in sorted(
                set(range(len(pieces))) - set(own), key=lambda n: -len(pieces[n][0].html)
            )
        }
        done: dict[int, Typeset] = {}
        problems = Problems()
        for n in [*own, *sent]:
            report(len(done))
            with problems.collecting():
                done[n] = sent[n].result() if n in sent else self._set(*pieces[n], call_here)
        problems.raise_any()
        return [done[n] for n in range(len(pieces))]

    @cached_property
    def _page_around(self) -> tuple[str, str, str]:
        """What comes before and after a piece, and a hash of that and the styles."""
        gap = "<!-- piece -->"
        page = self.document.page([replace(self.document.cover, html=gap)], "")
        before, _, after = page.partition(gap)
        return before, after, hashlib.sha256((page + self.document.stylesheet).encode()).hexdigest()

    def _set(self, piece: Chapter, engine: str, call: Callable[..., Typeset]) -> Typeset:
        before, after, digest = self._page_around

        def make() -> bytes:
            page = before + self.with_charts(piece.html) + after
            pdf, pages = call(_TYPESET[engine], page, self.document.stylesheet)
            return json.dumps(pages).encode() + b"\n" + pdf

        try:
            entry = self.cache.fetch(f"{engine} {digest} {piece.html}", make)
        except Unprintable as fault:
            raise refuse(piece.place, f'In "{piece.title}", {fault}') from None
        except OSError as error:
            message = f"The PDF cannot be made ({error.strerror}). Check that the disk has room."
            raise refuse(piece.place, message) from None
        described, _, pdf = entry.partition(b"\n")
        pages = [
            Page(
                width,
                height,
                {name: Box(*box) for name, box in anchors.items()},
                [Link(address, Box(*box)) for address, box in links],
            )
            for width, height, anchors, links in json.loads(described)
        ]
        return Typeset(pdf, pages)
