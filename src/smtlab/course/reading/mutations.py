"""Which objects a piece of code may change in place, named by the globals that lead to them.

This over-approximates. At worst, a check then runs a statement that it does not need, and that a
kernel would run as well.
"""

from __future__ import annotations

import ast
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

# Stands for whatever a function was given: its arguments, or the variables that it closes over.
ARGUMENT = "<argument>"
# `f()` stands for whatever the function `f` returns.
RESULT = "()"
_STORING_METHODS = {
    *("add", "append", "appendleft", "extend", "extendleft", "insert", "setdefault", "update"),
    "__setitem__",
}
_CHANGING_METHODS = _STORING_METHODS | {
    *("clear", "discard", "pop", "popitem", "popleft", "remove", "reverse", "rotate", "sort"),
    *("difference_update", "intersection_update", "symmetric_difference_update", "subtract"),
}
# The functions of Python's own library that change their first argument.
_CHANGING_FUNCTIONS = {
    *("setattr", "delattr", "next", "setitem", "delitem", "shuffle"),
    *("heapify", "heappush", "heappop", "heappushpop", "heapreplace"),
    *("insort", "insort_left", "insort_right"),
}


class Call(NamedTuple):
    """`method` is empty if one of the `callees` is itself called."""

    callees: frozenset[str]
    method: str
    arguments: frozenset[str]


@dataclass
class Mutations:
    """`changed` is what the text itself changes. What its `calls` change depends on the callees.

    `assigned_to` are those of the changed names that get an attribute or an item. `aliases` gives,
    for each global, the others whose objects it may hold afterwards.
    """

    changed: set[str] = field(default_factory=set)
    assigned_to: set[str] = field(default_factory=set)
    calls: list[Call] = field(default_factory=list)
    aliases: dict[str, set[str]] = field(default_factory=dict)


def _roots(expressions: Iterable[ast.AST]) -> set[str]:
    """The names whose objects may be part of the values of these expressions."""
    found, stack = set(), list(expressions)
    while stack:
        match part := stack.pop():
            case ast.Name(name):
                found.add(name)
            case ast.Call(ast.Name(name), arguments, keywords):
                found.add(name + RESULT)
                stack += [*arguments, *keywords]
            case ast.Subscript(value):
                stack.append(value)
            case ast.Compare() | ast.JoinedStr():
                pass
            case _:
                stack += ast.iter_child_nodes(part)
    return found


def _flows(part: ast.AST) -> Iterator[tuple[Iterable[ast.AST], Iterable[ast.AST]]]:
    """Targets, each with the values that are put into them."""
    match part:
        case ast.Assign(targets, value):
            yield targets, [value]
        case ast.AnnAssign(target, value=ast.expr() as value) | ast.NamedExpr(target, value):
            yield [target], [value]
        case ast.For(target, value) | ast.comprehension(target, value):
            yield [target], [value]
        case ast.withitem(value, ast.expr() as target):
            yield [target], [value]
        case ast.Call(ast.Attribute(owner, method), values) if method in _STORING_METHODS:
            yield [owner], values


def _changed(part: ast.AST) -> Sequence[ast.AST]:
    match part:
        case ast.Attribute(owner, ctx=ast.Store() | ast.Del()):
            return [owner]
        case ast.Subscript(owner, ctx=ast.Store() | ast.Del()) | ast.AugAssign(owner):
            return [owner]
        case ast.Attribute(owner, method) if method in _CHANGING_METHODS:
            return [owner]
        case ast.Call(ast.Name(name) | ast.Attribute(attr=name), arguments):
            return arguments[:1] if name in _CHANGING_FUNCTIONS else []
    return []


def _called(part: ast.AST) -> Iterator[tuple[ast.AST, Sequence[ast.AST]]]:
    """Yield each callee with its arguments. Base classes count, because of `__init_subclass__`."""
    match part:
        case ast.Call(function, arguments, keywords):
            yield function, [*arguments, *keywords]
        case ast.FunctionDef(decorator_list=decorators):
            yield from ((decorator, []) for decorator in decorators)
        case ast.ClassDef(bases=bases, decorator_list=decorators, keywords=keywords):
            yield from ((one, []) for one in [*bases, *decorators, *keywords])


def mutations_in(parts: Sequence[ast.AST], global_names: Container[str]) -> Mutations:
    """`parts` are all the nodes of the code. The order in which they run is not considered."""
    holds: dict[str, set[str]] = defaultdict(set)
    for part in parts:
        if isinstance(part, ast.arg):
            holds[part.arg].add(ARGUMENT)
        for targets, values in _flows(part):
            sources = _roots(values)
            for name in _roots(targets):
                holds[name] |= sources

    def globals_behind(names: set[str]) -> frozenset[str]:
        pending, seen = list(names), set(names)
        for name in pending:
            further = holds.get(name.removesuffix(RESULT), set()) - seen
            seen |= further
            pending += further
        return frozenset(n for n in seen if n == ARGUMENT or n.removesuffix(RESULT) in global_names)

    found = Mutations()
    found.changed.update(globals_behind(_roots(one for part in parts for one in _changed(part))))
    targets = [part for part in parts if isinstance(getattr(part, "ctx", None), ast.Store)]
    found.assigned_to.update(globals_behind(_roots(one for t in targets for one in _changed(t))))
    if any(isinstance(part, ast.Nonlocal) for part in parts):
        found.changed.add(ARGUMENT)
    for function, arguments in (call for part in parts for call in _called(part)):
        method = function.attr if isinstance(function, ast.Attribute) else ""
        callees = globals_behind(_roots([function]))
        found.calls.append(Call(callees, method, globals_behind(_roots(arguments))))
    found.aliases = {n: set(globals_behind(holds[n])) for n in list(holds) if n in global_names}
    return found
