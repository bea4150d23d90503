"""Lab 08's judges of evaluation with values that are not known."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from random import Random
from typing import Any, NamedTuple

from ...course.checking.judge import Exhibit, Family, Fault, shown, thinned, wrong_type
from ...model.values import INVALID, UNKNOWN, Data, Selector, Value
from ...terms.meaning import MEANING
from ...terms.sorts import BOOL, INT, REAL, Sort
from ...terms.terms import Operator
from ..shared.long_inputs import at_each_end, decisive_at
from ..shared.observed import ObservedJudge
from .claims import VALIDATE, script_with_model, smtlib_value, without_shared_literals
from .worker import Completion

Options = tuple[Value, ...]
_EITHER: Options = (False, True)
_BIG = 10**20
# For each sort, a term whose value a model leaves open.
_OPEN = {BOOL: "(= (div {} 0) 0)", INT: "(div {} 0)", REAL: "(/ {}.0 0.0)"}


class Call(NamedTuple):
    """`options` has some values for each argument. One that has several is given as UNKNOWN.

    The options are chosen so that, if the unknown arguments can affect the result at all, two
    choices among them show it. `sort` is that of the arguments, except for an `ite`'s condition.
    """

    operator: str
    options: tuple[Options, ...]
    sort: Sort

    @property
    def args(self) -> tuple[Value, ...]:
        return tuple(own[0] if len(own) == 1 else UNKNOWN for own in self.options)

    @property
    def sorts(self) -> list[Sort]:
        return [BOOL if self.operator == "ite" else self.sort] + [self.sort] * (len(self.args) - 1)

    def values(self) -> dict[Value, tuple[Value, ...]]:
        """Each result that the options allow, with arguments that lead to it."""
        meaning, found = MEANING[Operator.by_symbol[self.operator]], dict[Value, Any]()
        for args in product(*self.options):
            found.setdefault(meaning(*args), args)
        return found


def _long_call(operator: str, decisive: Value, neutral: Value, is_last: bool, length: int) -> Call:
    sort, hidden = (BOOL, _EITHER) if isinstance(neutral, bool) else (INT, (0, 1))
    others: list[Options] = [hidden, *[(neutral,)] * length]
    return Call(operator, tuple(decisive_at(is_last, (decisive,), others)), sort)


def _long_distinct(is_repeated: bool, length: int) -> Call:
    numbers = [*range(1, length + 1), length if is_repeated else length + 1]
    return Call("distinct", (*((number,) for number in numbers), (0, 1)), INT)


def _is_same(a: Value, b: Value) -> bool:
    """Compares types as well as values, since False == 0 in Python."""
    return bool(a == b) and (type(a) is bool) == (type(b) is bool) and type(a) is not float


class LenientApply(ObservedJudge[Call]):
    size_unit, size_subject = "argument", "a call with "
    mistakes = {
        "guess": "An UNKNOWN is neither true nor false, though Python's `if` takes it for true. "
        "Test for it with `is`. And two of them may stand for different values.",
        "cautious": "Look at the known arguments, wherever they stand. Do they settle the value by "
        "themselves? Compare two values with ==.",
        "sort": "A formula's value is a bool, and a number's is not.",
    }

    def inputs(self, rng: Random) -> Iterable[Call]:
        yield from (call for call in self._calls(rng) if 0 < call.args.count(UNKNOWN) < 4)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Call]]:
        return [
            *at_each_end(
                partial(_long_call, "and", False, True),
                "(and …) of one UNKNOWN, {n} times True, and one False, which comes {place}",
            ),
            *at_each_end(
                partial(_long_call, "or", True, False),
                "(or …) of one UNKNOWN, {n} times False, and one True, which comes {place}",
            ),
            *at_each_end(
                partial(_long_call, "*", 0, 2),
                "(* …) of one UNKNOWN, {n} times 2, and one 0, which comes {place}",
            ),
            Family(partial(_long_distinct, True), "(distinct 1 2 3 … {n} {n} UNKNOWN)"),
            Family(partial(_long_distinct, False), "(distinct 1 2 3 … {n} {n}+1 UNKNOWN)"),
        ]

    def _calls(self, rng: Random) -> Iterator[Call]:
        truths = (_EITHER, (False,), (True,))
        shapes = {"and": (2, 3), "or": (2, 3), "=>": (2,), "ite": (3,), "not": (1,), "xor": (2,)}
        for name, counts in (shapes | {"=": (2,)}).items():
            yield from (Call(name, own, BOOL) for n in counts for own in product(truths, repeat=n))
        for sort, unit in ((INT, 1), (INT, _BIG + rng.randint(1, 99)), (REAL, Fraction(1, 3))):
            known = (0 * unit, unit, rng.randint(2, 9) * unit)
            # An unknown may equal each known number, or lie on either side of them all.
            pool = ((*known, -unit, 10 * unit, 11 * unit), *((number,) for number in known))
            yield from (Call("ite", own, sort) for own in product(truths, pool, pool))
            for name, count in product(("*", "distinct", "+"), (2, 3)):
                yield from (Call(name, own, sort) for own in product(pool, repeat=count))
            for name in ("=", "<", "<=", "-"):
                yield from (Call(name, own, sort) for own in product(pool[:3], repeat=2))
            yield from (Call("distinct", tuple(rng.choices(pool, k=4)), sort) for _ in range(20))

    def arguments_of(self, case: Call) -> tuple[Any, ...]:
        return case.operator, list(case.args)

    def size_of(self, case: Call) -> int:
        return len(case.args)

    def smaller(self, case: Call) -> Iterator[Call]:
        for rest in thinned(case.options) if case.operator != "ite" else ():
            fewer = case._replace(options=tuple(rest))
            if len(rest) > 1 and UNKNOWN in fewer.args:
                yield fewer

    def inspect(self, case: Call, result: Any, after: list[Any]) -> Fault | None:
        if result is not UNKNOWN and not isinstance(result, (int, Fraction)):
            return wrong_type(result, "a value or UNKNOWN")
        values, said = case.values(), f"You returned {shown(result)}"
        if result is UNKNOWN:
            if len(values) > 1:
                return None
            return Fault("cautious", f"{said}, but it is {next(iter(values))} in every case.")
        for value, args in values.items():
            if value != result:
                kind = "guess" if len(values) > 1 else "value"
                return Fault(kind, f"{said}, but with {shown(list(args))} it is {value}.")
            if not _is_same(result, value):
                return Fault("sort", f"{said}, but it is {value}.")
        return None

    def exhibit_of(self, case: Call, value: Any) -> Exhibit:
        numbered = enumerate(zip(case.args, case.sorts, strict=True))
        args = [_OPEN[s].format(i) if a is UNKNOWN else smtlib_value(a) for i, (a, s) in numbered]
        values = case.values()
        asserted = (
            f"(assert (= ({case.operator} {' '.join(args)}) {smtlib_value(next(iter(values)))}))"
        )
        script = script_with_model([asserted], [], "unknown" if len(values) > 1 else "valid")
        line = f"({case.operator} {' '.join(map(str, case.args))})"
        arguments = without_shared_literals(f"{case.operator!r}, {list(case.args)}")
        return Exhibit([line], [], arguments=arguments, remark=VALIDATE, script=script)


_CONSTRUCTORS = {
    "dot": {},
    "circle": {"radius": "Int"},
    "box": {"width": "Int", "height": "Int"},
    "lamp": {"on": "Bool", "shade": "Shape"},
}
_SORTS = {name: sort for fields in _CONSTRUCTORS.values() for name, sort in fields.items()}
_SHAPE = """(declare-datatype Shape ((dot) (circle (radius Int)) (box (width Int) (height Int))
  (lamp (on Bool) (shade Shape))))"""
_WHY = {
    "theory": "the theory gives {0!r}, and the model does not object",
    "agreed": "the theory and the model both give {0!r}",
    "contradiction": "the model's value differs from the field, so the answer is INVALID",
    "open": "neither the theory nor the model gives a value, so the answer is UNKNOWN",
    "completed": "only the model gives a value, which is {0!r}",
}


class Selection(NamedTuple):
    """The exercise's three arguments, a key of `_WHY`, and the right result."""

    selector: Selector
    data: Data
    completion: Completion | None
    why: str
    planted: Value


def _field(rng: Random, sort: str, is_plain: bool) -> Value:
    if sort == "Int":
        return rng.randint(0, 3) if is_plain else rng.choice([0, _BIG + rng.randint(0, 9)])
    if sort == "Bool":
        return rng.random() < 0.5
    return rng.choice([Data("dot"), Data("circle", rng.randint(0, 3))])


class ApplySelector(ObservedJudge[Selection]):
    size_unit = "selection"
    mistakes = {
        "theory": "The field is at selector.position. A completion that gives UNKNOWN contradicts "
        "nothing, and a field of 0 or False is a value like any other.",
        "agreed": "Compare values with ==. Two equal numbers need not be one object.",
        "contradiction": "Ask the completion even where the theory has an answer. It may give 0 or "
        "False, which are values like any other.",
        "open": "The theory says nothing about data that another constructor made, even if that "
        "has a field at the same position.",
        "completed": "For data that another constructor made, the model may give any value, 0 and "
        "False too.",
    }

    def inputs(self, rng: Random) -> Iterable[Selection]:
        selectors = [Selector(n, c, i) for c, f in _CONSTRUCTORS.items() for i, n in enumerate(f)]
        for turn, selector, maker in product(range(6), selectors, _CONSTRUCTORS):
            fields = {n: _field(rng, s, turn < 3) for n, s in _CONSTRUCTORS[maker].items()}
            data, other = (
                Data(maker, *fields.values()),
                _field(rng, _SORTS[selector.name], turn < 3),
            )
            plants = [(None, "open", UNKNOWN), (UNKNOWN, "open", UNKNOWN)]
            plants.append((other, "completed", other))
            if (own := fields.get(selector.name)) is not None:
                plants = [(None, "theory", own), (UNKNOWN, "theory", own), (own, "agreed", own)]
                if other != own:
                    plants.append((other, "contradiction", INVALID))
            for claimed, why, planted in plants:
                completion = None if claimed is None else Completion(data, claimed)
                yield Selection(selector, data, completion, why, planted)

    def arguments_of(self, case: Selection) -> tuple[Any, ...]:
        return case[:3]

    def inspect(self, case: Selection, result: Any, after: list[Any]) -> Fault | None:
        if result is None:
            return wrong_type(result, "a value, UNKNOWN or INVALID")
        if _is_same(result, case.planted):
            return None
        why = _WHY[case.why].format(case.planted)
        return Fault(case.why, f"You returned {shown(result)}, but {why}.")

    def exhibit_of(self, case: Selection, value: Any) -> Exhibit:
        selector, data, completion, _, planted = case
        term, model = f"({selector.name} {smtlib_value(data)})", []
        told = f"the model does not define {selector.name}"
        if completion is not None:
            body = f"({selector.name} s)"
            if completion.value is not UNKNOWN:
                body = f"(ite (= s {smtlib_value(data)}) {smtlib_value(completion.value)} {body})"
            elif selector.constructor == data.constructor:
                body = f"(ite (= (div 0 0) 0) {body} ({selector.name} dot))"
            model = [f"(define-fun {selector.name} ((s Shape)) {_SORTS[selector.name]} {body})"]
            told = f"the model's {selector.name} gives {completion.value!r} there"
        status = {UNKNOWN: "unknown", INVALID: "invalid"}.get(planted, "valid")
        some = {"Int": "0", "Bool": "true", "Shape": "dot"}[_SORTS[selector.name]]
        asserted = f"(assert (= {term} {smtlib_value(planted) if status == 'valid' else some}))"
        lines = [f"{term}, where {selector.name} belongs to {selector.constructor}", told]
        arguments = without_shared_literals(", ".join(map(repr, case[:3])))
        script = script_with_model([_SHAPE, asserted], model, status)
        return Exhibit(lines, [], arguments=arguments, remark=VALIDATE, script=script)
