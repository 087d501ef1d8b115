"""A pack in plain text, for `rules show`."""

import textwrap
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from generator.document.formats import quote_in_full
from generator.engine.plan import Plan
from generator.packs.model import OTHERWISE, Pack, Worksheet
from generator.packs.stated import Dated, Input, in_force
from generator.reading.fields import Field, spell

_PRESENCE = {
    "required": "required",
    "may_be_nil": 'required, but may be "none"',
    "optional": "optional",
}


def describe(plan: Plan, day: date | None) -> Iterator[str]:
    pack = plan.pack
    yield f"{pack.name}: {pack.title}"
    yield from _wrap(pack.description, 0)
    yield from _wrap(pack.checked_against and f"Checked against: {pack.checked_against}", 0)
    yield f"Verified through {pack.verified_through}."
    parts = {
        "Rules": list(_rules(pack, day)),
        "Settings, in filing.yaml": list(_settings(pack)),
        "Inputs, in data/": [line for item in pack.inputs.values() for line in _input(item)],
        "Figures": [line for sheet in pack.worksheets.values() for line in _worksheet(plan, sheet)],
        "Checks": [f"  {name} ({c.severity}): {c.label}" for name, c in pack.checks.items()],
        "Sections, whose text you can add to in text/NAME.md": [
            f"{'  ' * section.level}{name}: {section.title}"
            for name, section in pack.outline.items()
        ],
        "Certificates": [f"  {name}: {c.title}" for name, c in pack.certificates.items()],
    }
    for heading, lines in parts.items():
        if lines:
            yield from ["", heading, *lines]


def _wrap(text: str, indent: int) -> list[str]:
    margin = " " * indent
    hanging = margin + "    " * bool(indent)
    return textwrap.wrap(
        " ".join(text.split()), 100, initial_indent=margin, subsequent_indent=hanging
    )


def _field(field: Field, indent: int, *remarks: str) -> list[str]:
    kind = " | ".join(field.choices) or field.type
    facts = ", ".join(filter(None, [kind, *remarks]))
    return _wrap(f"{field.name} ({facts}): {field.label}. {field.description}", indent)


def _versions(versions: Sequence[Dated[Any]], day: date | None) -> Iterator[tuple[str, Any]]:
    for version in filter(None, [in_force(versions, day)]) if day else versions:
        until = f" to {version.until}" if version.until else ""
        yield f"from {version.start}{until} ({version.standing}: {version.source})", version.content


def _rules(pack: Pack, day: date | None) -> Iterator[str]:
    for parameter in pack.parameters.values():
        yield from _field(parameter.field, 2)
        versions = list(_versions(parameter.versions, day))
        for dates, value in versions:
            yield from _wrap(f"{quote_in_full(value, parameter.field, pack.currency)} {dates}", 6)
        if not versions:
            yield '      No value: the filing supplies it under "parameters".'
    for table in pack.tables.values():
        yield f"  {table.name} ({table.match} table): {table.label}"
        for dates, data in _versions(table.versions, day):
            yield from _wrap(dates, 6)
            yield f"        {', '.join(table.fields)}"
            for row in range(data.size):
                yield f"        {', '.join(spell(data.columns[c][row]) for c in table.fields)}"


def _settings(pack: Pack) -> Iterator[str]:
    for setting in pack.settings.values():
        default = "" if setting.default is None else f"default {spell(setting.default)}"
        when = f"when {setting.when}" if setting.when else ""
        yield from _field(setting.field, 2, "optional" * setting.field.optional, default, when)


def _input(item: Input) -> Iterator[str]:
    when = f" when {item.when}" if item.when else ""
    heading = f"{item.name}.csv ({_PRESENCE[item.presence]}{when}): {item.label}."
    yield from _wrap(f"{heading} {item.description}", 2)
    for name, field in item.fields.items():
        need = "sometimes required" if name in item.required_when else "optional" * field.optional
        yield from _field(field, 6, "key" * (name in item.keys), need)


def _worksheet(plan: Plan, sheet: Worksheet) -> Iterator[str]:
    table = plan.tables[sheet.name]
    keys = f"[{';'.join(table.keys)}]" if table.keys else ""
    yield f"  {sheet.name}{keys}: {sheet.title}"
    for name, column in sheet.columns.items():
        if name not in table.keys:
            formulas = [
                f"{text}" if case == OTHERWISE else f"{text} for {case}"
                for case, text in column.formulas.items()
                if text
            ]
            stated = f" = {'; '.join(formulas)}" if formulas else ""
            yield from _wrap(f"{name}: {table.columns[name].field.label}{stated}", 6)
