"""Exact amounts, as whole numbers over a common denominator."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Codes = NDArray[np.intp]
Wholes = NDArray[Any]
"""64-bit integers, or Python's own where those could overflow."""

_ROOM = 2**63


def exact(number: float) -> Fraction:
    """The decimal that a float was written as."""
    return Fraction(f"{number:.15g}")


@dataclass(frozen=True)
class Amounts:
    """Amounts that are not negative."""

    numerators: Wholes
    denominator: int

    @classmethod
    def of(cls, values: Sequence[Fraction]) -> Self:
        denominator = math.lcm(*(value.denominator for value in values))
        wholes = np.array([int(value * denominator) for value in values], dtype=object)
        return cls.narrowed(wholes, denominator)

    @classmethod
    def narrowed(cls, wholes: Wholes, denominator: int) -> Self:
        return cls(_holding(wholes, _largest(wholes)), denominator)

    def take(self, rows: Codes) -> "Amounts":
        return Amounts(self.numerators.take(rows), self.denominator)

    def times(self, other: "Amounts") -> "Amounts":
        size = _largest(self.numerators) * _largest(other.numerators)
        product = _holding(self.numerators, size) * _holding(other.numerators, size)
        return Amounts(product, self.denominator * other.denominator)

    def rounded(self, unit: Fraction | None) -> "Amounts":
        """To the nearest multiple of `unit`, with halves going up."""
        if unit is None:
            return self
        scale = 1 / (unit * self.denominator)
        size = (_largest(self.numerators) * scale.numerator + scale.denominator) * unit.numerator
        wholes = _holding(self.numerators, size) * scale.numerator
        wholes += scale.denominator // 2
        wholes //= scale.denominator
        wholes *= unit.numerator
        return Amounts.narrowed(wholes, unit.denominator)

    def floats(self) -> NDArray[np.float64]:
        wholes = _holding(self.numerators, self.denominator * _largest(self.numerators))
        return np.asarray(wholes / self.denominator, dtype=np.float64)


def _largest(wholes: Wholes) -> int:
    return int(wholes.max(initial=1))


def _holding(wholes: Wholes, size: int) -> Wholes:
    """The same numbers, in a type with room for `size`."""
    return wholes.astype(np.int64 if size < _ROOM else object, copy=False)
