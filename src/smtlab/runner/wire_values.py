"""The part of the wire that the validator's exercises need."""

from __future__ import annotations

from typing import Any

from ..model.values import Array, Data, Selector, Signal, Value


class Completion:
    """A model's definition of a selector, as far as one value goes."""

    def __init__(self, at: Data, value: Value) -> None:
        self.at, self.value = at, value

    def __call__(self, data: Data) -> Value:
        if data is not self.at:
            raise TypeError(f"completion takes the whole of `data`, not {data!r:.60}")
        return self.value

    def __repr__(self) -> str:
        return f"lambda data: {self.value!r}"


def parts_of(value: Any) -> tuple[str, Any] | None:
    match value:
        case Signal():
            return "Signal", [value.value]
        case Selector():
            return "Selector", value
        case Data():
            return "Data", [value.constructor, *value.fields]
        case Array():
            return "Array", [value.default, value.entries, value.size]
        case Completion():
            return "Completion", [value.at, value.value]
    return ("Polynomial", value.coefficients) if type(value).__name__ == "Polynomial" else None


def rebuilt(kind: str, parts: list[Any]) -> Any:
    if kind == "Polynomial":
        from ..arith.polynomials import Polynomial

        return Polynomial(parts)
    kinds: tuple[Any, ...] = (Signal, Selector, Data, Array, Completion)
    return {own.__name__: own for own in kinds}[kind](*parts)
