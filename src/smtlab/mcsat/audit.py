"""The debug mode: holds each plugin to its contract, and names the one that breaks it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NoReturn

from ..arith.linear import is_exact, plain
from ..base.errors import PlainError
from ..model.model import Model
from ..sat.clauses import Clause, Literal
from ..terms.sorts import REAL
from ..terms.terms import Var
from ..terms.text import brief
from .atoms import Application, Atom, Equation, Variable
from .certificates import arithmetic_flaw, congruence_flaw, transitivity_flaw
from .core import Core
from .plugin import TRANSITIVITY, Jump, Lemma, Plugin
from .trail import EVALUATED


class BrokenContract(PlainError):
    """A plugin did something that could lead to a wrong answer."""


def holds(atom: Atom, value: dict[Any, Any]) -> bool | None:
    """The atom's truth value, computed without any plugin. None if a variable has no value."""
    if any(value.get(name) is None for name in atom.variables):
        return None
    if isinstance(atom, Equation):
        return bool(value[atom.left] == value[atom.right]) == atom.is_equal
    point = {Var(name, REAL): plain(value[name]) for name in atom.variables}
    return bool(Model(point).evaluate(atom.term()))


class Audit:
    """`is_known` says whether a clause is in the database."""

    def __init__(self, core: Core, is_known: Callable[[Clause], bool]) -> None:
        self._core, self._trail, self._is_known = core, core.trail, is_known

    def watch(self, plugin: Plugin) -> None:
        """Wrap the plugin's methods, so that each of its steps is checked."""
        name = type(plugin).__name__
        propagate, decide, lemmas = plugin.propagate, plugin.decide, plugin.lemmas

        def checked_propagate(start: int) -> Lemma | None:
            size = len(self._trail.entries)
            lemma = propagate(start)
            self._check_entries(name, size)
            if lemma is not None:
                self._check_lemma(name, lemma)
                for literal in (lit for lit in lemma.clause if self._trail.value[lit] is not False):
                    problem = f"is no conflict: {self._trail.text(literal)} is not false"
                    _fail(name, f"the clause {self._text(lemma.clause)} {problem}")
            return lemma

        def checked_decide(variable: Variable) -> Any:
            if (value := decide(variable)) is not None and isinstance(variable, str):
                self._check_value(name, variable, value)
            return value

        def checked_lemmas() -> Iterator[Lemma]:
            for lemma in lemmas():
                self._check_lemma(name, lemma)
                yield lemma

        vars(plugin).update(
            propagate=checked_propagate, decide=checked_decide, lemmas=checked_lemmas
        )

    def jumping(self, jump: Jump) -> Jump:
        def checked(trail: Any, clause: Clause) -> tuple[int, Literal, bool]:
            chosen = jump(trail, clause)
            match chosen:
                case (int(level), int(literal), is_split) if level >= 0:
                    freed = [other for other in clause if trail.level[other] > level]
                    if literal in freed and (len(freed) > 1) == bool(is_split):
                        return chosen
            _fail("backjump_or_split", f"{chosen!r:.80} is no way on from {self._text(clause)}")

        return checked

    def check_model(self, clauses: list[Clause]) -> None:
        """Before `sat`: has a plugin overlooked something?"""
        trail, value = self._trail, self._trail.value
        for clause in (c for c in clauses if not any(map(value.__getitem__, c))):
            _fail("BooleanPlugin", f"it missed that the clause {self._text(clause)} is false")
        rows: dict[tuple[Any, ...], Variable] = {}
        for function, args, result in self._core.application.values():
            other = rows.setdefault((function, *map(value.get, args)), result)
            if value[other] != value[result]:
                names = f"{trail.text(other)} and {trail.text(result)}"
                _fail("FunctionPlugin", f"it missed that {names} differ at equal arguments")

    def _text(self, clause: Clause) -> str:
        return brief(self._trail.clause_text(clause), 300)

    def _check_entries(self, name: str, start: int) -> None:
        trail = self._trail
        position = {entry: index for index, entry in enumerate(trail.entries)}
        for index, literal in enumerate(trail.entries[start:], start):
            text, reason = trail.text(literal), trail.reason.get(literal)
            if len(position) < len(trail.entries) or -literal in position:
                _fail(name, "it assigned a literal that was assigned already")
            if reason is EVALUATED:
                atom = trail.atom.get(literal)
                if atom is None or not holds(atom, trail.value):
                    _fail(name, f"it evaluated {text} to true, which the values do not make it")
                level = max(trail.level[variable] for variable in atom.variables)
                if trail.level[literal] != level:
                    _fail(name, f"{text} holds from level {level}, not {trail.level[literal]!r}")
            elif not isinstance(reason, list) or not self._is_known(reason):
                _fail(name, f"its reason for {text} is no clause of the database")
            elif literal not in reason or any(
                position.get(-other, index) >= index for other in reason if other != literal
            ):
                _fail(name, f"the clause {self._text(reason)} does not force {text}")

    def _check_value(self, name: str, variable: str, value: Any) -> None:
        trail = self._trail
        if not is_exact(value):
            _fail(name, f"its value {value!r:.60} for {variable} is no exact number")
        point = {**trail.value, variable: value}
        for atom in filter(None, map(trail.atom.get, trail.entries)):
            if variable in atom.variables and holds(atom, point) is False:
                _fail(name, f"its value {value} for {variable} makes {atom} false")

    def _check_lemma(self, name: str, lemma: Lemma) -> None:
        trail, (clause, certificate) = self._trail, lemma
        if not isinstance(clause, list) or not all(
            type(literal) is int and literal in trail.value for literal in clause
        ):
            _fail(name, f"{clause!r:.80} is no list of literals")
        flaw: str | None
        match certificate:
            case None:
                flaw = None if self._is_known(clause) else "it has no certificate"
            case str() if certificate == TRANSITIVITY:
                flaw = transitivity_flaw(trail, clause)
            case (Application() as first, Application() as second):
                known = self._core.application.values()
                found = congruence_flaw(trail, clause, first, second)
                flaw = found and found[1] if first in known and second in known else "no such terms"
            case [*steps]:
                flaw = arithmetic_flaw(trail, clause, steps)
            case _:
                flaw = f"{certificate!r:.60} is no certificate"
        if flaw:
            _fail(name, f"the lemma {self._text(clause)} is not proved: {flaw}")


def _fail(name: str, problem: str) -> NoReturn:
    raise BrokenContract(f"{name} broke its contract: {problem}")
