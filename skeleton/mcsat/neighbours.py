"""Pairs of constraints on one sum that always contradict each other. This is given."""

from collections.abc import Hashable, Iterator, Mapping

from smtlab import Constraint, Literal, Rational

MOST_EQUATIONS = 20


def contradictions(atoms: Mapping[Literal, Constraint]) -> Iterator[tuple[Literal, Literal]]:
    """Pairs `(lower bound, upper bound)` from which unit propagation draws the others."""
    # For each sum, its upper bounds and its equations. At one number, `<` comes before `=` and `≤`.
    rows: dict[Hashable, list[tuple[Rational, int, Literal]]] = {}
    for literal, (coefficients, relation, bound) in atoms.items():
        parts = sorted(coefficients.items())
        if relation == "=" and parts[0][1] < 0:
            parts, bound = [(name, -a) for name, a in parts], -bound
        if relation != "!=" and parts[0][1] > 0:
            rank = ("<", "=", "<=").index(relation)
            rows.setdefault(tuple(parts), []).append((bound, rank, literal))
    for row in rows.values():
        tighter: Literal | None = None
        equations: list[Literal] = []
        for _, rank, literal in sorted(row):
            at_least = literal if rank == 1 else -literal
            if tighter:
                yield at_least, tighter
            yield from (
                (at_least, other) for other in equations[-MOST_EQUATIONS if rank == 1 else 0 :]
            )
            if rank == 1:
                equations.append(literal)
            else:
                tighter, equations = literal, []
