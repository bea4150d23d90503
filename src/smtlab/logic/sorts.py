"""Sorts: SMT-LIB's word for types."""

from __future__ import annotations

from typing import NamedTuple

from .names import quote


class Sort(NamedTuple):
    """`Int`, `(Array Int Bool)` with parameters, or `(_ BitVec 8)` with indices."""

    name: str
    parameters: tuple[Sort, ...] = ()
    indices: tuple[int, ...] = ()

    def __repr__(self) -> str:
        head = quote(self.name)
        if self.indices:
            head = f"(_ {head} {' '.join(map(str, self.indices))})"
        return f"({head} {' '.join(map(str, self.parameters))})" if self.parameters else head


BOOL = Sort("Bool")
INT = Sort("Int")
REAL = Sort("Real")
