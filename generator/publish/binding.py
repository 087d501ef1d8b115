"""Binds typeset chapters into one PDF, with page numbers, links and bookmarks."""

import hashlib
import io
from collections.abc import Sequence
from contextlib import ExitStack
from copy import copy
from typing import NamedTuple

from pikepdf import Array, Dictionary, Name, Object, ObjectStreamMode, OutlineItem, Page, Pdf

from generator.document.model import Chapter, Document
from generator.problems import refuse
from generator.publish import typeset

_ABOVE_TARGET = 14  # points of room over a heading that a link leads to


class Part(NamedTuple):
    chapter: Chapter
    pdf: bytes
    pages: Sequence[typeset.Page]


def bind(
    document: Document, parts: Sequence[Part], folios: Sequence[tuple[bytes, Sequence[int]]]
) -> bytes:
    """Join `parts`, and stamp the pages of each of `folios` on the pages that it numbers."""
    with ExitStack() as files:

        def pages_of(content: bytes) -> list[Page]:
            return list(files.enter_context(Pdf.open(io.BytesIO(content))).pages)

        pdf = files.enter_context(Pdf.new())
        for part in parts:
            pdf.pages.extend(pages_of(part.pdf))
        pages = list(pdf.pages)
        around = pdf.make_stream(b"q\n"), pdf.make_stream(b"\nQ q /Folio Do Q\n")
        for stamps, numbers in folios:
            for number, stamp in zip(numbers, pages_of(stamps), strict=True):
                _stamp(pdf, pages[number - 1], stamp, around)
        targets = _targets(pdf, parts)
        _add_links(pdf, parts, targets)
        _add_bookmarks(pdf, document, targets)
        _share_fonts(pdf)
        pdf.Root.PageMode = Name.UseOutlines
        pdf.Root.PageLabels = Dictionary(Nums=[0, Dictionary(S=Name.D)])
        pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
        pdf.docinfo.Title = document.title
        pdf.docinfo.Author = document.author
        pdf.docinfo.Creator = "Filingsmith"
        content = io.BytesIO()
        # No clock is read anywhere, so that the same filing always gives the same bytes.
        pdf.save(
            content,
            deterministic_id=True,
            min_version="1.7",
            object_stream_mode=ObjectStreamMode.generate,
        )
        return content.getvalue()


def _stamp(pdf: Pdf, page: Page, stamp: Page, around: tuple[Object, Object]) -> None:
    # Page.add_overlay would give the stamp a random name.
    form = pdf.copy_foreign(stamp.as_form_xobject())
    resources = copy(page.obj.Resources)  # the pages of a chapter share theirs
    resources.XObject = copy(resources.XObject) if "/XObject" in resources else Dictionary()
    resources.XObject.Folio = form
    page.obj.Resources = resources
    page.obj.Contents = Array([around[0], page.obj.Contents, around[1]])


def _targets(pdf: Pdf, parts: Sequence[Part]) -> dict[str, Array]:
    targets: dict[str, Array] = {}
    for page, laid_out in zip(pdf.pages, (p for part in parts for p in part.pages), strict=True):
        for anchor, box in laid_out.anchors.items():
            height = laid_out.height - box.top + _ABOVE_TARGET
            targets.setdefault(anchor, Array([page.obj, Name.XYZ, 0, height, None]))
    return targets


def _add_links(pdf: Pdf, parts: Sequence[Part], targets: dict[str, Array]) -> None:
    typeset_pages = ((part.chapter, page) for part in parts for page in part.pages)
    for page, (chapter, laid_out) in zip(pdf.pages, typeset_pages, strict=True):
        annotations = []
        for address, (left, top, right, bottom) in laid_out.links:
            annotation = Dictionary(
                Type=Name.Annot,
                Subtype=Name.Link,
                Rect=[left, laid_out.height - bottom, right, laid_out.height - top],
                Border=[0, 0, 0],
            )
            if not address.startswith("#"):
                annotation.A = Dictionary(S=Name.URI, URI=address)
            elif address[1:] in targets:
                annotation.Dest = targets[address[1:]]
            else:
                message = f'In "{chapter.title}", the link {address} leads nowhere.'
                raise refuse(chapter.place, message)
            annotations.append(pdf.make_indirect(annotation))
        if annotations:
            page.obj.Annots = Array(annotations)


def _add_bookmarks(pdf: Pdf, document: Document, targets: dict[str, Array]) -> None:
    with pdf.open_outline() as outline:
        if "contents" in targets:
            outline.root.append(OutlineItem("Contents", targets["contents"]))
        levels = [outline.root]
        for entry in document.entries:
            if entry.anchor not in targets:
                message = f'The templates leave out the heading of "{entry.title}".'
                raise refuse(document.cover.place, message)
            item = OutlineItem(f"{entry.label}  {entry.title}".strip(), targets[entry.anchor])
            del levels[entry.level :]
            levels[-1].append(item)
            levels.append(item.children)


def _share_fonts(pdf: Pdf) -> None:
    """Every chapter embeds the same font files. Keep one of each."""
    files: dict[bytes, Object] = {}
    for item in pdf.objects:
        if isinstance(item, Dictionary) and "/FontFile2" in item:
            digest = hashlib.sha256(item.FontFile2.read_raw_bytes()).digest()
            item.FontFile2 = files.setdefault(digest, item.FontFile2)
