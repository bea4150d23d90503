"""Formulas with binders, for lab 09. Each subtree is built to have its chosen free symbols."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count
from random import Random
from typing import NamedTuple

from ...smtlib.printing.trees import Symbol, Tree, bottom_up

_P, _F = Symbol("p"), Symbol("f")
_X, _Y, _X1 = Symbol("x"), Symbol("y"), Symbol("x_1")
_ARITY = {_P: 2, _F: 1}
_ZERO = Tree("0")
# The names of the bound symbols, from few clashes to many.
_NAMES = (("x", "y"), ("x", "x", "x_1"), ("x", "x_1", "f", "y"))


class Formula(NamedTuple):
    """`free` has the planted free symbols of each subtree, in bottom-up order.

    No symbol has two binders or occurs outside its own, and the free ones have different names.
    """

    root: Tree
    free: dict[Tree, set[Symbol]]
    reserved: tuple[str, ...] = ()

    def parts(self) -> Iterator[Formula]:
        """The subformulas in which no bound symbol has lost its binder."""
        for root, symbols in self.free.items():
            if root.args and root is not self.root and not any(own.key for own in symbols):
                free = {tree: self.free[tree] for tree in bottom_up(root)}
                yield Formula(root, free, self.reserved)


class _Builder:
    """Builds from the root down, and distributes the `wanted` free symbols over the arguments."""

    def __init__(self, rng: Random, names: Sequence[str]) -> None:
        self.rng, self.names, self.keys = rng, names, count(1)
        self.free: dict[Tree, set[Symbol]] = {}

    def formula(self, depth: int, wanted: list[Symbol]) -> Tree:
        roll = self.rng.random()
        earlier = [tree for tree, own in self.free.items() if tree.args and own == set(wanted)]
        if roll < 0.3 and earlier:
            return self.rng.choice(earlier)
        if depth == 0:
            tree = self._atoms(wanted)
        elif roll < 0.7:
            tree = self._binder(depth, wanted)
        else:
            tree = self._connective(depth, wanted)
        self.free[tree] = set(wanted)
        return tree

    def _binder(self, depth: int, wanted: list[Symbol]) -> Tree:
        rng = self.rng
        bound = [
            Symbol(rng.choice(self.names), next(self.keys)) for _ in range(rng.choice([1, 1, 2]))
        ]
        used = [symbol for symbol in bound if rng.random() < 0.7]
        body = self.formula(depth - 1, wanted + used)
        return Tree(rng.choice(["forall", "exists"]), [body], bound)

    def _connective(self, depth: int, wanted: list[Symbol]) -> Tree:
        left, right = list[Symbol](), list[Symbol]()
        for symbol in wanted:
            for side in self.rng.choice([[left], [right], [left, right]]):
                side.append(symbol)
        args = [self.formula(depth - 1, side) for side in (left, right)]
        return Tree(self.rng.choice(["and", "or"]), args)

    def _atoms(self, wanted: list[Symbol]) -> Tree:
        """One atom, or a conjunction if that has no room for all the symbols."""
        head = next((symbol for symbol in wanted if symbol in _ARITY), "<")
        room = _ARITY[head] if isinstance(head, Symbol) else 2
        inside = [symbol for symbol in wanted if symbol not in _ARITY][:room]
        self.rng.shuffle(inside)
        if left_over := [symbol for symbol in wanted if symbol not in (head, *inside)]:
            placed = [symbol for symbol in wanted if symbol not in left_over]
            return Tree("and", [self.formula(0, placed), self.formula(0, left_over)])
        self.free |= {Tree(symbol): {symbol} for symbol in inside}
        if len(inside) < room:
            self.free[_ZERO] = set()
        return Tree(head, [*map(Tree, inside), *[_ZERO] * (room - len(inside))])


def random_formula(rng: Random, depth: int, difficulty: int) -> Formula:
    """The `difficulty` goes from 0 to 3. Only the last has reserved names."""
    names = _NAMES[min(difficulty, 2)]
    chances = {_X: 0.6, _Y: 0.3, _X1: 0.4 if difficulty else 0, _P: 0.7, _F: 0.3}
    wanted = [symbol for symbol, chance in chances.items() if rng.random() < chance]
    builder = _Builder(rng, names)
    root = builder.formula(depth, wanted)
    reserved = rng.sample(["x", "y", "x_1", "x_2"], rng.randint(0, 2)) if difficulty > 2 else []
    return Formula(root, builder.free, tuple(reserved))


@cache
def small_formulas() -> list[Formula]:
    """Candidates for shrinking, smallest first. An edited formula would have no planted answer."""
    rng = Random(0)
    made = (random_formula(rng, turn % 3, turn % 4) for turn in range(900))
    different = {(case.root, case.reserved): case for case in made}.values()
    return sorted(different, key=lambda case: (len(case.free), len(repr(case.root))))


def _applied(symbols: Sequence[Symbol]) -> Formula:
    """(p a b c …)"""
    atom = Tree(_P, [Tree(symbol) for symbol in symbols])
    return Formula(atom, {Tree(symbol): {symbol} for symbol in symbols} | {atom: {_P, *symbols}})


def _called_x(length: int) -> list[Symbol]:
    return [Symbol("x", key) for key in range(1, length + 1)]


def many_arguments(length: int) -> Formula:
    return _applied([Symbol(f"a{n}") for n in range(1, length + 1)])


def wide_binder(length: int) -> Formula:
    symbols = _called_x(length)
    atom, free, _ = _applied(symbols)
    root = Tree("forall", [atom], symbols)
    return Formula(root, free | {root: {_P}})


def nested_binders(length: int) -> Formula:
    symbols = _called_x(length)
    tree, free, _ = _applied(symbols)
    for outer in reversed(range(length)):
        tree = Tree("forall", [tree], [symbols[outer]])
        free[tree] = {_P, *symbols[:outer]}
    return Formula(tree, free)


def many_reserved(length: int) -> Formula:
    return wide_binder(1)._replace(reserved=("x", *(f"x_{n}" for n in range(1, length))))


def tower(copies: int, levels: int) -> Formula:
    """Each level has this many copies of the one below it."""
    inner = Symbol("x", 1)
    tree, free, _ = _applied([_X, inner])
    beside = Tree(_F, [Tree(_Y)])
    free |= {Tree(_Y): {_Y}, beside: {_F, _Y}}
    for level in range(levels):
        tree = Tree(["and", "or"][level % 2], [*[tree] * copies, beside])
        free[tree] = {_P, _F, _X, _Y, inner}
    root = Tree("forall", [tree], [inner])
    return Formula(root, free | {root: {_P, _F, _X, _Y}})
