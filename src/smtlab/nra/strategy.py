"""Which module is asked about a formula: an ordered list of cases, in Python or as text."""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Callable, Iterable, Iterator
from difflib import get_close_matches
from typing import Any, NamedTuple

from ..base.errors import PlainError
from .constraints import COUNTS, PROPERTIES, Formula
from .texts import as_python

_Test = Callable[[Formula], bool]
_COMPARISONS: dict[type, Any] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.GtE: operator.ge,
    ast.Gt: operator.gt,
}


def unknown_name(kind: str, name: str, known: Iterable[str]) -> str:
    close = get_close_matches(name[:100], names := list(known), n=1)
    advice = f"Did you mean {close[0]}?" if close else f"There are: {', '.join(names)}."
    return f"there is no {kind} {name:.60}. {advice}"


def _compiled(node: ast.expr, named: list[str]) -> _Test:
    """Compile a condition, and add the names of the modules that it mentions to `named`."""
    match node:
        case ast.BoolOp(op, values):
            parts = [_compiled(value, named) for value in values]
            join = all if isinstance(op, ast.And) else any
            return lambda formula: join(part(formula) for part in parts)
        case ast.UnaryOp(ast.Not(), operand):
            inner = _compiled(operand, named)
            return lambda formula: not inner(formula)
        case ast.Call(ast.Name("gave_up"), [ast.Name(module)], []):
            named.append(module)
            return lambda formula: module in formula.gave_up
        case ast.Compare(ast.Name(name), [relation], [ast.Constant(int(number))]) if (
            name in COUNTS and type(relation) in _COMPARISONS
        ):
            compare = _COMPARISONS[type(relation)]
            return lambda formula: compare(formula.properties[name], number)
        case ast.Name(name) | ast.Compare(ast.Name(name)) if name not in PROPERTIES:
            raise PlainError(unknown_name("property", name, PROPERTIES))
        case ast.Name(name) if name not in COUNTS:
            return lambda formula: bool(formula.properties[name])
    forms = "linear, degree <= 2 or gave_up(Linear), joined by and, or and not"
    raise PlainError(f"{ast.unparse(node):.60} is no condition. Those are such as {forms}.")


class Condition:
    """Such as `Condition("equations and degree <= 2")`. `&`, `|` and `~` combine them."""

    def __init__(self, text: str | Condition) -> None:
        self.modules: list[str] = []
        spelt = as_python(str(text)).replace("True", "true")
        try:
            tree = ast.parse(spelt, mode="eval").body
            self.holds = _compiled(tree, self.modules)
            self._text = ast.unparse(tree)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            raise PlainError(f"{str(text).strip()!r:.60} cannot be read as a condition") from None

    def __and__(self, other: Condition | str) -> Condition:
        return Condition(f"({self}) and ({Condition(other)})")

    def __or__(self, other: Condition | str) -> Condition:
        return Condition(f"({self}) or ({Condition(other)})")

    def __invert__(self) -> Condition:
        return Condition(f"not ({self})")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Condition) and self._text == other._text

    def __hash__(self) -> int:
        return hash(self._text)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Condition({self._text!r})"


class Case(NamedTuple):
    """`module` is a class, or the name of one. `place` is where a text has this case."""

    condition: Condition
    module: Any
    place: str = ""

    @property
    def name(self) -> str:
        return str(getattr(self.module, "__name__", self.module))


class Strategy:
    """Picks the first case whose condition holds and whose module has not given up."""

    def __init__(self, cases: Iterable[tuple[Condition | str, Any]] = ()) -> None:
        if isinstance(cases, str):
            raise PlainError(
                "Strategy takes pairs (condition, module). For text, use Strategy.parse"
            )
        self.cases: list[Case] = []
        for condition, module, *_ in cases:
            self.add(condition, module)

    @classmethod
    def parse(cls, text: str, origin: str = "strategy") -> Strategy:
        """Cases `condition -> Module`, on lines or between semicolons. `#` starts a comment."""
        made = cls()
        for number, line in enumerate(text.splitlines(), start=1):
            place = f"{origin}:{number}: "
            for part in filter(str.strip, line.partition("#")[0].split(";")):
                if version := re.fullmatch(r"\s*format\s+(\d+)\s*", part):
                    if version[1] != "1":
                        raise PlainError(f"{place}this format needs a later version of smtlab")
                    continue
                condition, arrow, module = part.replace("→", "->").rpartition("->")
                try:
                    if made.add(condition if arrow else "true", module.strip()):
                        made.cases[-1] = made.cases[-1]._replace(place=place)
                except PlainError as error:
                    raise PlainError(f"{place}{error}") from None
        if not made.cases:
            raise PlainError(f"{origin} has no case. One looks like this: linear -> Linear")
        return made

    def add(self, condition: Condition | str, module: Any, position: int | None = None) -> bool:
        """Add a case, by default at the end. Return whether it is new."""
        case = Case(Condition(condition), module)
        if not isinstance(module, (str, type)) or not case.name.isidentifier():
            raise PlainError(
                f"{module!r:.60} is no module. A case looks like this: linear -> Linear"
            )
        if any(old[:2] == case[:2] for old in self.cases):
            return False
        self.cases.insert(len(self.cases) if position is None else position, case)
        return True

    def remove(self, condition: Condition | str | None = None, module: Any = None) -> bool:
        """Remove the cases with this condition, this module, or both.

        Return whether any existed.
        """
        own, before = None if condition is None else Condition(condition), len(self.cases)
        name = getattr(module, "__name__", module)
        self.cases = [
            case
            for case in self.cases
            if own not in (None, case.condition) or name not in (None, case.name)
        ]
        return len(self.cases) < before

    def choose(self, formula: Formula) -> Case | None:
        open_cases = (case for case in self.cases if case.name not in formula.gave_up)
        return next((case for case in open_cases if case.condition.holds(formula)), None)

    def order(self, formula: Formula) -> list[str]:
        """The modules that are asked about this formula, if each of them gives up."""
        own, names = Formula(formula, formula.gave_up), []
        while case := self.choose(own):
            names.append(case.name)
            own.gave_up.add(case.name)
        return names

    def copy(self) -> Strategy:
        made = Strategy()
        made.cases = list(self.cases)
        return made

    def python(self) -> str:
        rows = "".join(f'    ("{case.condition}", "{case.name}"),\n' for case in self.cases)
        return f"Strategy([\n{rows}])"

    def __iter__(self) -> Iterator[Case]:
        return iter(self.cases)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Strategy) and str(self) == str(other)

    __hash__ = None  # type: ignore[assignment]

    def __repr__(self) -> str:
        return "\n".join(f"{case.condition} -> {case.name}" for case in self.cases)
