"""The `Judge` that the author of a lab writes, and what makes one of the kit's out of it."""

from __future__ import annotations

import os
import sys
import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from copy import deepcopy
from functools import cache
from random import Random
from types import ModuleType
from typing import Any, TypeVar

from ...base.errors import PlainError
from ...runner.worker import Outcome
from ...terms.sorts import BOOL
from ...terms.terms import Term
from ...terms.text import brief
from ...views.picture import Picture
from ..catalog import OWN, Exercise, Lab
from ..own_labs import JUDGES
from . import judge

T = TypeVar("T")
Arguments = tuple[Any, ...]


class Judge(ABC):
    """Decides whether an exercise's result is right. Students get it, so it must not solve it."""

    @abstractmethod
    def inputs(self, rng: Random) -> Iterable[Arguments]:
        """Tuples of arguments, the ordinary ones first. All chance must come from `rng`."""

    @abstractmethod
    def fault(self, arguments: Arguments, result: Any) -> str | None:
        """What is wrong with the result, which may be anything. None if it is right."""

    def smaller(self, arguments: Arguments) -> Iterable[Arguments]:
        """Simpler inputs that are still allowed. By default, the first list loses some items."""
        for at, argument in enumerate(arguments):
            if isinstance(argument, list):
                return [(*arguments[:at], a, *arguments[at + 1 :]) for a in judge.thinned(argument)]
        return ()

    def picture(self, arguments: Arguments, result: Any) -> Picture | None:
        """Shown with a failure. `result` is None if nothing came back."""
        return None


def _guarded(lab: Lab, work: Callable[[], T]) -> T:
    """A slip in a judge is its author's. The exception's text could hold a hidden input."""
    try:
        return work()
    except Exception as error:
        path = os.path.join(OWN[lab].folder, JUDGES)
        lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == path]
        line = error.lineno if isinstance(error, SyntaxError) else [None, *lines][-1]
        place = f"{path}, line {line}" if line else path
        raise PlainError(f"the lab's judge raised {type(error).__name__} in {place}") from None


@cache
def _module(lab: Lab) -> ModuleType:
    own, name = OWN[lab], f"_smtlab_judges_{lab.number}"
    module = sys.modules[name] = ModuleType(name)
    path = os.path.join(own.folder, JUDGES)
    _guarded(lab, lambda: exec(compile(own.files[JUDGES], path, "exec"), vars(module)))
    return module


def _items(arguments: Arguments) -> list[Any]:
    return next((one for one in arguments if isinstance(one, list)), list(arguments))


class Adapted(judge.Judge[Arguments]):
    unit = "item"

    def __init__(self, exercise: Exercise) -> None:
        self._lab, self._name = exercise.lab, exercise.judge
        kind = getattr(_module(self._lab), exercise.judge, None)
        if not (isinstance(kind, type) and issubclass(kind, Judge)):
            raise self._error("is missing, or is no subclass of smtlab.Judge")
        if kind.__abstractmethods__:
            raise self._error(f"needs the method {min(kind.__abstractmethods__)}")
        self._own = _guarded(self._lab, kind)

    def _error(self, what: str) -> PlainError:
        return PlainError(f"{os.path.join(OWN[self._lab].folder, JUDGES)}: {self._name} {what}")

    def _tuples(self, make: Callable[[], Iterable[Arguments]]) -> list[Arguments]:
        found = _guarded(self._lab, lambda: list(make()))
        if not all(type(arguments) is tuple for arguments in found):
            raise self._error("must give tuples of arguments, as in: yield (first,)")
        return found

    def cases(self, rng: Random) -> Iterable[Arguments]:
        if not (found := self._tuples(lambda: self._own.inputs(rng))):
            raise self._error("has no inputs")
        return found

    def arguments(self, case: Arguments) -> Arguments:
        return case

    def size(self, case: Arguments) -> int:
        return len(_items(case))

    def smaller(self, case: Arguments) -> Iterable[Arguments]:
        return self._tuples(lambda: self._own.smaller(deepcopy(case)))

    def verdict(self, case: Arguments, outcome: Outcome) -> judge.Fault | None:
        said = _guarded(self._lab, lambda: self._own.fault(deepcopy(case), outcome.value))
        if said is None:
            return None
        if not (said and isinstance(said, str)):
            raise self._error(f"must return a sentence or None from fault, not {said!r:.20}")
        return judge.Fault("wrong", f"You returned {judge.shown(outcome.value)}.\n{said}")

    def exhibit(self, case: Arguments, value: Any) -> judge.Exhibit:
        items = _items(case)
        return judge.Exhibit(
            [brief(repr(item), 100) for item in items],
            [item for item in items if isinstance(item, Term) and item.sort == BOOL],
            picture=_guarded(self._lab, lambda: self._own.picture(deepcopy(case), value)),
            arguments="" if any(isinstance(i, Term) for i in items) else repr(list(case))[1:-1],
        )
