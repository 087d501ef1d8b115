"""What a package gives away that its sender may not expect."""

from collections.abc import Collection, Iterator

from generator.document.formats import join
from generator.document.model import Document
from generator.document.quotations import marked_figures
from generator.document.traces import figure_name, printed_at
from generator.engine.listings import listings
from generator.engine.results import Results
from generator.problems import counted

_WITH_DATA = {"xlsx": "exhibits.xlsx", "html": "filing.html"}


def disclosures(results: Results, document: Document, formats: Collection[str]) -> Iterator[str]:
    if document.printed is not None:
        yield from _quoted(results, document, document.printed)
    elif files := [file for name, file in _WITH_DATA.items() if name in formats]:
        left_out = listings(results, document.worksheets)
        held = [
            f"{name} ({counted(size, 'row')})"
            for name in results.plan.pack.inputs
            if (size := results.tables[name].size) and name not in left_out
        ]
        if held:
            yield f"The data of these inputs is in {join(files)}: {join(held)}."


def _quoted(results: Results, document: Document, printed: Collection[object]) -> Iterator[str]:
    withheld = {name: e for name, e in document.exhibits.items() if name not in document.views}
    for chapter in (*document.front, *document.chapters):
        for figure in dict.fromkeys(figure for _, figure in marked_figures(chapter.html)):
            if figure not in printed and (at := printed_at(results, withheld, *figure[:2])):
                name = figure_name(results, figure)
                yield f'"{chapter.title}" still quotes "{name}" from the confidential {at}.'
