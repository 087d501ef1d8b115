"""Columns of values, and the matching of rows by key.

Every column is an array of floats, so one set of operations serves all types. A date is a count of
days, true and false are 1 and 0, text is its position in a pool, and NaN is missing.
"""

import math
from collections.abc import Iterable, Sequence
from datetime import date, timedelta

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from generator.engine.pool import Pool
from generator.reading.columns import Column
from generator.reading.fields import Kind, Value

Vector = NDArray[np.float64]
Mask = NDArray[np.bool_]
Rows = NDArray[np.intp]

LARGE = 100_000
"""From this many rows, columns share memory where they can, and so may not be written to."""

_EPOCH = date(1970, 1, 1)
FIRST_DAY, LAST_DAY = (date.min - _EPOCH).days, (date.max - _EPOCH).days


class Codec:
    """Turns values into floats and back. It owns the pool of text of one calculation."""

    def __init__(self) -> None:
        self._pool = Pool()

    def encode(self, value: Value) -> float:
        if value is None:
            return np.nan
        if isinstance(value, str):
            return self._pool.number(value)
        return float((value - _EPOCH).days if isinstance(value, date) else value)

    def encode_all(self, values: Iterable[Value]) -> Vector:
        """Values of one kind, any of which may be missing."""
        listed = list(values)
        if isinstance(next((value for value in listed if value is not None), None), str):
            return self._pool.numbers(pa.array(listed, pa.string()))
        return np.array([self.encode(value) for value in listed], dtype=np.float64)

    def encode_column(self, column: Column) -> Vector:
        values = column.values
        if values.type == pa.string():
            numbers = self._pool.numbers(values)
        else:
            values = values.cast(pa.int32()) if values.type == pa.date32() else values
            numbers = values.cast(pa.float64()).to_numpy(zero_copy_only=False)
        if len(column) < LARGE:
            return np.array(column.spread(numbers))
        return constant(numbers[0], len(column)) if len(numbers) == 1 else column.spread(numbers)

    def decode(self, number: float, kind: Kind) -> Value:
        if math.isnan(number):
            return None
        if kind == "text":
            return self._pool.text(number)
        if kind == "date":
            return _EPOCH + timedelta(days=int(number))
        return bool(number) if kind == "boolean" else float(number)

    def decode_all(self, vector: Vector, kind: Kind) -> list[Value]:
        codes, distinct = pd.factorize(vector, use_na_sentinel=False)
        if kind == "text":
            return list(self._pool.texts(distinct)[codes])
        values = [self.decode(number, kind) for number in distinct.tolist()]
        return [values[code] for code in codes.tolist()]

    def sortable(self, vector: Vector, kind: Kind) -> Vector:
        """Floats in the order of the values, which for text is alphabetical."""
        if kind != "text":
            return vector
        codes, distinct = pd.factorize(vector)
        ranks = pc.rank(pa.array(self._pool.texts(distinct), pa.string())).to_numpy()
        return take(ranks - 1.0, codes)


def constant(number: float, size: int) -> Vector:
    """One value on every row, in the memory of one. It cannot be written to."""
    return np.broadcast_to(np.float64(number), size)


def take(vector: Vector, rows: Rows) -> Vector:
    """The values at `rows`, and missing where the row is -1."""
    return np.append(vector, np.nan)[rows]


def group_numbers(keys: Sequence[Vector], size: int) -> tuple[Rows, int]:
    """A number for each distinct set of keys, in order of first appearance, and their count.

    A row with a missing key gets -1.
    """
    if not keys:
        return np.zeros(size, dtype=np.intp), 1
    numbers, distinct = pd.factorize(keys[0])
    for key in keys[1:]:
        codes, values = pd.factorize(key)
        paired = np.where((numbers < 0) | (codes < 0), np.nan, numbers * len(values) + codes)
        numbers, distinct = pd.factorize(paired)
    return numbers, len(distinct)


def shared_groups(
    ours: Sequence[Vector], our_size: int, theirs: Sequence[Vector], their_size: int
) -> tuple[Rows, Rows, int]:
    """Group numbers that mean the same on two tables, and their count."""
    both = [np.concatenate(pair) for pair in zip(ours, theirs, strict=True)]
    numbers, count = group_numbers(both, our_size + their_size)
    return numbers[:our_size], numbers[our_size:], count


def first_rows(groups: Rows, count: int) -> Rows:
    """The first row of each group, or -1; and a last entry of -1, which group -1 indexes."""
    first = np.full(count + 1, -1, dtype=np.intp)
    first[groups[::-1]] = np.arange(len(groups))[::-1]
    first[-1] = -1
    return first


def find_rows(
    ours: Sequence[Vector], our_size: int, theirs: Sequence[Vector], their_size: int
) -> Rows:
    """For each of our rows, the row of theirs with the same keys, or -1."""
    our_groups, their_groups, count = shared_groups(ours, our_size, theirs, their_size)
    return first_rows(their_groups, count)[our_groups]
