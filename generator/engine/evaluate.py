"""Evaluates a formula's tree on all the rows of a table at once."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from generator.engine.aggregates import FROM_THE_END, REDUCTIONS, RUNNING
from generator.engine.functions import FUNCTIONS
from generator.engine.lookups import look_up
from generator.engine.plan import Formula
from generator.engine.results import Results, Table, describe_key
from generator.engine.tree import (
    Aggregate,
    Cell,
    Constant,
    Fetch,
    Node,
    Operation,
    Scalar,
    Window,
)
from generator.engine.vectors import (
    Mask,
    Rows,
    Vector,
    find_rows,
    group_numbers,
    shared_groups,
    take,
)
from generator.periods import Period
from generator.problems import InputError, Place, Problem, Problems
from generator.reading.fields import Value
from generator.reading.tables import report_rows

Watcher = Callable[[str | None, str, Rows], None]
"""Told of each read: the table (None for a scalar), the column, and the rows."""


def evaluate(
    results: Results,
    formula: Formula,
    table: Table,
    rows: Mask | None = None,
    watcher: Watcher | None = None,
) -> Vector:
    """The formula's value on every row. Only those in `rows` are sure to be right."""
    wanted = table.all_rows() if rows is None else rows
    return Reading(results, table, wanted, formula.place, watcher).of(formula.tree)


def evaluate_one(results: Results, formula: Formula, table: str, row: int = 0) -> Value:
    on = results.tables[table]
    number = evaluate(results, formula, on, np.arange(on.size) == row)[row]
    return results.codec.decode(number, formula.tree.kind)


@dataclass(frozen=True)
class Reading:
    """`wanted` marks the rows whose value matters, so that a branch not taken raises nothing."""

    results: Results
    table: Table
    wanted: Mask
    place: Place
    watcher: Watcher | None
    lenient: bool = False  # a row that a look-up cannot find counts as missing

    def only(self, rows: Mask) -> "Reading":
        return replace(self, wanted=self.wanted & rows)

    def full(self, number: float) -> Vector:
        return np.full(self.table.size, number)

    def watch(self, table: str | None, column: str, rows: Rows) -> None:
        if self.watcher:
            self.watcher(table, column, np.unique(rows[self.wanted & (rows >= 0)]))

    def of(self, node: Node) -> Vector:
        if not self.wanted.any():
            return self.full(np.nan)
        match node:
            case Constant():
                return self.full(self.results.codec.encode(node.value))
            case Scalar():
                return self.scalar(node.field.name)
            case Cell():
                if self.watcher:
                    self.watch(node.table, node.field.name, np.arange(self.table.size))
                return self.table.columns[node.field.name]
            case Fetch():
                rows = self.rows_of(node)
                self.watch(node.table, node.field.name, rows)
                return take(self.results.tables[node.table].columns[node.field.name], rows)
            case Operation():
                return self.operation(node)
            case Aggregate():
                return self.aggregate(node)
            case Window():
                return self.running(node) if node.name in RUNNING else self.shifted(node)

    def scalar(self, name: str) -> Vector:
        scalar = self.results.scalars[name]
        if scalar.lacking:
            raise InputError(scalar.lacking)
        self.results.used.add(name)
        if self.watcher:
            self.watcher(None, name, np.zeros(1, dtype=np.intp))
        return self.full(self.results.codec.encode(scalar.value))

    def key(self, node: Node, stated: bool) -> Vector:
        """A key that matches by name alone is no part of where a figure came from."""
        return (self if stated else replace(self, watcher=None)).of(node)

    def other(self, name: str) -> Table:
        table = self.results.tables[name]
        if table.lacking:
            raise InputError(table.lacking)
        self.results.used.add(name)
        return table

    def rows_of(self, node: Fetch) -> Rows:
        other = self.other(node.table)
        if not node.stated and node.table in self.table.parents:
            return self.table.parents[node.table]
        keys = [self.key(key, name in node.stated) for name, key in node.keys]
        rows = look_up(other, keys, self.table.size, self.results.codec)
        if other.supplied and not self.lenient:
            absent = self.wanted & (rows < 0)
            for key_values in keys:
                absent &= ~np.isnan(key_values)
            if absent.any():
                self.report_absent(node, other, keys, np.flatnonzero(absent))
        return rows

    def report_absent(self, node: Fetch, other: Table, keys: list[Vector], rows: Rows) -> None:
        def problem(row: int) -> Problem:
            key = {
                name: self.results.codec.decode(values[row], tree.kind)
                for (name, tree), values in zip(node.keys, keys, strict=True)
            }
            name = f'"{other.plan.label}"'
            if other.data and other.plan.is_input:
                name = other.data.origin.file.name
            place = self.results.place_of(self.table.plan.name, row) or self.place
            return Problem(place, f"{name} has no row{' for ' * bool(key)}{describe_key(key)}.")

        problems = Problems()
        report_rows(map(problem, rows), len(rows), problems)
        problems.raise_any()

    def operation(self, node: Operation) -> Vector:
        arguments = node.arguments
        if node.name == "if":
            result, undecided = self.full(np.nan), self.wanted
            for condition, value in zip(arguments[:-1:2], arguments[1::2], strict=True):
                test = self.only(undecided).of(condition)
                chosen, undecided = undecided & (test == 1), undecided & (test == 0)
                result = np.where(chosen, self.only(chosen).of(value), result)
            return np.where(undecided, self.only(undecided).of(arguments[-1]), result)
        if node.name == "is_missing":
            return np.isnan(replace(self, lenient=True).of(arguments[0])).astype(np.float64)
        if node.name == "if_missing":
            result = self.full(np.nan)
            for position, argument in enumerate(arguments, 1):
                missing = np.isnan(result)
                reading = replace(self, lenient=self.lenient or position < len(arguments))
                result = np.where(missing, reading.only(missing).of(argument), result)
            return result
        if node.name in ("and", "or"):
            decisive = float(node.name == "or")
            left = self.of(arguments[0])
            right = self.only(left != decisive).of(arguments[1])
            # Otherwise both sides are the same, or one is missing and so is their mean.
            return np.where((left == decisive) | (right == decisive), decisive, (left + right) / 2)
        return FUNCTIONS[node.name](self.results.codec, node.kind, *map(self.of, arguments))

    def applies(self, node: Node) -> Mask:
        """The rows that have every figure which `node` is made of."""
        if isinstance(node, Cell):
            return self.table.applies(node.field.name)
        if isinstance(node, Fetch) and not node.stated and node.table in self.table.parents:
            source = self.results.tables[node.table]
            return source.applies(node.field.name)[self.table.parents[node.table]]
        rows = self.table.all_rows()
        if isinstance(node, Operation) and node.name in FUNCTIONS:
            for argument in node.arguments:
                rows = rows & self.applies(argument)
        return rows

    def aggregate(self, node: Aggregate) -> Vector:
        other = self.other(node.table)
        if not other.supplied and node.name != "count":
            return self.full(np.nan)
        inner = replace(self, table=other, wanted=other.all_rows(), watcher=None, lenient=False)
        ours = [self.key(match.ours, match.stated) for match in node.matches]
        theirs = [inner.of(match.theirs) for match in node.matches]
        our_groups, groups, count = shared_groups(ours, self.table.size, theirs, other.size)
        inner = replace(inner, watcher=self.watcher)
        counted = np.isin(groups, our_groups[self.wanted]) | (groups < 0)
        for argument in node.arguments:
            counted &= inner.applies(argument)
        test = inner.only(counted).of(node.where) if node.where else np.ones(other.size)
        counted &= test != 0
        values = [inner.only(counted).of(argument) for argument in node.arguments]
        if not values and other.plan.keys:
            inner.only(counted).watch(node.table, other.plan.keys[-1], np.arange(other.size))
        # A row that may or may not belong in a total leaves that total unknown.
        unplaced = counted & (groups < 0)
        counted &= groups >= 0
        with np.errstate(all="ignore"):
            reduce = REDUCTIONS[node.name].apply
            result = reduce(groups[counted], count, *(vector[counted] for vector in values))
        result = np.where(np.isfinite(result), result, np.nan)
        result[groups[counted & np.isnan(test)]] = np.nan
        result = take(result, our_groups)
        partial_keys = (np.nan_to_num(key[unplaced], nan=np.inf).tolist() for key in theirs)
        for partial in set(zip(*partial_keys, strict=True)):
            could_match = [np.isinf(k) | (key == k) for key, k in zip(ours, partial, strict=True)]
            result[np.all(could_match, axis=0)] = np.nan
        return result

    def series(self) -> tuple[Vector, float | None, Rows, Rows]:
        """Each row's place in time, the spacing if known, its series, and the rows in order."""
        plan = self.table.plan
        period = [key for key in plan.keys if key not in plan.per][-1]
        others = [self.table.columns[key] for key in plan.keys if key != period]
        groups, _ = group_numbers(others, self.table.size)
        field, position = plan.columns[period].field, self.table.columns[period]
        step = field.spacing
        if field.type == "period":
            codes, distinct = pd.factorize(position)
            periods = [
                Period.parse(str(t)) for t in self.results.codec.decode_all(distinct, "text")
            ]
            position, step = take(np.array([p.start / p.months for p in periods]), codes), 1
        elif field.kind == "text":
            position = np.arange(self.table.size, dtype=np.float64)
        return position, step, groups, np.lexsort((position, groups))

    def neighbours(self, periods: int) -> tuple[Rows, Mask]:
        """The row so many periods from each (or -1), and whether that lies beyond the series."""
        position, step, groups, order = self.series()
        size, series = self.table.size, groups.astype(np.float64)
        if not step:
            position, step = np.argsort(order).astype(np.float64), 1
        target = position + periods * step
        rows = find_rows([series, target], size, [series, position], size)
        count = int(groups.max(initial=0)) + 1
        first = REDUCTIONS["smallest"].apply(groups, count, position)[groups]
        last = REDUCTIONS["largest"].apply(groups, count, position)[groups]
        return rows, (target < first) | (target > last)

    def shifted(self, node: Window) -> Vector:
        rows, beyond = self.neighbours(node.periods)
        needed = np.isin(np.arange(self.table.size), rows[self.wanted])
        result = take(replace(self, wanted=needed).of(node.argument), rows)
        if node.edge is None:
            return result
        # Only beyond the end of the series: across a gap in the middle the value stays missing.
        return np.where(beyond, self.only(beyond).of(node.edge), result)

    def running(self, node: Window) -> Vector:
        position, step, groups, order = self.series()
        runs = np.split(order, np.flatnonzero(np.diff(groups[order])) + 1)
        if node.name in FROM_THE_END:
            runs = [run[::-1] for run in runs]
        needed = np.zeros(self.table.size, dtype=bool)
        for run in runs:
            needed[run] = np.logical_or.accumulate(self.wanted[run][::-1])[::-1]
        values, result = replace(self, wanted=needed).of(node.argument), self.full(np.nan)
        for run in runs:
            terms = values[run]
            if step:
                terms[1:][np.abs(np.diff(position[run])) != step] = np.nan
            with np.errstate(all="ignore"):
                result[run] = RUNNING[node.name](terms)
        return np.where(np.isfinite(result), result, np.nan)
