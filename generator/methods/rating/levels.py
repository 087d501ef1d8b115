"""A table of factors, and the level in it that a risk's value falls in."""

import math
import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, lru_cache

from generator.methods.errors import MethodError

EACH_ADDITIONAL = "each additional"
"""The level whose factor is added for each unit above the highest level."""

# 25.000 is no number here, since its point may separate thousands.
_NUMBER = r"\$?(?![1-9]\d?\d?\.\d{3}\b)(?:0|[1-9]\d{0,2}(?:[, ]\d{3})+|[1-9]\d*)(?:\.\d+)?"
_IS_NUMBER = re.compile(_NUMBER)
_RANGE = re.compile(rf"({_NUMBER}) (?:to ({_NUMBER})|or more)", re.IGNORECASE)
_DRESSING = str.maketrans("", "", "$, ")

Code = Fraction | str


@lru_cache(4096)
def code_of(text: str) -> Code:
    """What a level or value is matched by. `$1,000` is 1000, but `01` is not 1."""
    text = text.strip()
    return Fraction(text.translate(_DRESSING)) if _IS_NUMBER.fullmatch(text) else text.casefold()


def number_of(text: str) -> float:
    return float(text.translate(_DRESSING)) if _IS_NUMBER.fullmatch(text.strip()) else math.nan


@lru_cache(4096)
def span_of(text: str) -> tuple[Fraction, Fraction | float] | None:
    """The lowest and highest numbers of `500`, `16 to 24` or `2500 or more`."""
    found = _RANGE.fullmatch(text.strip())
    low, high = (code_of(end or "") for end in (found.groups() if found else (text, text)))
    if isinstance(low, str):
        return None
    return low, math.inf if isinstance(high, str) else high


@dataclass(frozen=True)
class Level:
    parts: tuple[str, ...]  # one for each variable of the table
    value: Fraction  # as the manual states it
    row: Hashable


@dataclass
class FactorTable:
    """One coverage's factors for a variable, or for several together."""

    variables: tuple[str, ...]
    kind: str  # differential, discount, surcharge or premium
    source: str  # the argument that its rows came from
    levels: list[Level] = field(default_factory=list)
    increment: Level | None = None

    def multiplier(self, value: Fraction) -> Fraction:
        return {"discount": 1 - value, "surcharge": 1 + value}.get(self.kind, value)

    def add(self, text: str, value: Fraction, row: Hashable) -> None:
        if code_of(text) == EACH_ADDITIONAL:
            self.increment = Level((text,), value, row)
            return
        parts = [part.strip() for part in text.split("/")] if self.variables[1:] else [text]
        if len(parts) != len(self.variables):
            fault = f'"{text}" must have the form "{" / ".join(self.variables)}".'
        elif any(span and span[0] > span[1] for span in map(span_of, parts)):
            fault = f'The range "{text}" runs backwards.'
        elif self.multiplier(value) < 0 or value < 0:
            fault = f"A {self.kind} of {float(value):g} is not possible. Write 10% or 0.10."
        elif other := next((o for o in self.levels if all(map(_overlap, o.parts, parts))), None):
            fault = f'"{text}" overlaps "{" / ".join(other.parts)}".'
        else:
            self.levels.append(Level(tuple(parts), value, row))
            return
        raise MethodError(fault, self.source, row)

    def check_increment(self) -> None:
        if self.increment and (self.variables[1:] or not self._highest):
            message = f'"{EACH_ADDITIONAL}" needs a table of one variable, and a highest number.'
            raise MethodError(message, self.source, self.increment.row)

    def level_of(self, values: Sequence[str]) -> Level | None:
        values = list(map(self._with_zeros, range(len(self.variables)), values))
        return next((at for at in self.levels if all(map(_includes, at.parts, values))), None)

    def _with_zeros(self, position: int, value: str) -> str:
        """A spreadsheet turns 01 into 1. It is 01 again only if no other level could be meant."""
        parts = {level.parts[position] for level in self.levels} if value.isdecimal() else ()
        padded = [part for part in parts if part != value and value.zfill(len(part)) == part]
        is_plain = len(padded) == 1 and not any(_includes(part, value) for part in parts)
        return padded[0] if is_plain else value

    def find(self, values: Sequence[str]) -> Fraction | None:
        """The stated factor for these values of the variables, if the table has one."""
        if len(values) != len(self.variables):
            return None
        if level := self.level_of(values):
            return level.value
        highest, number = self._highest, code_of(values[0])
        if not self.increment or not highest or isinstance(number, str):
            return None
        units = number - highest[0]
        value = highest[1] + units * self.increment.value
        is_sound = units > 0 and units.denominator == 1 and self.multiplier(value) >= 0
        return value if is_sound else None

    def listed(self, variable: str) -> list[str]:
        position = self.variables.index(variable)
        return list(dict.fromkeys(level.parts[position] for level in self.levels))

    def ladder(self) -> list[Fraction] | None:
        """The factors in the order of their levels, if those are numbers and the factors fall."""
        spans = [(span_of(level.parts[0]), level.value) for level in self.levels]
        factors = [value for _, value in sorted((span, value) for span, value in spans if span)]
        is_plain = self.kind == "differential" and not self.variables[1:] and not self.increment
        falls = factors == sorted(set(factors), reverse=True) and len(factors) == len(spans)
        return factors if is_plain and falls and 1 in factors else None

    @cached_property
    def _highest(self) -> tuple[Fraction, Fraction] | None:
        spans = ((span_of(level.parts[0]), level.value) for level in self.levels)
        top, value = max(((span[1], value) for span, value in spans if span), default=(0.0, None))
        return (top, value) if isinstance(top, Fraction) and value is not None else None


@lru_cache(4096)
def _includes(level: str, value: str) -> bool:
    code, span = code_of(value), span_of(level)
    if span and isinstance(code, Fraction):
        return span[0] <= code <= span[1]
    return code == code_of(level)


def _overlap(first: str, second: str) -> bool:
    ours, theirs = span_of(first), span_of(second)
    if ours and theirs:
        return ours[0] <= theirs[1] and theirs[0] <= ours[1]
    return code_of(first) == code_of(second)
