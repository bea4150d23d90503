"""Translates atoms to edges with integer weights, and a potential back to values. This is given.

The exercises of lab 04 see only integer weights. Over the reals, each number is multiplied by the
common denominator of all constants, and the weight n + kδ is *packed* into the one integer
`n * ONE + k`.
"""

from collections.abc import Iterable, Mapping
from math import lcm
from typing import Any

from smtlab import ZERO, And, Delta, Distinct, Edge, Eq, Ge, Gt, Le, Lt, Node, Not, Num, Term, Var
from smtlab.base.errors import validated
from smtlab.structures.graph import parts_of_bound
from smtlab.terms.sorts import INT, REAL, Sort
from smtlab.terms.walk import map_atoms

from .models import shift_to_zero
from .theory import negated, rewritten

# What ZERO is to the integers: the variable that stands for 0 in a bound such as `x <= 3`.
REAL_ZERO = Var.fresh("ZERO", REAL)
# Packed weights add and compare as the pairs (n, k) do, provided that |k| < ONE / 2. An edge
# contributes at most 1 to |k|, so no run is long enough to break that.
ONE = 2**64
# The variables of a pattern. See `Edges._rewrite_integer`.
_PLACEHOLDERS = Var("y"), Var("x")
# An edge before packing: source, target, and a weight that is an int or a `Delta`.
Bound = tuple[Node, Node, Any]


class Edges:
    """Gives each atom two edges: one that says that it is true, and one that it is false.

    Atoms with the same edge are replaced by one of them, so an edge belongs to only one literal.
    """

    def __init__(self) -> None:
        """Start with no atoms, and with a node for the zero of each sort."""
        # The variable of each node. `_nodes` is the inverse.
        self.variables: dict[Node, Var] = {}
        self._nodes: dict[Var, Node] = {}
        # For each bound, the atom or negated atom that stands for it.
        self._formulas: dict[Bound, Term] = {}
        # For each atom, its bound if it is true and its bound if it is false.
        self._bounds: dict[Term, tuple[Bound, Bound]] = {}
        # Caches of lab 01's results: the rewritten form of each pattern, and the `(y, x, n)` of
        # each bound in those forms and of its negation.
        self._patterns: dict[tuple[Any, ...], Term] = {}
        self._parts: dict[Term, tuple[tuple[Var, Var, int], ...]] = {}
        # The least common denominator of the constants in the real atoms.
        self.denominator = 1
        self.zeros = {INT: self.node(ZERO), REAL: self.node(REAL_ZERO)}

    def node(self, var: Var) -> Node:
        """The variable's node: its name, with primes added if another variable has that name."""
        if var not in self._nodes:
            name = var.name
            while name in self.variables:
                name += "'"
            self._nodes[var], self.variables[name] = name, var
        return self._nodes[var]

    def rewrite(self, formulas: list[Term]) -> list[Term]:
        """Equivalent formulas, in which every atom is one that `of` accepts.

        The given atoms must be in the shapes of lab 01, over either sort.
        """

        def convert(atom: Term) -> Term:
            """An equivalent of one atom, by the rules for its sort."""
            return (
                self._rewrite_real(atom)
                if atom.args[0].sort == REAL
                else self._rewrite_integer(atom)
            )

        return map_atoms(formulas, convert)

    def _canonical(self, atom: Term, if_true: Bound, if_false: Bound) -> Term:
        """The one literal that stands for `if_true`: this atom, unless an earlier one does."""
        if if_true not in self._formulas:
            self._formulas[if_true], self._formulas[if_false] = atom, Not(atom)
            self._bounds[atom] = if_true, if_false
        return self._formulas[if_true]

    def _rewrite_integer(self, atom: Term) -> Term:
        """A Boolean combination of bounds that is equivalent to this integer atom.

        Atoms that differ only in their variables share a *pattern*, which has placeholders for
        those. Lab 01's exercises run once for each pattern, not once for each atom.
        """
        left, right = atom.args
        leaves = (*(left.args or [left]), *(right.args or [right]))
        own = [leaf for leaf in leaves if type(leaf) is Var]
        form = (
            type(atom),
            len(left.args),
            *[leaf.value if type(leaf) is Num else None for leaf in leaves],
        )
        if form not in self._patterns:
            unused = iter(_PLACEHOLDERS)
            sides: list[Term] = []
            for side in atom.args:
                if isinstance(side, Num):
                    sides.append(side)
                elif side.args:
                    sides.append(next(unused) - next(unused))
                else:
                    sides.append(next(unused))
            self._patterns[form] = rewritten(atom.with_args(sides))
        return self._instantiate(
            self._patterns[form], {ZERO: ZERO, **dict(zip(_PLACEHOLDERS, own, strict=False))}
        )

    def _instantiate(self, pattern: Term, actual: dict[Var, Var]) -> Term:
        """The rewritten pattern, with the `actual` variable in place of each placeholder."""
        if not isinstance(pattern, Le):
            return pattern.with_args([self._instantiate(part, actual) for part in pattern.args])
        if pattern not in self._parts:
            self._parts[pattern] = parts_of_bound(pattern), parts_of_bound(negated(pattern))
        (y, x, n), (v, u, m) = self._parts[pattern]
        node, bound = self.node, Le(actual[y] - actual[x], pattern.args[1])
        return self._canonical(
            bound, (node(actual[x]), node(actual[y]), n), (node(actual[u]), node(actual[v]), m)
        )

    def _rewrite_real(self, atom: Any) -> Term:
        """An equivalent of this real atom, made of inequalities that `real_edge` has read."""
        from .reals import real_edge

        if isinstance(atom, (Eq, Distinct)):
            both = And(self._rewrite_real(Le(*atom.args)), self._rewrite_real(Ge(*atom.args)))
            return both if isinstance(atom, Eq) else Not(both)
        op, (left, right) = type(atom), atom.args
        if isinstance(left, Num):
            op, left, right = {Le: Ge, Ge: Le, Lt: Gt, Gt: Lt}[op], right, left
        y, x = left.args or (left, REAL_ZERO if isinstance(right, Num) else right)
        nodes = self.node(y), self.node(x)
        difference = Var(str(nodes[0]), REAL) - Var(str(nodes[1]), REAL)
        plain = op(difference, right if isinstance(right, Num) else 0)

        def is_edge(edge: Any) -> bool:
            """Is this an edge between the atom's two nodes, with a `Delta` as its weight?"""
            is_triple = isinstance(edge, tuple) and len(edge) == 3 and isinstance(edge[2], Delta)
            return is_triple and edge[:2] in (nodes, nodes[::-1])

        bounds = [
            validated("real_edge", real_edge(plain, truth), is_edge) for truth in (True, False)
        ]
        self.denominator = lcm(self.denominator, plain.right.value.denominator)
        return self._canonical(atom, *bounds)

    def of(self, atom: Term) -> tuple[Edge, Edge]:
        """The edges of an atom of the rewritten formulas, and of its negation.

        They are packed over the present common denominator.
        """
        if_true, if_false = self._bounds[atom]
        return self._packed(*if_true), self._packed(*if_false)

    def _packed(self, source: Node, target: Node, weight: int | Delta) -> Edge:
        """The edge with an integer weight. `unpacked` gives the original weight back."""
        if isinstance(weight, Delta):
            weight = int(weight.number * self.denominator) * ONE + int(weight.deltas)
        return Edge(source, target, weight)

    def unit(self, sort: Sort) -> int:
        """The weight that stands for the number 1."""
        return 1 if sort == INT else self.denominator * ONE

    def scaled(self, node: Node, number: int, factor: int) -> int:
        """A weight or a potential at this node, once the denominator has grown by this factor."""
        if self.is_integer(node):
            return number
        units = (number + ONE // 2) // ONE
        return number + units * (factor - 1) * ONE

    def is_integer(self, node: Node) -> bool:
        """Is the node's variable of sort Int? No edge joins nodes of different sorts."""
        return self.variables[node].sort == INT

    def unpacked(self, node: Node, number: int) -> Any:
        """What a weight or a potential at this node stands for: an int, or a `Delta` if real."""
        if self.is_integer(node):
            return number
        from fractions import Fraction

        units = (number + ONE // 2) // ONE
        return Delta(Fraction(units, self.denominator), number - units * ONE)

    def model(self, potential: Mapping[Node, int], edges: Iterable[Edge]) -> dict[Var, Any]:
        """Values for the variables, under which every edge holds and each zero is 0.

        The potential must be feasible for the edges.
        """
        reals = {node for node, var in self.variables.items() if var.sort == REAL}
        values = {n: self.unpacked(n, v) for n, v in potential.items() if n not in reals}
        found = self._shifted(values, self.zeros[INT])
        if len(reals) > 1:
            from .reals import exact_model

            values = {n: self.unpacked(n, v) for n, v in potential.items() if n in reals}
            bounds = [(x, y, self.unpacked(x, weight)) for x, y, weight in edges if x in reals]
            exact = validated(
                "exact_model", exact_model(values, bounds), _has_rationals_for(values)
            )
            found |= self._shifted(exact, self.zeros[REAL])
        return found

    def _shifted(self, values: dict[Node, Any], zero: Node) -> dict[Var, Any]:
        """These values of nodes as values of variables, shifted so that `zero` is 0."""
        shifted = validated(
            "shift_to_zero", shift_to_zero(values, zero), _has_rationals_for(values)
        )
        return {self.variables[node]: shifted[node] for node in values}


def _has_rationals_for(nodes: Iterable[Node]) -> Any:
    """A test of an exercise's result: does it map each of these nodes to an exact number?"""
    return lambda values: (
        isinstance(values, Mapping) and all(hasattr(values.get(n), "denominator") for n in nodes)
    )
