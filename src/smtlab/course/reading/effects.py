"""What one top-level statement does to global names, as far as its own text tells."""

from __future__ import annotations

import ast
import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ...runner.namespace import RUN_SCRIPT
from .mutations import Mutations, mutations_in

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
ANY_NAME = "*"
_DEFINITIONS = (*FUNCTIONS, ast.ClassDef)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_ALWAYS_BIND = (*_DEFINITIONS, ast.Assign, ast.Import, ast.ImportFrom, ast.Delete)
# These reach names that the text has only in strings, if at all.
_REFLECTION = {"eval", "exec", "globals", "vars", "locals"}
_IMPORTERS = {"__import__", "import_module", "importlib", "runpy", "exec", "open", RUN_SCRIPT}
# These decorators keep no state that could change a function's result.
_PLAIN_DECORATOR = re.compile(r"(functools\.)?(cache|lru_cache|wraps)\b")
_IMMUTABLE_MAKERS = {"bool", "float", "int", "str", "len", "range", "frozenset", "Fraction"}
_IMMUTABLE_PARTS = (
    *(ast.Constant, ast.Name, ast.Attribute, ast.Tuple, ast.BinOp, ast.UnaryOp, ast.Compare),
    *(ast.operator, ast.unaryop, ast.cmpop, ast.expr_context),
)


@dataclass
class Effects:
    """The global names that a statement sets and reads.

    It always sets those in `binds`, and at most those in `may_bind`. `defines` are those that get a
    function, a class, an import or a plain assignment. It reads `reads` when it runs. When its
    functions are called, they read `read_later` and may set `bind_later`, which they declare
    `global`.

    `imports` has the first part of each module's name, "." for a relative one, and `ANY_NAME` for
    one that is only known at run time. `has_state` is True if it may make a mutable object.
    """

    binds: set[str] = field(default_factory=set)
    may_bind: set[str] = field(default_factory=set)
    defines: set[str] = field(default_factory=set)
    reads: set[str] = field(default_factory=set)
    read_later: set[str] = field(default_factory=set)
    bind_later: set[str] = field(default_factory=set)
    imports: set[str] = field(default_factory=set)
    calls: list[ast.Call] = field(default_factory=list)
    has_state: bool = False
    mutations: Mutations = field(default_factory=Mutations)
    mutations_later: Mutations = field(default_factory=Mutations)


def _run_at_once(node: ast.AST) -> Iterator[ast.AST]:
    """The parts of a statement, without the bodies of its functions."""
    stack = [node]
    while stack:
        yield (part := stack.pop())
        if isinstance(part, FUNCTIONS):
            stack += [*part.decorator_list, *_defaults(part)]
        elif not isinstance(part, ast.Lambda):
            stack += ast.iter_child_nodes(part)


def _defaults(function: ast.FunctionDef | ast.AsyncFunctionDef) -> list[ast.expr]:
    return [*function.args.defaults, *filter(None, function.args.kw_defaults)]


def _bound_by(part: ast.AST) -> Iterator[str]:
    match part:
        case ast.Name(name, ast.Store() | ast.Del()):
            yield name
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
            yield part.name
        case ast.alias(module, alias):
            yield alias or module.partition(".")[0]
        case ast.MatchAs(name=str(name)) | ast.MatchStar(str(name)):
            yield name
        case ast.MatchMapping(rest=str(name)):
            yield name


def _add_bindings(node: ast.stmt, found: Effects) -> None:
    stack: list[ast.AST] = [node]
    while stack:
        part = stack.pop()
        found.may_bind.update(_bound_by(part))
        if isinstance(part, (*_DEFINITIONS, ast.alias)):
            found.defines.update(_bound_by(part))
        elif isinstance(part, ast.Assign):
            found.defines.update(name for target in part.targets for name in _bound_by(target))
        if isinstance(part, _COMPREHENSIONS):
            named = [inner for inner in ast.walk(part) if isinstance(inner, ast.NamedExpr)]
            found.may_bind.update(inner.target.id for inner in named)
        elif not isinstance(part, (*_DEFINITIONS, ast.Lambda)):
            stack += ast.iter_child_nodes(part)
    if isinstance(node, ast.AnnAssign) and node.value is None:
        found.may_bind.clear()
    # `import a.b` adds to `a`, and does not undo `import a.c`.
    adds = isinstance(node, ast.Import) and "." in node.names[0].name and not node.names[0].asname
    if isinstance(node, (*_ALWAYS_BIND, ast.AnnAssign)) and not adds:
        found.binds = found.may_bind - {ANY_NAME}
        if not isinstance(node, ast.Delete):
            found.defines |= found.binds


def _names_in(nodes: Iterable[ast.AST | None]) -> set[str]:
    parts = (part for node in nodes if node for part in ast.walk(node))
    return {part.id for part in parts if isinstance(part, ast.Name)}


def _used_annotations(parts: list[ast.AST]) -> Iterator[ast.AST | None]:
    """Yield the annotations that a dataclass or a decorator may evaluate. No other is evaluated."""
    for part in parts:
        if isinstance(part, ast.ClassDef):
            yield from (line.annotation for line in part.body if isinstance(line, ast.AnnAssign))
        elif isinstance(part, FUNCTIONS) and part.decorator_list:
            arguments = ast.walk(part.args)
            yield from (one.annotation for one in arguments if isinstance(one, ast.arg))


def _add_reads(node: ast.stmt, source: str, parts: list[ast.AST], found: Effects) -> None:
    import symtable

    try:
        with warnings.catch_warnings(action="ignore"):
            top = symtable.symtable(f"from __future__ import annotations\n{source}", "", "exec")
    except (SyntaxError, RecursionError, MemoryError):  # Running it will say why.
        return
    found.reads = {symbol.get_name() for symbol in top.get_symbols() if symbol.is_referenced()}
    tables = top.get_children()
    for table in tables:
        for symbol in table.get_symbols():
            if symbol.is_declared_global():
                found.bind_later.add(symbol.get_name())
            # In a class body, `size = size` reads the global.
            if symbol.is_global() or (table.get_type() == "class" and symbol.is_referenced()):
                found.read_later.add(symbol.get_name())
        tables += table.get_children()
    if not isinstance(node, FUNCTIONS):
        # Comprehensions and class bodies have scopes of their own, but run at once.
        found.reads |= found.read_later
    found.reads |= _names_in(_used_annotations(parts))
    found.reads |= _names_in(p.target for p in _run_at_once(node) if isinstance(p, ast.AugAssign))
    if isinstance(node, ast.Delete):
        found.reads |= found.binds
    if _REFLECTION & (found.reads | found.read_later):
        texts = [p.value for p in parts if isinstance(p, ast.Constant) and isinstance(p.value, str)]
        words = set(re.findall(r"[^\W\d]\w*", " ".join(texts)))
        for names in (found.reads, found.read_later):
            if _REFLECTION & names:
                names |= words
        (found.bind_later if isinstance(node, _DEFINITIONS) else found.may_bind).add(ANY_NAME)


def _imports(parts: list[ast.AST]) -> Iterator[str]:
    for part in parts:
        match part:
            case ast.Import(aliases):
                yield from (alias.name.partition(".")[0] for alias in aliases)
            case ast.ImportFrom(module, _, level):
                yield "." if level or not module else module.partition(".")[0]
            case ast.Call(ast.Name(name) | ast.Attribute(attr=name), arguments):
                if name in _IMPORTERS:
                    yield ANY_NAME
                match name, arguments:
                    case "__import__" | "import_module", [ast.Constant(str(module)), *_]:
                        yield module.partition(".")[0] or "."
            case ast.Name(name) if name in _IMPORTERS:
                yield ANY_NAME


def _is_immutable(value: ast.AST) -> bool:
    """Does the expression make no new object that can change?"""
    return all(
        isinstance(part, _IMMUTABLE_PARTS)
        or (isinstance(part, ast.Call) and getattr(part.func, "id", "") in _IMMUTABLE_MAKERS)
        for part in ast.walk(value)
    )


def _has_state(node: ast.stmt, parts: list[ast.AST]) -> bool:
    match node:
        case ast.Assign(value=value) | ast.AnnAssign(value=ast.expr() as value):
            return not _is_immutable(value)
        case ast.FunctionDef() | ast.AsyncFunctionDef():
            decorators = (ast.unparse(decorator) for decorator in node.decorator_list)
            is_wrapped = not all(map(_PLAIN_DECORATOR.match, decorators))
            return is_wrapped or not all(map(_is_immutable, _defaults(node)))
        case ast.ClassDef(body=body):
            words = {getattr(part, "id", None) or getattr(part, "attr", None) for part in parts}
            values = [line.value for line in body if isinstance(line, (ast.Assign, ast.AnnAssign))]
            has_tables = not all(_is_immutable(value) for value in values if value)
            return has_tables or not words.isdisjoint({"cls", "__class__", "__subclasses__"})
    return True


def effects_of(node: ast.stmt | None, source: str) -> Effects:
    found = Effects()
    if node is None:
        # Text with a syntax error counts as defining what its first words say.
        if head := re.search(r"^\s*(?:(?:def|class)\s+(\w+)|(\w+)\s*=)", source, re.MULTILINE):
            found.binds = found.may_bind = found.defines = {head[1] or head[2]}
        return found
    parts = list(ast.walk(node))
    _add_bindings(node, found)
    found.imports = set(_imports(parts))
    if isinstance(node, (ast.Import, ast.ImportFrom)):
        return found
    _add_reads(node, source, parts, found)
    at_once = list(_run_at_once(node))
    found.calls = [part for part in at_once if isinstance(part, ast.Call)]
    found.has_state = _has_state(node, parts)
    found.mutations = mutations_in(at_once, found.reads | found.may_bind)
    if any(isinstance(part, (*FUNCTIONS, ast.Lambda)) for part in parts):
        found.mutations_later = mutations_in(parts, found.read_later)
    return found
