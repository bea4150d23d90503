"""Keeps what a student's own code imports from a given file that is replaced or removed.

An exercise may import a helper that the student added to a given file, or one that the kit has
renamed since. So that it goes on passing, such definitions are carried over to the end of the new
file, with all that they use.
"""

from __future__ import annotations

import ast
from collections.abc import Iterable, Mapping

from . import modules
from .modules import Use

_HEADING = "# Kept from this file's earlier version, because your own code imports it."
_FUTURE = "from __future__ import annotations"
# Internals that a release's given files import, and that are not found by their old names.
_SUCCESSORS = {
    Use("smtlab.logic.errors", "vetted"): Use("smtlab.base.errors", "validated"),
    Use("smtlab.logic.mixtures", "FUNCTIONS"): Use("smtlab.preprocess.purification", "FUNCTIONS"),
}

# Statements to carry over, by path, then by their place in the old file and the name they import.
_Statements = dict[str, dict[tuple[int, str], str]]


class _GoneError(Exception):
    """A definition uses something of smtlab's that has no known successor."""


def carry_over(
    uses: Iterable[Use], old: Mapping[str, str], new: Mapping[str, str | None]
) -> dict[str, str]:
    """The texts, by path, that must differ from the `new` ones for these uses to work."""
    carried: _Statements = {}
    for use in sorted(uses):
        collector = _Collector(old, new)
        try:
            collector.collect(use)
        except (_GoneError, RecursionError):
            continue  # It would fail, and could take the new file's import down with it.
        for path, statements in collector.statements.items():
            carried.setdefault(path, {}).update(statements)
    texts = {}
    for path, statements in carried.items():
        ordered = dict.fromkeys(statements[place] for place in sorted(statements))
        start = new[path] or _FUTURE
        texts[path] = "\n\n\n".join([start.rstrip(), _HEADING, *ordered]) + "\n"
    return texts


class _Collector:
    def __init__(self, old: Mapping[str, str], new: Mapping[str, str | None]) -> None:
        self._old, self._new = old, new
        self._paths = {modules.module_name(path): path for path in new if path in old}
        self._seen: set[Use] = set()
        self.statements: _Statements = {}

    def collect(self, use: Use) -> None:
        """Add the old statements that bind this name, unless the new file binds it."""
        path = self._paths.get(use.module)
        if path is None or use in self._seen:
            return
        self._seen.add(use)
        tree = modules.parse(self._old[path])
        if tree is None or modules.defines(self._new[path] or "", use.name):
            return
        for place, statement in enumerate(tree.body):
            if use.name not in modules.names_bound(statement):
                continue
            if isinstance(statement, ast.Import | ast.ImportFrom):
                key, text = (place, use.name), self._import(path, statement, use.name)
            else:
                key, text = (place, ""), self._definition(path, statement)
            self.statements.setdefault(path, {})[key] = text

    def _definition(self, path: str, statement: ast.stmt) -> str:
        """Its text, in which the imports are brought up to date too."""
        for name in modules.names_read(statement):
            self.collect(Use(modules.module_name(path), name))
        first = min(node.lineno for node in [statement, *getattr(statement, "decorator_list", ())])
        text = "\n".join(self._old[path].split("\n")[first - 1 : statement.end_lineno])
        for node in ast.walk(statement):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = map(modules.bound_name, node.names)
                today = "; ".join(self._import(path, node, name) for name in names)
                text = text.replace(ast.get_source_segment(self._old[path], node) or today, today)
        return text

    def _import(self, path: str, statement: ast.Import | ast.ImportFrom, name: str) -> str:
        """The import of this one name, from where it is today."""
        alias = next(alias for alias in statement.names if modules.bound_name(alias) == name)
        if isinstance(statement, ast.Import):
            use = Use(alias.name, "")
            if modules.is_internal(use) and not modules.kit_has(use):
                raise _GoneError
            return ast.unparse(ast.Import([alias]))
        use = Use(modules.imported_from(statement, path), alias.name)
        if modules.is_internal(use) and not modules.kit_has(use):
            module, today = _SUCCESSORS.get(use) or (self._new_home(use), use.name)
            return f"from {module} import {today} as {name}".removesuffix(f" as {today}")
        self.collect(use)
        return ast.unparse(ast.ImportFrom(statement.module, [alias], statement.level))

    def _new_home(self, use: Use) -> str:
        """Of several modules with that name, the one that is called as the old one was."""
        homes = modules.homes_in_kit(use.name)
        if len(homes) > 1:
            ending = "." + use.module.rpartition(".")[2]
            homes = [home for home in homes if home.endswith(ending)]
        if len(homes) != 1:
            raise _GoneError
        return homes[0]
