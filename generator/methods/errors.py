"""The error that a method raises for data it cannot work with."""

from collections.abc import Hashable, Sequence


class MethodError(ValueError):
    """`table` names the argument at fault and `row` the index of its row, where one is."""

    def __init__(self, message: str, table: str | None = None, row: Hashable = None) -> None:
        super().__init__(message)
        self.table = table
        self.row = row


class MethodErrors(MethodError):
    """Several faults, found at once."""

    def __init__(self, errors: Sequence[MethodError]) -> None:
        super().__init__("\n".join(map(str, errors)), errors[0].table, errors[0].row)
        self.errors = errors
