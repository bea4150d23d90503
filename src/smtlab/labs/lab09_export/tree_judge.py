"""The base of the judges whose exercises take trees, and how a failure shows a tree."""

from __future__ import annotations

from typing import Any

from ...course.checking.judge import Case, Fault
from ...runner.worker import Outcome, request
from ...smtlib.printing.trees import Symbol, Tree, bottom_up
from ...terms.names import quote
from ..shared.observed import ObservedJudge
from .worker import pack, unpack

EXPORT = "Try it with: smtlab export FILE"
_LARGEST_SHOWN = 150


class TreeJudge(ObservedJudge[Case]):
    size_unit, size_subject = "subtree", "a tree with "

    def request_for(self, name: str, case: Case) -> bytes:
        return request("observe_trees", name, pack(list(self.arguments_of(case))))

    def seconds_for(self, case: Case) -> float:
        return 2 + self.size_of(case) // 1000

    def outcome_fault(self, case: Case, outcome: Outcome) -> Fault | None:
        try:
            seen = unpack(outcome.value)
        except Exception:
            seen = None
        return super().outcome_fault(case, outcome._replace(value=seen))


def is_small(root: Tree) -> bool:
    """True if the tree is small even when its shared subtrees are written out."""
    size: dict[Tree, int] = {}
    for tree in bottom_up(root):
        size[tree] = min(1 + sum(size[arg] for arg in tree.args), _LARGEST_SHOWN)
    return size[root] < _LARGEST_SHOWN


def python_source(value: Any) -> str:
    """Python that makes a small tree, or a list or set of them."""
    if isinstance(value, Symbol):
        return f"Symbol({value.name!r}, {value.key})" if value.key else f"Symbol({value.name!r})"
    if isinstance(value, Tree):
        parts = [value.head, *(list(part) for part in (value.args, value.bound) if part)]
        return f"Tree({', '.join(map(python_source, parts))})"
    if isinstance(value, set):
        return f"{{{', '.join(sorted(map(python_source, value)))}}}" if value else "set()"
    return f"[{', '.join(map(python_source, value))}]" if isinstance(value, list) else repr(value)


def script_of(root: Tree, sort: str) -> str:
    """A script that asserts the formula, which must be small. Its variables are of this sort.

    Symbols with arguments are predicates. Where two symbols have one name, the outer one gets an
    alias, by a `let` or a definition.
    """
    order = bottom_up(root)
    bound = [symbol for tree in order for symbol in tree.bound]
    arity = {t.head: len(t.args) for t in order if isinstance(t.head, Symbol)}
    lines, aliases = ["(set-logic ALL)"], {}
    for symbol in dict.fromkeys([*arity, *bound]):
        if any(other != symbol and other.name == symbol.name for other in bound):
            aliases[symbol] = f"{symbol.name}.{symbol.key}"

    def with_aliases(symbols: Any, body: str) -> str:
        lets = " ".join(f"({aliases[s]} {quote(s.name)})" for s in symbols if s in aliases)
        return f"(let ({lets}) {body})" if lets else body

    def text(tree: Tree) -> str:
        head = tree.head
        name = aliases.get(head, quote(head.name)) if isinstance(head, Symbol) else str(head)
        inner = " ".join(map(text, tree.args))
        for symbol in reversed(tree.bound):
            inner = f"({name} (({quote(symbol.name)} {sort})) {with_aliases([symbol], inner)})"
        return inner if tree.bound else f"({name} {inner})" if inner else name

    for symbol, count in ((s, n) for s, n in arity.items() if s not in bound):
        domain = " ".join([sort] * count)
        lines.append(f"(declare-fun {quote(symbol.name)} ({domain}) {'Bool' if count else sort})")
        if count and symbol in aliases:
            listed = " ".join(f"(v{i} {sort})" for i in range(count))
            call = f"({symbol.name} {' '.join(f'v{i}' for i in range(count))})"
            lines.append(f"(define-fun {aliases[symbol]} ({listed}) Bool {call})")
    constants = [symbol for symbol, count in arity.items() if not count and symbol not in bound]
    return "\n".join([*lines, f"(assert {with_aliases(constants, text(root))})", "(check-sat)", ""])
