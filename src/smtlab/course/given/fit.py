"""Does an edited given file still fit the kit? Each function returns a reason why not, or None."""

from __future__ import annotations

import ast
from collections.abc import Container, Iterable, Mapping

from . import modules
from .modules import Function, Use


def lost_import(
    path: str, tree: ast.Module, renewed: Mapping[str, str | None], present: Container[str]
) -> str | None:
    """It imports something that the kit may have had, and does not have.

    `renewed` are the given modules that the kit has changed, with None for those that it dropped.
    `present` are all modules in the workspace's `skeleton/`. Whatever else is missing, such as a
    misspelt public name, is the student's own mistake. A misspelt internal name cannot be told
    from one that has moved, so the reason does not say which it is.
    """
    for use in modules.required_imports(tree, path):
        whole = ".".join(filter(None, use))
        if modules.is_internal(use):
            is_lost = not modules.kit_has(use)
        elif whole in renewed:
            is_lost = renewed[whole] is None
        elif use.module in renewed and whole not in present:
            text = renewed[use.module]
            is_lost = text is None or not modules.defines(text, use.name)
        else:
            is_lost = False
        if is_lost:
            return f"it imports {whole}, which this version does not have"
    return None


class Needs:
    """What the kit's given files, by path, ask of one of them."""

    def __init__(self, path: str, kit: Mapping[str, str]) -> None:
        self._original = modules.parse(kit[path]) or ast.Module([], [])
        # smtlab itself and the notebooks call into the top-level modules and the packages.
        self._is_entry_point = path.count("/") == 1 or path.endswith("/__init__.py")
        self._names: set[str] = set()
        self._members = {"__init__"}
        self._keywords: set[str | None] = set()
        module = modules.module_name(path)
        for other, text in kit.items():
            if other == path or (tree := modules.parse(text)) is None:
                continue
            uses: Iterable[Use] = modules.possible_uses(tree, other)
            if names := {use.name for use in uses if use.module == module}:
                self._names |= names
                self._members |= modules.attributes(tree)
                self._keywords |= {n.arg for n in ast.walk(tree) if isinstance(n, ast.keyword)}
        if self._is_entry_point:
            self._names |= _offered_names(self._original)

    def unmet_by(self, edited: ast.Module) -> str | None:
        """It lacks a name, a member of a class or a parameter that the other given code needs."""
        bound = modules.names_bound(edited)
        theirs, originals = _definitions(edited.body), _definitions(self._original.body)
        for name in sorted(self._names & modules.names_bound(self._original)):
            if name not in bound and "*" not in bound:
                return f"it lacks {name}, which the other given code needs"
            if lack := self._lack(name, originals.get(name), theirs.get(name)):
                return f"it lacks {lack}, which the other given code needs"
        return None

    def _lack(self, name: str, original: ast.stmt | None, edited: ast.stmt | None) -> str | None:
        if isinstance(original, Function) and isinstance(edited, Function):
            parameter = self._lacking_parameter(original.args, edited.args)
            return parameter and f"the parameter {parameter} of {name}"
        if isinstance(original, ast.ClassDef) and isinstance(edited, ast.ClassDef):
            theirs, originals = _definitions(edited.body), _definitions(original.body)
            for member in sorted(self._members & _members(original)):
                may_be_inherited = bool(edited.bases) and member in originals
                if member not in _members(edited) and not may_be_inherited:
                    return f"{name}.{member}"
                lack = self._lack(f"{name}.{member}", originals.get(member), theirs.get(member))
                if lack:
                    return lack
        return None

    def _lacking_parameter(self, original: ast.arguments, edited: ast.arguments) -> str | None:
        """One that has only got another name is lacking only if a call may name it."""
        positional = [*original.posonlyargs, *original.args]
        room = len(edited.posonlyargs) + len(edited.args)
        if len(positional) > room and not edited.vararg:
            return positional[room].arg
        accepted = {parameter.arg for parameter in (*edited.args, *edited.kwonlyargs)}
        for name in (parameter.arg for parameter in (*original.args, *original.kwonlyargs)):
            is_named = self._is_entry_point or name in self._keywords
            if is_named and name not in accepted and not edited.kwarg:
                return name
        return None


def _definitions(body: list[ast.stmt]) -> dict[str, ast.stmt]:
    return {one.name: one for one in body if isinstance(one, Function | ast.ClassDef)}


def _members(definition: ast.ClassDef) -> set[str]:
    """What its body binds, and the attributes that its methods set."""
    found = {name for statement in definition.body for name in modules.names_bound(statement)}
    for node in ast.walk(definition):
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            found.add(node.attr)
    return found


def _offered_names(tree: ast.Module) -> set[str]:
    """Its public functions and classes, and the names in its `__all__`."""
    found = {name for name in _definitions(tree.body) if not name.startswith("_")}
    for statement in tree.body:
        if "__all__" in modules.names_bound(statement):
            found |= {str(n.value) for n in ast.walk(statement) if isinstance(n, ast.Constant)}
    return found
