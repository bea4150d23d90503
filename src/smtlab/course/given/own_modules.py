"""Keeps the kit's given files out of the way of a student's own modules.

A later kit may add a given file under a name that the student has used. Their module stays as it
is. The kit's is issued as `NAME_given`, and the other given files import it under that name.
"""

from __future__ import annotations

import ast
from collections.abc import Collection, Mapping

from . import SUFFIX, modules
from .record import Record

# A file with this share of a given file's lines is taken for an edited copy of it.
_SHARE_OF_A_COPY = 0.75


def make_way(
    given: Mapping[str, str], exercises: Collection[str], files: Mapping[str, str], record: Record
) -> Mapping[str, str]:
    """The `given` files, by path, under names that none of the student's own `files` has."""
    while True:
        never_issued = (path for path in sorted(given) if not record.digests(path))
        taken = (path for path in never_issued if _is_taken(path, given[path], exercises, files))
        if (path := next(taken, None)) is None:
            return given
        given = _Renaming(given, exercises, modules.module_name(path)).files()


def _is_taken(path: str, text: str, exercises: Collection[str], files: Mapping[str, str]) -> bool:
    """Does the student have a module or a package of their own by this given file's name?"""
    stem = modules.module_name(path).replace(".", "/")
    if path == f"{stem}.py":
        if any(other.startswith(f"{stem}/") for other in files):
            return True
    elif f"{stem}.py" in files:
        return True
    elif f"{stem}{SUFFIX}/__init__.py" not in files and any(
        exercise.startswith(f"{stem}/") and exercise in files for exercise in exercises
    ):
        return False  # The package came from a kit, together with its exercises.
    return path in files and not _is_copy(files[path], text)


def _is_copy(text: str, original: str) -> bool:
    """A file can come from a kit without a record, as in a submission or a handout's starter."""
    tree = modules.parse(original)
    docstring = ast.get_docstring(tree) if tree else None
    if docstring and docstring.partition("\n")[0] in text:
        return True
    theirs, lines = _lasting_lines(text), _lasting_lines(original)
    return theirs == lines or len(theirs & lines) > _SHARE_OF_A_COPY * len(lines)


def _lasting_lines(text: str) -> set[str]:
    """Without the imports of other given files, which a renaming changes."""
    lines = map(str.strip, text.splitlines())
    return {line for line in lines if line and not line.startswith("from .")}


class _Renaming:
    """Gives one given module or package the suffix. Modules of exercises stay where they are."""

    def __init__(self, given: Mapping[str, str], exercises: Collection[str], taken: str) -> None:
        self._given = given
        self._new_names = {name: name for name in map(modules.module_name, exercises)}
        for name in map(modules.module_name, given):
            is_renamed = f"{name}.".startswith(f"{taken}.")
            self._new_names[name] = name.replace(taken, taken + SUFFIX, 1) if is_renamed else name

    def files(self) -> dict[str, str]:
        return {self._new_path(path): self._new_text(path) for path in self._given}

    def _new_path(self, path: str) -> str:
        ending = "/__init__.py" if path.endswith("/__init__.py") else ".py"
        return self._new_names[modules.module_name(path)].replace(".", "/") + ending

    def _new_text(self, path: str) -> str:
        text = self._given[path]
        tree, lines = modules.parse(text), text.split("\n")
        nodes = ast.walk(tree) if tree else ()
        imports = [node for node in nodes if isinstance(node, ast.ImportFrom) and node.level]
        for node in sorted(imports, key=lambda node: (node.lineno, node.col_offset), reverse=True):
            if (new := self._new_import(node, path)) != ast.unparse(node):
                first, last = node.lineno - 1, (node.end_lineno or node.lineno) - 1
                line = lines[first][: node.col_offset] + new + lines[last][node.end_col_offset :]
                lines[first : last + 1] = [line]
        return "\n".join(lines)

    def _new_import(self, node: ast.ImportFrom, path: str) -> str:
        source = modules.imported_from(node, path)
        aliases: dict[str, list[ast.alias]] = {}
        for alias in node.names:
            module, name = self._new_names.get(source, source), alias.name
            if submodule := self._new_names.get(f"{source}.{name}"):
                module, _, name = submodule.rpartition(".")
            renamed = ast.alias(name, modules.bound_name(alias))
            aliases.setdefault(module, []).append(alias if name == alias.name else renamed)
        package = self._new_path(path).split("/")[:-1]
        return "; ".join(_relative_import(package, *pair) for pair in aliases.items())


def _relative_import(package: list[str], module: str, aliases: list[ast.alias]) -> str:
    parts = module.split(".")
    shared = max(size for size in range(len(package) + 1) if parts[:size] == package[:size])
    level = len(package) - shared + 1
    return ast.unparse(ast.ImportFrom(".".join(parts[shared:]) or None, aliases, level))
