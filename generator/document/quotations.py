"""Marks the figures that are quoted in text, so that filing.html can trace them."""

import re
from collections.abc import Iterator

from markupsafe import Markup, escape

from generator.document.formats import word
from generator.engine.checks import fill_sentence
from generator.engine.plan import UNIT, Quote, Sentence
from generator.engine.provenance import Figure
from generator.engine.results import Results
from generator.engine.shapes import FILING_DATE
from generator.engine.survey import survey
from generator.engine.tree import Fetch, Scalar
from generator.reading.fields import Field

_MARK = re.compile(r"<data value=(([\w:]*)\.(\w+)\.(\d+))>")
_MARKED_IN_TAG = re.compile(r"<[a-z][^<>]*(?=<data )(?:<data [^<>]*>[^<>]*</data>|[^<>])*>")


def mark(text: str, field: Field, figure: Figure) -> Markup:
    """A quoted number or date, which a reader of filing.html can click on."""
    if field.kind not in ("number", "date") or figure[:2] == (None, FILING_DATE):
        return escape(text)
    table, column, row = figure
    return Markup("<data value={}.{}.{}>{}</data>").format(table or "", column, row, text)


def marked_sentence(results: Results, sentence: Sentence) -> Markup:
    """A sentence about the filing as a whole, with each figure that it quotes by name marked."""
    parts = []
    for part, filled in zip(sentence, fill_sentence(results, sentence), strict=True):
        text, row = word([filled], results.plan.pack.currency), -1
        tree = part.formula.tree if isinstance(part, Quote) else None
        if isinstance(tree, Fetch):
            row = int(survey(results, UNIT).rows_of(tree)[0])
        if isinstance(tree, Scalar):
            text = mark(text, tree.field, (None, tree.field.name, 0))
        elif isinstance(tree, Fetch) and row >= 0:
            text = mark(text, tree.field, (tree.table, tree.field.name, row))
        parts.append(text)
    return Markup().join(parts)


def marked_figures(page: str) -> Iterator[tuple[str, Figure]]:
    for found in _MARK.finditer(page):
        yield found[1], (found[2] or None, found[3], int(found[4]))


def unmark_attributes(markup: str) -> str:
    """Inside a tag, as in a picture's description, a figure can only be plain text."""
    if "<data " not in markup:
        return markup
    return _MARKED_IN_TAG.sub(lambda tag: _MARK.sub("", tag[0]).replace("</data>", ""), markup)
