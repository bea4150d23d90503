"""A tree as text, with a `let` for whatever is large and shared."""

from __future__ import annotations

from collections.abc import Container, Mapping, Set
from itertools import count, groupby
from typing import Any

from ...terms.names import quote
from .sugar import Printing, sugared
from .trees import Part, Symbol, Tree, bottom_up


class _Layout:
    def __init__(self, root: Tree, parts: Printing, reserved: Container[str]) -> None:
        self.root, named = sugared(root, parts)
        self.order = order = bottom_up(self.root)
        self.free: Mapping[Tree, Set[Symbol]] = {}
        self.names: Mapping[Symbol, str] = {}
        # A `let` goes right inside the innermost binder whose symbols it uses.
        self.homes: dict[Tree | None, set[Tree]] = {None: named}
        binders = [tree for tree in reversed(order) if tree.bound]
        if binders:
            self.free = parts.free_symbols(self.root)
            self.names = parts.rename_bound(self.root, self.free, reserved)
            depth = {s: index for index, binder in enumerate(binders) for s in binder.bound}
            self.homes = {}
            for tree in named.intersection(order):
                deepest = max((depth.get(symbol, -1) for symbol in self.free[tree]), default=-1)
                self.homes.setdefault(binders[deepest] if deepest >= 0 else None, set()).add(tree)
        used = {tree.head.name for tree in order if isinstance(tree.head, Symbol)}
        used.update(self.names.values())
        self.unused = (name for number in count(1) if (name := f"?t{number}") not in used)
        self.lets: dict[Tree, str] = {}

    def name(self, symbol: Symbol) -> str:
        return quote(self.names.get(symbol, symbol.name))

    def region(self, body: Tree, binder: Tree | None) -> list[Any]:
        """The body, under those of the binder's lets that it needs. Each `let` is one layer."""
        own = self.homes.get(binder)
        if not own:
            return [body]
        enter = (lambda t: not self.free[t].isdisjoint(binder.bound)) if binder else None
        layer: dict[Tree, int] = {}
        for tree in bottom_up(body, enter):
            below = (
                layer[arg] + 1 if arg in own else layer[arg] for arg in tree.args if arg in layer
            )
            layer[tree] = max(below, default=0)
        pieces: list[Any] = []
        if binder is None:
            del layer[body]
        needed = sorted(filter(own.__contains__, layer), key=layer.__getitem__)
        layers = [list(trees) for _, trees in groupby(needed, layer.get)]
        for trees in layers:
            pieces.append("(let (")
            for index, tree in enumerate(trees):
                if tree not in self.lets:
                    self.lets[tree] = next(self.unused)
                gap = " " if index > 0 else ""
                pieces += [f"{gap}({self.lets[tree]} ", (tree,), ")"]
            pieces.append(") ")
        return [*pieces, body, ")" * len(layers)]

    def part(self, tree: Tree, head: Part) -> list[Any]:
        first, *rest = tree.args
        if head.kind == "label":
            return ["(! ", first, f" :named {head.name})"]
        if head.kind == "match":
            return ["(match ", first, " (", *_spaced([[case] for case in rest]), "))"]
        words = ([head.name] if head.name else []) + list(map(self.name, tree.bound))
        pattern = f"({' '.join(words)})" if words[1:] else words[0]
        return [f"({pattern} ", *(self.region(first, tree) if tree.bound else [first]), ")"]

    def pieces(self, tree: Tree) -> list[Any]:
        """Text, subtrees, and in a tuple a subtree that is to be written out though it is named."""
        if isinstance(tree.head, Part):
            return self.part(tree, tree.head)
        head = self.name(tree.head) if isinstance(tree.head, Symbol) else tree.head
        if not tree.args:
            return [head]
        if not tree.bound:
            return [f"({head} ", *_spaced([[arg] for arg in tree.args]), ")"]
        body = self.region(tree.args[0], tree)
        for pattern in tree.args[1:]:
            body += [" :pattern (", *_spaced([self.region(t, tree) for t in pattern.args]), ")"]
        body = ["(! ", *body, ")"] if tree.args[1:] else body
        return [f"({head} ({self.variables(tree)}) ", *body, ")"]

    def variables(self, binder: Tree) -> str:
        return " ".join(f"({self.name(symbol)} {symbol.sort})" for symbol in binder.bound)

    def joined(self, pieces: list[Any]) -> str:
        out, stack = [], pieces[::-1]
        while stack:
            piece = stack.pop()
            if isinstance(piece, str):
                out.append(piece)
            elif piece in self.lets:
                out.append(self.lets[piece])
            else:
                stack += reversed(self.pieces(piece[0] if isinstance(piece, tuple) else piece))
        return "".join(out)

    def root_text(self) -> str:
        """The root's text. A labelled term must be closed, so no `let` may enclose a label."""
        above, given = set[Tree](), set[Tree]()
        for tree in self.order:
            if _is_label(tree) or (above and not above.isdisjoint(tree.args)):
                above.add(tree)
        out, stack = [], list[Any]([self.root])
        while stack:
            piece = stack.pop()
            if isinstance(piece, str):
                out.append(piece)
            elif piece not in above:
                self.lets = {}
                out.append(self.joined(self.region(piece, None)))
            elif piece in given:
                out.append(piece.head.name)
            else:
                if _is_label(piece):
                    given.add(piece)
                stack += reversed(self.pieces(piece))
        return "".join(out)


def _is_label(tree: Tree) -> bool:
    return isinstance(tree.head, Part) and tree.head.kind == "label"


def _spaced(parts: list[list[Any]]) -> list[Any]:
    return [piece for part in parts for piece in (" ", *part)][1:]


def text(root: Tree, parts: Printing, reserved: Container[str]) -> str:
    """The tree as text. No bound symbol gets a name that is `reserved`."""
    return _Layout(root, parts, reserved).root_text()


def function(root: Tree, parts: Printing, reserved: Container[str]) -> tuple[str, str]:
    """The parameters and the body of a binder that stands for a definition."""
    layout = _Layout(root, parts, reserved)
    binder = layout.root
    # Nothing can stand outside a definition, so its body takes those lets too.
    layout.homes[None] = layout.homes.get(None, set()) | layout.homes.get(binder, set())
    return layout.variables(binder), layout.joined(layout.region(binder.args[0], None))
