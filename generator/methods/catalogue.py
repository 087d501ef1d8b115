"""The methods that can be called by name, with the tables they take and return.

Signatures are declared here, apart from the code, so that names and types can be checked without
importing a method's libraries.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any

Types = Mapping[str, str]
"""Names and their types: money, ratio, factor, number, integer, year, text, date or boolean."""


@dataclass(frozen=True)
class Result:
    """A table that a method returns."""

    keys: Types
    columns: Types


@dataclass(frozen=True)
class Method:
    """A function that takes frames and settings by keyword.

    It returns one frame when its only result is named "", or else a mapping of frames by name.
    """

    module: str
    function: str
    description: str
    tables: Mapping[str, Types]
    settings: Types
    results: Mapping[str, Result]

    def load(self) -> Callable[..., Any]:
        function: Callable[..., Any] = getattr(import_module(self.module), self.function)
        return function


METHODS = {
    "interpolate_pattern": Method(
        "generator.methods.patterns",
        "interpolate_pattern",
        "linear interpolation of a cumulative payment pattern",
        tables={"pattern": {"age": "integer", "cumulative": "ratio"}},
        settings={"shift": "number"},
        results={"": Result({"age": "integer"}, {"cumulative": "ratio"})},
    ),
}
