"""Values as plain JSON data, for the messages between a judge and a student's code.

Nothing is pickled. Decoding builds only containers, terms, sorts, the types of `kit_codecs.py` and
the classes that a lab lists under `codecs`, so a reply cannot run code.

A lab's class has the method `to_plain`, which gives a value that can be sent, and the class method
`from_plain`, which makes an instance of that value again. It is sent under its bare name.
"""

from __future__ import annotations

import json
import operator
import reprlib
from collections import deque
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from functools import cache, lru_cache
from importlib import import_module
from itertools import chain, count
from types import MappingProxyType
from typing import Any

from ..base.garbage import collecting_rarely
from ..structures.egraph import CONGRUENCE
from ..terms.sorts import Sort
from ..terms.terms import Term
from .kit_codecs import KIT_CODECS
from .sort_codec import decode_sort, encode_sort
from .term_codec import decode_term, encode_term

_DEEPEST = 12
_MOST_ITEMS = 1_000_000
_CONTAINERS: dict[str, type] = {"list": list, "tuple": tuple, "set": frozenset}
_KIT_TAGS = {codec.full_name: tag for tag, codec in KIT_CODECS.items()}
_LAB_TYPE = "lab type"
_SENT_AS_THEY_ARE = frozenset([type(None), bool, str])
# Larger integers are sent in hexadecimal, which Python converts in linear time.
_LARGE = 2**53


class Opaque:
    """What arrives in place of a value that cannot be sent. It equals nothing."""

    def __init__(self, text: str) -> None:
        self.text = text

    def __repr__(self) -> str:
        return self.text


class Encoded:
    """A value as it is now. It is sent as such, whatever happens to the original afterwards."""

    def __init__(self, value: object) -> None:
        self.data = encode(value)


def _opaque(value: object) -> list[Any]:
    # The default repr holds an address, which would differ from run to run.
    text = reprlib.repr(value)
    return ["opaque", f"<{type(value).__name__}>" if text.startswith("<") else text]


@cache
def imported(full_name: str) -> Any:
    """The class or function PACKAGE.MODULE.NAME. The name must never come from a reply."""
    module, _, name = full_name.rpartition(".")
    return getattr(import_module(module), name)


def _plain_repr(value: Any) -> str:
    plain = value.to_plain()
    parts = plain if type(plain) is tuple else (plain,)
    return f"{type(value).__name__}({', '.join(map(repr, parts))})"


@cache
def lab_type(full_name: str) -> Any:
    """A lab's class. If it has no repr, it gets one, since feedback shows its instances."""
    kind = imported(full_name)
    if kind.__repr__ is object.__repr__:
        kind.__repr__ = _plain_repr
    return kind


@lru_cache(256)
def _tag(kind: type) -> str | None:
    """How instances of this class are sent, if at all. A subclass is sent as its base class."""
    if hasattr(kind, "to_plain"):
        return _LAB_TYPE
    if issubclass(kind, Sort):
        return None
    for base in kind.__mro__:
        if tag := _KIT_TAGS.get(f"{base.__module__}.{base.__qualname__}"):
            return tag
    if issubclass(kind, Mapping):
        return "dict"
    if issubclass(kind, (list, deque)):
        return "list"
    if issubclass(kind, tuple):
        return "tuple"
    return "set" if issubclass(kind, (set, frozenset)) else None


def _encode_uncoded(value: Any, depth: int, items: Iterator[int]) -> Any:
    """For a value that is neither a container nor of a class with a codec."""
    kind = type(value)
    if kind in _SENT_AS_THEY_ARE:
        return value
    if isinstance(value, Term):
        rows = encode_term(value, encode)
        return _opaque(value) if rows is None else ["Term", rows]
    if isinstance(value, Sort):
        return ["Sort", encode_sort(value)]
    if kind is Encoded:
        return value.data
    if isinstance(value, int):
        integer = operator.index(value)
        return integer if abs(integer) < _LARGE else ["int", hex(integer)]
    if kind.__module__ == "numpy" and getattr(value, "shape", None) == ():
        return _encode(value.item(), depth, items)
    if isinstance(value, float):
        return ["float", float.hex(value)]
    return _opaque(value)


def _encode(value: Any, depth: int, items: Iterator[int]) -> Any:
    kind: type = type(value)
    if (tag := _tag(kind)) is None:
        return _encode_uncoded(value, depth, items)
    if depth > _DEEPEST or next(items) > _MOST_ITEMS:
        return ["opaque", "…"]
    parts: Iterable[Any] = value
    if tag == "dict":
        parts = chain.from_iterable(value.items())
    elif tag in KIT_CODECS:
        parts = KIT_CODECS[tag].parts(value)
    elif tag == _LAB_TYPE:
        parts = kind.__name__, value.to_plain()
    # Most parts are names and small integers, and a call for each would take most of the time.
    encoded = []
    for part in parts:
        is_plain = type(part) is str or (type(part) is int and -_LARGE < part < _LARGE)
        encoded.append(part if is_plain else _encode(part, depth + 1, items))
    return [tag, encoded]


def encode(value: object) -> Any:
    with collecting_rarely():
        return _encode(value, 0, count())


def as_json(data: object) -> bytes:
    """Encoded data has no cycles, and looking for them would double the time."""
    return json.dumps(data, check_circular=False, separators=(",", ":")).encode()


_LEAF_DECODERS: dict[str, Callable[[Any], Any]] = {
    "int": lambda digits: int(digits, 16),
    "float": float.fromhex,
    "opaque": lambda text: Opaque(str(text)),
    "Term": lambda rows: decode_term(rows, decode),
    "Sort": decode_sort,
}


def unsendable(data: Any, lab_types: Container[str]) -> Iterator[str]:
    """The parts of an encoded value that would arrive as `Opaque`."""
    if not isinstance(data, list):
        return
    tag, content = data
    if tag == "opaque":
        yield content
    elif tag == _LAB_TYPE and content[0] not in lab_types:
        yield f"<{content[0]}>"
    elif tag not in _LEAF_DECODERS:
        for part in content:
            yield from unsendable(part, lab_types)


def decode(data: Any, lab_types: Mapping[str, str] = MappingProxyType({})) -> Any:
    """The value, or an exception if `encode` could not have made this data.

    `lab_types` has the full names of the labs' classes that may be built, by their bare names.
    """
    if not isinstance(data, list):
        # Code compares a reason with this constant by identity.
        return CONGRUENCE if data == CONGRUENCE else data
    tag, content = data
    if tag in _LEAF_DECODERS:
        return _LEAF_DECODERS[tag](content)
    # Names and small integers, which are most parts, need no call.
    parts = [decode(p, lab_types) if type(p) is list or p == CONGRUENCE else p for p in content]
    if tag in _CONTAINERS:
        return _CONTAINERS[tag](parts)
    if tag == "dict":
        return dict(zip(parts[::2], parts[1::2], strict=True))
    if tag == _LAB_TYPE:
        name, plain = parts
        if name not in lab_types:
            return Opaque(f"<{name}>")
        return lab_type(lab_types[name]).from_plain(plain)
    codec = KIT_CODECS[tag]
    return codec.build(imported(codec.full_name), *parts)
