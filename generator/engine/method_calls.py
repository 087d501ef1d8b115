"""Calls a named method once for each repeat, and takes in the tables that it returns."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from generator.engine.plan import CallPlan
from generator.engine.results import Results, Table, describe_key
from generator.engine.vectors import Rows
from generator.methods.errors import MethodError
from generator.problems import Problems, refuse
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
    supplied = all(results.tables[name].supplied for name in call.arguments.values())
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
        for column in plan.names:
            if column in plan.per:
                table.columns[column] = repeats.columns[column][owner]
            else:
                cells = (None if pd.isna(v) else v for f in frames for v in f[column].tolist())
                values = results.codec.encode_all(cells)
                table.columns[column] = np.where(np.isfinite(values), values, np.nan)
        results.tables[name] = table


def _call_once(results: Results, call: CallPlan, repeat: int) -> dict[str, pd.DataFrame]:
    key = describe_key(results.key(call.settings, repeat))
    context = f"{call.call.title}{', ' * bool(key)}{key}"
    frames = {
        name: _frame(
            results, table, call.method.tables[name], argument_rows(results, call, name, repeat)
        )
        for name, table in call.arguments.items()
    }
    settings: dict[str, Value] = {}
    for name in call.method.settings:
        settings[name] = results.value(call.settings, name, repeat)
        if settings[name] is None:
            raise refuse(call.call.place, f'{context}: the setting "{name}" is missing.')
    try:
        returned = call.method.load()(**frames, **settings)
    except MethodError as error:
        place = None
        if error.table and isinstance(error.row, int | np.integer):
            place = results.place_of(call.arguments[error.table], int(error.row))
        raise refuse(place or call.call.place, f"{context}: {error}") from None
    return {"": returned} if isinstance(returned, pd.DataFrame) else dict(returned)


def _frame(results: Results, table: str, columns: Iterable[str], rows: Rows) -> pd.DataFrame:
    frame: dict[str, object] = {}
    for name in columns:
        values, kind = results.tables[table].columns[name][rows], results.field_of(table, name).kind
        frame[name] = values if kind == "number" else results.codec.decode_all(values, kind)
    return pd.DataFrame(frame, index=rows)
