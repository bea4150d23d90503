"""A cell or file as top-level statements. A syntax error spoils only the statement it is in."""

from __future__ import annotations

import ast
import re
import warnings
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from ..workers.program import Chunk

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
_SCOPES = (*_FUNCTIONS, ast.ClassDef, ast.Lambda)
_SURE = (*_FUNCTIONS, ast.ClassDef, ast.Assign, ast.Import, ast.ImportFrom)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_PYTHON_CELL_MAGICS = ("%%time", "%%capture", "%%prun")


def _outside_scopes(node: ast.AST) -> Iterator[ast.AST]:
    """The parts of a statement that run in the scope that the statement is in."""
    stack = [node]
    while stack:
        yield (part := stack.pop())
        if not isinstance(part, (*_SCOPES, *_COMPREHENSIONS)):
            stack += ast.iter_child_nodes(part)


def _changed_by(part: ast.AST) -> str | None:
    """The `name` in `name[key] = …`, `name.field = …` or a line `name.method(…)`."""
    if isinstance(part, ast.Expr) and isinstance(part.value, ast.Call):
        part = part.value.func
    elif isinstance(getattr(part, "ctx", ast.Load()), ast.Load):
        return None
    if not isinstance(part, (ast.Attribute, ast.Subscript)):
        return None
    while isinstance(part, (ast.Attribute, ast.Subscript)):
        part = part.value
    return part.id if isinstance(part, ast.Name) else None


class Effects(NamedTuple):
    """The names that a statement surely sets, may set or change, and calls."""

    binds: set[str]
    touches: set[str]
    runs: set[str]


def _effects(node: ast.stmt) -> Effects:
    binds, touches, runs = found = Effects(set(), set(), set())
    is_sure = isinstance(node, _SURE) or (isinstance(node, ast.AnnAssign) and node.value)
    sets = binds if is_sure else touches
    for part in _outside_scopes(node):
        if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store):
            sets.add(part.id)
        elif isinstance(part, (*_FUNCTIONS, ast.ClassDef)):
            sets.add(part.name)
        elif isinstance(part, ast.alias):
            # `import a.b` adds to `a`, and does not undo `import a.c`.
            dotted = part.asname is None and "." in part.name
            (touches if dotted else sets).add(part.asname or part.name.split(".")[0])
        elif changed := _changed_by(part):
            touches.add(changed)
        elif isinstance(part, ast.Call):
            called = part.func.value if isinstance(part.func, ast.Attribute) else part.func
            runs.update([called.id] if isinstance(called, ast.Name) else [])
    return found


class Statement:
    """It is analysed only when its text has a name that is asked about, since most never are."""

    def __init__(self, chunk: Chunk, node: ast.stmt | None, error: str = "") -> None:
        self.chunk, self.node, self.error = chunk, node, error
        self.is_import = isinstance(node, (ast.Import, ast.ImportFrom))

    def binds(self, name: str) -> bool:
        return name in self.chunk.source and name in self.effects.binds

    def touches(self, name: str) -> bool:
        return name in self.chunk.source and name in self.effects.touches

    def runs(self, names: Iterable[str]) -> bool:
        return any(name in self.chunk.source and name in self.effects.runs for name in names)

    @cached_property
    def effects(self) -> Effects:
        if self.node is not None:
            return _effects(self.node)
        head = re.search(r"^\s*(?:(?:def|class)\s+(\w+)|(\w+)\s*=)", self.chunk.source, re.M)
        return Effects({head[1] or head[2]} if head else set(), set(), set())

    @cached_property
    def uses(self) -> tuple[set[str], set[str]]:
        """The global names that it reads when it runs, and those that its functions read."""
        import symtable

        if self.node is None or self.is_import:
            return set(), set()
        # Annotations are never evaluated, so what they mention is not needed.
        source = f"from __future__ import annotations\n{self.chunk.source}"
        try:
            with warnings.catch_warnings(action="ignore"):
                top = symtable.symtable(source, self.chunk.origin, "exec")
        except SyntaxError:  # Running it will say why.
            return set(), set()
        now = {symbol.get_name() for symbol in top.get_symbols() if symbol.is_referenced()}
        later: set[str] = set()
        tables = top.get_children()
        for table in tables:
            later |= {symbol.get_name() for symbol in table.get_symbols() if symbol.is_global()}
            tables += table.get_children()
        return (now, later) if isinstance(self.node, _FUNCTIONS) else (now | later, later)

    def changes_when_called(self, name: str) -> bool:
        """Is it a function that may change this global?"""
        if not isinstance(self.node, _FUNCTIONS):
            return False
        return name in self.uses[1] and any(
            name in part.names if isinstance(part, ast.Global) else name == _changed_by(part)
            for part in ast.walk(self.node)
        )

    @property
    def is_stub(self) -> bool:
        """Is it a function that has nothing but a docstring and a mark for the missing body?"""
        if not isinstance(self.node, _FUNCTIONS):
            return False
        marks = ("raise NotStarted", "raise NotImplementedError")
        return all(
            isinstance(line, ast.Pass)
            or (isinstance(line, ast.Expr) and isinstance(line.value, ast.Constant))
            or (isinstance(line, ast.Raise) and ast.unparse(line).startswith(marks))
            for line in self.node.body
        )

    @cached_property
    def meaning(self) -> str:
        """Equal for statements that differ only in layout, comments or docstring."""
        if isinstance(self.node, _FUNCTIONS):
            body = self.node.body[ast.get_docstring(self.node) is not None :]
            return "".join(map(ast.dump, [*self.node.decorator_list, self.node.args, *body]))
        return ast.dump(self.node) if self.node else self.chunk.source


def _parse(lines: list[str], first: int) -> list[ast.stmt] | SyntaxError:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse("\n" * (first - 1) + "\n".join(lines)).body
    except SyntaxError as error:
        return error
    except (ValueError, RecursionError, MemoryError) as error:
        return SyntaxError(str(error) or "too deeply nested", ("", first, 1, ""))


def _broken(origin: str, lines: list[str], first: int, error: SyntaxError) -> Statement:
    number = min(max(error.lineno or first, first), first + len(lines) - 1)
    line = lines[number - first].replace("\t", " ")
    column = max((error.offset or 1) - 1 - (len(line) - len(line.lstrip())), 0)
    text = f"{type(error).__name__}: {error.msg}\n  {origin}, line {number}"
    if column < 200:
        text += f"\n      {line.strip()[:200]}\n      {' ' * column}^"
    return Statement(Chunk(origin, first, "\n".join(lines)), None, text)


def _whole(origin: str, lines: list[str], nodes: list[ast.stmt]) -> Iterator[Statement]:
    for node in nodes:
        first = min(part.lineno for part in [node, *getattr(node, "decorator_list", ())])
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            # One name at a time, so that an exercise imports only what it uses.
            origin_of = (
                "" if isinstance(node, ast.Import) else "." * node.level + (node.module or "")
            )
            for alias in node.names:
                one: ast.stmt = ast.Import([alias])
                if isinstance(node, ast.ImportFrom):
                    one = ast.ImportFrom(node.module, [alias], node.level)
                text = f"import {alias.name}" + f" as {alias.asname}" * bool(alias.asname)
                text = f"from {origin_of} {text}" if origin_of else text
                yield Statement(Chunk(origin, first, text), one)
            continue
        own = [line.encode("utf-8", "replace") for line in lines[first - 1 : node.end_lineno]]
        own[-1] = own[-1][: node.end_col_offset]
        own[0] = own[0][node.col_offset :]
        yield Statement(Chunk(origin, first, b"\n".join(own).decode()), node)


def _in_pieces(origin: str, lines: list[str]) -> Iterator[Statement]:
    """For text that does not parse: cut it where a line starts at the margin."""
    goes_on = re.compile(r"[\s#)\]}]|$|(else|elif|except|finally|return)\b")
    cuts = [0, *(i for i, line in enumerate(lines) if i and not goes_on.match(line)), len(lines)]
    at = 0
    while at < len(cuts) - 1:
        start = cuts[at]
        # A line at the margin may also lie within a string or brackets, or follow a decorator.
        for end in range(at + 1, min(at + 50, len(cuts))):
            nodes = _parse(lines[start : cuts[end]], start + 1)
            if isinstance(nodes, list) and not _stray_return(nodes):
                yield from _whole(origin, lines, nodes)
                at = end
                break
        else:
            piece = lines[start : cuts[at + 1]]
            result = _parse(piece, start + 1)
            error = _stray_return(result) if isinstance(result, list) else result
            assert error is not None
            yield _broken(origin, piece, start + 1, error)
            at += 1


def _stray_return(nodes: list[ast.stmt]) -> SyntaxError | None:
    for node in nodes:
        if isinstance(node, ast.Return):
            return SyntaxError("'return' outside function: indent it", ("", node.lineno, 1, ""))
    return None


def statements(origin: str, text: str) -> list[Statement]:
    """The statements of a Python file or a notebook cell. IPython's own lines are left out."""
    lines = text.replace("\r\n", "\n").split("\n")
    if text.lstrip().startswith("%%") and not text.lstrip().startswith(_PYTHON_CELL_MAGICS):
        return []
    nodes = _parse(lines, 1)
    if isinstance(nodes, SyntaxError):
        # IPython lets a whole cell be indented.
        indent = next((line[: -len(line.lstrip())] for line in lines if line.strip()), "")
        lines = [line.removeprefix(indent) for line in lines]
        lines = [re.sub(r"^(\s*)(%%?|!)[A-Za-z./].*", r"\1pass", line) for line in lines]
        nodes = _parse(lines, 1)
    if isinstance(nodes, SyntaxError) or _stray_return(nodes):
        return list(_in_pieces(origin, lines))
    return list(_whole(origin, lines, nodes))
