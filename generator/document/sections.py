"""Renders the sections of the outline with their text, exhibits, charts and certificates."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from generator.document.charts import draw_chart
from generator.document.exhibits import exhibit_view
from generator.document.figures import TemplateFault
from generator.document.formats import NO_BREAK_SPACE, word
from generator.document.model import Entry
from generator.document.numbering import number_exhibits
from generator.document.outline import DocumentPlan
from generator.document.tables import page_width
from generator.document.templates import Templates, data_address
from generator.engine.checks import Quoted, fill_sentence
from generator.engine.results import Results
from generator.engine.worksheets import holds
from generator.packs.entries import as_tuple
from generator.packs.model import Section
from generator.problems import refuse, suggest
from generator.reading.yaml_files import Text


@dataclass(frozen=True)
class CertificateView:
    title: str
    numbered: bool
    opening: Sequence[str]
    closing: Sequence[str]
    signers: Sequence[tuple[str, str]]  # role and name


class SectionWriter:
    def __init__(self, results: Results, planned: DocumentPlan, templates: Templates) -> None:
        self.results = results
        self.pack = results.plan.pack
        self.planned = planned
        self.templates = templates
        included = [
            section
            for name, section in self.pack.outline.items()
            if holds(results, planned.section_conditions.get(name))
        ]
        self.exhibits = number_exhibits(results, (n for s in included for n in s.exhibits))
        self.sections = [section for section in included if self.has_content(section)]
        self.headings = dict(self.number_sections())
        self.charted: list[str] = []

    def has_content(self, section: Section) -> bool:
        if section.template or section.certificate or not section.exhibits:
            return True
        return any(name in self.exhibits for name in section.exhibits)

    def number_sections(self) -> Iterator[tuple[str, Entry]]:
        major, minor, parent = 0, 0, ""
        for section in self.sections:
            if section.level == 1:
                major, minor = major + (section.number is None), 0
                label = parent = section.number or str(major)
            elif parent:
                minor += section.number is None
                label = section.number or f"{parent}.{minor}"
            else:
                raise refuse(section.place, "A section of level 2 needs one of level 1 before it.")
            yield (
                section.name,
                Entry(f"section-{section.name}", label, section.title, section.level),
            )

    def entries(self) -> Iterator[Entry]:
        for section in self.sections:
            yield self.headings[section.name]
            for exhibit in filter(None, map(self.exhibits.get, section.exhibits)):
                yield Entry(exhibit.anchor, exhibit.label, exhibit.title, section.level + 1, True)

    def chapters(self) -> list[list[Section]]:
        runs: list[list[Section]] = []
        for section in self.sections:
            if section.new_page or not runs or runs[-1][0].landscape != section.landscape:
                runs.append([])
            runs[-1].append(section)
        return runs

    def worksheets(self) -> list[str]:
        shown = {table.worksheet for exhibit in self.exhibits.values() for table in exhibit.tables}
        return [name for name in self.pack.worksheets if name in shown or name in self.charted]

    def render(self, section: Section) -> Markup:
        """A section's text, then any of its exhibits that the text has not placed."""
        waiting = [name for name in section.exhibits if name in self.exhibits]
        room = page_width(self.pack.paper, section.landscape)

        def exhibit(name: str) -> Markup:
            if name not in section.exhibits:
                hint = suggest(name, section.exhibits)
                raise TemplateFault(f'The outline gives this section no exhibit "{name}". {hint}')
            if name not in self.exhibits:
                return Markup()
            if name not in waiting:
                raise TemplateFault(f'The exhibit "{name}" is placed twice.')
            waiting[:] = [other for other in waiting if other != name]
            view = exhibit_view(
                self.results, self.planned, self.exhibits[name], self.exhibits, room
            )
            return Markup(self.templates.render("document/exhibit.html", section.place, view=view))

        text = ""
        if template := section.template:
            helpers = {"exhibit": exhibit, "chart": self.chart, "cite": self.cite}
            text = self.templates.render(template, template.place, **helpers)
        rendered = self.templates.render(
            "document/section.html",
            section.place,
            heading=self.headings[section.name],
            text=Markup(text),
            exhibits=[exhibit(name) for name in list(waiting)],
            certificate=self.certificate(section.certificate) if section.certificate else None,
        )
        return Markup(rendered)

    def cite(self, name: str) -> Markup:
        """A link to an exhibit or else a section, by its number."""
        if exhibit := self.exhibits.get(name):
            anchor, label = exhibit.anchor, exhibit.label
        elif heading := self.headings.get(name):
            anchor, label = heading.anchor, f"Section {heading.label}"
        else:
            hint = suggest(name, [*self.exhibits, *self.headings])
            raise TemplateFault(f'This filing has no exhibit or section "{name}". {hint}')
        return Markup('<a href="#{}">{}</a>').format(anchor, label.replace(" ", NO_BREAK_SPACE))

    def chart(self, name: str) -> Markup:
        if name not in self.pack.charts:
            raise TemplateFault(f'There is no chart "{name}". {suggest(name, self.pack.charts)}')
        chart = self.pack.charts[name]
        drawing = draw_chart(self.results, chart, self.planned.chart_conditions.get(name))
        if drawing is None:
            return Markup()
        self.charted.append(chart.worksheet)
        values = {"title": chart.title, "source": data_address(drawing, "image/svg+xml")}
        return Markup(self.templates.render("document/chart.html", chart.worksheet.place, **values))

    def certificate(self, name: str) -> CertificateView:
        """The pack's wording, or the prescribed text where the filing supplies it."""
        certificate = self.pack.certificates[name]
        opening, closing = certificate.opening, certificate.closing
        if prescribed := self.results.filing.certificates.get(name):
            opening = as_tuple(prescribed.get("opening")) or opening
            closing = as_tuple(prescribed.get("closing")) or closing
        return CertificateView(
            certificate.title,
            certificate.numbered,
            [self.sentence(text) for text in opening],
            [self.sentence(text) for text in closing],
            [(s.role, self.sentence(s.name, "") if s.name else "") for s in certificate.signers],
        )

    def sentence(self, text: Text, if_missing: str | None = None) -> str:
        wording = fill_sentence(self.results, self.planned.sentences[text])
        if any(isinstance(part, Quoted) and part.value is None for part in wording):
            if if_missing is None:
                raise refuse(text.place, "A figure that this certificate quotes is missing.")
            return if_missing
        return word(wording, self.pack.currency)
