"""Lab 08's judge of array equality. It compares the arrays index by index."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from random import Random
from typing import Any, NamedTuple

from ...course.checking.judge import Exhibit, Family, Fault, wrong_type
from ...model.values import Array, Data, Value
from ...views.outlines import draw_arrays
from ..shared.long_inputs import at_each_end
from ..shared.observed import ObservedJudge
from .claims import VALIDATE, array_text, script_with_model, smtlib_value, without_shared_literals


class Indices(NamedTuple):
    """An index sort. `some` has all its values, or else more than any two arrays list."""

    sort: str
    size: int | None
    some: tuple[Value, ...]
    text: Callable[[Value], str] = smtlib_value


_COLOUR = "(declare-datatype Colour ((red) (green) (blue)))"
_INDICES = (
    Indices("Int", None, (0, 1, 2, -7, 9, 10**20, 3)),
    Indices("Bool", 2, (False, True)),
    Indices("(_ BitVec 2)", 4, (0, 1, 2, 3), "#b{:02b}".format),
    Indices("Colour", 3, (Data("red"), Data("green"), Data("blue"))),
    Indices("(_ BitVec 48)", 2**48, (0, 1, 2, 2**48 - 1, 2**47, 5, 3), "#x{:012x}".format),
)


class ArrayPair(NamedTuple):
    indices: Indices
    a: Array
    b: Array

    def differences(self) -> list[Value]:
        return [index for index in self.indices.some if self.a[index] != self.b[index]]


def _random_representation(
    rng: Random, table: dict[Value, int], default: int, size: int | None
) -> Array:
    """An array with these values. Its entries are shuffled, and some repeat the default."""
    listed = [i for i, value in table.items() if value != default or rng.random() < 0.25]
    return Array(default, {i: table[i] for i in rng.sample(listed, len(listed))}, size)


def _one_difference(is_last: bool, length: int) -> ArrayPair:
    indices = Indices("Int", None, tuple(range(length + 1)))
    table: dict[Value, Value] = {index: index for index in range(1, length + 1)}
    changed = table | {length if is_last else 1: -1}
    return ArrayPair(indices, Array(0, table, None), Array(0, changed, None))


def _other_defaults(unlisted: int, width: int) -> ArrayPair:
    """Two arrays with different defaults, which list all indices but the last `unlisted`."""
    size = 2**width
    indices = Indices(f"(_ BitVec {width})", size, tuple(range(size)), f"#b{{:0{width}b}}".format)
    table: dict[Value, Value] = dict.fromkeys(range(size - unlisted), 2)
    return ArrayPair(indices, Array(0, table, size), Array(1, table, size))


class ArraysEqual(ObservedJudge[ArrayPair]):
    size_unit, size_subject = "store", "two arrays with "
    mistakes = {
        "entry": "Either array may list an index that the other does not. a[index] serves in both "
        "cases.",
        "default": "Some index is listed by neither array, and there the defaults are compared. An "
        "index that both list counts only once.",
        "hidden": "The two list every index between them, so the defaults are never compared.",
        "spelling": "An entry may equal the default, and entries may come in any order. Compare "
        "the values at each index, with ==.",
        "time": "There may be 2⁴⁸ indices. Look only at those that are listed, and count them.",
    }

    def inputs(self, rng: Random) -> Iterable[ArrayPair]:
        for offset in (0, 10**20):
            for indices in (own for own in _INDICES for _ in range(60 if offset == 0 else 10)):
                lists_every_index = indices.size == len(indices.some)
                listed = rng.sample(indices.some[:6], indices.size or 0 if lists_every_index else 3)
                table = {index: offset + rng.randint(0, 2) for index in listed}
                other, defaults = dict(table), [offset + rng.randint(0, 2) for _ in "ab"]
                if rng.random() < 0.4:
                    other[rng.choice(listed)] = offset + rng.randint(0, 2)
                if rng.random() < 0.3:
                    del table[listed[0]], other[listed[0]]
                if not lists_every_index and rng.random() < 0.7:
                    defaults[1] = defaults[0]
                pairs = zip((table, other), defaults, strict=True)
                yield ArrayPair(
                    indices, *(_random_representation(rng, *pair, indices.size) for pair in pairs)
                )
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[ArrayPair]]:
        return [
            *at_each_end(
                _one_difference,
                "a and b list the indices from 1 to {n}, and differ only at the {place}",
            ),
            Family(
                partial(_other_defaults, 0),
                "a and b list all 2**{n} indices alike; defaults 0 and 1",
                7,
            ),
            Family(
                partial(_other_defaults, 1),
                "a and b list all 2**{n} indices but one; defaults 0 and 1",
                7,
            ),
        ]

    def arguments_of(self, case: ArrayPair) -> tuple[Any, ...]:
        return case.a, case.b

    def size_of(self, case: ArrayPair) -> int:
        return len(case.a.entries) + len(case.b.entries)

    def smaller(self, case: ArrayPair) -> Iterator[ArrayPair]:
        for index in case.indices.some:
            a, b = (
                Array(own.default, {i: v for i, v in own.entries.items() if i != index}, own.size)
                for own in (case.a, case.b)
            )
            fewer = (ArrayPair(case.indices, *two) for two in ((a, b), (a, case.b), (case.a, b)))
            yield from (own for own in fewer if self.size_of(own) < self.size_of(case))

    def inspect(self, case: ArrayPair, result: Any, after: list[Any]) -> Fault | None:
        if type(result) is not bool:
            return wrong_type(result, "True or False")
        if list(map(repr, after)) != [repr(case.a), repr(case.b)]:
            return Fault("changes", "It changes an array that it was given.")
        a, b, found = case.a, case.b, case.differences()
        if result and found:
            listed = [index for index in found if index in a.entries or index in b.entries]
            at = (listed or found)[0]
            text = f"You returned True, but a[{at!r}] is {a[at]} and b[{at!r}] is {b[at]}."
            return Fault("entry" if listed else "default", text)
        if not result and not found:
            kind = "spelling" if a.default == b.default else "hidden"
            return Fault(kind, "You returned False, but they have the same value at every index.")
        return None

    def exhibit_of(self, case: ArrayPair, value: Any) -> Exhibit:
        indices, sort, model = case.indices, f"(Array {case.indices.sort} Int)", []
        for name, array in (("a", case.a), ("b", case.b)):
            entries = [(indices.text(index), entry) for index, entry in array.entries.items()]
            text = array_text(sort, array.default, entries)
            model.append(f"(define-fun {name} () {sort} {text})")
        commands = [_COLOUR] if indices.sort == "Colour" else []
        commands += [*(f"(declare-const {name} {sort})" for name in "ab"), "(assert (= a b))"]
        script = script_with_model(commands, model, "invalid" if case.differences() else "valid")
        lines = [f"a = {case.a!r}", f"b = {case.b!r}", f"the indices are of sort {indices.sort}"]
        # The picture has room for only the first few indices, so those that differ go there.
        first = {index: case.a[index] for index in case.differences() if index in case.a.entries}
        drawn = Array(case.a.default, first | dict(case.a.entries), case.a.size)
        picture, arguments = (
            draw_arrays([drawn, case.b]),
            without_shared_literals(f"{case.a!r}, {case.b!r}"),
        )
        return Exhibit(lines, [], None, picture, arguments, VALIDATE, script)
