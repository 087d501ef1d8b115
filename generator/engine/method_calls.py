"""Calls a named method once for each repeat, and takes in the tables that it returns."""

from typing import Any

import numpy as np
import pandas as pd

from generator.engine.plan import CallPlan
from generator.engine.results import Results, Table, describe_key
from generator.engine.vectors import Rows, Vector, take
from generator.methods.errors import MethodError, MethodErrors
from generator.problems import InputError, Problem, Problems, refuse
from generator.reading.fields import Value


def argument_rows(results: Results, call: CallPlan, argument: str, repeat: int) -> Rows:
    """The rows of an argument that belong to one repeat of the call."""
    table = call.arguments[argument]
    key = results.key(call.settings, repeat)
    shared = {name: key[name] for name in key if name in results.plan.tables[table].keys}
    return results.rows_where(table, shared)


def call_method(results: Results, call: CallPlan) -> None:
    problems = Problems()
    repeats = results.tables[call.settings]
    supplied = all(
        results.tables[table].supplied or name in call.method.optional
        for name, table in call.arguments.items()
    )
    returned = []
    for repeat in range(repeats.size if supplied else 0):
        with problems.collecting():
            returned.append(_call_once(results, call, repeat))
    problems.raise_any()
    for result, name in call.results.items():
        plan = results.plan.tables[name]
        frames = [tables[result] for tables in returned]
        owner = np.repeat(np.arange(len(frames)), [len(frame) for frame in frames]).astype(np.intp)
        table = Table(plan, len(owner), parents={call.settings: owner}, supplied=supplied)
        if source := call.arguments.get(call.method.results[result].rows_of or ""):
            rows = np.concatenate([np.empty(0, np.intp), *(frame.index for frame in frames)])
            table.parents = {source: rows, **table.parents}
        for column in plan.names:
            if column in plan.per:
                table.columns[column] = repeats.columns[column][owner]
            elif source and column in plan.keys:
                table.columns[column] = results.tables[source].columns[column][rows]
            else:
                parts = [_encoded(results, frame[column]) for frame in frames]
                table.columns[column] = np.concatenate([np.empty(0), *parts])
        results.tables[name] = table


def _encoded(results: Results, column: "pd.Series[Any]") -> Vector:
    if column.dtype.kind in "biuf":
        values = column.to_numpy(np.float64, na_value=np.nan)
    else:
        codes, distinct = pd.factorize(column)
        values = take(results.codec.encode_all(distinct), codes)
    return np.where(np.isfinite(values), values, np.nan)


def _call_once(results: Results, call: CallPlan, repeat: int) -> dict[str, pd.DataFrame]:
    key = describe_key(results.key(call.settings, repeat))
    context = f"{call.call.title}{', ' * bool(key)}{key}"
    frames = {
        name: _frame(results, call, name, argument_rows(results, call, name, repeat))
        for name, table in call.arguments.items()
        if results.tables[table].supplied
    }
    for name in frames.keys() & call.method.open_tables:
        _add_other_columns(results, call.arguments[name], frames[name])
    settings: dict[str, Value] = {}
    for name in call.method.settings:
        if (value := results.value(call.settings, name, repeat)) is not None:
            settings[name] = value
        elif name not in call.method.optional:
            raise refuse(call.call.place, f'{context}: the setting "{name}" is missing.')
    try:
        returned = call.method.load()(**frames, **settings)
    except MethodError as error:
        faults = error.errors if isinstance(error, MethodErrors) else [error]
        raise InputError(*(_problem(results, call, fault, context) for fault in faults)) from None
    return {"": returned} if isinstance(returned, pd.DataFrame) else dict(returned)


def _problem(results: Results, call: CallPlan, error: MethodError, context: str) -> Problem:
    place = None
    if error.table and isinstance(error.row, int | np.integer):
        place = results.place_of(call.arguments[error.table], int(error.row))
    return Problem(place or call.call.place, f"{context}: {error}")


def _add_other_columns(results: Results, table: str, frame: pd.DataFrame) -> None:
    for source, rows in results.tables[table].parents.items():
        data = results.tables[source].data
        for name, column in data.others.items() if data else ():
            codes, texts = pd.factorize(np.array(column.values, dtype=object))
            chosen = codes[column.codes[rows[frame.index]]]
            frame[name] = pd.Categorical.from_codes(chosen, pd.Index(texts))


def _frame(results: Results, call: CallPlan, argument: str, rows: Rows) -> pd.DataFrame:
    table, method = call.arguments[argument], call.method
    copied = {key for r in method.results.values() if r.rows_of == argument for key in r.keys}
    frame: dict[str, object] = {}
    for name in (name for name in method.tables[argument] if name not in copied):
        values, kind = results.tables[table].columns[name][rows], results.field_of(table, name).kind
        if kind == "text" and argument in method.open_tables:
            codes, distinct = pd.factorize(values)
            texts = pd.Index(results.codec.decode_all(distinct, kind), dtype=str)
            frame[name] = pd.Categorical.from_codes(codes.astype(np.intp), texts)
        else:
            frame[name] = values if kind == "number" else results.codec.decode_all(values, kind)
    return pd.DataFrame(frame, index=rows)
