"""Pairs of constraints on one sum that always contradict each other. This is given."""

from collections.abc import Hashable, Iterator, Mapping

from smtlab import Constraint, Literal, Rational

# An equation is paired with at most this many others, or the pairs would grow quadratically.
MOST_EQUATIONS = 20
# How constraints with the same number are sorted.
_ORDER = ("<", "=", "<=")


def contradictions(atoms: Mapping[Literal, Constraint]) -> Iterator[tuple[Literal, Literal]]:
    """Pairs of literals `(lower bound, upper bound)` on one sum that cannot both hold.

    An equation may serve as either. Only constraints with adjacent numbers are paired, since unit
    propagation chains the clauses that forbid these pairs. `atoms` has both signs of each literal.
    """
    # For each sum, its upper bounds and its equations, as `(number, rank in _ORDER, literal)`.
    by_sum: dict[Hashable, list[tuple[Rational, int, Literal]]] = {}
    for literal, (coefficients, relation, bound) in atoms.items():
        parts = sorted(coefficients.items())
        if relation == "=" and parts[0][1] < 0:
            parts, bound = [(name, -a) for name, a in parts], -bound
        if relation != "!=" and parts[0][1] > 0:
            rank = _ORDER.index(relation)
            by_sum.setdefault(tuple(parts), []).append((bound, rank, literal))
    for entries in by_sum.values():
        tighter: Literal | None = None
        equations: list[Literal] = []
        for _, rank, literal in sorted(entries):
            is_equation = _ORDER[rank] == "="
            at_least = literal if is_equation else -literal
            if tighter:
                yield at_least, tighter
            for other in equations[-MOST_EQUATIONS:] if is_equation else equations:
                yield at_least, other
            if is_equation:
                equations.append(literal)
            else:
                tighter, equations = literal, []
