"""The risks to be rated, as columns of codes, and the faults found in them."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from itertools import compress

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from generator.methods.errors import MethodError, MethodErrors
from generator.methods.rating.amounts import Codes
from generator.methods.rating.faults import offer
from generator.methods.rating.levels import number_of

_ROWS_LISTED, _FAULTS_LISTED = 5, 20


@dataclass(frozen=True)
class Coded:
    """Each row's position among the distinct values. An empty cell is the empty text."""

    codes: Codes
    values: Sequence[str]

    def take(self, rows: Codes) -> "Coded":
        """`rows` are in order, so as many as there are codes are all of them."""
        return self if len(rows) == len(self.codes) else Coded(self.codes.take(rows), self.values)

    @cached_property
    def numbers(self) -> NDArray[np.float64]:
        """Each distinct value as a number, or missing."""
        return np.array([number_of(value) for value in self.values])


def combinations(columns: Sequence[Coded]) -> tuple[Codes, list[tuple[str, ...]]]:
    """The sets of values that occur together, and each row's position among them."""
    first, *others = columns
    occurs = np.zeros(len(first.values), dtype=bool)
    occurs[first.codes] = True
    codes = (np.cumsum(occurs) - 1).take(first.codes)
    sets: list[tuple[str, ...]] = [(value,) for value in compress(first.values, occurs)]
    for column in others:
        size = len(column.values)
        codes, pairs = pd.factorize(codes * size + column.codes)
        sets = [(*sets[pair // size], column.values[pair % size]) for pair in pairs.tolist()]
    return codes, sets


class Risks:
    """`name` is the argument that the frame came as."""

    def __init__(self, frame: pd.DataFrame, name: str) -> None:
        self.frame, self.name = frame, name
        self._columns: dict[str, Coded] = {}
        self._faults: dict[str, list[Codes]] = {}

    def column(self, *names: str) -> Coded:
        """The first of these columns that there is."""
        name = next((name for name in names if name in self.frame), None)
        if name is None:
            raise MethodError(f'The risks need a column "{names[-1]}".', self.name, self.first_row)
        if name not in self._columns:
            column = self.frame[name].astype("category").cat
            values = ["", *map(_text, column.categories.tolist())]
            self._columns[name] = Coded(np.add(column.codes.to_numpy(), 1, dtype=np.intp), values)
        return self._columns[name]

    @property
    def first_row(self) -> Hashable:
        return next(iter(self.frame.index), None)

    def carrying(self, coverages: Collection[str]) -> dict[str, Codes]:
        """The rows that carry each coverage, of those that any row carries."""
        codes, texts = combinations([self.column("coverages")])
        listed = [_listed(text, coverages) for (text,) in texts]
        for code, names in enumerate(listed):
            for name in (name for name in names or [""] if name not in coverages):
                message = f'The manual has no coverage "{name}". {offer(coverages)}'
                self.refuse(message, np.flatnonzero(codes == code))
        carries = {c: np.array([c in names for names in listed], dtype=bool) for c in coverages}
        return {c: np.flatnonzero(has[codes]) for c, has in carries.items() if has.any()}

    def refuse_misspelt(self, known: Iterable[str]) -> None:
        """A column that is passed over could leave a more general one to be used in its place."""
        known = list(known)
        absent = [name for name in known if name not in self.frame]
        for name in self.frame.columns:
            if name not in known and (close := get_close_matches(name, absent, 1, 0.85)):
                message = f'No step uses the column "{name}". Did you mean "{close[0]}"?'
                raise MethodError(message, self.name, self.first_row)

    @property
    def has_faults(self) -> bool:
        return bool(self._faults)

    def refuse(self, message: str, rows: Codes) -> None:
        self._faults.setdefault(message, []).append(rows)

    def raise_faults(self) -> None:
        """List the first rows of the first faults, and count them all."""
        found = {text: np.unique(np.concatenate(rows)) for text, rows in self._faults.items()}
        errors = []
        for number, (text, rows) in enumerate(found.items()):
            if number == _FAULTS_LISTED:
                total = len(np.unique(np.concatenate(list(found.values()))))
                more = f"Faults not listed: {len(found) - number:,}. Rows at fault: {total:,}."
                errors.append(MethodError(more, self.name, self.frame.index[rows[0]]))
                break
            for place, row in enumerate(rows[:_ROWS_LISTED], 1):
                is_cut = place == _ROWS_LISTED < len(rows)
                more = f" In all, {len(rows):,} rows have this fault." * is_cut
                errors.append(MethodError(text + more, self.name, self.frame.index[row]))
        if errors:
            raise MethodErrors(errors)


def _text(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _listed(text: str, known: Collection[str]) -> list[str]:
    """Codes are separated by spaces, or by semicolons if any has a space in it."""
    names = text.split(";") if ";" in text or text in known else text.split()
    return [name.strip() for name in names if name.strip()]
