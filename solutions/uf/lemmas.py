"""Consequences that the SAT solver could not learn in terms of the given atoms. This is given."""

from collections.abc import Iterator, Mapping
from itertools import combinations

from smtlab import BOOL, And, Egraph, Eq, Node, Or, Term
from smtlab.cdclt.theory import Setting
from smtlab.preprocess.equalities import Flattener
from smtlab.sat.clauses import Clause, Literal
from smtlab.terms.walk import conjuncts, disjuncts


def with_common_equalities(formulas: list[Term], flattener: Flattener) -> list[Term]:
    """Adds what all cases of a disjunction agree on. A chain of n of them has 2ⁿ cases."""

    def common(disjunction: Term) -> Iterator[Term]:
        groups: list[list[Term]] | None = None
        for case in disjuncts(disjunction):
            label = _components(case)
            split: dict[tuple[int, Term], list[Term]] = {}
            for index, group in enumerate([list(label)] if groups is None else groups):
                for term in filter(label.__contains__, group):
                    split.setdefault((index, label[term]), []).append(term)
            groups = [group for group in split.values() if len(group) > 1]
            if not groups:
                return
        for first, *others in groups or ():
            yield from (flattener.equation(first, other) for other in others)

    return [
        And([formula, *(e for c in conjuncts(formula) if isinstance(c, Or) for e in common(c))])
        for formula in formulas
    ]


def _components(case: Term) -> dict[Term, Term]:
    """Terms that a conjunction's equations connect have the same label."""
    neighbours: dict[Term, list[Term]] = {}
    for part in conjuncts(case):
        if isinstance(part, Eq) and part.left.sort != BOOL:
            neighbours.setdefault(part.left, []).append(part.right)
            neighbours.setdefault(part.right, []).append(part.left)
    label: dict[Term, Term] = {}
    for start in neighbours:
        reached = [start]
        for term in reached:
            if term not in label:
                label[term] = start
                reached += neighbours[term]
    return label
