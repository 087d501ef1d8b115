"""One sheet of an Excel workbook as rows of text."""

import io
import re
import zipfile
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook

from generator.problems import Place, Problems, refuse, suggest


def read_sheet(content: bytes, path: Path, sheet: str | None) -> tuple[str, list[list[str]]]:
    """The name and cells, from A1, of the named sheet or of the only one."""
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheet = _choose(sheet, workbook.sheet_names, path)
        rows = workbook.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
        _refuse_broken_cells(content, path, sheet)
    except (CalamineError, zipfile.BadZipFile, ElementTree.ParseError, KeyError) as error:
        raise refuse(
            Place(path), f"This is not a readable workbook ({error}). Save it again as .xlsx."
        ) from None
    # Excel itself keeps fifteen digits; the rest is binary noise.
    return sheet, [[f"{c:.15g}" if isinstance(c, float) else str(c) for c in row] for row in rows]


def _choose(sheet: str | None, names: list[str], path: Path) -> str:
    if sheet is None and len(names) == 1:
        return names[0]
    if sheet is None:
        raise refuse(
            Place(path),
            f'This workbook has several sheets ({", ".join(names)}). Name one with "sheet:" '
            "in filing.yaml.",
        )
    if sheet not in names:
        raise refuse(Place(path), f'There is no sheet "{sheet}". {suggest(sheet, names)}')
    return sheet


def _refuse_broken_cells(content: bytes, path: Path, sheet: str) -> None:
    """Calamine reads #DIV/0! and uncalculated formulas as empty, which would pass for missing."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        xml = archive.read(_sheet_part(archive, sheet))
    if not re.search(rb"""t=["']e["']|[<:]f[ >]""", xml):
        return
    problems = Problems()
    for cell in ElementTree.fromstring(xml).iterfind(".//{*}c"):
        place = Place(path, None, f'sheet "{sheet}", cell {cell.get("r")}')
        value = cell.findtext("{*}v")
        if cell.get("t") == "e":
            problems.add(place, f"This cell holds the error {value}. Correct or clear it.")
        elif cell.find("{*}f") is not None and not value and cell.get("t") != "str":
            problems.add(place, "This formula has no stored result. Open and save the workbook.")
    problems.raise_any()


def _sheet_part(archive: zipfile.ZipFile, sheet: str) -> str:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    entry = {entry.get("name"): entry for entry in book.iterfind(".//{*}sheet")}[sheet]
    link = {name.rpartition("}")[2]: value for name, value in entry.items()}["id"]
    target = {item.get("Id"): item.attrib["Target"] for item in links}[link]
    return str(PurePosixPath("/xl", target)).lstrip("/")
