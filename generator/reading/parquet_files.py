"""A Parquet file as columns of text, so that it is typed and checked as any other file is."""

from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet

from generator.problems import Place, Problem, refuse
from generator.reading import limits
from generator.reading.columns import Array
from generator.reading.grids import Body, Grid, Origin

_BATCH_ROWS = 250_000


def read_parquet(content: bytes, path: Path) -> Grid:
    try:
        file = parquet.ParquetFile(pa.BufferReader(content))
        rows, schema = file.metadata.num_rows, file.schema_arrow
        limits.require_within(path, rows, limits.ROWS, "rows")
        limits.require_within(path, rows * len(schema), limits.PARQUET_CELLS, "cells")
        nested = [column.name for column in schema if pa.types.is_nested(column.type)]
        # pandas saves the unnamed index of a frame as a column.
        names = [n for n in schema.names if n not in nested and not n.startswith("__index_level_")]
        body, row = Body(path, len(names)), 1
        for batch in file.iter_batches(_BATCH_ROWS, columns=names, use_threads=False):
            body.add(range(row, row + len(batch)), map(_as_text, batch.columns))
            row += len(batch)
        origin = Origin(path, None, None, [name.strip() for name in names], body.lines())
        message = "This column holds lists or records, and was not read."
        notices = [Problem(Place(path, None, f'column "{name}"'), message) for name in nested]
        return Grid(origin, body.columns(), None, notices)
    except (pa.ArrowException, OSError) as error:
        raise refuse(Place(path), f"This is not a readable Parquet file ({error}).") from None


def _as_text(values: Array) -> Array:
    if pa.types.is_floating(values.type):
        values = pc.if_else(pc.is_nan(values), None, values)
    return values.cast(pa.string()).fill_null("")
