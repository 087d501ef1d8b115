"""The --set option."""

import re
from collections.abc import Sequence
from typing import Annotated

import typer

Assignments = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="A what-if on a setting, parameter or figure, built as a draft. May be repeated.",
    ),
]


def parse(assignments: Sequence[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for assignment in assignments:
        # A figure's name has equals signs of its own, inside its brackets.
        found = re.fullmatch(r"([^=\[]+(?:\[.*\])?)\s*=(.*)", assignment, re.DOTALL)
        if not found:
            raise typer.BadParameter(f'"{assignment}" is not NAME=VALUE.', param_hint="--set")
        if (name := found[1].strip()) in values:
            raise typer.BadParameter(f'"{name}" is set twice.', param_hint="--set")
        values[name] = found[2].strip()
    return values
