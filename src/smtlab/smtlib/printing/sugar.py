"""Puts back what SMT-LIB lets one abbreviate, and chooses what to name by `let`."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Container, Mapping, Set
from typing import Protocol

from ...terms.walk import Recursion, run
from .. import theory_signatures
from .trees import Part, Symbol, Tree, bottom_up

# Which arguments of an operator may merge with it: the first, the last, or any.
NESTING = {
    **dict.fromkeys(("-", "/", "div", "xor", *sorted(theory_signatures.LEFT_ASSOCIATIVE)), "left"),
    "=>": "right",
    **dict.fromkeys(("and", "or", "+", "*"), "any"),
}
CHAINABLE = frozenset(("=", "<", "<=", ">", ">=", *theory_signatures.CHAINABLE))
_COERCING = frozenset(("+", "-", "*", "/", "<", "<=", ">", ">="))
_HEAVIEST_REPEATED = 6
_MOST_ROUNDS = 20
_NUMBER = re.compile(r"(\(- )?[0-9]")


class Printing(Protocol):
    """The exercises that rename and shorten trees."""

    def free_symbols(self, root: Tree) -> Mapping[Tree, Set[Symbol]]: ...

    def rename_bound(
        self, root: Tree, free: Mapping[Tree, Set[Symbol]], reserved: Container[str]
    ) -> Mapping[Symbol, str]: ...

    def nary_arguments(self, tree: Tree, nesting: str, kept: Container[Tree]) -> list[Tree]: ...

    def restore_chains(self, conjuncts: list[Tree], mergeable: Container[Tree]) -> list[Tree]: ...


def _is_number(tree: Tree) -> bool:
    return isinstance(tree.head, str) and not tree.args and bool(_NUMBER.match(tree.head))


def sharing(root: Tree) -> tuple[Counter[Tree], set[Tree]]:
    """How often each subtree is used, and those that are too large to repeat."""
    order = bottom_up(root)
    uses = Counter(arg for tree in order for arg in tree.args)
    named, weight = set[Tree](), dict[Tree, int]()
    for tree in order:
        head = tree.head
        weight[tree] = 1 + sum(weight[arg] for arg in tree.args)
        weight[tree] += len(head if isinstance(head, str) else head.name) // 40
        # A second copy would bind other symbols, or give a label twice.
        if tree.bound or isinstance(head, Part):
            weight[tree] += _HEAVIEST_REPEATED
        if uses[tree] > 1 and weight[tree] > _HEAVIEST_REPEATED:
            named.add(tree)
            weight[tree] = 1
    return uses, named


def _implicit(args: list[Tree], named: Container[Tree]) -> list[Tree]:
    """Beside a real, an integer needs no `to_real`. A numeral would be read as a real itself."""
    if all(arg.head == "to_real" for arg in args):
        return args
    return [
        arg.args[0]
        if arg.head == "to_real" and arg not in named and not _is_number(arg.args[0])
        else arg
        for arg in args
    ]


def _rebuilt(root: Tree, parts: Printing, is_final: bool) -> tuple[Tree, set[Tree]]:
    """Also returns what has become of the subtrees to name."""
    uses, named = sharing(root)
    # Merging a sum of numerals into another sum could change the minimal logic.
    kept = named | {t for t in uses if t.head == "+" and all(map(_is_number, t.args))}
    mergeable = {t for t, n in uses.items() if n == 1 and t.head in CHAINABLE and len(t.args) == 2}
    done: dict[Tree, Tree] = {}

    def rebuild(tree: Tree) -> Recursion[Tree]:
        head, args = tree.head, list(tree.args)
        nesting = NESTING.get(head) if type(head) is str and len(args) > 1 else None
        if nesting == "any" or (nesting and is_final):
            args = parts.nary_arguments(tree, nesting, kept)
        if is_final and head == "and":
            args = parts.restore_chains(args, mergeable)
        if is_final and head in _COERCING:
            args = _implicit(args, named)
        made = []
        for arg in args:
            made.append(done[arg] if arg in done else (yield rebuild(arg)) if arg.args else arg)
        is_chain = head == "and" and len(made) == 1
        done[tree] = made[0] if is_chain else Tree(head, made, tree.bound)
        return done[tree]

    return run(rebuild(root)), {done.get(tree, tree) for tree in named}


def sugared(root: Tree, parts: Printing) -> tuple[Tree, set[Tree]]:
    """The tree to print, and its subtrees to name.

    The parser keeps `and`, `or`, `+` and `*` as they are written, and takes the other forms apart.
    So those four are merged first, until nothing changes. Reading the text then gives that same
    tree again, and a second export changes nothing.
    """
    for _ in range(_MOST_ROUNDS):
        before, root = root, _rebuilt(root, parts, is_final=False)[0]
        if root is before:
            break
    return _rebuilt(root, parts, is_final=True)
