"""The Cerberus schemas of a rule pack and of filing.yaml."""

from generator.problems import refuse
from generator.reading.fields import TYPES
from generator.reading.schemas import (
    FLAG,
    NAME,
    NAMES,
    TEXT,
    TEXTS,
    Rule,
    Schema,
    listed,
    named,
    one_of,
    record,
    required,
    text_or,
)
from generator.reading.yaml_files import Entries

FORMAT = "1"
"""The version of the pack and filing formats that this release writes and reads."""

STANDINGS = ("primary", "secondary", "inferred")

_FIELD: Schema = {
    "label": TEXT,
    "type": required(one_of(TYPES)),
    "format": TEXT,
    "description": TEXT,
    "choices": {**named(TEXT, TEXT), "type": ["dict", "list"], "empty": False},
    "min": TEXT,
    "max": TEXT,
}
_CITATION: Schema = {
    "source": required(TEXT),
    "standing": required(one_of(STANDINGS)),
    "until": TEXT,
}
_KEYED: Schema = {
    "label": required(TEXT),
    "description": TEXT,
    "keys": required({**NAMES, "empty": False}),
    "match": one_of(["exact", "range", "bracket"]),
}
_PARAMETER = record(
    **{**_FIELD, "label": required(TEXT)},
    values=named(record(value=required(TEXT), **_CITATION), TEXT),
)
_SETTING = record(**{**_FIELD, "label": required(TEXT)}, default=TEXT, optional=FLAG, when=TEXT)
_TABLE = record(
    **_KEYED,
    columns=required(named(text_or(record(**_FIELD, optional=FLAG, step=TEXT)))),
    values=required(named(record(rows=TEXT, file=TEXT, **_CITATION), TEXT)),
)
_INPUT_COLUMN = record(**_FIELD, optional=FLAG, step=TEXT, required_when=TEXT, references=NAME)
_INPUT = record(
    **_KEYED,
    presence=one_of(["required", "may_be_nil", "optional"]),
    when=TEXT,
    columns=required(named(text_or(_INPUT_COLUMN))),
)
_COLUMN = record(
    label=TEXT,
    formula={**text_or(named(TEXT)), "empty": False},
    only=NAME,
    format=TEXT,
    total=TEXT,
    note=TEXT,
    hidden=FLAG,
    emphasis=FLAG,
    after=NAME,
)
_WORKSHEET = record(
    title=required(TEXT),
    when=TEXT,
    rows=NAMES,
    where=TEXT,
    group_by=NAMES,
    each=named(named(TEXT, TEXT)),
    order_by=NAMES,
    per=NAMES,
    cases=named(record(label=required(TEXT), when=required(TEXT))),
    columns=required(named(text_or(_COLUMN))),
)
_METHOD = record(
    title=required(TEXT),
    use=required(NAME),
    per=NAMES,
    tables=required(named(text_or(record(rows=required(NAME), columns=named(TEXT))))),
    settings=named(TEXT),
)
_CHECK = record(
    label=required(TEXT),
    rows=NAME,
    when=TEXT,
    require=required(TEXT),
    severity=required(one_of(["error", "blocking", "warning"])),
    message=required(TEXT),
)
_EXHIBIT_TABLE = record(
    worksheet=required(NAME), title=TEXT, layout=one_of(["down", "across"]), columns=NAMES
)
_EXHIBIT = record(
    title=TEXT,
    number=TEXT,
    units=TEXT,
    per=NAMES,
    tables=required({**listed(text_or(_EXHIBIT_TABLE)), "empty": False}),
    notes=TEXTS,
    if_empty=TEXT,
)
_CHART = record(
    title=required(TEXT),
    worksheet=required(NAME),
    type=required(one_of(["bar", "stacked_bar", "line"])),
    columns=required(NAMES),
    where=TEXT,
)
_CERTIFICATE = record(
    title=required(TEXT),
    numbered=FLAG,
    opening=required(TEXTS),
    closing=TEXTS,
    signers=required(listed(record(role=required(TEXT), name=TEXT))),
)
_SECTION = record(
    title=required(TEXT),
    number=TEXT,
    level=one_of(["1", "2"]),
    when=TEXT,
    template=TEXT,
    certificate=NAME,
    exhibits=NAMES,
    landscape=FLAG,
    new_page=FLAG,
    after=NAME,
)


def _statement() -> Schema:
    """What a filing and a pack's test case both state."""
    return {
        "date": required(TEXT),
        "settings": named(TEXT),
        "parameters": named(record(value=required(TEXT), source=required(TEXT))),
        "overrides": named(record(value=required(TEXT), reason=required(TEXT)), TEXT),
    }


_EXPECTED: Rule = named(TEXT, TEXT)
_TEST = record(
    **_statement(),
    based_on=TEXT,
    inputs=named(TEXT),
    given=_EXPECTED,
    expect=_EXPECTED,
    checks=named(one_of(["passed", "failed", "not_applicable"])),
)

PACK: Schema = {
    "format": TEXT,
    "title": required(TEXT),
    "description": TEXT,
    "extends": TEXT,
    "abstract": FLAG,
    "checked_against": TEXT,
    "verified_through": required(TEXT),
    "date_label": TEXT,
    "currency": TEXT,
    "paper": one_of(["letter", "a4"]),
    "parameters": named(_PARAMETER),
    "tables": named(_TABLE),
    "settings": named(_SETTING),
    "inputs": named(_INPUT),
    "methods": named(_METHOD),
    "worksheets": named(_WORKSHEET),
    "checks": named(_CHECK),
    "exhibits": named(_EXHIBIT),
    "charts": named(_CHART),
    "certificates": named(_CERTIFICATE),
    "outline": named(_SECTION),
    "tests": named(_TEST, TEXT),
}

FILING: Schema = {
    "format": TEXT,
    "pack": required(TEXT),
    "company": required(TEXT),
    "title": TEXT,
    "notice": TEXT,
    **_statement(),
    "inputs": named(text_or(record(file=required(TEXT), sheet=TEXT, decimal=one_of(".,")))),
    "certificates": named(record(opening=TEXTS, closing=TEXTS)),
}


def check_format(document: Entries) -> None:
    """Refuse a format from a later release before its keys are misunderstood. None stated is 1."""
    if (stated := document.get("format", FORMAT)) != FORMAT:
        raise refuse(
            stated.place,
            f'This release reads format {FORMAT}, not "{stated}". A later format needs a later '
            "release of Filingsmith.",
        )
