"""Notices when an exercise is handed to a library, the reference or a judge.

This gives a clear message, but is no protection. A confined worker cannot read those files at all.
"""

from __future__ import annotations

import builtins
import sys
from collections.abc import Callable, Iterator
from typing import Any, NoReturn

from ..solver import reference
from ..structures import comparisons
from .program import PACKAGE_PREFIX, Program

SOLVERS = (
    *("cvc5", "mip", "ortools", "pulp", "pysat", "pysmt", "yices", "z3"),
    *("graph_tool", "igraph", "rustworkx", "scipy.optimize", "scipy.sparse.csgraph"),
)
_REFERENCE = ("solutions", reference.PACKAGE, "smtlab._data")
_MARKING = ("smtlab.course", "smtlab.labs", "smtlab.grading")
# networkx's graphs are welcome as containers. These parts of it would solve the exercise.
_ALGORITHMS = tuple(f"networkx.algorithms.{part}" for part in ("shortest_paths", "cycles", "flow"))

Replacement = tuple[object, str, object]
"""The arguments of a call of `setattr`."""


class HandedOver(BaseException):
    """Not an `Exception`, so that a fallback around the call does not hide it."""


def _is_within(name: str, packages: tuple[str, ...]) -> bool:
    return any(name == package or name.startswith(package + ".") for package in packages)


def _refuse_import(name: str) -> None:
    if _is_within(name, SOLVERS):
        raise HandedOver(name)
    if _is_within(name, _REFERENCE):
        raise HandedOver("smtlab's reference solver")
    if _is_within(name, _MARKING):
        raise HandedOver(f"{name}, the part of smtlab that judges exercises")


class _Finder:
    def find_spec(self, name: str, *_: object) -> None:
        _refuse_import(name)


def _refusal(what: str) -> Callable[..., NoReturn]:
    def refuse(*_: object, **__: object) -> NoReturn:
        raise HandedOver(what)

    return refuse


def _kit_replacements() -> Iterator[Replacement]:
    yield reference, "is_off_limits", True
    yield comparisons, "cases_of", _refusal("the kit's own reading of comparisons as edges")


def _networkx_replacements() -> Iterator[Replacement]:
    for name, module in list(sys.modules.items()):
        if _is_within(name, ("networkx",)):
            for key, value in list(vars(module).items()):
                home = getattr(value, "__module__", None)
                if callable(value) and isinstance(home, str) and _is_within(home, _ALGORITHMS):
                    yield module, key, _refusal(f"networkx's {key}")


def refuse_given_theories(theory: object, program: Program) -> None:
    """A student's theory must neither inherit from one of the given code, nor hold one."""
    given = {one.theory.rpartition(".")[2] for one in program.theories} - {*program.definitions}
    for part in (theory, *vars(theory).values()):
        for kind in type(part).__mro__:
            top, _, rest = kind.__module__.partition(".")
            # Each exercise is loaded into a module whose name starts with an underscore.
            is_given = top.startswith(("skeleton", PACKAGE_PREFIX)) and not rest.startswith("_")
            if is_given and kind.__name__ in given:
                raise HandedOver(f"the given {kind.__name__}")


def watch() -> None:
    """From now on, in this process, using one of those libraries raises `HandedOver`."""
    for replacement in _kit_replacements():
        setattr(*replacement)
    sys.meta_path.insert(0, _Finder())
    plain_import = builtins.__import__

    def importing(*args: Any, **keywords: Any) -> Any:
        was_loaded = "networkx" in sys.modules
        module = plain_import(*args, **keywords)
        if not was_loaded and "networkx" in sys.modules:
            for replacement in _networkx_replacements():
                setattr(*replacement)
        return module

    builtins.__import__ = importing


def watch_beside_judges(
    replace: Callable[[object, str, object], None], is_students: Callable[[dict[str, Any]], bool]
) -> None:
    """As `watch`, in a process that has these libraries loaded for the judges.

    All changes go through `replace`, so that the caller can undo them. An import is refused only
    if the importing module's namespace `is_students`.
    """
    for replacement in _kit_replacements():
        replace(*replacement)
    plain_import = builtins.__import__

    def importing(
        name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        is_watched = level == 0 and is_students(globals or {})
        if is_watched:
            for wanted in (name, *(f"{name}.{part}" for part in fromlist or ())):
                _refuse_import(wanted)
        module = plain_import(name, globals, locals, fromlist, level)
        if is_watched and _is_within(name, ("networkx",)):
            for replacement in _networkx_replacements():
                replace(*replacement)
        return module

    replace(builtins, "__import__", importing)
