"""What the printer works on. A view turns anybody's terms into these trees."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple, Self, TypeAlias
from weakref import WeakValueDictionary

from ...terms.walk import Recursion, run

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Symbol(NamedTuple):
    """A constant, a function or a bound variable. `key` tells apart those that have one name.

    `sort` is SMT-LIB text. Only a quantifier's variables need it.
    """

    name: str
    key: Hashable = 0
    sort: str = ""

    def __repr__(self) -> str:
        is_numbered = type(self.key) is int and self.key > 0
        return self.name + str(self.key).translate(_SUBSCRIPTS) if is_numbered else self.name


class Part:
    """A head with a syntax of its own: a `match`, its `case`, a `pattern` or a `label`.

    It equals only itself, so no two of these are ever taken for one. It may have a `name`.
    """

    def __init__(self, kind: str, name: str = "") -> None:
        self.kind, self.name = kind, name

    def __repr__(self) -> str:
        return f"{self.kind} {self.name}".strip()


Head: TypeAlias = "str | Symbol | Part"


class Shape(NamedTuple):
    """The top of a term. A `head` that is text, such as `+` or `(- 3)`, is printed as it is."""

    head: Head
    args: Sequence[Any] = ()
    bound: Sequence[Symbol] = ()


View: TypeAlias = Callable[[Any], Shape]


class Tree:
    """`head` applied to `args`. A binder such as `forall` has the symbols `bound` in them.

    Equal trees are one object, so `==` is `is`, and a small tree can stand for a huge text.
    """

    __slots__ = ("__weakref__", "args", "bound", "head")
    head: Head
    args: tuple[Tree, ...]
    bound: tuple[Symbol, ...]

    def __new__(cls, head: Head, args: Sequence[Tree] = (), bound: Sequence[Symbol] = ()) -> Self:
        key = head, tuple(args), tuple(bound)
        if (tree := _made.get(key)) is None:
            if not all(type(arg) is Tree for arg in key[1]):
                raise TypeError(f"the arguments of a Tree are a list of Trees, not {args!r:.80}")
            _made[key] = tree = object.__new__(cls)
            tree.head, tree.args, tree.bound = key
        return tree

    def __repr__(self) -> str:
        out, stack = "", list[Any]([self])
        while stack and len(out) < 400:
            item = stack.pop()
            if not isinstance(item, Tree):
                out += item
                continue
            bound = f" ({' '.join(map(repr, item.bound))})" if item.bound else ""
            head = item.head if isinstance(item.head, str) else repr(item.head)
            out += f"({head}{bound}" if item.args else head
            if item.args:
                stack.append(")")
            stack += [p for arg in item.args[::-1] for p in (arg, " ")]
        return f"{out} …" if stack else out


_made: WeakValueDictionary[Any, Any] = WeakValueDictionary()


def bottom_up(root: Tree, enter: Callable[[Tree], bool] | None = None) -> list[Tree]:
    """Each subtree once, after its arguments. Reversed, each comes after all that contain it."""
    done, seen, stack = [], {root}, [(root, iter(root.args))]
    while stack:
        for arg in stack[-1][1]:
            if arg not in seen and (enter is None or enter(arg)):
                seen.add(arg)
                stack.append((arg, iter(arg.args)))
                break
        else:
            done.append(stack.pop()[0])
    return done


def spellings(name: str) -> Iterator[str]:
    """`x`, `x_1`, `x_2` and so on, without end."""
    yield name
    yield from (f"{name}_{number}" for number in count(1))


def tree_of(root: Hashable, view: View) -> Tree:
    """In the result, no symbol is bound by two binders, or is both bound and free."""
    shapes: dict[Any, Shape] = {}
    order: list[Any] = []

    def visit(term: Any) -> Recursion[None]:
        shapes[term] = shape = view(term)
        for arg in shape.args:
            if arg not in shapes:
                yield visit(arg)
        order.append(term)

    run(visit(root))
    bindable = {symbol for shape in shapes.values() for symbol in shape.bound}
    # A term means the same wherever the binders of its `loose` symbols are the same.
    loose: dict[Any, frozenset[Any]] = dict.fromkeys(order, frozenset())
    for term in order if bindable else ():
        head, args, bound = shapes[term]
        inside = loose[term].union(*(loose[arg] for arg in args)).difference(bound)
        loose[term] = inside | {head} if head in bindable else inside
    scopes: dict[Any, list[Symbol]] = {symbol: [symbol] for symbol in bindable}
    made: dict[Any, Tree] = {}
    serials = count(1 + max((s.key for s in _symbols(shapes) if type(s.key) is int), default=0))

    def build(term: Any) -> Recursion[Tree]:
        key = term, frozenset(scopes[symbol][-1] for symbol in loose[term])
        if key not in made:
            head, args, bound = shapes[term]
            head = scopes[head][-1] if head in scopes else head
            fresh = [symbol._replace(key=next(serials)) for symbol in bound]
            for old, new in zip(bound, fresh, strict=True):
                scopes[old].append(new)
            trees = []
            for arg in args:
                trees.append((yield build(arg)))
            for old in bound:
                scopes[old].pop()
            made[key] = Tree(head, trees, fresh)
        return made[key]

    if bindable:
        return run(build(root))
    for term in order:
        made[term] = Tree(shapes[term].head, [made[arg] for arg in shapes[term].args])
    return made[root]


def _symbols(shapes: dict[Any, Shape]) -> Iterator[Symbol]:
    return (shape.head for shape in shapes.values() if isinstance(shape.head, Symbol))
