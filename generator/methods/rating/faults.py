"""Gathers and words the faults of a manual."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from generator.methods.errors import MethodError, MethodErrors

_MOST_OFFERED = 12


class Faults(list[MethodError]):
    @contextmanager
    def collecting(self) -> Iterator[None]:
        try:
            yield
        except MethodError as error:
            self.append(error)

    def raise_any(self) -> None:
        if self:
            raise MethodErrors(self)


def offer(known: Iterable[str]) -> str:
    names = list(known)
    more = f" and {len(names) - _MOST_OFFERED} more" * (len(names) > _MOST_OFFERED)
    return f"It has {'; '.join(names[:_MOST_OFFERED]) or 'none'}{more}."
