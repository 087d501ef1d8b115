"""The operators and functions that work on the values of one row."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import reduce
from typing import Any, cast

import numpy as np
import pandas as pd

from generator.engine.vectors import (
    FIRST_DAY,
    LAST_DAY,
    Codec,
    Vector,
    first_rows,
    group_numbers,
    take,
)
from generator.periods import Period
from generator.reading.fields import Kind, Value
from generator.rounding import difference, round_down, round_half_up, round_up

Signature = tuple[tuple[Kind, ...], Kind]


@dataclass(frozen=True)
class Function:
    """Wherever an argument is missing the result is missing, whatever `apply` returns there."""

    usage: str
    signatures: tuple[Signature, ...]
    apply: Callable[..., Any]
    repeats: bool = False  # its last argument may be given any number of times
    needs_codec: bool = False

    def result(self, kinds: tuple[Kind, ...]) -> Kind | None:
        for wanted, result in self.signatures:
            extra = wanted[-1:] * (len(kinds) - len(wanted)) if self.repeats else ()
            if kinds == wanted + extra:
                return result
        return None

    def __call__(self, codec: Codec, kind: Kind, *arguments: Vector) -> Vector:
        with np.errstate(all="ignore"):
            raw = self.apply(codec, *arguments) if self.needs_codec else self.apply(*arguments)
        result = np.asarray(raw, dtype=np.float64)
        known = np.isfinite(result)
        for argument in arguments:
            known &= ~np.isnan(argument)
        if kind == "date":
            result = round_down(np.where(known, result, 0))
            known &= (result >= FIRST_DAY) & (result <= LAST_DAY)
        return np.where(known, result, np.nan)


def _whole(values: Vector) -> Any:
    return round_down(np.clip(np.nan_to_num(values), -1e9, 1e9)).astype(np.int64)


def _months(days: Vector) -> Any:
    """Whole months since January 1970."""
    return _whole(days).astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)


def _first_day(months: Any) -> Any:
    return months.astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)


def _length(months: Any) -> Any:
    return _first_day(months + 1) - _first_day(months)


def _day(days: Vector) -> Any:
    return _whole(days) - _first_day(_months(days)) + 1


def _date(year: Vector, month: Vector, day: Vector) -> Any:
    months = (_whole(year) - 1970) * 12 + _whole(month) - 1
    exists = (month >= 1) & (month <= 12) & (day >= 1) & (day <= _length(months))
    return np.where(exists, _first_day(months) + day - 1, np.nan)


def _add_months(days: Vector, count: Vector) -> Any:
    months = _months(days) + _whole(count)
    return _first_day(months) + np.minimum(_day(days), _length(months)) - 1


def _months_between(start: Vector, end: Vector) -> Any:
    def position(days: Vector) -> Any:
        return _months(days) + (_day(days) - 1) / _length(_months(days))

    both_last = (_day(start + 1) == 1) & (_day(end + 1) == 1)
    whole = (_day(start) == _day(end)) | both_last
    return np.where(whole, _months(end) - _months(start), position(end) - position(start))


def _edit_text(codec: Codec, texts: Vector, edit: Callable[[str], str]) -> Vector:
    codes, distinct = pd.factorize(texts)
    edited = (edit(str(text)) for text in codec.decode_all(distinct, "text"))
    return take(codec.encode_all(edited), codes)


def _left(codec: Codec, texts: Vector, lengths: Vector) -> Vector:
    result = np.full(len(texts), np.nan)
    for length in np.unique(lengths[lengths >= 0]):
        rows = lengths == length
        result[rows] = _edit_text(codec, texts[rows], lambda text, n=int(length): text[:n])  # type: ignore[misc]
    return result


def _of_period(usage: str, result: Kind, read: Callable[[Period], Value]) -> Function:
    def apply(codec: Codec, texts: Vector) -> Vector:
        def of(text: Value) -> Value:
            try:
                return read(Period.parse(str(text)))
            except ValueError:
                return None

        codes, distinct = pd.factorize(texts)
        return take(codec.encode_all(map(of, codec.decode_all(distinct, "text"))), codes)

    return Function(usage, ((("text",), result),), apply, needs_codec=True)


def _period(codec: Codec, days: Vector, lengths: Vector) -> Vector:
    def of(day: Value, months: float) -> Value:
        is_period = isinstance(day, date) and months in (3, 6, 12)
        return str(Period.containing(cast(date, day), int(months))) if is_period else None

    groups, count = group_numbers([days, lengths], len(days))
    rows = first_rows(groups, count)[:-1]
    return take(
        codec.encode_all(map(of, codec.decode_all(days[rows], "date"), lengths[rows])), groups
    )


def _numeric(usage: str, apply: Callable[..., Any], *counts: int) -> Function:
    numbers: tuple[Kind, ...] = ("number",)
    return Function(usage, tuple((numbers * count, "number") for count in counts), apply)


def _comparison(symbol: str, test: Callable[..., Any], *kinds: Kind) -> Function:
    signatures: tuple[Signature, ...] = tuple(((kind, kind), "boolean") for kind in kinds)
    return Function(f"a {symbol} b", signatures, lambda a, b: test(difference(a, b), 0))


def _extreme(name: str, pick: Callable[..., Any]) -> Function:
    signatures: tuple[Signature, ...] = tuple(((kind, kind), kind) for kind in _ORDERED)
    return Function(f"{name}(a, b, ...)", signatures, lambda *all: reduce(pick, all), repeats=True)


_ORDERED: tuple[Kind, ...] = ("number", "date")
_ANY: tuple[Kind, ...] = ("number", "date", "text", "boolean")
_ARITHMETIC: tuple[Signature, ...] = (
    (("number", "number"), "number"),
    (("date", "number"), "date"),
)
_OF_DATE: tuple[Signature, ...] = ((("date",), "number"),)
_BETWEEN: tuple[Signature, ...] = ((("date", "date"), "number"),)

FUNCTIONS = {
    # Noise left by a cancellation would pass for a real amount, and could even be divided by.
    "+": Function("a + b", _ARITHMETIC, lambda a, b: difference(a, -b)),
    "-": Function("a - b", _ARITHMETIC + _BETWEEN, difference),
    "*": _numeric("a * b", np.multiply, 2),
    "/": _numeric("a / b", np.divide, 2),
    "^": _numeric("a ^ b", np.power, 2),
    "negate": _numeric("-a", lambda a: 0.0 - a, 1),
    "==": _comparison("==", np.equal, *_ANY),
    "!=": _comparison("!=", np.not_equal, *_ANY),
    "<": _comparison("<", np.less, *_ORDERED),
    "<=": _comparison("<=", np.less_equal, *_ORDERED),
    ">": _comparison(">", np.greater, *_ORDERED),
    ">=": _comparison(">=", np.greater_equal, *_ORDERED),
    "in": Function(
        "a in [b, c, ...]",
        tuple(((kind, kind), "boolean") for kind in _ANY),
        lambda value, *options: np.any([difference(value, o) == 0 for o in options], axis=0),
        repeats=True,
    ),
    "not": Function("not condition", ((("boolean",), "boolean"),), lambda a: 1 - a),
    "abs": _numeric("abs(x)", np.abs, 1),
    "sqrt": _numeric("sqrt(x)", np.sqrt, 1),
    "exp": _numeric("exp(x)", np.exp, 1),
    "ln": _numeric("ln(x)", np.log, 1),
    "min": _extreme("min", np.minimum),
    "max": _extreme("max", np.maximum),
    "clamp": _numeric(
        "clamp(x, low, high)", lambda x, lo, hi: np.where(lo <= hi, np.clip(x, lo, hi), np.nan), 3
    ),
    "round": _numeric("round(x, decimals)", round_half_up, 1, 2),
    "round_down": _numeric("round_down(x, decimals)", round_down, 1, 2),
    "round_up": _numeric("round_up(x, decimals)", round_up, 1, 2),
    "date": Function("date(year, month, day)", ((("number",) * 3, "date"),), _date),
    "year": Function("year(date)", _OF_DATE, lambda days: _months(days) // 12 + 1970),
    "month": Function("month(date)", _OF_DATE, lambda days: _months(days) % 12 + 1),
    "day": Function("day(date)", _OF_DATE, _day),
    "add_months": Function("add_months(date, months)", _ARITHMETIC[1:], _add_months),
    "months_between": Function("months_between(start, end)", _BETWEEN, _months_between),
    "period": Function(
        "period(date, months)", ((("date", "number"), "text"),), _period, needs_codec=True
    ),
    "period_start": _of_period("period_start(period)", "date", lambda p: p.first_day),
    "period_end": _of_period("period_end(period)", "date", lambda p: p.last_day),
    "period_months": _of_period("period_months(period)", "number", lambda p: p.months),
    "period_year": _of_period("period_year(period)", "number", lambda p: p.year),
    "left": Function("left(text, length)", ((("text", "number"), "text"),), _left, False, True),
    "upper": Function(
        "upper(text)",
        ((("text",), "text"),),
        lambda codec, texts: _edit_text(codec, texts, str.upper),
        needs_codec=True,
    ),
}
