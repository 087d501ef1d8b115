"""The stages of a build, in order: load, calculate, check, compose, publish."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path

from generator.document.appendix import CheckView, check_views
from generator.document.compose import compose, is_draft
from generator.document.formats import word
from generator.document.model import Document
from generator.document.outline import DocumentPlan, add_sentences, plan_document
from generator.engine.calculate import calculate
from generator.engine.compiler import compile_pack
from generator.engine.plan import Plan
from generator.engine.results import Results
from generator.packs.entries import as_tuple
from generator.packs.filing import Filing, load_filing
from generator.packs.folders import Folders
from generator.packs.load import load_pack
from generator.problems import Place, Problem, Problems, suggest
from generator.publish import manifest
from generator.publish.cache import Cache, default_folder
from generator.publish.figures_csv import make_figures_csv
from generator.publish.output import replace_files
from generator.publish.press import Press
from generator.reading.files import Ledger
from generator.reading.yaml_files import Text

OUTPUTS = {"pdf": "filing.pdf", "html": "filing.html", "csv": "figures.csv"}

Progress = Callable[[str], None]


@dataclass(frozen=True)
class Prepared:
    """A filing that has been calculated, checked and composed."""

    results: Results
    checks: list[CheckView]
    document: Document
    templates: Ledger


def open_pack(name: Text, folders: Folders) -> tuple[Plan, DocumentPlan]:
    plan = compile_pack(load_pack(name, folders))
    return plan, plan_document(plan)


def prepare(path: Path, progress: Progress) -> Prepared:
    progress("Reading")
    problems = Problems()
    with problems.collecting():
        filing = load_filing(path, problems)
        folders = Folders.around(filing.folder)
        plan, planned = open_pack(filing.pack, folders)
        _check_fit(filing, plan, planned, problems)
        progress("Calculating")
        results, outcomes = calculate(plan, filing, problems)
        # Data that is already reported leaves checks unknown, which need not be said as well.
        at_fault = bool(problems)
        for outcome in outcomes:
            for finding in outcome.findings if outcome.severity == "error" else ():
                if not (at_fault and finding.is_unknown):
                    problems.add(finding.place, word(finding.wording, plan.pack.currency))
    problems.raise_any()
    progress("Composing")
    checks, templates = check_views(outcomes, plan.pack.currency), Ledger()
    return Prepared(
        results, checks, compose(results, planned, checks, folders, templates), templates
    )


def _check_fit(filing: Filing, plan: Plan, planned: DocumentPlan, problems: Problems) -> None:
    pack = plan.pack
    if pack.abstract or not pack.outline:
        problems.add(filing.pack.place, f'"{pack.name}" is only a base for other packs to extend.')
    for name, prescribed in filing.certificates.items():
        if name not in pack.certificates:
            hint = suggest(name, pack.certificates)
            problems.add(name.place, f'The pack has no certificate "{name}". {hint}')
        texts = [text for part in ("opening", "closing") for text in as_tuple(prescribed.get(part))]
        add_sentences(planned, plan, texts, problems)


def publish(
    prepared: Prepared,
    folder: Path,
    formats: Collection[str],
    engine: str,
    cache: bool,
    progress: Progress,
) -> list[Path]:
    """Write the outputs. An earlier one in another format is kept if the same inputs made it."""
    document, results = prepared.document, prepared.results
    files = {}
    with Press(document, Cache(default_folder() if cache else None)) as press:
        if "pdf" in formats or "html" in formats:
            progress("Drawing charts")
            press.start_charts()
        if "pdf" in formats:
            from generator.publish.pdf import make_pdf

            files[OUTPUTS["pdf"]] = make_pdf(press, engine, progress)
        if "html" in formats:
            parts = [document.cover, *document.front, document.contents(None), *document.chapters]
            page = press.with_charts(document.page(parts, document.stylesheet))
            files[OUTPUTS["html"]] = page.encode()
    if "csv" in formats:
        draft = is_draft(prepared.checks)
        files[OUTPUTS["csv"]] = make_figures_csv(results, document.worksheets, draft)
    progress("Writing")
    build = manifest.describe_build(results, prepared.checks, prepared.templates.hashes)
    others = [name for name in OUTPUTS.values() if name not in files and (folder / name).exists()]
    earlier, is_current = manifest.earlier_outputs(folder, build, others)
    files[manifest.FILE_NAME] = manifest.make_manifest(
        build, files | (earlier if is_current else {})
    )
    replace_files(folder, files, () if is_current else earlier)
    for name in others:
        if name not in earlier:
            results.notices.append(Problem(Place(folder / name), "This is not part of this build."))
        elif not is_current:
            results.notices.append(Problem(Place(folder / name), "Removed, as it was out of date."))
    return [folder / name for name in files]
