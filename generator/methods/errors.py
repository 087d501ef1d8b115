"""The error that a method raises for data it cannot work with."""

from collections.abc import Hashable


class MethodError(ValueError):
    """`table` names the argument at fault and `row` the index of its row, where one is."""

    def __init__(self, message: str, table: str | None = None, row: Hashable = None) -> None:
        super().__init__(message)
        self.table = table
        self.row = row
