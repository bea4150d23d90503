"""Lab 09's judges of free symbols and of renaming."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import count
from random import Random
from typing import Any, NamedTuple

from ....smtlib.trees import Symbol, Tree, bottom_up
from ....views.outlines import draw_tree
from ..base import Exhibit, Fault, shown, thinned, wrong_type
from .forests import EXPORT, TreeJudge, is_small, script_of, source

_DEEP = "bottom_up(root) lists every subtree once, each after its arguments, without recursion."
_P, _F = Symbol("p"), Symbol("f")
_X, _Y, _X1 = Symbol("x"), Symbol("y"), Symbol("x_1")


class Formula(NamedTuple):
    root: Tree
    reserved: tuple[str, ...] = ()


@lru_cache(8)
def _visible(root: Tree) -> dict[Tree, set[Symbol]]:
    """From each occurrence of a symbol, climb until its binder is in the way."""
    order = bottom_up(root)
    parents: dict[Tree, list[Tree]] = {tree: [] for tree in order}
    for tree in order:
        for arg in tree.args:
            parents[arg].append(tree)
    found: dict[Tree, set[Symbol]] = {tree: set() for tree in order}
    stack = [(tree, tree.head) for tree in order if isinstance(tree.head, Symbol)]
    while stack:
        tree, symbol = stack.pop()
        if symbol not in found[tree] and symbol not in tree.bound:
            found[tree].add(symbol)
            stack += [(parent, symbol) for parent in parents[tree]]
    return found


def _is_well_formed(root: Tree) -> bool:
    """No symbol has two binders, or occurs outside its own. Free ones have different names."""
    bound = [symbol for tree in bottom_up(root) for symbol in tree.bound]
    free = _visible(root)[root]
    return len(set(bound)) == len(bound) and not any(symbol.key for symbol in free)


def _formula(rng: Random, depth: int, names: list[str]) -> Tree:
    keys, made = count(1), list[tuple[Tree, set[Symbol]]]()

    def make(depth: int, scope: list[Symbol]) -> Tree:
        roll, usable = rng.random(), [t for t, needs in made if needs <= set(scope)]
        if roll < 0.2 and usable:
            return rng.choice(usable)
        if depth == 0:
            leaves = [Tree(rng.choice([*scope, *scope[-2:]])) for _ in range(2)]
            options = [Tree(_P, leaves), Tree(_F, leaves[:1]), Tree("<", [leaves[0], Tree("0")])]
            tree = rng.choices(options, [4, 1, 1])[0]
        elif roll < 0.65:
            bound = [Symbol(rng.choice(names), next(keys)) for _ in range(rng.choice([1, 1, 2]))]
            tree = Tree(rng.choice(["forall", "exists"]), [make(depth - 1, scope + bound)], bound)
        else:
            tree = Tree(rng.choice(["and", "or"]), [make(depth - 1, scope) for _ in range(2)])
        made.append((tree, _visible(tree)[tree] - {_P, _F}))
        return tree

    return make(depth, [_X, _Y, _X1][: len(names)])


def _formulas(rng: Random) -> Iterator[Formula]:
    for turn in range(160):
        names = [["x", "y"], ["x", "x", "x_1"], ["x", "x_1", "f", "y"]][min(turn // 30, 2)]
        reserved = rng.sample(["x", "y", "x_1", "x_2"], rng.randint(0, 2)) if turn > 90 else []
        yield Formula(_formula(rng, 1 + turn % 5, names), tuple(reserved))
    inner = Symbol("x", 1)
    for levels, copies in ((60, 2), (1500, 1)):
        tree = Tree(_P, [Tree(_X), Tree(inner)])
        for level in range(levels):
            tree = Tree(["and", "or"][level % 2], [tree] * copies + [Tree(_F, [Tree(_Y)])])
        yield Formula(Tree("forall", [tree], [inner]))


def _replaced(root: Tree, old: Tree, new: Tree) -> Tree:
    done = {old: new}
    for tree in bottom_up(root):
        if tree not in done:
            done[tree] = Tree(tree.head, [done[arg] for arg in tree.args], tree.bound)
    return done[root]


def _symbols(symbols: Iterable[Any]) -> str:
    return shown(sorted(symbols, key=repr)).replace("[", "{").replace("]", "}")


class _BinderJudge(TreeJudge[Formula]):
    def cases(self, rng: Random) -> Iterable[Formula]:
        return _formulas(rng)

    def size(self, case: Formula) -> int:
        return len(bottom_up(case.root))

    def _variants(self, root: Tree) -> Iterator[Tree]:
        formulas = [t for t in reversed(bottom_up(root)) if t.args]
        yield from formulas[1:]
        for tree in formulas:
            options = [arg for arg in tree.args if arg.args]
            options += [Tree(tree.head, tree.args, rest) for rest in thinned(tree.bound) if rest]
            yield from (_replaced(root, tree, option) for option in options)

    def smaller(self, case: Formula) -> Iterator[Formula]:
        for root in self._variants(case.root) if self.size(case) < 100 else ():
            # Taking levels off the doubling one would only make it just slow enough.
            if is_small(root) and _is_well_formed(root):
                yield case._replace(root=root)
        yield from (case._replace(reserved=tuple(rest)) for rest in thinned(case.reserved))

    def _shown(self, case: Formula, more: list[str], arguments: str) -> Exhibit:
        root = case.root
        if not is_small(root):
            kind = "1,500 levels" if self.size(case) > 1000 else "2⁶⁰ paths from its root"
            return Exhibit([f"a tree with {kind}"], [])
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

    def arguments(self, case: Formula) -> tuple[Any, ...]:
        return (case.root,)

    def inspect(self, case: Formula, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, dict) or not all(isinstance(s, set) for s in result.values()):
            return wrong_type(result, "a dict from trees to sets")
        for tree, free in _visible(case.root).items():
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

    def exhibit(self, case: Formula, value: Any) -> Exhibit:
        return self._shown(case, [], source(case.root) if is_small(case.root) else "")


def _broken_rule(case: Formula, names: Mapping[Symbol, str]) -> Fault | None:
    for binder, visible in _visible(case.root).items():
        for symbol in binder.bound:
            name = names[symbol]
            said = f"{symbol!r} gets the name {name}"
            if name in case.reserved:
                return Fault("reserved", f"{said}, which is reserved.")
            for other in sorted({*binder.bound, *visible} - {symbol}):
                if names.get(other, other.name) != name:
                    continue
                if other in binder.bound:
                    return Fault("twice", f"{said}, and so does {other!r} of the same binder.")
                kind = "capture" if name == other.name else "recapture"
                whose = "a free symbol" if other not in names else f"the outer {other!r}"
                return Fault(
                    kind, f"{said}, as {whose} has. Inside, no reader could find that one."
                )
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

    def arguments(self, case: Formula) -> tuple[Any, ...]:
        return case.root, _visible(case.root), set(case.reserved)

    def inspect(self, case: Formula, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, dict) or not all(type(n) is str for n in result.values()):
            return wrong_type(result, "a dict from symbols to names")
        if tuple(after) != self.arguments(case):
            return Fault("changes", "It changes `free` or `reserved`. Make a set of your own.")
        bound = [symbol for tree in _visible(case.root) for symbol in tree.bound]
        said = f"You returned {shown(result)}"
        for symbol in bound:
            if symbol not in result:
                return Fault("absent", f"{said}, which has no name for {symbol!r}.")
            if not re.fullmatch(rf"{symbol.name}(_[1-9][0-9]*)?", result[symbol]):
                return Fault("spelling", f"{said}. Use one of spellings({symbol.name!r}).")
        for symbol in sorted(_visible(case.root)[case.root]):
            if result.get(symbol, symbol.name) != symbol.name:
                return Fault("free", f"{said}, but {symbol!r} has no binder and keeps its name.")
        names = {symbol: result[symbol] for symbol in bound}
        if fault := _broken_rule(case, names):
            return fault._replace(text=f"{said}.\n{fault.text}")
        for symbol in (symbol for symbol in bound if names[symbol] != symbol.name):
            if not _broken_rule(case, names | {symbol: symbol.name}):
                return Fault("needless", f"{said}, but {symbol!r} could keep its name.")
        return None

    def exhibit(self, case: Formula, value: Any) -> Exhibit:
        more = [f"reserved: {', '.join(case.reserved)}"] * bool(case.reserved)
        arguments = ""
        if is_small(case.root):
            reserved = source(set(case.reserved))
            arguments = f"root := {source(case.root)}, free_symbols(root), {reserved}"
        return self._shown(case, more, arguments)
