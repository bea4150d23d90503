"""Lab 09's judges of free symbols and of renaming."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from random import Random
from typing import Any

from ...course.checking.judge import (
    LONG_IF_COSTLY,
    Exhibit,
    Family,
    Fault,
    shown,
    thinned,
    wrong_type,
)
from ...smtlib.printing.trees import Symbol, Tree, bottom_up
from ...views.outlines import draw_tree
from . import scopes
from .scopes import Formula
from .tree_judge import EXPORT, TreeJudge, is_small, python_source, script_of

_DEEP = "bottom_up(root) lists every subtree once, each after its arguments, without recursion."
_LONG_INPUTS = (
    Family(scopes.many_arguments, "(p a1 a2 … a{n})"),
    Family(scopes.wide_binder, "(forall (x₁ x₂ …) (p x₁ x₂ …)), with {n} symbols called x"),
    Family(
        scopes.nested_binders,
        "(forall (x₁) (forall (x₂) … (p x₁ x₂ …))), with {n} binders",
        LONG_IF_COSTLY,
    ),
    # This one is not shrunk: with fewer levels, exponential code would fail only narrowly.
    Family(partial(scopes.tower, 2), "a tree with 2⁶⁰ paths from its root", 60, shortest=60),
    Family(partial(scopes.tower, 1), "a tree with 1,500 levels", 1500, shortest=1500),
)


def _symbols(symbols: Iterable[Any]) -> str:
    return shown(sorted(symbols, key=repr)).replace("[", "{").replace("]", "}")


class _BinderJudge(TreeJudge[Formula]):
    def inputs(self, rng: Random) -> Iterable[Formula]:
        yield scopes.many_arguments(2)
        for turn in range(160):
            yield scopes.random_formula(rng, 1 + turn % 5, min(turn // 30, 3))
        yield from self.long_cases()

    def size_of(self, case: Formula) -> int:
        return len(case.free)

    def smaller(self, case: Formula) -> Iterator[Formula]:
        yield from case.parts()
        yield from (other for other in scopes.small_formulas() if len(other.free) < len(case.free))
        yield from (case._replace(reserved=tuple(rest)) for rest in thinned(case.reserved))

    def _exhibit(self, case: Formula, more: list[str], arguments: str) -> Exhibit:
        root = case.root
        if not is_small(root):
            return Exhibit([repr(root), *more], [])
        script = script_of(root, "Int")
        return Exhibit([repr(root), *more], [], None, draw_tree(root), arguments, EXPORT, script)


class FreeSymbols(_BinderJudge):
    mistakes = {
        "absent": "Every subtree is a key, the leaves too.",
        "lost": "A head with arguments may be a symbol too. A binder takes away only its very own "
        "symbols, not others of the same name, and only from its own set: are two sets one object?",
        "bound": "A binder takes its `bound` symbols away, from its own set and from all above it.",
        "text": 'A head such as "and" or "0" is text. Use isinstance(tree.head, Symbol).',
        "extra": "Each subtree needs a set of its own. Does a parent add to that of an argument?",
        "time": _DEEP,
        "RecursionError": _DEEP,
    }

    def long_families(self) -> Iterable[Family[Formula]]:
        return _LONG_INPUTS

    def arguments_of(self, case: Formula) -> tuple[Any, ...]:
        return (case.root,)

    def inspect(self, case: Formula, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, dict) or not all(isinstance(s, set) for s in result.values()):
            return wrong_type(result, "a dict from trees to sets")
        for tree, free in case.free.items():
            if tree not in result:
                return Fault("absent", f"Your dict has no entry for {tree!r}.")
            if result[tree] == free:
                continue
            said = f"For {tree!r} you have {_symbols(result[tree])}"
            if lost := free - result[tree]:
                return Fault("lost", f"{said}, but {min(lost)!r} occurs free in it.")
            extra = min(result[tree] - free, key=repr)
            if type(extra) is not Symbol:
                return Fault("text", f"{said}, but {shown(extra)} is no Symbol.")
            if any(extra in part.bound for part in bottom_up(tree)):
                return Fault("bound", f"{said}, but {extra!r} is bound within it.")
            return Fault("extra", f"{said}, but {extra!r} does not occur in it.")
        return None

    def exhibit_of(self, case: Formula, value: Any) -> Exhibit:
        return self._exhibit(case, [], python_source(case.root) if is_small(case.root) else "")


def _clash(
    case: Formula, names: Mapping[Symbol, str], binder: Tree, symbol: Symbol
) -> Fault | None:
    """What is wrong with the name that this one symbol of the binder was given."""
    name = names[symbol]
    said = f"{symbol!r} gets the name {name}"
    if name in case.reserved:
        return Fault("reserved", f"{said}, which is reserved.")
    for other in sorted({*binder.bound, *case.free[binder]} - {symbol}):
        if names.get(other, other.name) != name:
            continue
        if other in binder.bound:
            return Fault("twice", f"{said}, and so does {other!r} of the same binder.")
        kind = "capture" if name == other.name else "recapture"
        whose = "a free symbol" if other not in names else f"the outer {other!r}"
        return Fault(kind, f"{said}, as {whose} has. Inside, no reader could find that one.")
    return None


class RenameBound(_BinderJudge):
    mistakes = {
        "absent": "Every bound symbol is a key, also one that keeps its name.",
        "capture": "A binder's symbols must avoid the names of all that is free in it, functions "
        "included. That goes for each further spelling too.",
        "recapture": "An outer symbol may have a new name by now, and that is the one to avoid. So "
        "the outer binders must choose first: reversed(bottom_up(root)).",
        "twice": "Once a symbol has its name, the binder's next symbol must avoid that too.",
        "needless": "Hiding an outer name does no harm if nothing inside the binder uses that "
        "symbol. free[binder] has those that are used.",
        "time": _DEEP,
        "RecursionError": _DEEP,
    }

    def long_families(self) -> Iterable[Family[Formula]]:
        return [
            Family(
                scopes.many_reserved,
                "(forall (x₁) (p x₁)), with {n} reserved names: x, x_1, x_2, …",
            ),
            *_LONG_INPUTS[1:],
        ]

    def arguments_of(self, case: Formula) -> tuple[Any, ...]:
        return case.root, case.free, set(case.reserved)

    def inspect(self, case: Formula, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, dict) or not all(type(n) is str for n in result.values()):
            return wrong_type(result, "a dict from symbols to names")
        if tuple(after) != self.arguments_of(case):
            return Fault("changes", "It changes `free` or `reserved`. Make a set of your own.")
        bound = {symbol: tree for tree in case.free for symbol in tree.bound}
        said = f"You returned {shown(result)}"
        for symbol in bound:
            if symbol not in result:
                return Fault("absent", f"{said}, which has no name for {symbol!r}.")
            if not re.fullmatch(rf"{symbol.name}(_[1-9][0-9]*)?", result[symbol]):
                return Fault("spelling", f"{said}. Use one of spellings({symbol.name!r}).")
        for symbol in sorted(case.free[case.root]):
            if result.get(symbol, symbol.name) != symbol.name:
                return Fault("free", f"{said}, but {symbol!r} has no binder and keeps its name.")
        names = {symbol: result[symbol] for symbol in bound}
        for symbol, binder in bound.items():
            if fault := _clash(case, names, binder, symbol):
                return fault._replace(text=f"{said}.\n{fault.text}")
        for symbol in (symbol for symbol in bound if names[symbol] != symbol.name):
            # With its own name back, only those that have this name could clash.
            restored = names | {symbol: symbol.name}
            namesakes = (other for other in bound if restored[other] == symbol.name)
            if not any(_clash(case, restored, bound[other], other) for other in namesakes):
                return Fault("needless", f"{said}, but {symbol!r} could keep its name.")
        return None

    def exhibit_of(self, case: Formula, value: Any) -> Exhibit:
        more = [f"reserved: {', '.join(case.reserved)}"] if case.reserved else []
        arguments = ""
        if is_small(case.root):
            reserved = python_source(set(case.reserved))
            arguments = f"root := {python_source(case.root)}, free_symbols(root), {reserved}"
        return self._exhibit(case, more, arguments)
