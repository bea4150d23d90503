"""What terms evaluate to, besides Booleans and numbers. A bit-vector is its unsigned number."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from enum import Enum
from typing import Any, NamedTuple, Self, TypeAlias
from weakref import WeakValueDictionary

from ..terms.names import quote
from ..terms.sorts import Sort

Value: TypeAlias = Any
_LONGEST_CHAIN = 32
_MOST_SHOWN = 200


class Element(NamedTuple):
    """A value of a declared sort. In a model that was read, its `position` is its name."""

    sort: Sort
    position: int | str

    def __repr__(self) -> str:
        return self.position if type(self.position) is str else f"@{self.sort.name}{self.position}"

    def smtlib(self) -> str:
        return f"(as {quote(repr(self))} {self.sort})"


class Signal(Enum):
    """What lenient evaluation may give in place of a value."""

    UNKNOWN = "UNKNOWN"
    INVALID = "INVALID"

    def __repr__(self) -> str:
        return self.value

    __str__ = __repr__


UNKNOWN, INVALID = Signal


class Selector(NamedTuple):
    """It takes the field at `position` out of what `constructor` made."""

    name: str
    constructor: str
    position: int


class Data:
    """A datatype's value. Equal ones are one object, so that a long list compares at once."""

    __slots__ = ("__weakref__", "constructor", "fields")
    constructor: str
    fields: tuple[Value, ...]

    def __new__(cls, constructor: str, *fields: Value, sort: Sort | None = None) -> Self:
        # True == 1 in Python, so the key also holds the sort or the fields' types.
        key = sort or tuple(map(type, fields)), constructor, fields
        if (data := _made.get(key)) is None:
            _made[key] = data = object.__new__(cls)
            data.constructor, data.fields = constructor, fields
        return data

    def __repr__(self) -> str:
        """A value may be very long, so it is cut short after some constructors."""
        text, left = [], _MOST_SHOWN
        waiting: list[Data | str] = [self]
        while waiting:
            part = waiting.pop()
            if isinstance(part, str) or not left:
                text.append(part if isinstance(part, str) else "…")
                continue
            left -= 1
            waiting.append(")")
            for field in reversed(part.fields):
                waiting += field if isinstance(field, Data) else repr(field), ", "
            text.append(f"Data({part.constructor!r}")
        return "".join(text)


_made: WeakValueDictionary[Any, Any] = WeakValueDictionary()


class Array:
    """A total function: `entries` at some indices, and `default` at all others.

    `size` is the number of indices that there are, or None for infinitely many. An entry may equal
    the default. `same` decides `==`. Without it, an array equals only itself.
    """

    __slots__ = ("_entries", "_stores", "default", "same", "size")

    def __init__(
        self,
        default: Value,
        entries: Mapping[Value, Value] | None = None,
        size: int | None = None,
        same: Callable[[Array, Array], bool] | None = None,
    ) -> None:
        self.default, self.size, self.same = default, size, same
        self._entries = dict(entries or {})
        # The stores since `_entries`, newest first. A copy for each would take quadratic space.
        self._stores: Any = None

    @property
    def entries(self) -> dict[Value, Value]:
        if self._stores:
            newer, link = [], self._stores
            while link:
                newer.append(link[:2])
                link = link[2]
            self._entries, self._stores = self._entries | dict(reversed(newer)), None
        return self._entries

    def __getitem__(self, index: Value) -> Value:
        link = self._stores
        for _ in range(_LONGEST_CHAIN):
            if not link:
                return self._entries.get(index, self.default)
            if link[0] == index:
                return link[1]
            link = link[2]
        return self.entries.get(index, self.default)

    # Without this, Python would loop over it by asking for [0], [1], … for ever.
    __iter__ = None

    def store(self, index: Value, value: Value) -> Array:
        new = Array(self.default, None, self.size, self.same)
        new._entries, new._stores = self._entries, (index, value, self._stores)
        return new

    def __eq__(self, other: object) -> bool:
        if self is other or not isinstance(other, Array) or self.same is None:
            return self is other
        return bool(self.same(self, other))

    def __hash__(self) -> int:
        return hash(self.size)

    def __repr__(self) -> str:
        return f"Array({self.default!r}, {self.entries!r}, size={self.size})"
