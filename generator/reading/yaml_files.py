"""YAML as mappings, lists and text that know their file and line.

Every scalar stays text until a schema gives it a type. YAML's own guesses would turn `ON` into
true, `01` into 1 and `25:50` into 1550.
"""

import re
from itertools import pairwise
from pathlib import Path
from typing import Any, Self

import yaml

from generator.problems import Place, Problems, refuse
from generator.reading.files import decode
from generator.reading.limits import YAML_BYTES, YAML_DEPTH, YAML_VALUES, require_within

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class Text(str):
    """A scalar and its place."""

    place: Place

    @classmethod
    def at(cls, value: str, place: Place) -> Self:
        text = cls(value)
        text.place = place
        return text


class Items(list[Any]):
    """A sequence and its place."""

    place: Place


class Entries(dict[Any, Any]):
    """A mapping, whose keys are Text, and the place where it is introduced."""

    place: Place

    @classmethod
    def at(cls, place: Place) -> Self:
        entries = cls()
        entries.place = place
        return entries


def parse_yaml(content: bytes, path: Path, problems: Problems) -> Entries:
    """The mapping in a YAML file. Faults that leave it readable are added to `problems`."""
    require_within(path, len(content), YAML_BYTES, "bytes", "Put long tables in CSV files.")
    text = decode(content, path)
    try:
        _check_depth(text, path)
        root = yaml.compose(text, Loader=_LOADER)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        began = ""
        if error.context and error.context_mark:
            began = f", {error.context} that began on line {error.context_mark.line + 1}"
        raise refuse(
            Place(path, mark.line + 1 if mark else None),
            f"This is not valid YAML: {error.problem}{began}. Indent with spaces, and put "
            "quotes around text that holds a colon or starts with a symbol.",
        ) from None
    except yaml.YAMLError as error:
        raise refuse(Place(path), f"This is not valid YAML: {str(error).splitlines()[0]}") from None
    if not isinstance(root, yaml.MappingNode):
        raise refuse(Place(path, 1), 'This file must hold "name: value" lines.')
    return _Builder(path, problems).mapping(root, Place(path, 1), 0)


def _check_depth(text: str, path: Path) -> None:
    # The composer recurses, so deep nesting has to be refused before it runs.
    depth = 0
    for event in yaml.parse(text, Loader=_LOADER):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > YAML_DEPTH:
            place = Place(path, event.start_mark.line + 1 if event.start_mark else None)
            raise refuse(place, f"This is nested more than {YAML_DEPTH} levels deep.")


class _Builder:
    def __init__(self, path: Path, problems: Problems) -> None:
        self.path = path
        self.problems = problems
        self.values = 0

    def place(self, node: yaml.Node) -> Place:
        is_block = getattr(node, "style", None) in ("|", ">")  # its text starts on the next line
        return Place(self.path, node.start_mark.line + 1 + is_block)

    def build(self, node: yaml.Node, introduced: Place, depth: int) -> Text | Items | Entries:
        self.values += 1
        if depth > YAML_DEPTH or self.values > YAML_VALUES:
            raise refuse(
                introduced,
                f"Aliases make this file more than {YAML_DEPTH} levels deep or {YAML_VALUES:,} "
                "values long.",
            )
        if not node.tag.endswith((":str", ":seq", ":map")):
            self.problems.add(self.place(node), f'The tag "{node.tag}" is not allowed. Remove it.')
        if isinstance(node, yaml.MappingNode):
            return self.mapping(node, introduced, depth)
        if isinstance(node, yaml.SequenceNode):
            self.check_thousands(node.value)
            items = Items(self.build(item, self.place(item), depth + 1) for item in node.value)
            items.place = introduced
            return items
        return Text.at(node.value, self.place(node))

    def mapping(self, node: yaml.MappingNode, introduced: Place, depth: int) -> Entries:
        entries = Entries.at(introduced)
        lines: dict[str, int | None] = {}
        self.check_thousands([part for pair in node.value for part in pair])
        for key_node, value in node.value:
            place = self.place(key_node)
            if not isinstance(key_node, yaml.ScalarNode):
                self.problems.add(place, "Put quotes around text that starts with { or [.")
            elif (key := key_node.value) in lines:
                self.problems.add(
                    place, f'"{key}" is given twice, on lines {lines[key]} and {place.line}.'
                )
            elif key == "<<" and not key_node.style:
                lines[key] = place.line
                if isinstance(merged := self.build(value, place, depth + 1), Entries):
                    entries.update((k, v) for k, v in merged.items() if k not in entries)
                else:
                    self.problems.add(place, 'Follow "<<" with the alias of one mapping.')
            else:
                lines[key] = place.line
                entries[Text.at(key, place)] = self.build(value, place, depth + 1)
        return entries

    def check_thousands(self, nodes: list[yaml.Node]) -> None:
        """Inside brackets YAML splits 1,000 into 1 and 000."""
        for left, right in pairwise(nodes):
            if (
                right.start_mark.index == left.end_mark.index + 1
                and right.start_mark.line == left.end_mark.line
                and all(isinstance(n, yaml.ScalarNode) and not n.style for n in (left, right))
                and re.fullmatch(r"[-$]*\d{1,3},\d{3}(\.\d+)?", f"{left.value},{right.value}")
            ):
                self.problems.add(
                    self.place(left),
                    f"Inside brackets, {left.value},{right.value} is read as two values. Put "
                    "quotes around one number, or a space after the comma between two.",
                )
