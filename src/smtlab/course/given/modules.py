"""What a Python module defines and what it takes from others, found without running it."""

from __future__ import annotations

import ast
import os
import warnings
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from ... import __all__ as _public_names
from ...base.paths import KIT
from .. import disk

Function = ast.FunctionDef | ast.AsyncFunctionDef
_ABOVE_GIVEN_CODE = tuple(
    f"smtlab.{name}."
    for name in ("solver", "views", "runner", "course", "labs", "bench", "grading", "cli")
)


class Use(NamedTuple):
    """A name that is taken from a module. It is empty if only the module itself is imported."""

    module: str
    name: str


@lru_cache(256)
def parse(text: str) -> ast.Module | None:
    """None if it is not valid Python."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(text)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def module_name(path: str) -> str:
    return path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def imported_from(statement: ast.ImportFrom, path: str) -> str:
    """The full name of the module, for an import in the file at this path."""
    package = path.split("/")[: -statement.level] if statement.level else []
    return ".".join([*package, *filter(None, [statement.module])])


def bound_name(alias: ast.alias) -> str:
    return alias.asname or alias.name.partition(".")[0]


def names_bound(statement: ast.AST) -> set[str]:
    """The names that a top-level statement binds."""
    if isinstance(statement, Function | ast.ClassDef):
        return {statement.name}
    if isinstance(statement, ast.Import | ast.ImportFrom):
        return {bound_name(alias) for alias in statement.names}
    found, pending = set(), [statement]
    while pending:
        node = pending.pop()
        if isinstance(node, Function | ast.ClassDef | ast.Import | ast.ImportFrom):
            found |= names_bound(node)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            found.add(node.id)
        elif not isinstance(node, ast.comprehension):
            pending += ast.iter_child_nodes(node)
    return found


def names_defined(text: str) -> set[str]:
    """The names that a module binds, other than by importing them."""
    tree = parse(text)
    own = [s for s in tree.body if not isinstance(s, ast.Import | ast.ImportFrom)] if tree else []
    return {name for statement in own for name in names_bound(statement)}


def names_read(tree: ast.AST) -> set[str]:
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}


def attributes(tree: ast.AST) -> set[str]:
    return {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}


def defines(text: str, name: str) -> bool:
    """True also where the text does not tell: after a syntax error, or an import of `*`."""
    tree = parse(text)
    return tree is None or not names_bound(tree).isdisjoint({name, "*", "__getattr__"})


def _required_nodes(tree: ast.AST) -> Iterator[ast.AST]:
    """All nodes but those whose failure is caught, and those that only a type checker reads."""
    pending = [tree]
    while pending:
        yield (node := pending.pop())
        if isinstance(node, ast.Try) and any(map(_catches_import_errors, node.handlers)):
            pending += [*node.orelse, *node.finalbody]
        elif isinstance(node, ast.If) and "TYPE_CHECKING" in names_read(node.test):
            pending += node.orelse
        else:
            pending += ast.iter_child_nodes(node)


def _catches_import_errors(handler: ast.ExceptHandler) -> bool:
    wide_enough = {"ImportError", "ModuleNotFoundError", "Exception"}
    return handler.type is None or not wide_enough.isdisjoint(names_read(handler.type))


def required_imports(tree: ast.AST, path: str) -> list[Use]:
    """What the module cannot run without, in a fixed order."""
    found = []
    for node in _required_nodes(tree):
        if isinstance(node, ast.Import):
            found += [Use(alias.name, "") for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            names = ["" if alias.name == "*" else alias.name for alias in node.names]
            found += [Use(imported_from(node, path), name) for name in names]
    return sorted(found)


def possible_uses(tree: ast.AST, path: str) -> set[Use]:
    """All that the code may take from modules: by name, as `module.name`, or through `*`."""
    found: set[Use] = set()
    members = attributes(tree)
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            found |= {Use(alias.name, name) for alias in node.names for name in members}
        elif isinstance(node, ast.ImportFrom):
            module = imported_from(node, path)
            for alias in node.names:
                names = names_read(tree) if alias.name == "*" else {alias.name}
                found |= {Use(module, name) for name in names}
                found |= {Use(f"{module}.{alias.name}", name) for name in members}
    return found


@cache
def _kit_paths() -> dict[str, str]:
    """The files of the package `smtlab`, by module."""
    names = [name for name in disk.files_under(KIT, (".py",)) if not name.startswith("_data/")]
    return {module_name(f"smtlab/{name}"): os.path.join(KIT, name) for name in names}


@cache
def _kit_text(module: str) -> str:
    return disk.read(_kit_paths()[module]) or ""


def is_internal(use: Use) -> bool:
    """Is it of smtlab's internals? Those may move, whereas `from smtlab import …` stays."""
    return use.module.startswith("smtlab.")


def kit_has(use: Use) -> bool:
    if use.module not in _kit_paths():
        return False
    is_module = not use.name or f"{use.module}.{use.name}" in _kit_paths()
    return is_module or defines(_kit_text(use.module), use.name)


def homes_in_kit(name: str) -> list[str]:
    """The modules of smtlab that define this name. A public name has its home in `smtlab`."""
    if name in _public_names:
        return ["smtlab"]
    return [module for module in _kit_paths() if _is_home(module, name)]


def _is_home(module: str, name: str) -> bool:
    """Does it define the name, rather than import it? Given code sees only the lower layers."""
    if module.startswith(_ABOVE_GIVEN_CODE) or name not in _kit_text(module):
        return False
    return name in names_defined(_kit_text(module))
