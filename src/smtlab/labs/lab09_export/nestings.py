"""Lab 09's judges of n-ary forms and chains. Each input is a planted answer, taken apart."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache, partial
from itertools import count, islice
from random import Random
from string import ascii_lowercase
from typing import Any, NamedTuple

from ...course.checking.judge import Exhibit, Family, Fault, thinned, wrong_type
from ...smtlib.printing.trees import Symbol, Tree, bottom_up
from ...terms.text import brief, counted
from ...views.outlines import draw_tree
from .tree_judge import EXPORT, TreeJudge, is_small, python_source, script_of

# For each operator: on which side it associates, and another operator of the same sort.
_HEADS = {"+": ("any", "*"), "-": ("left", "+"), "=>": ("right", "or"), "and": ("any", "or")}


def _leaves() -> Iterator[Tree]:
    return (Tree(Symbol(ascii_lowercase[n % 26] + str(n // 26 or ""))) for n in count())


def _listed(trees: Iterable[Tree]) -> str:
    return f"[{brief(', '.join(map(repr, trees)), 300)}]"


def _is_trees(value: Any) -> bool:
    return isinstance(value, (list, tuple)) and all(type(tree) is Tree for tree in value)


class Nest(NamedTuple):
    """The exercise's three arguments, and the right result, `planted`.

    For each planted argument that is no leaf, `reasons` says why it must not be flattened.
    """

    tree: Tree
    nesting: str
    kept: tuple[Tree, ...]
    planted: list[Tree]
    reasons: dict[Tree, str]


def _nest(rng: Random, head: str, length: int, oddity: float) -> Nest:
    """A tree that flattens to `length` arguments. `oddity` is the chance that one is special."""
    (nesting, other), leaves = _HEADS[head], _leaves()
    open_at = {"left": 0, "right": length - 1}.get(nesting)
    planted, reasons = list[Tree](), dict[Tree, str]()
    for index in range(length):
        kinds = ["kept", "other", "again"] + (["unary"] if head == "-" else [])
        if open_at not in (None, index):
            kinds += ["side", "side"]
        kind = rng.choice(kinds) if rng.random() < oddity else "leaf"
        if kind == "again" and planted and not planted[-1].args:
            arg = planted[-1]
        elif kind in ("leaf", "again"):
            arg = next(leaves)
        else:
            arg = Tree(head, [next(leaves) for _ in range(1 if kind == "unary" else 2)])
            arg = Tree(other, [arg, next(leaves)]) if kind == "other" else arg
            reasons[arg] = kind
        planted.append(arg)
    row = list(planted)
    while len(row) > 2 and rng.random() < 0.85:
        width = rng.randint(2, min(3, len(row) - 1))
        anywhere = rng.randint(0, len(row) - width)
        start = {"left": 0, "right": len(row) - width}.get(nesting, anywhere)
        row[start : start + width] = [Tree(head, row[start : start + width])]
    tree = Tree(head, row)
    kept = [arg for arg, kind in reasons.items() if kind == "kept"]
    keeps_root = rng.random() < oddity / 2
    return Nest(tree, nesting, (*kept, tree) if keeps_root else tuple(kept), planted, reasons)


@lru_cache(2000)
def _subtree_count(tree: Tree) -> int:
    return len(bottom_up(tree))


@cache
def _small_nests() -> list[Nest]:
    """Candidates for shrinking, smallest first."""
    rng = Random(0)
    nests = [_nest(rng, head, n, 0.4) for head in _HEADS for n in (2, 3, 4) for _ in range(40)]
    different = {(nest.tree, nest.kept): nest for nest in nests}.values()
    return sorted(different, key=lambda nest: _subtree_count(nest.tree))


def _deep_nest(head: str, leans_left: bool, depth: int) -> Nest:
    planted = list(islice(_leaves(), depth + 1))
    tree, *others = planted if leans_left else planted[::-1]
    for leaf in others:
        tree = Tree(head, [tree, leaf] if leans_left else [leaf, tree])
    return Nest(tree, _HEADS[head][0], (), planted, {})


def _wide_nest(width: int) -> Nest:
    planted = list(islice(_leaves(), 2 * width + 1))
    tree = Tree("+", [*planted[:width], Tree("+", planted[width:])])
    return Nest(tree, "any", (), planted, {})


def _many_kept(length: int) -> Nest:
    leaves = _leaves()
    planted = [Tree("+", [next(leaves), next(leaves)]) for _ in range(length + 1)]
    return Nest(Tree("+", planted), "any", tuple(planted), planted, dict.fromkeys(planted, "kept"))


class NaryArguments(TreeJudge[Nest]):
    mistakes = {
        "side": 'With "left", only a first argument gives way, and with "right" only a last. That '
        "holds for those that have just come up from below, too.",
        "kept": "An argument that is kept stays whole, at any depth.",
        "unary": "(- x) is a negation, and no subtraction. It has only one argument.",
        "other": "Only an argument with the same head gives way.",
        "short": "Compare heads with ==. An argument with two arguments or more gives way, and so "
        'may those that come up from below. With "right" that is the last, of however many.',
        "root": "The tree itself is taken apart even if it is kept.",
        "order": "Keep the order, and what occurs twice. A stack gives things back in reverse.",
        "RecursionError": "Keep a list of what is still to be looked at, in place of recursion.",
    }

    def inputs(self, rng: Random) -> Iterable[Nest]:
        for oddity in (0, 0.25, 0.5):
            yield from (_nest(rng, h, n, oddity) for n in (2, 3, 4, 6) * 4 for h in _HEADS)
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Nest]]:
        return [
            Family(
                _wide_nest, '(+ a b … (+ …)), where {n} arguments stand before the inner sum; "any"'
            ),
            Family(
                _many_kept,
                '(+ (+ a b) (+ c d) …), with {n} more sums after the first, all kept; "any"',
            ),
            Family(
                partial(_deep_nest, "-", True), '(- (- (- a b) c) …), nested {n} deep; "left"', 1500
            ),
            Family(
                partial(_deep_nest, "=>", False), '(=> a (=> b …)), nested {n} deep; "right"', 1500
            ),
            Family(
                partial(_deep_nest, "and", True), '(and (and a b) …), nested {n} deep; "any"', 1500
            ),
        ]

    def arguments_of(self, case: Nest) -> tuple[Any, ...]:
        return case.tree, case.nesting, set(case.kept)

    def size_of(self, case: Nest) -> int:
        return _subtree_count(case.tree)

    def smaller(self, case: Nest) -> Iterator[Nest]:
        size = self.size_of(case)
        yield from (
            n for n in _small_nests() if n.nesting == case.nesting and self.size_of(n) < size
        )
        if case.tree in case.kept:
            yield case._replace(kept=tuple(tree for tree in case.kept if tree is not case.tree))

    def inspect(self, case: Nest, result: Any, after: list[Any]) -> Fault | None:
        if not _is_trees(result):
            return wrong_type(result, "a list of Trees")
        if after[2] != set(case.kept):
            return Fault("changes", "It changes `kept`.")
        if list(result) == case.planted:
            return None
        said = f"You returned {_listed(result)}"
        planted = set(case.planted)
        inner = {*bottom_up(case.tree, lambda arg: arg not in planted)}
        if unopened := [tree for tree in result if tree in inner]:
            kind = "root" if case.tree in case.kept else "short"
            return Fault(kind, f"{said}, but {unopened[0]!r} can give way to its arguments.")
        for arg, kind in case.reasons.items():
            if arg not in result and any(part in result for part in bottom_up(arg)):
                return Fault(kind, f"{said}, but {arg!r} must stay whole.")
        if lost := [arg for arg in case.planted if arg not in result]:
            return Fault("order", f"{said}, without the argument {lost[0]!r}.")
        return Fault("order", f"{said}, but the arguments are {_listed(case.planted)}.")

    def exhibit_of(self, case: Nest, value: Any) -> Exhibit:
        tree, told = case.tree, f"nesting: {case.nesting}; kept: {_listed(case.kept)}"
        if not is_small(tree):
            return Exhibit([repr(tree), told], [])
        is_number = tree.head in ("+", "-")
        formula = Tree("<", [tree, Tree("0")]) if is_number else tree
        script = script_of(formula, "Int" if is_number else "Bool")
        picture = draw_tree(tree, "Outlined: kept." if case.kept else "", case.kept)
        arguments = ", ".join(map(python_source, self.arguments_of(case)))
        return Exhibit([repr(tree), told], [], None, picture, arguments, EXPORT, script)


# For each conjunct, how it relates to the one before it. A "link" continues that one's chain, if
# that one is mergeable. Any other word is a key of `_APART` or `_ALIKE`, and starts a new chain.
Transitions = tuple[str, ...]
_MOST_DRAWN = 7
_APART = {
    "head": "their heads differ",
    "gap": "the second does not begin where the first ends",
    "swapped": "the second does not begin where the first ends",
    "back": "the second does not begin where its neighbour ends",
    "fixed": "one of them is not mergeable",
    "constant": "one of them is not mergeable",
}
_ALIKE = {
    "head alike": "their ends have one head, but are different trees",
    "name alike": "their ends have one name, but are different symbols",
}


class _Conjunction(NamedTuple):
    """`planted` is the right result. `breaks` says why each of its chains begins where it does."""

    conjuncts: list[Tree]
    mergeable: list[Tree]
    planted: list[Tree]
    breaks: dict[Tree, str]


@lru_cache(500)
def _conjunction(transitions: Transitions) -> _Conjunction:
    leaves, made = _leaves(), _Conjunction([], [], [], {})
    if "head alike" in transitions:
        leaves = (Tree("-", [leaf]) for leaf in leaves)
    head, rows, before = "<", [[next(leaves)]], "start"
    for transition in transitions:
        end = rows[-1][-1]
        head = {"<": "<=", "<=": "=", "=": "<"}[head] if transition == "head" else head
        start = rows[max(-2, -len(rows))][-1] if transition == "back" else end
        if transition in ("gap", "head alike") or (transition == "back" and start is end):
            start = next(leaves)
        if transition == "name alike":
            start = Tree(Symbol(str(end.head), 1))
        args = [next(leaves), end] if transition == "swapped" else [start, next(leaves)]
        tree = Tree("true") if transition == "constant" else Tree(head, args)
        made.conjuncts.append(tree)
        if transition not in ("fixed", "constant"):
            made.mergeable.append(tree)
        if transition == "link" and before not in ("start", "fixed", "constant"):
            rows[-1].append(args[1])
            made.planted[-1] = Tree(head, rows[-1])
        else:
            if transition != "constant":
                rows.append(args)
            made.planted.append(tree)
            made.breaks[tree] = before if transition == "link" else transition
        before = transition
    return made


def _one_chain(length: int) -> Transitions:
    return ("link",) * length


def _many_chains(length: int) -> Transitions:
    return ("gap", "link") * length


class RestoreChains(TreeJudge[Transitions]):
    size_unit, size_subject = "conjunct", "a list of "
    mistakes = {
        "head": "(< a b) and (<= b c) have no chain in common.",
        "gap": "The last argument of the one must be the first of the other.",
        "alike": "Compare the two ends as whole trees, with `is`.",
        "fixed": "Both must be mergeable: the one that joins, and the one that it joins.",
        "short": "A chain that you have made is not in `mergeable` itself, and has more than two "
        "arguments. It can still grow at its end.",
        "changes": "Build a new list.",
    }

    def inputs(self, rng: Random) -> Iterable[Transitions]:
        yield from (("link",) * length for length in (2, 1, 3, 4, 0))
        for turn in range(150):
            pool = ["link"] * 5 + list(_APART)[: 2 + turn // 20]
            yield tuple(rng.choices(pool, k=rng.randint(2, 7)))
        yield from (
            ("link",) * length + (transition,) for transition in _ALIKE for length in (1, 2)
        )
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Transitions]]:
        return [
            Family(_one_chain, "(< a b), (< b c), (< c d), …: {n} conjuncts, all mergeable"),
            Family(
                _many_chains, "(< b c), (< c d), (< e f), (< f g), …: {n} such pairs, all mergeable"
            ),
        ]

    def arguments_of(self, case: Transitions) -> tuple[Any, ...]:
        made = _conjunction(case)
        return made.conjuncts, set(made.mergeable)

    def size_of(self, case: Transitions) -> int:
        return len(case)

    def smaller(self, case: Transitions) -> Iterator[Transitions]:
        return (tuple(rest) for rest in thinned(case) if rest)

    def inspect(self, case: Transitions, result: Any, after: list[Any]) -> Fault | None:
        if not _is_trees(result):
            return wrong_type(result, "a list of Trees")
        made, said = _conjunction(case), f"You returned {_listed(result)}"
        if tuple(after) != self.arguments_of(case):
            return Fault("changes", "It changes the list or the set that it was given.")
        for at, (own, planted) in enumerate(zip(result, made.planted, strict=False)):
            if own is planted:
                continue
            if own.head == planted.head and own.args == planted.args[: len(own.args)]:
                return Fault("short", f"{said}, but {own!r} can grow to {planted!r}.")
            if own.args[: len(planted.args)] == planted.args and made.planted[at + 1 :]:
                second, transition = list(made.breaks.items())[at + 1]
                kind = {"swapped": "gap", "back": "gap", "constant": "fixed"}.get(
                    transition, transition
                )
                why = f"{planted!r} and {second!r} cannot join: {(_APART | _ALIKE)[transition]}"
                return Fault("alike" if transition in _ALIKE else kind, f"{said}, but {why}.")
            break
        if len(result) < len(made.planted) and list(result) == made.planted[: len(result)]:
            return Fault("list", f"{said}, which ends before {made.planted[len(result)]!r}.")
        if list(result) != made.planted:
            return Fault("list", f"{said}, but it should be {_listed(made.planted)}.")
        return None

    def exhibit_of(self, case: Transitions, value: Any) -> Exhibit:
        made = _conjunction(case)
        fixed = [tree for tree in made.conjuncts if tree not in made.mergeable]
        lines = [
            f"{tree!r}    not mergeable" if tree in fixed else repr(tree) for tree in made.conjuncts
        ]
        conjunction = Tree("and", made.conjuncts or [Tree("true")])
        picture = draw_tree(conjunction, "Outlined: not mergeable." if fixed else "", fixed)
        if (earlier := len(made.conjuncts) - _MOST_DRAWN) > 0:
            caption = f"Left out: {counted(earlier, 'earlier conjunct')}."
            picture = draw_tree(Tree("and", made.conjuncts[earlier:]), caption)
        heads = (tree.head for tree in bottom_up(conjunction))
        bound = [head for head in heads if isinstance(head, Symbol) and head.key]
        script = script_of(Tree("exists", [conjunction], bound) if bound else conjunction, "Int")
        listed = f"trees := {python_source(made.conjuncts)}"
        kept = [index for index, tree in enumerate(made.conjuncts) if tree not in fixed]
        arguments = f"{listed}, {f'{{trees[i] for i in {kept}}}' if fixed else 'set(trees)'}"
        return Exhibit(lines or ["no conjunct"], [], None, picture, arguments, EXPORT, script)
