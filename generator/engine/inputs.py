"""Finds and reads the data files that a pack asks a filing for."""

from pathlib import Path

import numpy as np

from generator.engine.evaluate import evaluate
from generator.engine.plan import UNIT, TablePlan
from generator.engine.results import Results, Table
from generator.engine.rules_in_force import table_of
from generator.engine.worksheets import holds
from generator.packs.sources import Source
from generator.packs.stated import Input, check_ranges
from generator.problems import Place, Problem, Problems, nearest, refuse, suggest
from generator.reading.fields import spell
from generator.reading.grids import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, Grid, read_csv, read_grid
from generator.reading.tables import report_rows, type_grid
from generator.reading.yaml_files import Text

DATA_FOLDER = "data"
NONE = "none"
"""Written in place of a file name, it says that there is nothing to report."""


def read_inputs(results: Results, problems: Problems, is_test: bool) -> set[str]:
    """Read every input that applies, and return the names of those that are at fault."""
    inputs = results.plan.pack.inputs
    sources = results.filing.inputs
    for key in sources:
        if key not in inputs:
            problems.add(key.place, f'The pack has no input "{key}". {suggest(key, inputs)}')
    faulty = set()
    for name, declared in inputs.items():
        plan, before = results.plan.tables[name], len(problems)
        table = table_of(results, plan, None)
        table.supplied = False
        with problems.collecting():
            if _applies(results, plan, is_sound=not problems):
                source = sources.get(name) or (None if is_test else _by_name(results, name))
                table = _read(results, declared, source, problems, is_test)
        results.tables[name] = table
        if len(problems) > before:
            faulty.add(name)
    for declared in inputs.values():
        _check_references(results, declared, faulty, problems)
    if not is_test:
        _notice_unread_files(results, problems)
    return faulty


def check_required_cells(results: Results, table: Table, column: str, problems: Problems) -> None:
    """Report the empty cells of a column whose `required_when` is true."""
    condition = results.plan.column_conditions[table.plan.name, column]
    empty = np.isnan(table.columns[column])
    rows = np.flatnonzero(empty & (evaluate(results, condition, table, empty) != 0)).tolist()
    if data := table.data:
        message = (
            f'"{column}" needs a value on this row. {table.plan.columns[column].field.description}'
        )
        found = (Problem(data.place(row, column), message.strip()) for row in rows)
        report_rows(found, len(rows), problems)


def _applies(results: Results, plan: TablePlan, is_sound: bool) -> bool:
    if is_sound or plan.when is None:
        return holds(results, plan.when)
    # The condition may rest on a setting whose fault is already reported.
    return bool(evaluate(results, plan.when, results.tables[UNIT])[0] == 1)


def _data_files(results: Results) -> list[Path]:
    files = (results.filing.folder / DATA_FOLDER).glob("*")
    suffixes = TEXT_SUFFIXES + WORKBOOK_SUFFIXES
    return sorted(f for f in files if f.suffix.lower() in suffixes and f.name[0] not in "~.")


def _by_name(results: Results, name: str) -> Source | None:
    found = [file for file in _data_files(results) if file.stem.lower() == name]
    if len(found) > 1:
        raise refuse(
            Place(found[0]),
            f'{found[1].name} could also be the input "{name}". Remove one, or name one under '
            '"inputs" in filing.yaml.',
        )
    written = [Text.at(f"{DATA_FOLDER}/{file.name}", results.filing.place) for file in found]
    return Source(written[0]) if written else None


def _read(
    results: Results, declared: Input, source: Source | None, problems: Problems, is_test: bool
) -> Table:
    plan = results.plan.tables[declared.name]
    table = table_of(results, plan, None)
    if source is None:
        table.supplied = declared.presence != "optional"
        if declared.presence == "required" and is_test:
            message = f'This test needs the input "{declared.name}".'
            table.lacking = Problem(results.filing.place, message)
        elif table.supplied and not is_test:
            problems.extend([_absent(results, declared)])
        return table
    if source.written == NONE:
        if declared.presence == "required":
            problems.add(source.written.place, f'The input "{declared.name}" cannot be {NONE}.')
        return table
    before = len(problems)
    grid = _grid(results, source, problems)
    data = type_grid(
        grid, declared.fields, declared.keys, problems, source.decimal, declared.other_columns
    )
    results.notices.extend(data.notices)
    if len(problems) == before:
        if not data.size and declared.presence == "required":
            problems.add(data.origin.place(), "There are no rows under this header.")
        check_ranges(declared, data)
    return table_of(results, plan, data)


def _grid(results: Results, source: Source, problems: Problems) -> Grid:
    written = source.written
    if source.is_inline:
        return read_csv(written, written.place.file, problems, written.place.line or 1)
    name = written.replace("\\", "/")
    path = results.filing.folder / name
    if not path.is_file():
        raise refuse(
            written.place, f'There is no file "{written}" in {Place(results.filing.folder)}.'
        )
    content = results.filing.ledger.read(path, path.name if Path(name).is_absolute() else name)
    return read_grid(content, path, source.sheet, problems)


def _absent(results: Results, declared: Input) -> Problem:
    columns = ", ".join(name for name, field in declared.fields.items() if not field.optional)
    message = f"This file is missing ({declared.label}). It needs the columns {columns}."
    if declared.presence == "may_be_nil":
        message += (
            f' If there are none, write "{declared.name}: {NONE}" under "inputs" in filing.yaml.'
        )
    return Problem(Place(results.filing.folder / DATA_FOLDER / f"{declared.name}.csv"), message)


def _check_references(
    results: Results, declared: Input, faulty: set[str], problems: Problems
) -> None:
    table = results.tables[declared.name]
    for column, target in declared.references.items():
        other = results.tables.get(target)
        if not (data := table.data) or not other or other.lacking:
            continue
        if target in faulty and not _keys_are_whole(other, column):
            continue
        values = table.columns[column]
        rows = np.flatnonzero(~np.isnan(values) & ~np.isin(values, other.columns[column])).tolist()
        known = [spell(value) for value in dict.fromkeys(results.values(target, column))]
        name = other.data.origin.file.name if other.data and other.plan.is_input else f'"{target}"'
        texts = ((row, spell(data.columns[column][row])) for row in rows)
        found = (
            Problem(data.place(row, column), f'"{text}" is not in {name}. {suggest(text, known)}')
            for row, text in texts
        )
        report_rows(found, len(rows), problems)


def _keys_are_whole(table: Table, column: str) -> bool:
    data = table.data
    return bool(data and not data.origin.skipped and not np.isnan(table.columns[column]).any())


def _notice_unread_files(results: Results, problems: Problems) -> None:
    """A misnamed optional file would otherwise be left out of the filing without a word."""
    tables = [results.tables[name] for name in results.plan.pack.inputs]
    read = [table.data.origin.file for table in tables if table.data]
    for file in _data_files(results):
        if f"{DATA_FOLDER}/{file.name}" in results.filing.ledger.hashes:
            continue
        if any(file.samefile(other) for other in read):
            continue
        name = nearest(file.stem, [table.plan.name for table in tables if not table.data], 0.8)
        source = results.filing.inputs.get(name)
        if source and source.written == NONE:
            problems.add(source.written.place, f'"{name}" is {NONE}, yet {file.name} is there.')
        elif name and name != file.stem.lower():
            problems.add(
                Place(file), f'No input has this name. Did you mean "{name}{file.suffix}"?'
            )
        else:
            results.notices.append(Problem(Place(file), "This file is not used by the filing."))
