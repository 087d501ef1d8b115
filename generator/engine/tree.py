"""A formula with its names resolved and its types known.

This one tree is what is evaluated, printed as a note and traced. Each node is read on the rows of
some table, and gives one value for each of them.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from generator.reading.fields import Field, Kind


@dataclass(frozen=True)
class Constant:
    kind: Kind
    value: float | str | bool | None  # None is missing
    written: str


@dataclass(frozen=True)
class Scalar:
    """A parameter or setting."""

    kind: Kind
    field: Field


@dataclass(frozen=True)
class Cell:
    """Another column of the same row."""

    kind: Kind
    field: Field
    table: str


@dataclass(frozen=True)
class Fetch:
    """A column of the one row of another table that has the given keys."""

    kind: Kind
    field: Field
    table: str
    keys: tuple[tuple[str, "Node"], ...]
    stated: frozenset[str] = frozenset()  # keys written in the formula; the rest match by name


@dataclass(frozen=True)
class Operation:
    """An operator or a function of values on the same row."""

    kind: Kind
    name: str
    arguments: tuple["Node", ...]


@dataclass(frozen=True)
class Match:
    """Rows of the aggregated table count where `theirs` equals `ours` on the current row."""

    name: str
    theirs: "Reference"
    ours: "Node"
    stated: bool


@dataclass(frozen=True)
class Aggregate:
    """A sum or the like, whose `arguments` and `where` are read on the rows of `table`."""

    kind: Kind
    name: str
    table: str
    arguments: tuple["Node", ...]
    where: "Node | None"
    matches: tuple[Match, ...]


@dataclass(frozen=True)
class Window:
    """A value from other periods: rows that differ from this one in the last key alone."""

    kind: Kind
    name: str
    argument: "Node"
    periods: int
    edge: "Node | None"


Node = Constant | Scalar | Cell | Fetch | Operation | Aggregate | Window
Reference = Scalar | Cell | Fetch

CONDITIONAL = ("if", "if_missing", "and", "or")
"""Operations that read their later arguments only on the rows that need them."""


def is_missing_constant(node: Node) -> bool:
    return isinstance(node, Constant) and node.value is None


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Fetch():
            return tuple(key for _, key in node.keys)
        case Operation():
            return node.arguments
        case Aggregate():
            sides = (side for match in node.matches for side in (match.theirs, match.ours))
            return (*node.arguments, *([node.where] if node.where else []), *sides)
        case Window():
            return (node.argument, *([node.edge] if node.edge else []))
    return ()


def walk(node: Node, always_read: bool = False) -> Iterator[Node]:
    """The node and all below it, or only those that are read whatever the data."""
    yield node
    below = children(node)
    if always_read and isinstance(node, Operation) and node.name in CONDITIONAL:
        below = below[:1]
    for child in below:
        yield from walk(child, always_read)
