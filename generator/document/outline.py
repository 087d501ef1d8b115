"""Checks the document's parts against the plan, before any data is read."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from generator.engine.plan import UNIT, Formula, Plan, Sentence, TablePlan
from generator.engine.resolve import compile_formula, compile_sentence
from generator.engine.scope import Scope
from generator.packs.charts import Chart
from generator.packs.model import Exhibit, ExhibitTable
from generator.problems import Problems, refuse, suggest
from generator.reading.yaml_files import Text


@dataclass
class DocumentPlan:
    """The conditions and sentences of the document, resolved."""

    section_conditions: dict[str, Formula] = field(default_factory=dict)
    chart_conditions: dict[str, Formula] = field(default_factory=dict)
    sentences: dict[str, Sentence] = field(default_factory=dict)  # by their text


def plan_document(plan: Plan) -> DocumentPlan:
    pack, problems, planned = plan.pack, Problems(), DocumentPlan()
    unit = Scope(plan, plan.tables[UNIT])
    sentences: list[Text] = []
    for exhibit in pack.exhibits.values():
        sentences += exhibit.notes
        with problems.collecting():
            _check_exhibit(plan, exhibit)
    for name, chart in pack.charts.items():
        with problems.collecting():
            scope = Scope(plan, _check_chart(plan, chart))
            if chart.where:
                planned.chart_conditions[name] = compile_formula(chart.where, scope, "boolean")
    for certificate in pack.certificates.values():
        sentences += [*certificate.opening, *certificate.closing]
        sentences += [signer.name for signer in certificate.signers if signer.name]
    add_sentences(planned, plan, sentences, problems)
    for name, section in pack.outline.items():
        with problems.collecting():
            _require(section.exhibits, pack.exhibits, "exhibit")
            _require(filter(None, [section.certificate]), pack.certificates, "certificate")
            if not (
                section.template or section.certificate or section.exhibits or section.level == 1
            ):
                raise refuse(
                    section.place, "Give this section a template, certificate or exhibits."
                )
            if section.when:
                planned.section_conditions[name] = compile_formula(section.when, unit, "boolean")
    problems.raise_any()
    return planned


def add_sentences(
    planned: DocumentPlan, plan: Plan, sentences: Iterable[Text], problems: Problems
) -> None:
    for text in sentences:
        with problems.collecting():
            planned.sentences[text] = compile_sentence(text, Scope(plan, plan.tables[UNIT]))


def repeats_of(plan: Plan, exhibit: Exhibit) -> Sequence[str]:
    """The keys that an exhibit repeats over: its own, or else those of its first worksheet."""
    return plan.tables[exhibit.tables[0].worksheet].per if exhibit.per is None else exhibit.per


def shown_columns(plan: Plan, table: ExhibitTable) -> Sequence[str]:
    keys = plan.tables[table.worksheet].keys
    columns = plan.pack.worksheets[table.worksheet].columns
    names = table.columns or [name for name, column in columns.items() if not column.hidden]
    return [name for name in names if name not in keys]


def _require(names: Iterable[Text], known: Mapping[str, object] | Sequence[str], what: str) -> None:
    for name in names:
        if name not in known:
            raise refuse(name.place, f'There is no {what} "{name}". {suggest(name, known)}')


def _check_exhibit(plan: Plan, exhibit: Exhibit) -> None:
    _require([table.worksheet for table in exhibit.tables], plan.pack.worksheets, "worksheet")
    repeats = set(repeats_of(plan, exhibit))
    for shown in exhibit.tables:
        table = plan.tables[shown.worksheet]
        _require(shown.columns, table.names, f'column of "{table.name}" called')
        if absent := sorted(repeats - set(table.keys)):
            raise refuse(
                shown.worksheet.place,
                f'The exhibit repeats over "{absent[0]}", which is not a key of "{table.name}".',
            )
        if not shown_columns(plan, shown):
            raise refuse(shown.worksheet.place, f'"{table.name}" has no columns to show.')


def _check_chart(plan: Plan, chart: Chart) -> TablePlan:
    _require([chart.worksheet], plan.pack.worksheets, "worksheet")
    table = plan.tables[chart.worksheet]
    numbers = [name for name in table.names if table.columns[name].field.kind == "number"]
    _require(chart.columns, numbers, f'column of numbers in "{table.name}" called')
    formats = {table.columns[name].field.format for name in chart.columns}
    if not table.keys or not formats or len({f.style for f in formats if f}) > 1:
        raise refuse(
            chart.worksheet.place, "A chart needs a worksheet with rows, and columns of one unit."
        )
    return table
