"""From atoms to edges with whole weights, and from a potential back to values. This is given."""

from collections.abc import Iterable, Mapping
from math import lcm
from typing import Any

from smtlab import ZERO, And, Delta, Distinct, Edge, Eq, Ge, Gt, Le, Lt, Node, Not, Num, Term, Var
from smtlab.base.errors import vetted
from smtlab.structures.graph import parts_of_bound
from smtlab.terms.sorts import INT, REAL
from smtlab.terms.walk import map_atoms

from .models import shift_to_zero
from .theory import negated, rewritten

REAL_ZERO = Var.fresh("ZERO", REAL)
# Over the reals, n + kδ travels as one integer with k in its low digits. Sums and comparisons
# then come out as for pairs, and no run is long enough for k to outgrow its place.
ONE = 2**64
_STAND_INS = Var("y"), Var("x")
Bound = tuple[Node, Node, Any]


class Edges:
    """Gives each atom its two edges. Atoms that mean the same become one, so no edge has two."""

    def __init__(self) -> None:
        self.variables: dict[Node, Var] = {}
        self._nodes: dict[Var, Node] = {}
        self._formulas: dict[Bound, Term] = {}
        self._bounds: dict[Term, tuple[Bound, Bound]] = {}
        self._patterns: dict[tuple[Any, ...], Term] = {}
        self._parts: dict[Term, tuple[tuple[Var, Var, int], ...]] = {}
        self._denominator = 1
        self._zeros = {INT: self._node(ZERO), REAL: self._node(REAL_ZERO)}

    def _node(self, var: Var) -> Node:
        """Nodes are the variables' names, with primes where two variables share one."""
        if var not in self._nodes:
            name = var.name
            while name in self.variables:
                name += "'"
            self._nodes[var], self.variables[name] = name, var
        return self._nodes[var]

    def rewrite(self, formulas: list[Term]) -> list[Term]:
        """Their atoms must be in the shapes of lab 01, over either sort."""

        def convert(atom: Term) -> Term:
            return self._real(atom) if atom.args[0].sort == REAL else self._integer(atom)

        return map_atoms(formulas, convert)

    def _known_as(self, atom: Term, if_true: Bound, if_false: Bound) -> Term:
        if if_true not in self._formulas:
            self._formulas[if_true], self._formulas[if_false] = atom, Not(atom)
            self._bounds[atom] = if_true, if_false
        return self._formulas[if_true]

    def _integer(self, atom: Term) -> Term:
        """Atoms that differ only in their variables are rewritten once, with stand-ins."""
        left, right = atom.args
        leaves = (*(left.args or [left]), *(right.args or [right]))
        own = [leaf for leaf in leaves if type(leaf) is Var]
        form = (
            type(atom),
            len(left.args),
            *[leaf.value if type(leaf) is Num else None for leaf in leaves],
        )
        if form not in self._patterns:
            spare = iter(_STAND_INS)
            sides = [
                side
                if isinstance(side, Num)
                else next(spare) - next(spare)
                if side.args
                else next(spare)
                for side in atom.args
            ]
            self._patterns[form] = rewritten(atom.with_args(sides))
        return self._filled(
            self._patterns[form], {ZERO: ZERO, **dict(zip(_STAND_INS, own, strict=False))}
        )

    def _filled(self, pattern: Term, real: dict[Var, Var]) -> Term:
        if not isinstance(pattern, Le):
            return pattern.with_args([self._filled(part, real) for part in pattern.args])
        if pattern not in self._parts:
            self._parts[pattern] = parts_of_bound(pattern), parts_of_bound(negated(pattern))
        (y, x, n), (v, u, m) = self._parts[pattern]
        node, bound = self._node, Le(real[y] - real[x], pattern.args[1])
        return self._known_as(
            bound, (node(real[x]), node(real[y]), n), (node(real[u]), node(real[v]), m)
        )

    def _real(self, atom: Any) -> Term:
        from .reals import real_edge

        if isinstance(atom, (Eq, Distinct)):
            both = And(self._real(Le(*atom.args)), self._real(Ge(*atom.args)))
            return both if isinstance(atom, Eq) else Not(both)
        op, (left, right) = type(atom), atom.args
        if isinstance(left, Num):
            op, left, right = {Le: Ge, Ge: Le, Lt: Gt, Gt: Lt}[op], right, left
        y, x = left.args or (left, REAL_ZERO if isinstance(right, Num) else right)
        nodes = self._node(y), self._node(x)
        difference = Var(str(nodes[0]), REAL) - Var(str(nodes[1]), REAL)
        plain = op(difference, right if isinstance(right, Num) else 0)

        def is_edge(edge: Any) -> bool:
            is_triple = isinstance(edge, tuple) and len(edge) == 3 and isinstance(edge[2], Delta)
            return is_triple and edge[:2] in (nodes, nodes[::-1])

        bounds = [vetted("real_edge", real_edge(plain, truth), is_edge) for truth in (True, False)]
        self._denominator = lcm(self._denominator, plain.right.value.denominator)
        return self._known_as(plain, *bounds)

    def of(self, atom: Term) -> tuple[Edge, Edge]:
        """The edges of an atom of the rewritten formulas, and of its negation."""
        if_true, if_false = self._bounds[atom]
        return self._packed(*if_true), self._packed(*if_false)

    def _packed(self, source: Node, target: Node, weight: int | Delta) -> Edge:
        if isinstance(weight, Delta):
            weight = int(weight.number * self._denominator) * ONE + int(weight.deltas)
        return Edge(source, target, weight)

    def is_whole(self, node: Node) -> bool:
        return self.variables[node].sort == INT

    def unpacked(self, node: Node, number: int) -> Any:
        """What a weight or a value at this node stands for."""
        if self.is_whole(node):
            return number
        from fractions import Fraction

        whole = (number + ONE // 2) // ONE
        return Delta(Fraction(whole, self._denominator), number - whole * ONE)

    def model(self, potential: Mapping[Node, int], edges: Iterable[Edge]) -> dict[Var, Any]:
        reals = {node for node, var in self.variables.items() if var.sort == REAL}
        values = {n: self.unpacked(n, v) for n, v in potential.items() if n not in reals}
        found = self._shifted(values, self._zeros[INT])
        if len(reals) > 1:
            from .reals import exact_model

            values = {n: self.unpacked(n, v) for n, v in potential.items() if n in reals}
            bounds = [(x, y, self.unpacked(x, weight)) for x, y, weight in edges if x in reals]
            exact = vetted("exact_model", exact_model(values, bounds), _is_exact_on(values))
            found |= self._shifted(exact, self._zeros[REAL])
        return found

    def _shifted(self, values: dict[Node, Any], zero: Node) -> dict[Var, Any]:
        shifted = vetted("shift_to_zero", shift_to_zero(values, zero), _is_exact_on(values))
        return {self.variables[node]: shifted[node] for node in values}


def _is_exact_on(nodes: Iterable[Node]) -> Any:
    return lambda values: (
        isinstance(values, Mapping) and all(hasattr(values.get(n), "denominator") for n in nodes)
    )
