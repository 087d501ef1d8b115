"""Filingsmith: insurance regulatory filings from rule packs and data.

The names in `__all__`, and the functions in `generator.methods`, are the public API. Every other
module may change between releases.
"""

from typing import TYPE_CHECKING, Any

from generator.problems import InputError

if TYPE_CHECKING:
    from generator.api import Calculation, CheckResult, Trace, build, calculate

__all__ = ["Calculation", "CheckResult", "InputError", "Trace", "build", "calculate"]


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `filingsmith --help` does not wait for pandas.
    if name in __all__:
        from generator import api

        return getattr(api, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
