"""Signatures of the methods for rating."""

from generator.methods.catalogue.signatures import Method, Result, Types

_MODULE = "generator.methods.rating"


def _text(*names: str) -> dict[str, str]:
    return dict.fromkeys(names, "text")


def _money(*names: str) -> dict[str, str]:
    return dict.fromkeys(names, "money")


def _manual(*versions: str) -> dict[str, Types]:
    """The tables of both manuals, with base rates for these versions."""
    return {
        "variables": _text("variable", "name", "kind", "by"),
        "steps": _STEP | _text("variable") | _ROUNDING,
        "factors": _LEVEL | _FACTORS,
        "base_rates": _text("coverage", "territory", "area") | _money(*versions),
        "limit_premiums": _text("coverage") | _money("limit", *versions),
        "value_rate_groups": _text("coverage")
        | {"rate_group": "integer"}
        | _money("value_from", "value_to", "then_every"),
    }


_LEVEL = _text("coverage", "variable", "level")
_FACTORS = {"current": "factor", "proposed": "factor"}
_STEP = _text("version", "coverage") | {"step": "integer"}
_ROUNDING = _money("round_to", "minimum_difference")
_MANUALS = _manual("current", "proposed")
_OPTIONAL = ("limit_premiums", "value_rate_groups", "pages")
_RISK = _text("territory", "coverages")
_CELL = _text("version", "territory", "coverage") | _text(
    "class", "driving_record", "limit", "rate_group", "deductible", "other"
)

METHODS: dict[str, Method] = {
    "differential_effects": Method(
        _MODULE,
        "differential_effects",
        "the unrounded re-rating",
        tables={"vehicles": _RISK, **_manual("current")},
        settings={},
        results={
            "": Result(
                _text("coverage", "territory"),
                _money("current_premium", "premium_with_differentials", "premium_with_discounts"),
            )
        },
        optional=_OPTIONAL,
        open_tables=["vehicles"],
    ),
    "differentials": Method(
        _MODULE,
        "differentials",
        "the rate manual",
        tables={"levels": _LEVEL | _money("weight"), **_MANUALS},
        settings={},
        results={"": Result(_LEVEL, _FACTORS | {"is_base": "boolean"})},
        optional=_OPTIONAL,
    ),
    "rerate": Method(
        _MODULE,
        "rerate",
        "the re-rating",
        tables={"vehicles": _text("vehicle") | _RISK, **_MANUALS},
        settings={},
        results={
            "vehicles": Result(_text("vehicle"), _money("current", "proposed"), "vehicles"),
            "coverages": Result(
                _text("coverage"), {"vehicles": "integer"} | _money("current", "proposed")
            ),
        },
        optional=_OPTIONAL,
        open_tables=["vehicles"],
    ),
    "rate_examples": Method(
        _MODULE,
        "rate_examples",
        "the rating algorithm",
        tables={"examples": _text("example") | _RISK, **_MANUALS},
        settings={},
        results={
            "": Result(
                _text("example", "coverage") | _STEP,
                _text("variable", "level") | {"factor": "factor", "premium": "money"},
            )
        },
        optional=_OPTIONAL,
        open_tables=["examples"],
    ),
    "manual_pages": Method(
        _MODULE,
        "manual_pages",
        "the rating algorithm",
        tables={**_MANUALS, "pages": _text("coverage", "variable", "levels")},
        settings={},
        results={
            "steps": Result(
                _STEP, _text("variable", "kind") | _ROUNDING | {"is_printed": "boolean"}
            ),
            "premiums": Result(_CELL, _text("across", "limit_label") | _money("premium")),
        },
        optional=_OPTIONAL,
    ),
}
