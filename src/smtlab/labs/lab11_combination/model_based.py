"""Lab 11's judges of model-based combination."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, combinations
from random import Random
from typing import Any

from ...arith.linear import Rational, is_exact
from ...course.checking.judge import Exhibit, Family, Fault, shown, wrong_type
from ...structures.egraph import Egraph
from ...structures.graph import Node
from ...terms.terms import Eq
from ...terms.text import assignment, brief, counted
from ...terms.walk import subterms
from ...views.egraphs import draw_egraph
from ...views.picture import Picture
from ..shared.driven import changed
from ..shared.long_inputs import at_each_end
from ..shared.observed import ObservedJudge
from ..shared.replies import is_pair
from . import egraph_models
from .components import components
from .egraph_models import VARIABLES, EgraphCase, H, random_egraph_case, with_numbers
from .purification import F, G

Values = dict[Node, Rational]
_PADDING, _MOST_DRAWN = 300, 16
_MISTAKES = {"changes": "The solver goes on with the e-graph and with `value`. Make a new dict."}


class _EgraphJudge(ObservedJudge[EgraphCase]):
    size_unit = "term"
    share = 0.6
    """The probability that a random term is shared with arithmetic."""

    def inputs(self, rng: Random) -> Iterable[EgraphCase]:
        return [random_egraph_case(rng, 1 + index // 10, self.share) for index in range(70)]

    def value(self, case: EgraphCase, egraph: Egraph) -> Values:
        """The argument `value`. All the shared nodes of a class get the number of its first."""
        given = case.numbers_in(egraph)
        first = {egraph.root[node]: number for node, number in reversed(given)}
        return {node: first[egraph.root[node]] for node, _ in given}

    def arguments_of(self, case: EgraphCase) -> tuple[Any, ...]:
        egraph = case.egraph()
        return egraph, self.value(case, egraph)

    def size_of(self, case: EgraphCase) -> int:
        return len(list(subterms(case.terms)))

    def smaller(self, case: EgraphCase) -> Iterator[EgraphCase]:
        return iter(()) if case.padding else case.smaller()

    def changed_arguments(self, after: list[Any], egraph: Egraph, value: Values) -> Fault | None:
        if after[1] != value:
            return Fault("changes", "It changes the dict `value`.")
        return changed(after[0], egraph)

    def pairs_fault(self, result: Any, nodes: Any, what: str) -> Fault | None:
        if not isinstance(result, list) or not all(map(is_pair, result)):
            return wrong_type(result, "a list of pairs")
        for node in chain.from_iterable(result):
            if not isinstance(node, str) or node not in nodes:
                text = f"You returned {shown(result)}, but {shown(node)} is no {what}."
                return Fault("stranger", text)
        return None

    def exhibit_of(self, case: EgraphCase, value: Any) -> Exhibit:
        egraph, numbers = self.arguments_of(case._replace(padding=0))
        lines = [f"classes: {egraph}", f"value: {assignment(numbers) or 'empty'}"]
        alike = "" if case.numbers else ", all with the same values"
        if case.padding:
            lines.append(f"and {case.padding} further applications{alike}")
        pins = [Eq(term, numbers[str(term)]) for term, _ in case.numbers if str(term) in numbers]
        formulas = [*(Eq(root, term) for root, *others in case.classes for term in others), *pins]
        return Exhibit(lines, formulas, None, self._picture(case._replace(padding=0)))

    def _picture(self, case: EgraphCase) -> Picture | None:
        if self.size_of(case) <= _MOST_DRAWN:
            return draw_egraph(case.egraph())
        # The deciding terms of a long input are its first or its last ones.
        ends = case.with_only([*case.terms[:4], *case.terms[-4:]])
        if self.size_of(ends) > _MOST_DRAWN:
            return None
        left_out = counted(self.size_of(case) - self.size_of(ends), "term")
        return draw_egraph(ends.egraph(), caption=f"Left out: {left_out}.")


class UnheardEqualities(_EgraphJudge):
    share = 0.8
    mistakes = _MISTAKES | {
        "stranger": "Arithmetic knows only the keys of `value`. A class's root may not be one.",
        "KeyError": "Only shared nodes have a value, and a class's root may not be shared.",
        "needless": "A pair is of one class, by egraph.root, and has two different values.",
        "missing": "In every class, each value must be linked to the others. 0 is a value too, and "
        "numbers that differ may be one float.",
        "many": "Keep one node for each value of a class, and pair the first with each other one.",
    }

    def inputs(self, rng: Random) -> Iterable[EgraphCase]:
        numbers = tuple(zip(VARIABLES, map(Rational, (0, 1, 2, 1, 0)), strict=True))
        one_class = EgraphCase(VARIABLES, (VARIABLES,), numbers)
        a, b, c, d, _ = VARIABLES
        two = with_numbers({a: 0, b: 1, c: 10**30, d: 10**30 + 1}, (a, b), (c, d))
        # In the first of these, the root is not shared.
        unshared_root = [with_numbers({a: 1, b: 2, c: 3} | {x: None}, (a, b, c)) for x in (a, b, c)]
        return [*super().inputs(rng), one_class, two, *unshared_root, *self.long_cases()]

    def long_families(self) -> Iterable[Family[EgraphCase]]:
        return [
            Family(
                egraph_models.one_class_of_many_values,
                "one class {x1, x2, …}, with x1 = 1, …, x{n} = {n}",
            ),
            Family(
                egraph_models.many_classes_of_two_values,
                "classes {x1, y1}, {x2, y2}, …, {x{n}, y{n}}, where each x is 0 and each y is 1",
            ),
        ]

    def value(self, case: EgraphCase, egraph: Egraph) -> Values:
        return dict(case.numbers_in(egraph))

    def inspect(self, case: EgraphCase, result: Any, after: list[Any]) -> Fault | None:
        egraph, value = self.arguments_of(case)
        if fault := self.pairs_fault(result, value, "shared node"):
            return fault
        said, root = f"You returned {shown(result)}", egraph.root
        for a, b in result:
            if root[a] != root[b] or value[a] == value[b]:
                why = "are in different classes" if root[a] != root[b] else "have the same value"
                return Fault("needless", f"{said}, but {a} and {b} {why}.")
        class_and_value = {node: (root[node], number) for node, number in value.items()}
        component = components(
            class_and_value.values(), ((class_and_value[a], class_and_value[b]) for a, b in result)
        )
        for a, b in combinations(value, 2):
            if (
                root[a] == root[b]
                and component[class_and_value[a]] != component[class_and_value[b]]
            ):
                return Fault("missing", f"{said}, which does not link the values of {a} and {b}.")
        if len(result) > (
            enough := len({*class_and_value.values()}) - len({root[node] for node in value})
        ):
            return Fault("many", f"{said}, where {enough} would do.")
        return self.changed_arguments(after, egraph, value)


class ClassValues(_EgraphJudge):
    share = 0.4
    mistakes = _MISTAKES | {
        "float": "Every number must be exact: an int, or a Rational.",
        "missing": "Every key of egraph.root needs a value.",
        "shared": "A class takes the value of its shared nodes, wherever in the class they are. "
        "0 is a value too.",
        "split": "Give a value to each root first. Then each node gets that of its root.",
        "taken": "A new number must differ from all that arithmetic uses, however large those are, "
        "and from the other new ones.",
        "fraction": "The node may be an integer, so the new number must be one too.",
        "ValueError": "There may be no shared node at all.",
    }

    def inputs(self, rng: Random) -> Iterable[EgraphCase]:
        a, b, c, d, _ = VARIABLES
        yield from super().inputs(rng)
        yield with_numbers({a: None, b: None})
        yield with_numbers({a: Rational(1, 2), b: None})
        # Code must not assume that some fixed negative or large number is unused.
        for n in (-2, 0, *(10**digits for digits in (2, 3, 4, 5, 6, 9, 30))):
            yield with_numbers({a: n, b: n + 1, c: None, d: None})
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[EgraphCase]]:
        return [
            Family(
                egraph_models.many_classes_to_number,
                "Each node is alone in its class. x1 = 1, …, x{n} = {n}, and y1, …, y{n} are not "
                "shared.",
            )
        ]

    def inspect(self, case: EgraphCase, result: Any, after: list[Any]) -> Fault | None:
        if not isinstance(result, dict):
            return wrong_type(result, "a dict from nodes to numbers")
        (egraph, value), said = self.arguments_of(case), f"You returned {shown(result)}"
        root = egraph.root
        for node in root:
            if not is_exact(result.get(node)):
                kind = "float" if node in result else "missing"
                return Fault(kind, f"{said}, which has no exact number for {node}.")
        for node in value:
            if result[node] != value[node]:
                return Fault("shared", f"{said}, but arithmetic has {node} = {value[node]}.")
        shared_roots = {root[node] for node in value}
        free = [node for node in root if root[node] not in shared_roots]
        for a, b in combinations(root, 2):
            if root[a] == root[b] and result[a] != result[b]:
                return Fault("split", f"{said}, but {a} and {b} are in one class.")
            if root[a] != root[b] and result[a] == result[b] and (a in free or b in free):
                return Fault("taken", f"{said}, but nothing says that {a} and {b} are equal.")
        for node in free:
            if result[node].denominator != 1:
                return Fault(
                    "fraction", f"{said}, where the new number of {node} is not an integer."
                )
        return self.changed_arguments(after, egraph, value)


_WIDE = "g(x1, …, x{n}) = 0 and g(y1, …, y{n}) = 1, with x1 = y1 = 1, x2 = y2 = 2, and so on"


class GuessedEqualities(_EgraphJudge):
    share = 1
    mistakes = _MISTAKES | {
        "missed": "Look each application up by its function and its arguments' values. A clash is "
        "between the values of two applications with the same key.",
        "needless": "Only the arguments of a clash matter: the same function, the same values in "
        "every position, and results whose values differ. Compare values exactly, and not as "
        "floats.",
        "known": "Leave out two arguments that have the same root.",
        "partial": "A clash needs all its positions whose arguments are in different classes.",
        "stranger": "The pairs are of nodes, not of values.",
        "work": "A dict from (function, value of each argument, …) to the first such application "
        "finds a clash without comparing every two.",
    }

    def inputs(self, rng: Random) -> Iterable[EgraphCase]:
        a, b, c, d, _ = VARIABLES
        terms = a, b, c, d, G(a, c), G(b, d)
        numbers = tuple(zip(terms, map(Rational, (0, 0, 1, 1, 2, 3)), strict=True))
        both = EgraphCase(terms, (), numbers)
        large = EgraphCase((a,), (), numbers[:1], _PADDING)
        harmless = [
            with_numbers({a: 0, b: 0, F(a): 1, F(b): 1}),
            with_numbers({a: 0, b: 0, F(a): 1, H(b): 2}),
            with_numbers({a: 0, b: 1, G(a, b): 2, G(b, a): 3}),
            with_numbers({a: 10**30, b: 10**30 + 1, F(a): 0, F(b): 1}),
        ]
        joined, flat = both._replace(classes=((c, d),)), large._replace(numbers=())
        return [*super().inputs(rng), both, joined, *harmless, large, flat, *self.long_cases()]

    def long_families(self) -> Iterable[Family[EgraphCase]]:
        return [
            *at_each_end(
                egraph_models.one_clash_among_many,
                "x1 = f(x1) = 1, …, x{n} = f(x{n}) = {n}. In the {place} place come a = b = 0, "
                "f(a) = 1 and f(b) = 2. Each node is alone in its class.",
            ),
            Family(egraph_models.wide_clash, _WIDE + ". Each node is alone in its class."),
            Family(
                egraph_models.nearly_a_wide_clash,
                _WIDE + ", but y{n} = 0. Each node is alone in its class.",
            ),
        ]

    def step_limit(self, case: EgraphCase) -> int | None:
        return 25 * case.padding or None

    def value(self, case: EgraphCase, egraph: Egraph) -> Values:
        own = {egraph.root[node]: number for node, number in super().value(case, egraph).items()}
        # In a case with no numbers, all the padding applications get the same argument value.
        step = 0 if case.padding and not case.numbers else 1
        spare = {root: Rational(5 + n * step) for n, root in enumerate(egraph.root)}
        return {node: own.get(root, spare[root]) for node, root in egraph.root.items()}

    def inspect(self, case: EgraphCase, result: Any, after: list[Any]) -> Fault | None:
        egraph, value = self.arguments_of(case)
        if fault := self.pairs_fault(result, value, "node"):
            return fault
        said, root, clashes = f"You returned {shown(result)}", egraph.root, {}
        argument_values = {
            node: [value[x] for x in xs] for node, (_, xs) in egraph.application.items()
        }
        for (s, (f, xs)), (t, (g, ys)) in combinations(egraph.application.items(), 2):
            if f == g and argument_values[s] == argument_values[t] and value[s] != value[t]:
                pairs = (frozenset((root[x], root[y])) for x, y in zip(xs, ys, strict=True))
                clashes[s, t] = {pair for pair in pairs if len(pair) == 2}
        if clashes and not result:
            return Fault(
                "missed", "You returned no pair, but {} and {} clash.".format(*min(clashes))
            )
        given = {frozenset((root[a], root[b])): (a, b) for a, b in result}
        for pair, (a, b) in given.items():
            if len(pair) == 1:
                return Fault("known", f"{said}, but {a} and {b} are in one class already.")
            if not (own := [clash for clash, pairs in clashes.items() if pair in pairs]):
                return Fault("needless", f"{said}, but no clash has {a} and {b} as arguments.")
            if not any(clashes[clash] <= given.keys() for clash in own):
                s, t = (brief(str(node), 40) for node in own[0])
                text = f"{s} and {t} have further arguments in different classes."
                return Fault("partial", f"{said}, but {text}")
        return self.changed_arguments(after, egraph, value)
